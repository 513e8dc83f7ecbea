import ioh
import numpy as np


def optimise(problem: ioh.problem.BBOB) -> None:
    n = problem.meta_data.n_variables
    parent, sigma = np.full(n, -3.0), 1.0
    best = problem(parent)
    while 1e-12 < sigma < 1e6:
        if hasattr(problem, "show"):
            problem.show(parent, sigma**2)
        child = parent + sigma * np.random.randn(n)
        value = problem(child)
        if value < best:  # a success
            parent, best = child, value
            sigma *= 1.5
        else:  # a failure
            sigma *= 0.9
