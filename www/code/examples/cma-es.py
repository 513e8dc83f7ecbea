"""A minimal CMA-ES. The numbers are the equations of
Hansen, The CMA Evolution Strategy: A Tutorial (2016)."""

import ioh
import numpy as np


def optimise(problem: ioh.problem.BBOB) -> None:
    n = problem.meta_data.n_variables
    lam = 4 + int(3 * np.log(n))  # (48)
    mu = lam // 2
    w = np.log((lam + 1) / 2) - np.log(np.arange(1, mu + 1))
    w /= w.sum()
    mu_eff = 1 / (w @ w)
    cs = (mu_eff + 2) / (n + mu_eff + 5)  # (55)
    excess = max(0, np.sqrt((mu_eff - 1) / (n + 1)) - 1)
    damping = 1 + cs + 2 * excess
    cc = (4 + mu_eff / n) / (n + 4 + 2 * mu_eff / n)  # (56)
    c1 = 2 / ((n + 1.3) ** 2 + mu_eff)  # (57)
    cmu = 2 * (mu_eff - 2 + 1 / mu_eff)
    cmu = min(1 - c1, cmu / ((n + 2) ** 2 + mu_eff))  # (58)
    chi = np.sqrt(n) * (1 - 1 / (4 * n) + 1 / (21 * n**2))

    low, high = problem.bounds.lb, problem.bounds.ub
    mean, sigma = np.random.uniform(low, high), 2.0
    C, ps, pc = np.eye(n), np.zeros(n), np.zeros(n)
    for _ in range(1000 * n):
        squares, B = np.linalg.eigh(C)
        if sigma**2 * squares.min() < 1e-26:
            return
        if hasattr(problem, "show"):  # only in evoscope
            problem.show(mean, C, sigma)

        z = np.random.randn(lam, n)  # (38)
        y = (z * np.sqrt(squares)) @ B.T  # (39)
        best = np.argsort(problem(mean + sigma * y))[:mu]
        z, y = z[best], y[best]
        mean = mean + sigma * (w @ y)  # (42)

        gain = np.sqrt(cs * (2 - cs) * mu_eff)
        ps = (1 - cs) * ps + gain * (B @ (w @ z))  # (43)
        length = np.linalg.norm(ps) / chi
        sigma *= np.exp(cs / damping * (length - 1))  # (44)

        gain = np.sqrt(cc * (2 - cc) * mu_eff)
        pc = (1 - cc) * pc + gain * (w @ y)  # (45)
        C = (1 - c1 - cmu) * C + c1 * np.outer(pc, pc)
        C += cmu * (y.T * w) @ y  # (47)
