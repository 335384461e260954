"""The peer of bench/devices.ts: it condenses a plant by itself, and holds the compiled code and OSQP to exact optima."""

import json
import subprocess
import sys

import numpy as np
import osqp
import scipy.linalg
import scipy.optimize
import scipy.sparse

STATES = 150
REPEATS = 5
TOLERANCES = 10.0 ** -np.arange(0, 9, 0.25)


def write_plants():
    """Three unit masses between two walls, joined by unit springs and sampled every half second."""
    springs = np.eye(3, k=1) + np.eye(3, k=-1) - 2 * np.eye(3)
    zero, one = np.zeros((3, 3)), np.eye(3)
    step = scipy.linalg.expm(np.block([[zero, one, zero], [springs, zero, one], [zero, zero, zero]]) / 2)
    plant = dict(A=step[:6, :6].tolist(), B=step[:6, 6:].tolist(), Q=1, R=1, horizon=10)
    plant.update(inputs=dict(lower=-0.5, upper=0.5), start=dict(lower=-2, upper=2))
    json.dump(plant, open("masses.json", "w"))
    plant["states"] = dict(lower=[-1.5] * 3 + [None] * 3, upper=[1.5] * 3 + [None] * 3, weight=10)
    json.dump(plant, open("limited.json", "w"))
    print(osqp.__version__)


def square(weights, size):
    weights = np.array(weights, float)
    return weights if weights.ndim == 2 else np.diag(np.broadcast_to(weights, size))


def root(weights):
    values, vectors = np.linalg.eigh(weights)
    return (vectors * np.sqrt(np.maximum(values, 0))).T


def ends(limits, size):
    return [
        np.array([side if end is None else float(end) for end in np.broadcast_to(np.array(limits.get(key), object), size)])
        for key, side in (("lower", -np.inf), ("upper", np.inf))
    ]


class Condensed:
    """The least |J v + G x_0|^2 over lower <= v <= upper, where v holds the inputs and one slack for each soft limit."""

    def __init__(self, plant):
        assert "reference" not in plant, "The benchmark takes no reference."
        A, B, N = np.array(plant["A"]), np.array(plant["B"]), plant["horizon"]
        n, m = B.shape
        Q, R, terminal = square(plant["Q"], n), square(plant["R"], m), plant.get("terminal", plant["Q"])
        P = scipy.linalg.solve_discrete_are(A, B, Q, R) if terminal == "riccati" else square(terminal, n)
        power = np.linalg.matrix_power
        free = np.vstack([power(A, k + 1) for k in range(N)])
        forced = np.block([[power(A, k - j) @ B if j <= k else 0 * B for j in range(N)] for k in range(N)])
        low, high = (np.tile(end, N) for end in ends(plant.get("states", {}), n))
        soft = np.isfinite(low) | np.isfinite(high)
        weight = np.sqrt(plant.get("states", {}).get("weight", 0))
        roots = scipy.linalg.block_diag(*[root(Q)] * (N - 1), root(P))
        inputs = np.vstack([roots @ forced, np.kron(np.eye(N), root(R)), weight * forced[soft]])
        self.J = np.hstack([inputs, np.vstack([np.zeros((N * (n + m), soft.sum())), -weight * np.eye(soft.sum())])])
        self.G = np.vstack([roots @ free, np.zeros((N * m, n)), weight * free[soft]])
        least, most = (np.tile(end, N) for end in ends(plant.get("inputs", {}), m))
        self.lower, self.upper = np.r_[least, low[soft]], np.r_[most, high[soft]]
        self.inputs, self.free, self.forced = N * m, free[soft], forced[soft]

    def value(self, u, state):
        """Of the inputs, clipped to their limits, with the best slacks."""
        u = np.clip(u[: self.inputs], self.lower[: self.inputs], self.upper[: self.inputs])
        v = np.clip(np.r_[u, self.free @ state + self.forced @ u], self.lower, self.upper)
        return np.sum((self.J @ v + self.G @ state) ** 2)

    def optimum(self, state):
        found = scipy.optimize.lsq_linear(self.J, -self.G @ state, (self.lower, self.upper), "bvls", 1e-14, max_iter=1000)
        return self.value(found.x, state)


def time_osqp(problem, states, optima, accuracy):
    """The mean time of a cold solve, without setup or Python, at the loosest tolerance that gives the accuracy."""
    P = scipy.sparse.csc_matrix(np.triu(2 * problem.J.T @ problem.J))
    A = scipy.sparse.identity(P.shape[0], format="csc")
    F = 2 * problem.J.T @ problem.G
    for tolerance in TOLERANCES:
        solver = osqp.OSQP()
        settings = dict(eps_abs=tolerance, eps_rel=tolerance, warm_starting=False, verbose=False, max_iter=10**6)
        solver.setup(P, F @ states[0], A, problem.lower, problem.upper, **settings)

        def solve(state):
            solver.update(q=F @ state)
            return solver.solve()

        if all(problem.value(solve(state).x, state) - best <= accuracy for state, best in zip(states, optima)):
            return np.min([[solve(state).info.solve_time for state in states] for _ in range(REPEATS)], axis=0).mean()


def compare(path, accuracy):
    plant, report = json.load(open(path)), json.load(open("report.json"))
    problem = Condensed(plant)
    low, high = ends(plant["start"], len(plant["A"]))
    shares = np.random.default_rng(1).random((STATES, len(low)))
    shares[: STATES // 3] = shares[: STATES // 3].round()
    states = low + shares * (high - low)
    optima = [problem.optimum(state) for state in states]

    integers = np.rint((states - report["parameters"]["offset"]) / report["parameters"]["scale"]).astype(int)
    text = " ".join(map(str, [STATES, *integers.flat]))
    seconds, *lines = subprocess.run("./timed", input=text, text=True, capture_output=True, check=True).stdout.splitlines()
    calls = np.array([line.split() for line in lines], int)
    inputs = report["solution"]["offset"] + report["solution"]["scale"] * calls[:, 1:]
    gap = max(problem.value(u, state) - best for u, state, best in zip(inputs, states, optima))
    assert gap <= report["guarantee"]["gap"], "The guarantee is broken."
    steps = dict(median=int(np.median(calls[:, 0])), most=int(calls[:, 0].max()))
    print(json.dumps(dict(steps, gap=gap, ours=float(seconds), osqp=time_osqp(problem, states, optima, float(accuracy)))))


if __name__ == "__main__":
    {"plants": write_plants, "compare": compare}[sys.argv[1]](*sys.argv[2:])
