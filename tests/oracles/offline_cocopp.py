"""cocopp, kept from fetching its lists of archives and from the user's cache."""

import importlib
import tempfile
import warnings
from types import ModuleType
from typing import Any
from unittest import mock


def load() -> ModuleType:
    offline = OSError("evoscope's tests are offline")
    with (
        tempfile.TemporaryDirectory() as cache,
        warnings.catch_warnings(action="ignore"),
        mock.patch("urllib.request.urlretrieve", side_effect=offline),
        mock.patch("urllib.request.urlopen", side_effect=offline),
        mock.patch.dict("os.environ", XDG_CACHE_HOME=cache),
    ):
        return importlib.import_module("cocopp")


def best_2009(cocopp: ModuleType) -> dict[tuple[int, int], Any]:
    """Its reference algorithm, by dimension and function."""
    testbed = cocopp.testbedsettings.load_current_testbed("bbob", cocopp.pproc.TargetValues)
    return cocopp.bestalg.load_reference_algorithm(testbed.reference_algorithm_filename)
