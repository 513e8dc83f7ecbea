"""A clean slate for each run, since an interpreter takes seconds to start and so serves many."""

import builtins
import importlib
import io
import linecache
import math
import os
import random
import shutil
import sys
import time
import warnings
from collections.abc import Iterator
from contextlib import contextmanager, redirect_stderr, redirect_stdout
from time import sleep
from typing import NoReturn

import _evoscope
import ioh
import numpy as np

FOLDER = "/code"
# What code changes in these, or adds to them, is undone.
RESTORED = (builtins, math, random, time, np, np.random, np.linalg, ioh)


class _Output(io.TextIOBase):
    encoding = "utf-8"

    def write(self, text: str) -> int:
        _evoscope.write(text)
        return len(text)


def _input(*_: object) -> NoReturn:
    raise EOFError("input() has no keyboard here; put the value in the code")


def _sleep(seconds: float) -> None:
    """Nothing reaches the page while Python sleeps."""
    _evoscope.flush()
    sleep(seconds)


@contextmanager
def workspace(files: list[list[str]]) -> Iterator[None]:
    """An empty folder but for the files, each a name and a text. The first is the main one."""
    os.makedirs(FOLDER)
    os.chdir(FOLDER)
    for name, text in files:
        with open(name, "w", encoding="utf-8", errors="replace") as file:
            file.write(text)
    contents = [(vars(module), dict(vars(module))) for module in RESTORED]
    # As on a computer, a file beside the main one takes the place of a package of its name.
    shadowed = ["__main__", *(name.removesuffix(".py") for name, _ in files[1:])]
    modules = {name: sys.modules.pop(name) for name in shadowed if name in sys.modules}
    path, depth = list(sys.path), sys.getrecursionlimit()
    sys.path.insert(0, FOLDER)
    sys.argv, sys.dont_write_bytecode = [files[0][0]], True
    vars(builtins)["input"], vars(time)["sleep"] = _input, _sleep
    importlib.invalidate_caches()
    linecache.clearcache()
    try:
        with (
            redirect_stdout(_Output()),
            redirect_stderr(_Output()),
            warnings.catch_warnings(),
            np.errstate(),
            np.printoptions(),
        ):
            yield
    finally:
        for names, before in contents:
            names.update(before)
            for name in names.keys() - before.keys():
                # A package gains each of its modules only once, at the first import.
                if f"{names['__name__']}.{name}" not in sys.modules:
                    del names[name]
        for name, module in list(sys.modules.items()):
            if (getattr(module, "__file__", None) or "").startswith(FOLDER + "/"):
                del sys.modules[name]
        sys.modules.update(modules)
        sys.path[:] = path
        sys.setrecursionlimit(depth)
        os.chdir("/")
        shutil.rmtree(FOLDER, ignore_errors=True)
