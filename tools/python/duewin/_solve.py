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
from ._result import Result, contents_of, native, result_from_dict, result_from_solved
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


def reporter(progress: Callable[[Progress], object] | None) -> Callable[..., None] | None:
    """What the engine is to call with the figures of its progress."""

    def report(*figures: Any) -> None:
        if progress is not None:
            progress(Progress(*figures))

    return report if _is_listening(progress) else None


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
    return contents_of(
        _core.solve(instance, options, spent, reporter(progress), cancel or _core.Flag())
    )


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
    cutoff: float | None = None,
    break_even: bool = False,
    previous: Any = None,
    **settings: Any,
) -> Result:
    """Find the cheapest schedule.

    `instance` is a dict of the instance file's shape, a JSON, CSV or .xlsx file as a path or a
    file object, or the jobs alone as records, a dict of columns or a data frame. `settings`
    override it, and have the names of the command's flags (window, max_in_house, ...).

    `cutoff=x` stops once no plan can cost less than x. `break_even=True` adds each job's break-even
    price. `previous` is a plan to stay close to among equally cheap ones, as a Result, a file or a
    table.

    Releases the GIL. Raises ValueError for bad input, its subclass NoPlanError if no plan keeps the
    caps, KeyboardInterrupt on Ctrl-C, and whatever `progress` raises.
    """
    start = time.monotonic()
    options = search_options(
        {
            "method": method,
            "threads": threads,
            "time_limit": time_limit,
            "gap": gap,
            "memory_limit": memory_limit,
            "cell": cell,
            "tradeoff": tradeoff,
            "certificate": certificate,
            "cutoff": cutoff,
            "break_even": break_even,
        }
    )
    loaded = load(instance, settings, options)
    earlier, remarks = previous_plan(previous, loaded.instance, settings)
    own = loaded.own_columns()
    spent = time.monotonic() - start
    solved = _core.solve(loaded.instance, options, spent, reporter(progress), _core.Flag(), earlier)
    return result_from_solved(solved, loaded.warnings + remarks, own)


#: The options of a solve with their defaults, but for `progress` and `previous`.
OPTIONS: dict[str, Any] = dict(solve.__kwdefaults__ or {})
del OPTIONS["progress"], OPTIONS["previous"]


def search_options(given: Mapping[str, Any]) -> dict[str, Any]:
    """All of OPTIONS, as the engine takes them."""
    if strays := given.keys() - OPTIONS.keys() - {"progress"}:
        raise TypeError(
            f"{min(strays)} is no option of a solve; those are {', '.join(OPTIONS)}, progress and "
            "previous. To change a setting, call set()"
        )
    options = {key: given.get(key, default) for key, default in OPTIONS.items()}
    options["time_limit"] = in_seconds(options["time_limit"])
    return options | {key: bool(options[key]) for key in ("certificate", "break_even")}


def previous_plan(
    plan: Any, instance: _core.Instance, settings: Mapping[str, Any]
) -> tuple[_core.Solved | None, list[str]]:
    """The plan to stay close to, and warnings about it."""
    if plan is None:
        return None, []
    if isinstance(plan, Result):
        if solved := native(plan):
            return solved, []
        plan = plan.to_dict()
    with Paths() as paths:
        solved, remarks = _core.previous(instance, *_text_or_path(plan, paths), reading(settings))
        return solved, list(map(paths.renamed, remarks))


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
    asked = {**OPTIONS, "certificate": certificate is not None}
    loaded = load(instance, settings, asked)
    with Paths() as paths:
        plan = _text_or_path(result, paths)
        proof = (None, False) if certificate is None else _text_or_path(certificate, paths)
        faults, objective, proved, remarks = _core.verify(
            loaded.instance, *plan, reading(settings), proof[0], proof[1], int(threads), report
        )
    return Verdict(
        faults, objective, proved, [*map(str, loaded.warnings), *map(paths.renamed, remarks)]
    )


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
