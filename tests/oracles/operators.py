"""Writes the answers of zss, scikit-learn and SciPy for the operator tests."""

import json
from pathlib import Path

import numpy as np
import zss
from scipy.linalg import orthogonal_procrustes
from scipy.spatial.distance import pdist, squareform
from scipy.stats import PermutationMethod, wilcoxon
from sklearn.manifold import smacof

ARITY = {"swap": 1, "gauss": 1, "one-point": 2, "uniform": 2, "average": 2, "linear": 2}
random = np.random.default_rng(1)


def random_tree(depth: int) -> tuple[zss.Node, list[str]]:
    """A ragged tree, as crossover leaves them, and its labels in post-order."""
    is_leaf = depth == 0 or random.random() < 0.15
    label = str(random.choice(["A", "B"] if is_leaf else list(ARITY)))
    children = [random_tree(depth - 1) for _ in range(ARITY.get(label, 0))]
    labels = [name for _, names in children for name in names]
    return zss.Node(label, [node for node, _ in children]), [*labels, label]


def unit_cost(a: str, b: str) -> int:
    return int(a != b)


def signed_rank_case(pairs: int, tied: bool) -> dict[str, object]:
    a, b = random.normal(0.7, 2, pairs), random.normal(0, 2, pairs)
    if tied:
        a, b = a.round(), b.round()
    differences = (a - b)[a != b]
    small = PermutationMethod(n_resamples=np.inf) if tied else "exact"
    result = wilcoxon(differences, method=small if len(differences) <= 50 else "asymptotic")
    return {"a": a.tolist(), "b": b.tolist(), "w": result.statistic, "p": result.pvalue}


def main() -> None:
    trees = [random_tree(7) for _ in range(16)]
    edits = [
        [int(zss.simple_distance(a, b, label_dist=unit_cost)) for b, _ in trees] for a, _ in trees
    ]
    sizes = np.array([len(labels) for _, labels in trees])
    distances = np.array(edits) / np.add.outer(sizes, sizes)
    angles = 2 * np.pi * np.arange(16) / 16
    circle = 0.5 * np.column_stack([np.cos(angles), np.sin(angles)])

    def embedded(steps: int) -> np.ndarray:
        return smacof(distances, init=circle, n_init=1, max_iter=steps, eps=1e-300)[0]

    points = embedded(300)
    references = [random.normal(size=(16, 2)) for _ in range(6)]
    cases = [(5, False), (20, False), (50, False), (51, False), (12, True), (90, True)]
    fixture = {
        "trees": [labels for _, labels in trees],
        "edits": edits,
        "after_20_steps": embedded(20).tolist(),
        "points": points.tolist(),
        "stress": ((pdist(points) - squareform(distances)) ** 2).sum(),
        "alignments": [
            [it.tolist(), (points @ orthogonal_procrustes(points, it)[0]).tolist()]
            for it in references
        ],
        "signed_rank": [signed_rank_case(*case) for case in cases],
    }
    Path("crates/engine/tests/fixtures/operators.json").write_text(json.dumps(fixture) + "\n")


if __name__ == "__main__":
    main()
