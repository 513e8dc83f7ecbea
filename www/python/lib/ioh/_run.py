"""One run on a problem: its improvements, and whether they have reached the target."""

import json
import math

from ._values import MetaData

# After so many, one is kept for each 0.1% of evaluations, so that any run's report stays small.
EXACT_IMPROVEMENTS = 50_000


class RunOver(BaseException):
    """Ends the user's code at the budget or the target. `except Exception` lets it through."""


class Run:
    def __init__(self, problem: MetaData, target: float = 0) -> None:
        self._problem, self._target = problem, target
        self._best = math.inf
        self._improvements: list[tuple[int, float]] = []

    def offer(self, evaluation: int, y: float) -> None:
        if y < self._best:
            self._best, kept = y, self._improvements
            if len(kept) > EXACT_IMPROVEMENTS and evaluation < 1.001 * kept[-2][0]:
                kept.pop()
            kept.append((evaluation, y))

    def has_reached(self, optimal: float) -> bool:
        """By the rule of crates/engine/src/run/counter.rs."""
        return self._target > 0 and self._best - optimal <= self._target

    def to_json(self, evaluations: int, algorithm: str | None) -> str:
        """For the page. `algorithm` is its logger's name for it, if it has a logger."""
        number, _, instance, dim, *_ = self._problem
        report = {"evaluations": evaluations, "improvements": self._improvements}
        run = {"algorithm": algorithm, "problem": [number, instance, dim], "report": report}
        return json.dumps(run)
