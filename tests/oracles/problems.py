"""Writes crates/engine/tests/fixtures/problems.json: COCO's BBOB values, and the classic
functions' values from their textbook forms in NumPy."""

import json
from collections.abc import Callable
from pathlib import Path

import cocoex
import numpy as np
from numpy.typing import NDArray

Vector = NDArray[np.float64]

FIXTURE = Path("crates/engine/tests/fixtures/problems.json")
# (dimension, instance): each way of multiplying by a matrix, Rosenbrock's scaling above 64
# dimensions, and seeds on both sides of 2^31.
BBOB_CASES = [(2, 1), (2, 0), (3, 2), (4, 214_749), (5, 15), (7, 10**8), (20, 3), (40, 113)]
# Half-widths of the boxes that are probed: inside BBOB's box, and outside it.
REACHES = [1.0, 4.0, 5.0, 7.0, 20.0]


def probe(dim: int, index: int) -> Vector:
    """A point in [-1, 1]^dim that the Rust test computes too, so that it need not be stored."""
    steps = np.arange(1, dim + 1)
    return ((steps * steps * 7919 + steps * (index + 1) * 104_729) % 2003) / 1001.0 - 1.0


def bbob_case(function: int, dim: int, instance: int) -> dict[str, object]:
    problem = cocoex.BareProblem("bbob", function, dim, instance)
    optimum = np.array(problem.best_parameter())
    points = [reach * probe(dim, index) for index, reach in enumerate(REACHES)]
    points.append(optimum + 1e-2 * probe(dim, len(REACHES)))
    return {
        "link": f"function={function}&dim={dim}&instance={instance}",
        "optimal_value": problem.best_value(),
        "optimum_start": optimum[:3].tolist(),
        "values": [float(problem(point)) for point in points],
    }


def shubert(t: float) -> float:
    return sum(j * np.cos((j + 1) * t + j) for j in range(1, 6))


def schaffer(x: Vector) -> float:
    q = x[:-1] ** 2 + x[1:] ** 2
    return np.sum(q**0.25 * (1 + np.sin(50 * q**0.1) ** 2))


def bohachevsky(x: Vector) -> float:
    a, b = x[:-1], x[1:]
    waves = 0.3 * np.cos(3 * np.pi * a) + 0.4 * np.cos(4 * np.pi * b)
    return np.sum(a**2 + 2 * b**2 - waves + 0.7)


def h1(x: Vector) -> float:
    waves = np.sin(x[0] - x[1] / 8) ** 2 + np.sin(x[1] + x[0] / 8) ** 2
    return 2 - waves / (1 + np.hypot(x[0] - 8.6998, x[1] - 6.7665))


def ackley(x: Vector) -> float:
    funnel = 20 * np.exp(-0.2 * np.sqrt(np.mean(x**2)))
    return 20 + np.e - funnel - np.exp(np.mean(np.cos(2 * np.pi * x)))


def ordinals(x: Vector) -> Vector:
    return np.arange(1.0, len(x) + 1)


def griewank(x: Vector) -> float:
    return 1 + np.sum(x**2) / 4000 - np.prod(np.cos(x / np.sqrt(ordinals(x))))


def rosenbrock(x: Vector) -> float:
    return np.sum(100 * (x[1:] - x[:-1] ** 2) ** 2 + (1 - x[:-1]) ** 2)


def schwefel(x: Vector) -> float:
    return 418.9828872724339 * len(x) - np.sum(x * np.sin(np.sqrt(np.abs(x))))


def trap(corners: list[float], rewards: list[float]) -> Callable[[Vector], float]:
    return lambda x: 200 - float(np.interp(x[0], corners, rewards))


ANY_DIM = [2, 5, 1000]
# name: (function, low, high, dimensions)
CLASSICS: dict[str, tuple[Callable[[Vector], float], float, float, list[int]]] = {
    "jong1": (lambda x: np.sum(x**2), -5.12, 5.12, [1, *ANY_DIM]),
    "jong2": (lambda x: np.sum(ordinals(x) * x**2), -5.12, 5.12, [1, *ANY_DIM]),
    "jong3": (lambda x: np.sum(np.abs(x) ** ordinals(x)), -1, 1, [1, *ANY_DIM]),
    "himmelblau": (
        lambda x: (x[0] ** 2 + x[1] - 11) ** 2 + (x[0] + x[1] ** 2 - 7) ** 2,
        -6,
        6,
        [2],
    ),
    "two-peak-trap": (trap([0, 15, 20], [160, 0, 200]), 0, 20, [1]),
    "central-trap": (trap([0, 10, 15, 20], [0, 160, 0, 200]), 0, 20, [1]),
    "h1": (h1, -100, 100, [2]),
    "ackley": (ackley, -5, 5, ANY_DIM),
    "shubert": (lambda x: shubert(x[0]) * shubert(x[1]), -5.12, 5.12, [2]),
    "griewank": (griewank, -600, 600, ANY_DIM),
    "rastrigin": (lambda x: np.sum(10 + x**2 - 10 * np.cos(2 * np.pi * x)), -5.12, 5.12, ANY_DIM),
    "schaffer": (schaffer, -100, 100, ANY_DIM),
    "rosenbrock": (rosenbrock, -2.048, 2.048, ANY_DIM),
    "bohachevsky": (bohachevsky, -100, 100, ANY_DIM),
    "schwefel": (schwefel, -500, 500, ANY_DIM),
    "ellipsoid": (lambda x: np.sum(np.geomspace(1, 100, len(x)) * x**2), -5, 5, ANY_DIM),
}


def classic_case(name: str, dim: int) -> dict[str, object]:
    function, low, high, _ = CLASSICS[name]
    points = [(low + high) / 2 + (high - low) / 2 * probe(dim, index) for index in range(8)]
    values = [float(function(point)) for point in points]
    return {"link": f"function={name}&dim={dim}", "bounds": [low, high], "values": values}


def warped_case(dim: int, degrees: float, condition: float) -> dict[str, object]:
    """Rastrigin's function, through the matrix of the turns and the stretch."""
    cosine, sine, matrix = np.cos(np.radians(degrees)), np.sin(np.radians(degrees)), np.eye(dim)
    for i in range(dim - 1):
        turn = np.eye(dim)
        turn[i : i + 2, i : i + 2] = [[cosine, sine], [-sine, cosine]]
        matrix = turn @ matrix
    matrix = np.diag(np.sqrt(np.geomspace(1, condition, dim))) @ matrix
    function, low, high, _ = CLASSICS["rastrigin"]
    values = [float(function(matrix @ (high * probe(dim, index)))) for index in range(8)]
    link = f"function=rastrigin&dim={dim}&rotation={degrees}&condition={condition}"
    return {"link": link, "bounds": [low, high], "values": values}


def main() -> None:
    cases = [(f, dim, instance) for f in range(1, 25) for dim, instance in BBOB_CASES]
    cases += [(8, 80, 1)]
    sections = {
        "bbob": [bbob_case(*case) for case in cases],
        "classic": [classic_case(name, dim) for name, row in CLASSICS.items() for dim in row[3]],
    }
    sections["classic"] += [warped_case(2, 30, 1), warped_case(3, 0, 50), warped_case(10, -70, 10)]
    parts = [
        f'"{name}": [\n' + ",\n".join(json.dumps(case) for case in section) + "\n]"
        for name, section in sections.items()
    ]
    FIXTURE.write_text("{" + ",\n".join(parts) + "}\n")


if __name__ == "__main__":
    main()
