"""What the real ioh has and this one lacks is refused by name."""

from collections.abc import Callable
from typing import NoReturn

ONLY_BBOB = "is not in evoscope, whose ioh has the BBOB suite and logger.Analyzer"


def missing_from(module: str) -> Callable[[str], NoReturn]:
    """A module's __getattr__."""

    def refuse(name: str) -> NoReturn:
        raise AttributeError(f"{module}.{name} {ONLY_BBOB}")

    return refuse
