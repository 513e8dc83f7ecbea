from pathlib import Path
from types import ModuleType

import offline_cocopp
import pytest
from cli import evoscope


@pytest.fixture(scope="session")
def results(tmp_path_factory: pytest.TempPathFactory) -> Path:
    """An experiment with successes, runs that spend the budget, and runs that give up early."""
    folder = tmp_path_factory.mktemp("results")
    plan = ["--functions", "1,3,8,21", "--dims", "2,5", "--instances", "1-15"]
    contenders = ["--with", "algo=es", "--with", "modules=10000000002&name=(μ, λ) restarts"]
    evoscope("bench", *plan, "--budget-per-dim", 500, *contenders, "--out", folder)
    return folder


@pytest.fixture(scope="session")
def cocopp() -> ModuleType:
    return offline_cocopp.load()
