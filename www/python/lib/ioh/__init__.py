"""A look-alike of the package ioh 0.4.2, on evoscope's own functions.

It has what course assignments on BBOB use. tests/python/behaviour.py holds it to the real one.
"""

from . import logger, problem, suite
from ._catalogue import ProblemClass, get_problem
from ._experiment import Experiment
from ._missing import missing_from
from ._values import OptimizationType

ProblemType = problem.RealSingleObjective

__all__ = [
    "Experiment",
    "OptimizationType",
    "ProblemClass",
    "ProblemType",
    "get_problem",
    "logger",
    "problem",
    "suite",
]
__getattr__ = missing_from("ioh")
