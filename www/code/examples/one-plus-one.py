"""A (1+1)-ES with the 1/5 success rule."""

import ioh
import numpy as np


def optimise(problem: ioh.problem.BBOB) -> None:
    n = problem.meta_data.n_variables
    low, high = problem.bounds.lb, problem.bounds.ub
    parent = np.random.uniform(low, high)
    best, sigma = problem(parent), 1.0
    while sigma > 1e-12:
        if hasattr(problem, "show"):  # only in evoscope
            problem.show(parent, sigma**2)
        child = parent + sigma * np.random.randn(n)
        value = problem(child)
        if value < best:
            parent, best = child, value
            sigma *= 1.5
        else:  # four failures undo one success
            sigma *= 1.5**-0.25
