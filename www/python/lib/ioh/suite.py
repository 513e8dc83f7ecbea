"""Many problems, one after another."""

from collections.abc import Iterator, Sequence
from itertools import product

from ._catalogue import get_problem
from ._missing import missing_from
from ._problem import Problem
from .logger import Logger


class BBOB:
    def __init__(
        self,
        problem_ids: Sequence[int],
        instances: Sequence[int] = (1,),
        dimensions: Sequence[int] = (5,),
    ) -> None:
        self._problems = list(product(problem_ids, dimensions, instances))
        self._logger: Logger | None = None

    def attach_logger(self, logger: Logger) -> None:
        self._logger = logger

    def detach_logger(self) -> None:
        self._logger = None

    def __len__(self) -> int:
        return len(self._problems)

    def __iter__(self) -> Iterator[Problem]:
        for number, dimension, instance in self._problems:
            problem = get_problem(number, instance, dimension)
            if self._logger:
                problem.attach_logger(self._logger)
            yield problem


Real = BBOB
__getattr__ = missing_from("ioh.suite")
