"""The loops that a user would write in NumPy and SciPy, and the data that every contestant reads.

peer.py data               writes the data into the current folder
peer.py LOOP NAME T ALPHA  takes T steps and prints the seconds and the best value
"""
import json
import sys
import time

import numpy as np
import scipy
import scipy.io
import scipy.sparse

ERROR = 1e-3


def write_data():
    rng = np.random.default_rng(1)
    for m, n in [(20, 4), (200, 20), (2000, 200), (2000, 500), (20000, 500), (10000, 60)]:
        A = rng.normal(size=(m, n))
        np.save(f"{m}x{n}-A.npy", A)
        np.save(f"{m}x{n}-b.npy", A @ rng.uniform(-1.2, 1.2, n) + rng.normal(size=m))
    for n in [10, 1000]:
        np.save(f"game{n}-A.npy", rng.uniform(-1, 1, (n, n)))
    m, n, entries = 100_000, 10_000, 1_000_000
    X = scipy.sparse.csr_matrix((rng.normal(size=entries), (rng.integers(0, m, entries), rng.integers(0, n, entries))))
    scipy.io.mmwrite("hinge-A.mtx", X)
    np.save("hinge-b.npy", np.where(X @ rng.normal(size=n) + rng.normal(size=m) > 0, 1.0, -1.0))
    G = rng.normal(size=(1000, 100))
    np.save("cuts-A.npy", G / np.linalg.norm(G, axis=1, keepdims=True))
    np.save("cuts-b.npy", rng.normal(size=100))
    np.save("signal.npy", np.repeat(rng.normal(size=100), 1000) + 0.3 * rng.normal(size=100_000))
    for name, m, n in [("small", 30, 2), ("large", 50_000, 30)]:
        A = rng.normal(size=(m, n)) * rng.uniform(1, 100, n)
        y = A @ rng.normal(size=n) + 50 * rng.standard_t(3, m)
        header = ",".join([f"x{j}" for j in range(n)] + ["y"])
        np.savetxt(f"{name}.csv", np.c_[A, y], "%.6g", ",", header=header, comments="")
    return {"numpy": np.__version__, "scipy": scipy.__version__}


def descend(x, T, step):
    """`step` gives f(x) and the next point. Like Subgrad, this keeps the best value and the average."""
    best, total = np.inf, np.zeros(x.shape)
    started = time.perf_counter()
    for _ in range(T):
        total += x
        value, x = step(x)
        best = min(best, value)
    return {"seconds": time.perf_counter() - started, "best": float(best)}


def median(A, b, alpha):
    def step(x):
        r = A @ x - b
        return np.abs(r).sum(), np.clip(x - alpha * (np.sign(r) @ A), -1, 1)

    return np.zeros(A.shape[1]), step


def noisy(A, b, alpha):
    rng, n = np.random.default_rng(1), A.shape[1]

    def error():
        e = rng.standard_normal(n)
        return e * (ERROR / np.sqrt(e @ e))

    def step(x):
        r = A @ x - b
        return np.abs(r).sum(), np.clip(x - alpha * (np.sign(r) @ A + error()), -1, 1) + error()

    return np.zeros(n), step


def half(A, b, alpha):
    """Rounds the residuals, the subgradient and the iterate to float16, and measures the three errors."""
    errors = [0.0, 0.0, 0.0]

    def rounded(v, which):
        result = v.astype(np.float16).astype(np.float64)
        e = result - v
        errors[which] = max(errors[which], np.sqrt(e @ e))
        return result

    def step(x):
        r = A @ x - b
        value, signs = np.abs(r).sum(), np.sign(r.astype(np.float16).astype(np.float64))
        errors[2] = max(errors[2], value - signs @ r)
        return value, rounded(np.clip(x - alpha * rounded(signs @ A, 0), -1, 1), 1)

    return np.zeros(A.shape[1]), step


def hinge(X, y, alpha):
    A = scipy.sparse.csr_matrix(scipy.sparse.diags(y) @ X)
    At, m = A.T, A.shape[0]

    def step(w):
        r = 1 - A @ w
        return np.maximum(r, 0).sum() / m, np.clip(w + (alpha / m) * (At @ (r > 0).astype(float)), -1, 1)

    return np.zeros(A.shape[1]), step


def game(A, _, alpha):
    n = len(A)
    ranks = np.arange(1, n + 1)

    def onto_simplex(v):
        return np.maximum(v - ((np.cumsum(np.sort(v)[::-1]) - 1) / ranks).max(), 0)

    def step(z):
        row, column = z[:n], z[n:]
        payoffs = A @ column
        moved = onto_simplex(row + alpha * payoffs), onto_simplex(column - alpha * (row @ A))
        return row @ payoffs, np.concatenate(moved)

    return np.full(2 * n, 1 / n), step


def cuts(G, c, alpha):
    """One sweep over G x <= 1. The origin is inside, so scaling towards it bounds the distance to the set."""
    rows, distance = list(G), [0.0]

    def step(x):
        value, x = c @ x, x - alpha * c
        for a in rows:
            violation = a @ x - 1
            if violation > 0:
                x -= violation * a
        distance[0] = max(distance[0], np.sqrt(x @ x) * (1 - 1 / max(1, (G @ x).max())))
        return value, x

    return np.zeros(len(c)), step


LOOPS = {loop.__name__: loop for loop in [median, noisy, half, hinge, game, cuts]}


def run(loop, name, T, alpha):
    A = scipy.io.mmread(f"{name}-A.mtx") if loop == "hinge" else np.load(f"{name}-A.npy")
    b = None if loop == "game" else np.load(f"{name}-b.npy")
    start, step = LOOPS[loop](A, b, float(alpha))
    return descend(start, int(T), step)


print(json.dumps(write_data() if sys.argv[1] == "data" else run(*sys.argv[1:])))
