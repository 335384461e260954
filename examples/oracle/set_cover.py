"""The Lagrangian dual of a set cover, as an oracle: python3 set_cover.py sets.txt

Each line of the file holds a set's cost, and then its elements, from 0. With a price u[i] for
leaving element i uncovered,

    f(u) = sum(u) + the sum over the sets of min(0, cost - the prices of its elements).
"""

import json
import sys

with open(sys.argv[1]) as file:
    rows = [line.split() for line in file if line.strip()]
sets = [(float(cost), [int(i) for i in elements]) for cost, *elements in rows]

for line in sys.stdin:
    u = json.loads(line)["u"]
    value = sum(u)
    subgradient = [1] * len(u)  # 1 less the times that the element is covered
    x = [0] * len(sets)  # 1 for each set that the subproblem takes
    for j, (cost, elements) in enumerate(sets):
        reduced_cost = cost - sum(u[i] for i in elements)
        if reduced_cost < 0:
            x[j] = 1
            value += reduced_cost
            for i in elements:
                subgradient[i] -= 1
    reply = {"value": value, "subgradient": {"u": subgradient}, "primal": {"x": x}}
    print(json.dumps(reply), flush=True)
