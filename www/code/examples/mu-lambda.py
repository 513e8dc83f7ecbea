"""A (μ, λ)-ES whose children carry their own step size."""

import ioh
import numpy as np


def optimise(problem: ioh.problem.BBOB) -> None:
    n = problem.meta_data.n_variables
    mu, lam, tau = 4, 16, 1 / np.sqrt(2 * n)
    low, high = problem.bounds.lb, problem.bounds.ub
    mean, sigma = np.random.uniform(low, high), 1.0
    for _ in range(1000 * n):
        if hasattr(problem, "show"):  # only in evoscope
            problem.show(mean, sigma**2)
        sigmas = sigma * np.exp(tau * np.random.randn(lam, 1))
        children = mean + sigmas * np.random.randn(lam, n)
        parents = np.argsort(problem(children))[:mu]
        mean = children[parents].mean(axis=0)
        sigma = np.exp(np.log(sigmas[parents]).mean())
        if sigma < 1e-12:
            return
