"""Compass search, which assignment.py imports."""

import numpy as np


def search(problem, step, budget):
    x = np.zeros(problem.meta_data.n_variables)
    best = problem(x)
    while problem.state.evaluations < budget:
        trials = x + step * np.vstack([np.eye(len(x)), -np.eye(len(x))])
        values = [problem(trial) for trial in trials]
        if min(values) < best:
            x, best = trials[np.argmin(values)], min(values)
        else:
            step *= 0.8
