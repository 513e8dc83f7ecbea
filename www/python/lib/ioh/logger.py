"""Loggers. They write no files: they name the runs that go to the Results view."""

import os
from collections.abc import Callable, Sequence

from ._missing import missing_from


class Analyzer:
    def __init__(
        self,
        triggers: Sequence[object] = (),
        additional_properties: Sequence[object] = (),
        root: str | os.PathLike[str] = ".",
        folder_name: str = "ioh_data",
        algorithm_name: str = "algorithm_name",
        algorithm_info: str = "algorithm_info",
        store_positions: bool = False,
    ) -> None:
        self.algorithm_name = str(algorithm_name)
        self.output_directory = os.path.join(root, folder_name)
        self._end_run: Callable[[], None] | None = None

    def _follow(self, end_run: Callable[[], None]) -> None:
        """As in ioh, turning to another problem ends the run on the last."""
        self.close()
        self._end_run = end_run

    def close(self) -> None:
        if self._end_run:
            self._end_run()

    def _ignore(self, *_: object, **__: object) -> None:
        """Results hold every improvement, and no further columns."""

    watch = add_trigger = reset = _ignore
    add_experiment_attribute = set_experiment_attributes = _ignore
    add_run_attribute = add_run_attributes = set_run_attribute = set_run_attributes = _ignore


class _Options:
    """Stands for every trigger or property, and for the classes that make them."""

    def __getattr__(self, _: str) -> "_Options":
        return self

    def __call__(self, *_: object, **__: object) -> "_Options":
        return self


Logger = Analyzer
trigger = property = _Options()
__getattr__ = missing_from("ioh.logger")
