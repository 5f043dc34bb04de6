"""Solving, checking and generating one instance."""

import csv
import datetime
import io
import json
import numbers
import os
import threading
import time
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import IO, Any

from . import _core
from ._durations import in_seconds
from ._files import Paths
from ._inputs import load, reading
from ._own_columns import OwnColumns
from ._result import Result, result_from_dict
from ._tables import columns_of, is_table
from ._values import as_ids, for_json


@dataclass(frozen=True)
class Progress:
    """The last two count the points of a trade-off, once that has begun."""

    seconds: float
    objective: float
    lower_bound: float
    gap: float
    cells_solved: int
    counts_done: int = 0
    counts_total: int = 0


@dataclass(frozen=True)
class Verdict:
    """True if the result stands. `objective` is recomputed, and None for an infeasible schedule."""

    faults: list[str]
    objective: float | None
    proved_optimal: bool
    warnings: list[str] = field(default_factory=list, compare=False)

    def __bool__(self) -> bool:
        return not self.faults


def _is_listening(progress: object) -> bool:
    # Python notices Ctrl-C only while its main thread runs Python code, such as a callback.
    return progress is not None or threading.current_thread() is threading.main_thread()


def run(
    instance: _core.Instance,
    options: dict[str, Any],
    progress: Callable[[Progress], object] | None = None,
    cancel: _core.Flag | None = None,
    spent: float = 0,
) -> dict[str, Any]:
    """Return the result file's contents, with the certificate's under "certificate".

    `spent` is the part of the time limit that has passed already.
    """

    def report(*figures: Any) -> None:
        if progress is not None:
            progress(Progress(*figures))

    text, schedule, outsourced, certificate = _core.solve(
        instance,
        options,
        spent,
        report if _is_listening(progress) else None,
        cancel or _core.Flag(),
    )
    contents: dict[str, Any] = json.loads(text, parse_int=float)
    for record in (*contents.get("tradeoff", ()), contents["stats"]):
        for key in record.keys() & {"in_house", "cells_solved", "threads"}:
            record[key] = int(record[key])
    for key in contents["settings"].keys() & {
        "min_in_house",
        "max_in_house",
        "machines",
        "jobs_done",
    }:
        contents["settings"][key] = int(contents["settings"][key])
    return contents | {
        "schedule": schedule,
        "outsourced": outsourced,
        "certificate": certificate and json.loads(certificate),
    }


def finish(contents: dict[str, Any], warnings: list[str], own: OwnColumns | None) -> Result:
    return result_from_dict(contents | {"warnings": warnings + contents["warnings"]}, own)


def solve(
    instance: Any,
    *,
    progress: Callable[[Progress], object] | None = None,
    method: str = "bounded",
    threads: int = 0,
    time_limit: float | datetime.timedelta | None = None,
    gap: float = 0,
    memory_limit: int | None = None,
    cell: tuple[int, int, int] | None = None,
    tradeoff: bool | tuple[int, int] = False,
    certificate: bool = False,
    **settings: Any,
) -> Result:
    """Find the cheapest schedule.

    `instance` is a dict of the instance file's shape, a JSON, CSV or .xlsx file as a path or a
    file object, or the jobs alone as records, a dict of columns or a data frame. `settings`
    override it, and have the names of the command's flags (window, max_in_house, ...).

    Releases the GIL. Raises ValueError for bad input, its subclass NoPlanError if no plan keeps the
    caps, KeyboardInterrupt on Ctrl-C, and whatever `progress` raises.
    """
    start = time.monotonic()
    options = {
        "method": method,
        "threads": threads,
        "time_limit": in_seconds(time_limit),
        "gap": gap,
        "memory_limit": memory_limit,
        "cell": cell,
        "tradeoff": tradeoff,
        "certificate": bool(certificate),
    }
    loaded = load(instance, settings, options)
    own = loaded.own_columns()
    contents = run(loaded.instance, options, progress, spent=time.monotonic() - start)
    return finish(contents, loaded.warnings, own)


def _text_or_path(value: Any, paths: Paths) -> tuple[str, bool]:
    """A file's contents, or its path and True."""
    if (path := paths.of(value)) is not None:
        return path, True
    if not is_table(value):
        return json.dumps(value, default=for_json), False
    text = io.StringIO()
    columns = [[name, *as_ids(column)] for name, column in columns_of(value)]
    csv.writer(text).writerows(zip(*columns, strict=True))
    return text.getvalue(), False


def verify(
    instance: Any,
    result: Any,
    certificate: Mapping[str, Any] | str | os.PathLike[str] | IO[Any] | None = None,
    *,
    threads: int = 0,
    progress: Callable[[float], object] | None = None,
    **settings: Any,
) -> Verdict:
    """Check a result by the definition, and its optimality by the given certificate or its own.

    `result` is a Result, its dict, a result file, or a plan as a sheet or data frame.
    `progress` is called with the share of the certificate that has been checked, from 0 to 1.
    """
    if not isinstance(threads, numbers.Integral) or threads < 0:
        raise ValueError(f"threads must be a whole number, at least 0, but is {threads!r}")
    if isinstance(result, Result):
        certificate = certificate or result.certificate
        result = result.to_dict()
    report = progress or ((lambda _: None) if _is_listening(progress) else None)
    asked = {**(solve.__kwdefaults__ or {}), "certificate": certificate is not None}
    loaded = load(instance, settings, asked)
    with Paths() as paths:
        plan = _text_or_path(result, paths)
        proof = (None, False) if certificate is None else _text_or_path(certificate, paths)
        faults, objective, proved, remarks = _core.verify(
            loaded.instance, *plan, reading(settings), proof[0], proof[1], int(threads), report
        )
    return Verdict(faults, objective, proved, loaded.warnings + list(map(paths.renamed, remarks)))


def generate(
    jobs: int,
    seed: int = 1,
    *,
    family: str = "published",
    window: str = "common",
    processing: str = "linear",
) -> dict[str, Any]:
    """The seeded benchmark instance that `duewin generate` prints."""
    if jobs < 0 or seed < 0:
        raise ValueError("jobs and seed must be at least 0")
    instance: dict[str, Any] = json.loads(_core.generate(jobs, seed, family, window, processing))
    return instance
