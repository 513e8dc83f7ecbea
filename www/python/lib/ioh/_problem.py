"""The function that the user's code calls."""

import math
import sys
import weakref
from collections.abc import Callable
from typing import Any

import _evoscope
import numpy as np
from numpy.typing import ArrayLike

from ._run import Run, RunOver
from ._values import Bounds, Evaluated, MetaData, Solution, State, Vector
from .logger import Logger

# ioh does not count a point that it cannot evaluate, so a loop up to the budget would never end.
MOST_REFUSALS_IN_A_ROW = 10_000

# Their runs are reported when a script ends.
PROBLEMS: weakref.WeakSet["Problem"] = weakref.WeakSet()


class Problem:
    def __init__(self, link: str, number: int, name: str, instance: int) -> None:
        self._function = _evoscope.build(link)
        dim, self._low, self._high, optimal, *optimum = map(float, self._function.facts)
        self.meta_data = MetaData(number, name, instance, int(dim))
        self._shape = (int(dim),)
        self._unknown: Evaluated = (np.full(self._shape, np.nan).tobytes(), math.inf)
        self._optimal = -math.inf if math.isnan(optimal) else optimal
        self._optimum = np.array(optimum).tobytes() or self._unknown[0]
        # It evaluates an array like _x, copies it there, and gives None for anything else.
        self._x = np.zeros(self._shape)
        installed: list[Callable[[object], float | None]] = []
        self._function.install(id(installed), id(self._x))
        self._evaluate = installed[0]
        # Since the last reset, and before it in the same run.
        self._evaluations = self._earlier = 0
        self._last = self._best = self._unknown
        self._run = Run(self.meta_data)
        # The count at which the budget ends.
        self._due = math.inf
        self._is_over = False
        # The count at the last refusal, and how many there have been at it.
        self._refusals = (-1, 0)
        self._logger: Logger | None = None
        PROBLEMS.add(self)

    def __call__(self, x: Any) -> Any:
        """The value of one point, or an array of values for a batch of them."""
        # This path decides a simple optimiser's speed, so it calls no other method.
        y = self._evaluate(x)
        if y is None:
            return self._call_with_other(x)
        self._evaluations += 1
        self._last = (self._x.tobytes(), y)
        if y < self._best[1] or self._evaluations == self._due:
            self._note(y)
        return y

    def _call_with_other(self, x: Any) -> Any:
        if self._is_over:
            raise RunOver
        if isinstance(x, str) or not hasattr(x, "__len__") or getattr(x, "ndim", 1) == 0:
            raise TypeError(f"problem(x) takes a point or a batch of them, not {x!r:.40}")
        if len(x) and not isinstance(x[0], int | float) and np.ndim(x[0]):
            return self._evaluate_batch(x)
        if len(x) != self._shape[0]:
            return self._refuse(f"has {len(x)} coordinates, not {self._shape[0]}", is_mistake=True)
        point = np.empty(self._shape)
        point[:] = x
        if not np.isfinite(point).all():
            return self._refuse("is not finite", is_mistake=False)
        return self(point)

    def _evaluate_batch(self, points: Any) -> Vector:
        if np.ndim(points[0]) > 1:
            raise TypeError("problem(x) takes a batch with one point in each row")
        self._function.beginBatch()
        try:
            return np.array([self(x) for x in points])
        finally:
            self._function.endBatch()

    def _note(self, y: float) -> None:
        """At an improvement, and at the end of the budget."""
        if -math.inf < y < self._best[1]:
            self._best = self._last
            self._run.offer(self._earlier + self._evaluations, y)
        if self._evaluations == self._due or self._run.has_reached(self._optimal):
            self._finish()

    def _refuse(self, fault: str, is_mistake: bool) -> float:
        last, count = self._refusals
        if count == 0:
            print(f"A point {fault}, so its value is nan and it is not counted.", file=sys.stderr)
        spent = self._earlier + self._evaluations
        self._refusals = (spent, count + 1 if last == spent else 1)
        if self._refusals[1] < MOST_REFUSALS_IN_A_ROW:
            return math.nan
        message = f"{MOST_REFUSALS_IN_A_ROW:,} points in a row were refused; the last {fault}"
        if is_mistake or self._due == math.inf:
            raise ValueError(message)
        # The search has diverged, which is a result and no error.
        print(f"{message}. The run ends here.", file=sys.stderr)
        self._finish()
        raise RunOver

    def show(self, mean: ArrayLike, covariance: ArrayLike | None = None, sigma: float = 1) -> None:
        """Draws N(mean, sigma² covariance) with the points that follow. The real ioh lacks this."""
        (n,), centre = self._shape, np.asarray(mean, dtype=float)
        spread = np.asarray([] if covariance is None else covariance, dtype=float)
        if centre.shape != (n,):
            raise ValueError(f"show: the mean must have the shape ({n},), not {centre.shape}")
        if covariance is not None and spread.shape not in ((), (n,), (n, n)):
            raise ValueError(
                f"show: the covariance must be one variance, {n} of them, or {n} by {n},"
                f" not of the shape {spread.shape}"
            )
        if np.any((spread.diagonal() if spread.ndim == 2 else spread) < 0):
            raise ValueError("show: a variance cannot be negative")
        with np.errstate(all="ignore"):
            numbers = np.concatenate([centre, np.float64(sigma) ** 2 * spread.ravel()])
        if np.isfinite(numbers).all() and not self._is_over:
            self._function.show(numbers.__array_interface__["data"][0], len(numbers))

    @property
    def state(self) -> State:
        # The quickest way to make one, and many loops ask for one at every evaluation.
        fields = (self._evaluations, self._last, self._best, self._optimal, self.meta_data)
        return tuple.__new__(State, fields)

    @property
    def bounds(self) -> Bounds:
        return Bounds(np.full(self._shape, self._low), np.full(self._shape, self._high))

    @property
    def optimum(self) -> Solution:
        return Solution((self._optimum, self._optimal))

    def set_final_target(self, final_target: float) -> None:
        self.meta_data = self.meta_data._replace(final_target=final_target)

    def reset(self) -> None:
        self._end_run()
        self._earlier += self._evaluations
        self._due -= self._evaluations
        self._evaluations, self._best = 0, self._unknown

    def attach_logger(self, logger: Logger) -> None:
        if logger is not self._logger:
            logger._follow(self.detach_logger)
            self._logger = logger

    def detach_logger(self) -> None:
        if self._logger:
            self._end_run()
            self._logger._end_run = None
            self._logger = None

    def _limit(self, budget: int, target: float) -> None:
        """Makes all of its evaluations one run, however often it is reset."""
        self._due, self._run = budget, Run(self.meta_data, target)

    def _finish(self) -> int:
        """Ends a limited run, and returns its evaluations."""
        spent = self._earlier + self._evaluations
        if not self._is_over:
            self._is_over, self._evaluate = True, lambda _: None
            _evoscope.over(self._run.to_json(spent, None))
        return spent

    def _end_run(self, is_whole: bool = True) -> None:
        """Ends a script's run. One that an error has cut short would pass for a poor one."""
        spent = self._earlier + self._evaluations
        if spent and self._due == math.inf:
            if is_whole:
                name = self._logger.algorithm_name if self._logger else None
                _evoscope.report(self._run.to_json(spent, name))
            self._earlier, self._run = -self._evaluations, Run(self.meta_data)
            self._function.endRun()

    def __del__(self) -> None:
        if hasattr(self, "_logger"):
            self._end_run()
            self._function.free(id(self._x))

    def __deepcopy__(self, _: object) -> "Problem":
        raise TypeError("a problem cannot be copied")

    def __repr__(self) -> str:
        return "<RealSingleObjectiveProblem {}. {} (iid={} dim={})>".format(*self.meta_data)
