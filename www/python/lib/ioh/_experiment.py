"""An algorithm on every function, instance and dimension."""

import copy
from collections.abc import Callable, Sequence
from itertools import product

from ._catalogue import ProblemClass, get_problem
from ._problem import Problem
from .logger import Analyzer


class Experiment:
    """Its options for files and processes are taken, and do nothing."""

    def __init__(
        self,
        algorithm: Callable[[Problem], object],
        fids: Sequence[int],
        iids: Sequence[int],
        dims: Sequence[int],
        reps: int = 1,
        problem_class: ProblemClass = ProblemClass.REAL,
        *,
        algorithm_name: str | None = None,
        **_: object,
    ) -> None:
        self._algorithm, self._reps, self._class = algorithm, reps, problem_class
        self._problems = list(product(fids, iids, dims))
        self._name = algorithm_name or getattr(algorithm, "__name__", type(algorithm).__name__)

    def run(self) -> "Experiment":
        logger = Analyzer(algorithm_name=str(self._name))
        for fid, iid, dim in self._problems:
            algorithm = copy.deepcopy(self._algorithm)
            problem = get_problem(fid, iid, dim, self._class)
            problem.attach_logger(logger)
            for _ in range(self._reps):
                algorithm(problem)
                problem.reset()
        logger.close()
        return self

    __call__ = run
