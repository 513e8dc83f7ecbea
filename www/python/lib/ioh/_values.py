"""What a problem tells of itself. As in ioh, each is a copy."""

import enum
from types import SimpleNamespace
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

Vector = NDArray[np.float64]
# A point's bytes, which are quick to copy, and its value.
Evaluated = tuple[bytes, float]


class OptimizationType(enum.Enum):
    MIN = 0
    MAX = 1


class Solution:
    def __init__(self, evaluated: Evaluated) -> None:
        self._bytes, self.y = evaluated

    @property
    def x(self) -> Vector:
        return np.frombuffer(self._bytes).copy()

    def __repr__(self) -> str:
        return f"<Solution x: {self.x.tolist()} y: {self.y}>"


class Bounds(NamedTuple):
    lb: Vector
    ub: Vector


class MetaData(NamedTuple):
    problem_id: int
    name: str
    instance: int
    n_variables: int
    final_target: float = 1e-8
    optimization_type: OptimizationType = OptimizationType.MIN

    def __repr__(self) -> str:
        return "<MetaData: {1} id: {0} iid: {2} dim: {3}>".format(*self)


class State(NamedTuple):
    evaluations: int
    last: Evaluated
    best: Evaluated
    optimal: float
    problem: MetaData

    @property
    def has_improved(self) -> bool:
        return self.evaluations > 0 and self.last is self.best

    @property
    def current(self) -> Solution:
        return Solution(self.last)

    @property
    def current_best(self) -> Solution:
        return Solution(self.best)

    @property
    def current_best_internal(self) -> SimpleNamespace:
        """The error. In ioh it also has the transformed point."""
        return SimpleNamespace(y=self.best[1] - self.optimal)

    @property
    def optimum_found(self) -> bool:
        return self.best[1] == self.optimal

    @property
    def final_target_found(self) -> bool:
        return self.best[1] - self.optimal <= self.problem.final_target

    def __repr__(self) -> str:
        found = str(self.final_target_found).lower()
        return (
            f"<State evaluations: {self.evaluations} final_target_found: {found}"
            f" current_best: {self.current_best}>"
        )
