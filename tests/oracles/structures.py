"""Writes the answers of SciPy and scikit-learn for the tests of the structure search."""

import itertools
import json
from pathlib import Path

import numpy as np
from scipy import stats
from sklearn.tree import DecisionTreeRegressor

random = np.random.default_rng(1)


def welch_case(size_a: int, size_b: int, gap: float) -> dict[str, object]:
    a, b = random.normal(100, 30, size_a), random.normal(100 + gap, 8, size_b)
    result = stats.ttest_ind(a, b, equal_var=False)
    expected = [abs(result.statistic), result.df, result.pvalue]
    return {"a": a.tolist(), "b": b.tolist(), "expected": expected}


def regression_tree() -> dict[str, object]:
    """The last five modules vary, and each digit of each is a yes-or-no feature."""
    digits = np.array(list(itertools.product(*map(range, [2, 2, 2, 3, 3]))))
    values = 3 * digits[:, 0] * digits[:, 1] - 2 * (digits[:, 3] == 1) + random.normal(size=72)
    features = np.column_stack([column == digit for column in digits.T for digit in range(3)])
    tree = DecisionTreeRegressor(max_depth=3, min_samples_leaf=5, random_state=0)
    tree.fit(features, values)
    return {
        "values": values.tolist(),
        "predicted": tree.predict(features).tolist(),
        "explained": tree.score(features, values),
    }


def paired_case(problems: int, draws: int) -> dict[str, object]:
    """The pairs of one draw are related, so several problems are averaged draw by draw."""
    off = random.normal(3, 0.4, (problems, draws))
    on = off + random.normal(-0.1, 0.1, draws) + random.normal(0, 0.1, off.shape)
    interval = stats.ttest_rel(on.mean(axis=0), off.mean(axis=0)).confidence_interval()
    return {
        "erts": (10 ** np.stack([off, on], axis=2)).tolist(),
        "expected": [np.mean(on - off), *interval],
        "better": int(np.sum(on < off)),
    }


def main() -> None:
    a = random.integers(0, 8, 40)
    b = a + random.integers(0, 8, 40)
    grid = itertools.product([1e-3, 0.5, 1.7, 4, 30], [1, 2.5, 62, 510, 2e5])
    fixture = {
        "welch": [welch_case(*case) for case in [(2, 2, 5), (5, 9, 40), (32, 32, 0), (32, 32, 90)]],
        "student": [[t, freedom, 2 * stats.t.sf(t, freedom)] for t, freedom in grid],
        "spearman": [a.tolist(), b.tolist(), stats.spearmanr(a, b).statistic],
        "tree": regression_tree(),
        "paired": [paired_case(*case) for case in [(1, 2), (1, 40), (3, 7)]],
    }
    Path("crates/engine/tests/fixtures/structures.json").write_text(json.dumps(fixture) + "\n")


if __name__ == "__main__":
    main()
