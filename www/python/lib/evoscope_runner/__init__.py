"""Runs the user's code for www/python/worker/main.js: optimise(problem) once, or a whole script."""

import inspect
import json
import os
import sys
import types
from collections.abc import Callable
from contextlib import suppress
from typing import Any

from ioh._catalogue import NAMES
from ioh._problem import PROBLEMS, Problem
from ioh._run import RunOver

from . import failures, imports, no_plots, seeding
from .workspace import FOLDER, workspace

no_plots.install()


def run(text: str) -> str:
    """Takes a request as www/code/request.d.ts declares it, and answers with its failure or null."""
    request, failure = json.loads(text), None
    with workspace(request["files"]):
        try:
            with suppress(RunOver):
                _run(request)
        except BaseException as error:  # noqa: BLE001
            if not (isinstance(error, SystemExit) and error.code in (0, None)):
                failure = failures.describe(error)
        for problem in list(PROBLEMS):
            problem._end_run(is_whole=failure is None)
    return json.dumps(failure)


def _run(request: dict[str, Any]) -> None:
    (name, source), seed, task = request["files"][0], int(request["seed"]), request.get("task")
    seeding.seed_everything(seed)
    imports.watch()
    if task is None:
        _execute(name, source, "__main__")
        return
    number = task["number"]
    problem = Problem(task["link"], number, NAMES.get(number, task["title"]), task["instance"])
    problem._limit(task["budget"], task["target"])
    optimise = _find_optimise(_execute(name, source, name.removesuffix(".py")))
    # An import may draw numbers, and does so only in an interpreter's first run.
    seeding.seed_generators(seed)
    with suppress(RunOver):
        optimise(problem, **_budget_for(optimise, task["budget"]))
    if not problem._finish():
        raise failures.Misuse(
            f"{optimise.__name__} ended without evaluating a point, by problem(x)"
        )


def _execute(file: str, source: str, name: str) -> types.ModuleType:
    module = types.ModuleType(name)
    module.__file__ = os.path.join(FOLDER, file)
    # Dataclasses and pickle look a module up by its name.
    if name == "__main__" or name not in sys.modules:
        sys.modules[name] = module
    exec(compile(source, module.__file__, "exec"), vars(module))  # noqa: S102
    return module


def _find_optimise(module: types.ModuleType) -> Callable[..., object]:
    for name in ("optimise", "optimize"):
        found = getattr(module, name, None)
        if callable(found):
            return found
    raise failures.Misuse(
        "The code must define optimise(problem), or be a script that calls ioh.get_problem"
    )


def _budget_for(optimise: Callable[..., object], budget: int) -> dict[str, int]:
    """A parameter named budget gets the run's, unless its own default is smaller."""
    parameter = inspect.signature(optimise).parameters.get("budget")
    if parameter is None or (
        isinstance(parameter.default, int | float) and parameter.default < budget
    ):
        return {}
    return {"budget": budget}
