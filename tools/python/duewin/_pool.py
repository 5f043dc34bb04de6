"""Instances on this machine's cores."""

import threading
from collections.abc import Iterable, Mapping, Sized
from contextlib import AbstractContextManager
from os import PathLike
from typing import Any

from . import _core
from ._failure import Failure, failure_of
from ._files import is_file_object, read_once
from ._inputs import load
from ._own_columns import OwnColumns
from ._result import Result, result_from_solved
from ._solve import OPTIONS, reporter, search_options, solve
from ._tables import is_table


def split_options(
    caller: str, instances: Iterable[Any], threads: int, keywords: dict[str, Any]
) -> tuple[dict[str, Any], dict[str, Any]]:
    """The options of the search, and the settings. Raises for a mistake that is the caller's."""
    if (
        isinstance(instances, str | PathLike | Mapping)
        or is_table(instances)
        or is_file_object(instances)
    ):
        raise TypeError(f"{caller} takes a list of instances; for one, use solve")
    if refused := keywords.keys() & {"previous", "progress"}:
        raise TypeError(f"{caller} does not take {min(refused)}")
    keywords = keywords | {"positions": read_once(keywords.get("positions"))}
    of_one = ("cell", "tradeoff", "min_in_house", "columns")
    solve({}, threads=threads, **{k: v for k, v in keywords.items() if k not in of_one})
    search = search_options({k: v for k, v in keywords.items() if k in OPTIONS})
    return search, {k: v for k, v in keywords.items() if k not in OPTIONS}


def share_out(threads: int, instances: Iterable[Any]) -> tuple[int, int]:
    """How many instances are solved at once, and with how many threads each."""
    cores = threads or _core.default_threads()
    lanes = max(1, min(cores, len(instances))) if isinstance(instances, Sized) else cores
    return lanes, cores // lanes


class Pool(AbstractContextManager["Pool"]):
    """The caller reads instances and makes results while `lanes` native threads solve.

    Those never need the GIL. One lane is the caller's own thread. Outcomes gather in `finished`, by
    the numbers that their instances were given.
    """

    def __init__(
        self, lanes: int, search: dict[str, Any], settings: dict[str, Any], costs_only: bool = False
    ) -> None:
        self.finished: dict[int, Result | Failure] = {}
        self.running: dict[int, tuple[list[str], OwnColumns | None]] = {}
        self._search = search
        self._settings = settings
        self._costs_only = costs_only
        self._lanes = lanes
        self._stream = _core.Stream(search, lanes, costs_only)
        # A daemon, so that an iterator that is never closed does not keep the program alive.
        self._leader = threading.Thread(target=self._stream.work, daemon=True)

    def __enter__(self) -> "Pool":
        if self._lanes > 1:
            self._leader.start()
        return self

    def __exit__(self, *_: object) -> None:
        self._stream.close()
        # An iterator may also be closed at exit, when a daemon thread no longer ends.
        if self._leader.is_alive() and threading.main_thread().is_alive():
            self._leader.join()

    def submit(self, number: int, source: Any) -> int:
        """Return the number of jobs that are now held for it."""
        try:
            loaded = load(source, self._settings, self._search)
            own = None if self._costs_only else loaded.own_columns()
            if self._lanes == 1:
                solved = _core.solve(loaded.instance, self._search, 0, reporter(None), _core.Flag())
                self.finished[number] = result_from_solved(solved, loaded.warnings, own)
                return 0
        except Exception as error:  # a table of any library may raise anything
            self.finished[number] = failure_of(error)
            return 0
        self.running[number] = loaded.warnings, own
        return self._stream.put(number, loaded.instance)

    def collect(self, wait: bool) -> None:
        """Take what has finished. With `wait`, allow a moment for it, and so for Ctrl-C."""
        while self.running and (taken := self._stream.take(0.1 if wait else 0)):
            number, solved = taken
            warnings, own = self.running.pop(number)
            self.finished[number] = (
                Failure(solved)
                if isinstance(solved, str)
                else result_from_solved(solved, warnings, own)
            )
            wait = False
        if wait and self.running and not self._leader.is_alive():
            raise RuntimeError("the threads that solve have ended")
