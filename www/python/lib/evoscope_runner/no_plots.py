"""A matplotlib that takes every call and draws nothing, so that a script with plots still runs."""

import sys
import types
from collections.abc import Iterator
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec
from typing import Any

import numpy as np

PACKAGES = ("matplotlib", "mpl_toolkits", "pylab")
NOTICE = "matplotlib draws nothing here. The stage and the Results view show your runs."
# How many values these return, for code that unpacks them. Any other gives one, as `plot` does.
LENGTHS = {"hist": 3} | dict.fromkeys(
    ("xlim", "ylim", "get_xlim", "get_ylim", "xticks", "yticks", "get_legend_handles_labels"), 2
)


class Nothing:
    def __init__(self, length: int = 1) -> None:
        self._length = length

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_"):
            raise AttributeError(name)
        return _subplots if name == "subplots" else Nothing(LENGTHS.get(name, 1))

    def __call__(self, *_: object, **__: object) -> "Nothing":
        return self

    __getitem__ = __enter__ = __call__

    def __setitem__(self, *_: object) -> None:
        pass

    __exit__ = __setitem__

    def __iter__(self) -> Iterator["Nothing"]:
        return (Nothing() for _ in range(self._length))


def _subplots(nrows: int = 1, ncols: int = 1, squeeze: bool = True, **_: object) -> tuple[Any, Any]:
    axes = np.empty((nrows, ncols), dtype=object)
    axes.fill(Nothing())
    return Nothing(), axes.squeeze()[()] if squeeze else axes


class _Importer(MetaPathFinder, Loader):
    def find_spec(self, name: str, *_: object, **__: object) -> ModuleSpec | None:
        is_ours = name.partition(".")[0] in PACKAGES
        return ModuleSpec(name, self, is_package=True) if is_ours else None

    def exec_module(self, module: types.ModuleType) -> None:
        vars(module)["__getattr__"] = Nothing().__getattr__


def install() -> None:
    sys.meta_path.append(_Importer())
