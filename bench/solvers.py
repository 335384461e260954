"""The libraries that a user would call for the answer itself.

solvers.py NAME  writes the problem's data into the current folder, solves it, and prints the seconds and the value
"""
import json
import sys
import time

import numpy as np

rng = np.random.default_rng(1)


def saved(name, **arrays):
    for key, array in arrays.items():
        np.save(f"solve-{name}-{key}.npy", array)


def median():
    import statsmodels as library
    from statsmodels.regression.quantile_regression import QuantReg

    A = rng.normal(size=(100_000, 20))
    b = A @ rng.uniform(-1, 1, 20) + rng.standard_t(3, len(A))
    saved("median", A=A, b=b)
    return library, lambda: QuantReg(b, A).fit(0.5).params, lambda x: np.abs(A @ x - b).mean()


def game():
    import scipy as library
    from scipy.optimize import linprog

    n = 1000
    A = rng.uniform(-1, 1, (n, n))
    saved("game", A=A)
    cost, rows, total = np.r_[np.zeros(n), 1], np.c_[A, -np.ones(n)], [np.r_[np.ones(n), 0]]
    bounds = [(0, None)] * n + [(None, None)]
    return library, lambda: linprog(cost, rows, np.zeros(n), total, [1], bounds).x[:n], lambda x: (A @ x).max()


def sparse_fit(name, m, n, penalty):
    import sklearn as library
    from sklearn.linear_model import Lasso

    A = rng.normal(size=(m, n))
    b = A[:, :25] @ rng.uniform(-1, 1, 25) + rng.normal(size=m)
    saved(name, A=A, b=b)
    model = Lasso(penalty, fit_intercept=False, tol=1e-6 / np.mean(b**2))
    return library, lambda: model.fit(A, b).coef_, lambda x: np.mean((A @ x - b) ** 2) / 2 + penalty * np.abs(x).sum()


def lasso():
    return sparse_fit("lasso", 5000, 500, 0.05)


def wide():
    return sparse_fit("wide", 500, 5000, 0.1)


def classifier(name, Model, loss):
    import sklearn as library

    A = rng.normal(size=(20_000, 100))
    b = np.sign(A @ rng.uniform(-0.3, 0.3, 100) + rng.normal(size=len(A)))
    saved(name, A=A, b=b)
    model = Model(C=1 / (2 * 0.001 * len(A)), fit_intercept=False)
    return library, lambda: model.fit(A, b).coef_[0], lambda w: loss(b * (A @ w)).mean() + 0.001 * w @ w


def logistic():
    from sklearn.linear_model import LogisticRegression

    return classifier("logistic", LogisticRegression, lambda margin: np.logaddexp(0, -margin))


def hinge():
    from functools import partial
    from sklearn.svm import LinearSVC

    return classifier("hinge", partial(LinearSVC, loss="hinge"), lambda margin: np.maximum(1 - margin, 0))


def svm():
    import sklearn as library
    from sklearn.svm import SVC

    A = rng.normal(size=(5000, 20))
    b = np.sign(A @ rng.uniform(-1, 1, 20) + rng.normal(size=len(A)))
    saved("svm", A=A, b=b)
    model = SVC(C=1 / (2 * 0.001 * len(A)), kernel="linear")

    def value(fit):
        w, c = fit.coef_[0], fit.intercept_[0]
        return np.maximum(1 - b * (A @ w + c), 0).mean() + 0.001 * w @ w

    return library, lambda: model.fit(A, b), value


try:
    library, solve, value = globals()[sys.argv[1]]()
except ImportError:
    print("null")
else:
    # A quick solve is timed a second time, since the first may load code.
    seconds = np.inf
    for _ in range(2):
        started = time.perf_counter()
        solution = solve()
        seconds = min(seconds, time.perf_counter() - started)
        if seconds > 1:
            break
    print(json.dumps({"seconds": seconds, "value": float(value(solution)), "version": library.__version__}))
