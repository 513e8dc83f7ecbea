"""Writes scikit-learn's decisions for the tests of the subpopulations' regions."""

import json
from itertools import combinations
from pathlib import Path

import numpy as np
from sklearn.svm import SVC

FIXTURE = Path("crates/engine/tests/fixtures/subpop.json")


def trained(dim: int, kernel: str, penalty: float, gamma: float) -> dict[str, object]:
    """Three overlapping clouds of unequal size, and each pair's decision values."""
    random = np.random.default_rng(dim)
    clouds = [random.normal(random.uniform(-2, 2, dim), 1, (n, dim)).round(2) for n in (20, 6, 11)]
    queries = random.uniform(-3, 3, (12, dim)).round(2)
    duels = []
    for a, b in combinations(range(3), 2):
        points = np.vstack([clouds[a], clouds[b]])
        centre = points.mean(axis=0)
        radius = np.sqrt(((points - centre) ** 2).sum(axis=1).mean())
        svc = SVC(kernel=kernel, C=penalty, gamma=gamma, class_weight="balanced", tol=1e-9)
        svc.fit((points - centre) / radius, [-1] * len(clouds[a]) + [1] * len(clouds[b]))
        decisions = svc.decision_function((queries - centre) / radius).round(6)
        duels.append([a, b, len(svc.support_), decisions.tolist()])
    return {
        "svm": [kernel, penalty, gamma],
        "clouds": [cloud.ravel().tolist() for cloud in clouds],
        "queries": queries.tolist(),
        "duels": duels,
    }


def on_means() -> dict[str, object]:
    """The thesis's classifier: one point a class, one against one."""
    random = np.random.default_rng(1)
    means, queries = (random.uniform(-5, 5, (n, 3)).round(2) for n in (10, 100))
    owners = SVC(kernel="linear").fit(means, range(10)).predict(queries)
    return {"means": means.ravel().tolist(), "queries": queries.tolist(), "owners": owners.tolist()}


def main() -> None:
    machines = [("linear", 1.0, 1.0), ("linear", 30.0, 1.0), ("rbf", 1.0, 1.0), ("rbf", 10.0, 4.0)]
    cases = [trained(dim, *machine) for dim in (2, 5) for machine in machines]
    fixture = {"trained": cases, "on_means": on_means()}
    FIXTURE.write_text(json.dumps(fixture, separators=(",", ":")) + "\n")


if __name__ == "__main__":
    main()
