"""Writes SciPy's rank-sum tests, Friedman tests and bootstrap intervals for the experiment tests."""

import json
from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from scipy import stats

FIXTURE = Path("crates/engine/tests/fixtures/experiment.json")
Floats = NDArray[np.float64]


def rank_sums(random: np.random.Generator) -> list[dict[str, object]]:
    cases: list[dict[str, object]] = []
    for m, n in [(1, 1), (3, 4), (5, 5), (8, 30), (9, 9), (15, 15), (32, 20)]:
        # Whole numbers tie, which takes the test down its other path.
        for decimals, shift in [(6, 0.0), (6, 1.5), (0, -1.0)]:
            first = (random.normal(size=m) + shift).round(decimals)
            second = random.normal(size=n).round(decimals)
            u, p = stats.mannwhitneyu(first, second)
            cases.append({"first": first.tolist(), "second": second.tolist(), "u": u, "p": p})
    return cases


def ert(spent: Floats, hits: Floats, axis: int) -> Floats:
    return spent.sum(axis=axis) / hits.sum(axis=axis)


def bootstrap(random: np.random.Generator) -> dict[str, object]:
    hits = (random.uniform(size=30) < 0.7).astype(float)
    spent = np.where(hits == 1, random.uniform(500, 3000, size=30).round(), 5000)
    result = stats.bootstrap(
        (spent, hits), ert, paired=True, method="percentile", n_resamples=100_000, rng=random
    )
    return {
        "pairs": np.column_stack([spent, hits]).tolist(),
        "interval": list(result.confidence_interval),
        "deviation": result.standard_error,
    }


def friedman(random: np.random.Generator) -> list[dict[str, object]]:
    cases: list[dict[str, object]] = []
    for n, k in [(2, 3), (8, 4), (24, 3), (24, 10), (30, 21)]:
        for decimals, slope in [(6, 0.0), (6, 1.0), (0, 1.0)]:
            blocks = (random.normal(size=(n, k)) + np.linspace(0, slope, k)).round(decimals)
            statistic, p = stats.friedmanchisquare(*blocks.T)
            ranks = stats.rankdata(blocks, axis=1)
            cases.append({"blocks": ranks.tolist(), "statistic": statistic, "p": p})
    return cases


def main() -> None:
    random = np.random.default_rng(1)
    fixture = {
        "rank_sums": rank_sums(random),
        "bootstrap": bootstrap(random),
        "friedman": friedman(random),
    }
    FIXTURE.write_text(json.dumps(fixture) + "\n")


if __name__ == "__main__":
    main()
