"""What happens when the user's code imports matplotlib or pycma."""

import builtins
import sys
import types
from typing import Any

from . import no_plots, seeding
from .workspace import FOLDER


def watch() -> None:
    """Until the workspace is left."""
    usual, notices = builtins.__import__, [no_plots.NOTICE]

    def watchful(name: str, globals: Any = None, *rest: Any, **named: Any) -> types.ModuleType:
        module = usual(name, globals, *rest, **named)
        # pycma imports matplotlib too, which is no news to the user.
        if str((globals or {}).get("__file__")).startswith(FOLDER + "/"):
            package = name.partition(".")[0]
            if package in no_plots.PACKAGES and notices:
                print(notices.pop(), file=sys.stderr)
            elif package == "cma":
                seeding.keep_pycma_off_the_clock()
        return module

    vars(builtins)["__import__"] = watchful
