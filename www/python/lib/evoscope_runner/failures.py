"""An exception as the page shows it: a message, and the line of the user's code to mark."""

import os
import sys
import traceback

import _evoscope

from .workspace import FOLDER

PACKAGES = "evoscope has numpy, cma, ioh and the standard library, without threads or processes"


class Misuse(Exception):
    """The code is not what evoscope can run. Its message stands alone."""


def describe(error: BaseException) -> dict[str, object]:
    frames = [it for it in traceback.extract_tb(error.__traceback__) if _is_users(it.filename)]
    file, line = (frames[-1].filename, frames[-1].lineno) if frames else (None, None)
    if isinstance(error, SyntaxError) and _is_users(error.filename or ""):
        file, line = error.filename, error.lineno
    if len(frames) > 1:
        calls = "".join(traceback.StackSummary.from_list(frames).format())
        print("Traceback:\n" + calls.replace(FOLDER + "/", ""), end="", file=sys.stderr)
    if isinstance(error, MemoryError):
        _evoscope.retire()
    place = {"file": os.path.basename(file), "line": line} if file and line else {}
    return {"message": _message(error), **place}


def _is_users(path: str) -> bool:
    return path.startswith(FOLDER + "/")


def _message(error: BaseException) -> str:
    match error:
        case Misuse():
            return f"{error}."
        case ModuleNotFoundError(name=str(name)):
            return (
                f"The package {name} is not here: {PACKAGES}."
                " If it is a file of yours, open it together with this one."
            )
        case MemoryError():
            return f"MemoryError: Python may take at most {_evoscope.megabytes} MB here."
        case SyntaxError():
            return f"{type(error).__name__}: {error.msg}"
        case _:
            return "".join(traceback.format_exception_only(error)).strip()
