"""BBOB's problems, by number or name."""

import enum
import operator

from ._missing import ONLY_BBOB
from ._problem import Problem

NAMES = dict(
    enumerate(
        [
            "Sphere",
            "Ellipsoid",
            "Rastrigin",
            "BuecheRastrigin",
            "LinearSlope",
            "AttractiveSector",
            "StepEllipsoid",
            "Rosenbrock",
            "RosenbrockRotated",
            "EllipsoidRotated",
            "Discus",
            "BentCigar",
            "SharpRidge",
            "DifferentPowers",
            "RastriginRotated",
            "Weierstrass",
            "Schaffers10",
            "Schaffers1000",
            "GriewankRosenbrock",
            "Schwefel",
            "Gallagher101",
            "Gallagher21",
            "Katsuura",
            "LunacekBiRastrigin",
        ],
        start=1,
    )
)
# As in crates/engine/src/problems/settings.rs.
MAX_DIM, MAX_INSTANCE = 2000, 100_000_000


class ProblemClass(enum.Enum):
    REAL = "RealSingleObjective"
    BBOB = "BBOB"
    SBOX = "SBOX"
    CEC2013 = "CEC2013"
    CEC2022 = "CEC2022"
    STAR_REAL = "RealStarDiscrepancy"
    INTEGER = "IntegerSingleObjective"
    PBO = "PBO"
    GRAPH = "GraphProblem"
    STAR_INTEGER = "IntegerStarDiscrepancy"

    @property
    def problems(self) -> dict[int, str]:
        if self not in (ProblemClass.REAL, ProblemClass.BBOB):
            raise ValueError(f"The suite {self.name} {ONLY_BBOB}")
        return dict(NAMES)


def get_problem(
    fid: int | str,
    instance: int = 1,
    dimension: int = 5,
    problem_class: ProblemClass | str = ProblemClass.REAL,
) -> Problem:
    known = ProblemClass(problem_class).problems
    numbers = {name: number for number, name in known.items()}
    number = numbers.get(fid, 0) if isinstance(fid, str) else operator.index(fid)
    instance, dimension = operator.index(instance), operator.index(dimension)
    if number not in known:
        raise ValueError(f"The function {fid} {ONLY_BBOB}; its functions are 1 to 24")
    if not 2 <= dimension <= MAX_DIM:
        raise ValueError(f"The dimension must be from 2 to {MAX_DIM}, not {dimension}")
    if not 0 <= instance <= MAX_INSTANCE:
        raise ValueError(f"The instance must be from 0 to {MAX_INSTANCE}, not {instance}")
    link = f"function={number}&instance={instance}&dim={dimension}"
    return Problem(link, number, known[number], instance)
