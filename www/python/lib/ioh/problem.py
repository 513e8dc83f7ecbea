"""The classes of problems. Here they are all one."""

from collections.abc import Callable
from functools import partial

from ._catalogue import NAMES, get_problem
from ._missing import missing_from
from ._problem import Problem

RealSingleObjective = BBOB = Problem


class PBO:
    """For annotations. get_problem refuses these problems."""


IntegerSingleObjective = PBO


def __getattr__(name: str) -> Callable[..., Problem]:
    """Makes ioh.problem.Sphere(instance, n_variables), and the like."""
    if name not in NAMES.values():
        missing_from("ioh.problem")(name)
    return partial(_create, name)


def _create(name: str, instance: int, n_variables: int) -> Problem:
    return get_problem(name, instance, n_variables)
