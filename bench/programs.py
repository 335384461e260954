"""Problems with constraints.

programs.py NAME  writes program.json and its data into the current folder, and prints SciPy's seconds if it is an LP
"""
import json
import sys
import time

import numpy as np
import scipy.sparse as sp
from scipy.io import mmwrite
from scipy.optimize import linprog

rng = np.random.default_rng(1)


def write(size, data, **problem):
    files = {}
    for key, array in data.items():
        files[key] = {"file": f"program-{key}.{'mtx' if sp.issparse(array) else 'npy'}"}
        (mmwrite if sp.issparse(array) else np.save)(files[key]["file"], array)
    with open("program.json", "w") as file:
        json.dump({"problem": {"variables": {"x": size}, "data": files, **problem}}, file)


def linear(A, relation, b, c):
    write(len(c), {"A": A, "b": b, "c": c}, minimize="dot(c, x)", subjectTo=[f"A*x {relation} b", "x >= 0"])
    started = time.perf_counter()
    assert linprog(c, **({"A_eq": A, "b_eq": b} if relation == "==" else {"A_ub": A, "b_ub": b})).success
    return time.perf_counter() - started


def utility():
    data = {"w": rng.uniform(0.5, 2, 200), "p": rng.uniform(0.5, 2, 200)}
    write(200, data, maximize="dot(w, log(x))", subjectTo=["dot(p, x) <= 100", "x >= 1e-6"])


def shortest():
    write(200, {"A": rng.normal(size=(100, 200)), "b": rng.normal(size=100)}, minimize="norm2(x)", subjectTo=["A*x == b"])


def log_sum_exp():
    data = {"A": rng.normal(size=(300, 100)), "b": rng.normal(size=300), "G": rng.normal(size=(50, 100))}
    write(100, data, minimize="logSumExp(A*x + b)", subjectTo=["G*x <= 0.1"])


def cvxqp(m=500, n=1000):
    """By CUTEst's formula."""

    def rows(count, strides, values):
        i = np.arange(1, count + 1)
        places = np.tile(i - 1, 3), np.concatenate([(k * i - 1) % n for k in strides])
        return sp.csr_matrix((np.repeat(values, count), places), shape=(count, n))

    F = rows(n, [1, 2, 3], [1.0, 1, 1])
    data = {"Q": F.T @ sp.diags(np.arange(1.0, n + 1)) @ F, "A": rows(m, [1, 4, 5], [1.0, 2, 3])}
    write(n, data, minimize="quadForm(x, Q)/2", subjectTo=["A*x == 6", "0.1 <= x <= 10"])


def transport(sources=30, sinks=150):
    A = sp.vstack([sp.kron(sp.eye(sources), np.ones((1, sinks))), sp.kron(np.ones((1, sources)), sp.eye(sinks))])
    return linear(A, "==", A @ rng.integers(0, 3, sources * sinks), rng.integers(1, 9, sources * sinks) / 10)


def staircase(m=1000, n=5000):
    """Its solution has fewer positive entries than rows, and a tenth of the others have no reduced cost."""
    columns = np.repeat(np.arange(n), 5)
    values = np.round(rng.normal(size=5 * n) * 10 ** rng.uniform(-1, 1, 5 * n), 2)
    A = sp.csr_matrix((values, ((columns * m // n + rng.integers(0, 40, 5 * n)) % m, columns)), shape=(m, n))
    x = np.where(rng.random(n) < 0.6 * m / n, np.round(rng.random(n) * 10 ** rng.uniform(0, 3, n), 1), 0)
    reduced = np.where((x == 0) & (rng.random(n) < 0.9), np.round(5 * rng.random(n), 1), 0)
    return linear(A, "==", np.round(A @ x, 6), np.round(A.T @ np.round(rng.normal(size=m), 1) + reduced, 6))


def banded(n=100_000):
    A = sp.diags([rng.uniform(0.5, 2, n - k) for k in range(3)], [0, 1, 2])
    return linear(A, "<=", rng.uniform(1, 3, n), -rng.uniform(1, 2, n))


print(json.dumps(globals()[sys.argv[1]]()))
