"""Random search: the baseline that any method must beat."""

import ioh
import numpy as np


def optimise(
    problem: ioh.problem.BBOB, budget: int = 1_000_000
) -> None:
    n = problem.meta_data.n_variables
    low, high = problem.bounds.lb, problem.bounds.ub
    while problem.state.evaluations < budget:
        # A batch of points is one generation.
        problem(np.random.uniform(low, high, (10, n)))
