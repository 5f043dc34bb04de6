"""Jobs from data frames and dicts of columns."""

import copy
import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from . import _core
from ._book_columns import (
    as_objects,
    extra_values,
    first_stage,
    in_hours,
    listed_machines,
    listed_times,
)
from ._durations import UNITS, Unit, calendar_unit, known_unit
from ._values import HOUR, Note, as_array, as_ids, as_numbers, is_column, is_missing

Columns = dict[str, Any]


@dataclass(frozen=True)
class Jobs:
    #: Columns of doubles if all hold plain numbers, and otherwise one record per job.
    values: Columns | list[Any]
    #: Of their times, if the input states it.
    unit: Unit | None
    #: The table's row of each job, if some rows are totals.
    rows: list[int] | None = None
    #: The table's other columns, with their headers.
    others: list[tuple[Any, Any]] = field(default_factory=list)
    #: Those of them that are for order books, if they fit: the key, the column in words, what
    #: extra_values() gives, and whether the caller named it.
    extras: list[tuple[str, str, Any, bool]] = field(default_factory=list)


@dataclass(frozen=True)
class _Layout:
    #: The place of each key.
    places: dict[str, int]
    #: Whether the ids are only a guess.
    guessed: bool
    #: In the times' header.
    unit: Unit | None
    #: The places of "time 1", "time 2" and so on.
    stages: list[int]
    #: The key and place of each column for order books, what is wrong with its header, and
    #: whether the caller named it.
    extras: list[tuple[str, int, str, bool]]


@dataclass(frozen=True)
class TableOptions:
    """What the caller's settings say about a table."""

    #: Keys with their headers.
    renames: list[tuple[str, str]]
    has_calendar: bool


def is_table(value: object) -> bool:
    """Of pandas, polars or Arrow, or a structured array."""
    if isinstance(value, np.ndarray):
        return value.dtype.names is not None
    return hasattr(type(value), "columns") or hasattr(type(value), "column_names")


def columns_of(table: Any) -> list[tuple[Any, Any]]:
    if isinstance(table, np.ndarray):
        return [(name, table[name]) for name in table.dtype.names or ()]
    if hasattr(type(table), "column_names"):
        return [(name, table.column(i)) for i, name in enumerate(table.column_names)]
    if hasattr(type(table), "collect"):
        table = table.collect()
    if hasattr(type(table), "items"):
        return list(table.items())
    return [(name, table[name]) for name in table.columns]


def _index_of(value: Any) -> Any:
    """A pandas object's labels, or None."""
    index = getattr(value, "index", None)
    return index if hasattr(index, "is_unique") else None


def _aligned(columns: Mapping[Any, Any]) -> tuple[dict[Any, Any], Any]:
    """Series are paired by label, in the order of the times. Also returns those labels."""
    series = {name: column for name, column in columns.items() if _index_of(column) is not None}
    if not series:
        return dict(columns), None
    first = "time" if "time" in series else next(iter(series))
    index = series[first].index
    for name, column in series.items():
        if column.index.equals(index):
            continue
        if not (index.is_unique and column.index.is_unique):
            raise ValueError(f"the columns {first} and {name} cannot be paired: labels repeat")
        if len(strays := column.index.difference(index, sort=False)):
            raise ValueError(f"the column {name} has the label {strays[0]!r}, but {first} does not")
        series[name] = column.reindex(index)
    return dict(columns) | series, index


def _has_labels(index: Any) -> bool:
    """False for the numbers 0, 1, 2, ... that a frame has by default."""
    if index is None:
        return False
    return not (
        index.dtype.kind in "iu"
        and index.name is None
        and np.array_equal(index, np.arange(len(index)))
    )


def _known_columns(
    found: list[tuple[Any, Any]], index: Any, how: TableOptions, warnings: list[str]
) -> _Layout:
    """The named levels of the index are added to `found`."""
    own = len(found)
    if index is not None:
        named = [name for name in index.names if name is not None and name not in dict(found)]
        found += [(name, index.get_level_values(name)) for name in named]
    places, ignored, guessed, unit, remarks, stages, extras = _core.find_columns(
        [str(name) for name, _ in found], how.renames, how.has_calendar
    )
    known = ", ".join(_core.job_keys)
    warnings += [
        Note(f"the column {found[i][0]!r} is ignored; known are {known}")
        for i in ignored
        if i < own
    ]
    warnings += [*remarks[0], *map(Note, remarks[1])]
    return _Layout(dict(places), guessed, UNITS.get(unit), stages, extras)


def _numbers(
    columns: Columns, size: int, unit: Unit | None, warnings: list[str]
) -> tuple[Columns, Unit | None]:
    """Also returns the unit of the times: hours if they are durations, or else `unit`."""
    arrays = {}
    for name in sorted(columns, key=lambda name: name != "time"):
        try:
            values, timed = as_numbers(
                as_array(columns[name]), HOUR if name == "time" else unit or HOUR
            )
        except ValueError as error:
            raise ValueError(f"the column {name} {error}") from None
        if timed and name not in _core.time_keys:
            raise ValueError(f"the column {name} must hold numbers, not durations")
        if timed:
            unit = HOUR if name == "time" else known_unit(unit, name)
            word = next(word for word in UNITS if UNITS[word] == unit)
            warnings.append(Note(f"the durations in the column {name} are read in {word}"))
        arrays[name] = _one_per_job(name, values, size)
    return arrays, unit


def _one_per_job(name: str, values: Any, size: int) -> Any:
    if values.shape not in ((), (size,)):
        raise ValueError(
            f"the column {name} must be one value or {size}, one per job, "
            f"but its shape is {values.shape}"
        )
    return np.broadcast_to(values, size)


def _fits(column: Any, size: int) -> bool:
    return (is_column(column) or isinstance(column, list | tuple)) and len(column) == size


def _rows_of_jobs(
    arrays: Columns, ids: list[str], others: list[Any], warnings: list[str]
) -> list[int] | None:
    """Those that are no totals; None if that is all of them."""
    times = arrays.get("time", arrays.get("deterioration"))
    if times is None or times.dtype.kind != "f":
        return None
    texts: list[Any] = []

    def labels(row: int) -> list[str]:
        if not texts:
            texts.extend([*map(as_array, others), np.full(len(times), None)])
        return [text[row] for text in texts if text.ndim == 1 and isinstance(text[row], str)]

    rows, remarks = _core.find_jobs(np.ascontiguousarray(times), ids, labels)
    warnings += remarks
    return rows


def _records(arrays: Columns) -> list[dict[str, Any]]:
    """The engine reads these one by one, and names the job and the field of whatever is wrong."""
    return [
        {
            name: math.nan if is_missing(value) else value
            for name, value in zip(arrays, row, strict=True)
        }
        for row in zip(*arrays.values(), strict=True)
    ]


def _sheet_layout(
    found: list[tuple[Any, Any]], index: Any, how: TableOptions, warnings: list[str]
) -> tuple[_Layout, list[list[Any]] | None]:
    """Also returns each job's times in a flow shop, from its stages or from a column of lists."""
    try:
        _known_columns(found.copy(), index, how, [])
    except ValueError:
        place = next((i for i, (name, _) in enumerate(found) if name == "times"), None)
        if place is None or (times := listed_times(found[place][1])) is None:
            raise
        found[place] = "time 1", first_stage(times)
        return _known_columns(found, index, how, warnings), times
    layout = _known_columns(found, index, how, warnings)
    stages = [as_array(found[place][1]) for place in layout.stages]
    return layout, [list(job) for job in zip(*stages, strict=True)] if stages else None


def jobs_of(source: Any, how: TableOptions, warnings: list[str]) -> Jobs:
    """A table may have columns of its own, and headers as a sheet has them.

    The keys of a dict are those of a job, unless there are `how.renames`.
    """
    if is_table(source):
        found, index = columns_of(source), _index_of(source)
    else:
        aligned, index = _aligned(source)
        found = list(aligned.items())
    columns, guessed, unit, others = dict(found), False, None, []
    extras = []
    if as_sheet := is_table(source) or bool(how.renames):
        width = len(found)
        layout, times = _sheet_layout(found, index, how, warnings)
        places, guessed, unit = layout.places, layout.guessed, layout.unit
        extras = [(key, *found[at], fault, asked) for key, at, fault, asked in layout.extras]
        columns = {key: found[place][1] for key, place in places.items()}
        # Without a column of ids, the index names the jobs.
        unused = set(range(len(found) if "id" in places else width)) - {
            *places.values(),
            *layout.stages,
        }
        others, found = [found[place] for place in sorted(unused)], found[:width]
    elif (times := listed_times(columns.get("times"))) is not None:
        if "time" in columns:
            raise ValueError("the columns time and times exclude each other; give one of them")
        columns["time"] = first_stage(times)
        del columns["times"]
    elif "times" in columns:
        raise ValueError("the column times must have a list for each job, with its time per stage")
    sizes = as_array(columns.get("time", columns.get("deterioration", 0))).shape
    if len(sizes) != 1:
        raise ValueError(
            "the column time is required, with one number per job, "
            "or deterioration under proportional processing"
        )

    ids: list[str] = []
    if (named := columns.pop("id", None)) is not None:
        ids = as_ids([named] if isinstance(named, str | int) else named)
        _one_per_job("id", np.empty(len(ids)), sizes[0])
    elif guessed := _has_labels(index):
        ids = as_ids(index)
    texts = {key: columns.pop(key) for key in _core.text_keys if key in columns}
    machines = columns.pop("machine", None)
    arrays, unit = _numbers(
        columns, sizes[0], unit or (HOUR if how.has_calendar else None), warnings
    )
    if how.has_calendar:
        unit = calendar_unit(unit)
    if machines is not None:
        listed = as_objects(listed_machines(machines, sizes[0]))
        arrays["machine"] = _one_per_job("machine", listed, sizes[0])
    for key, column in texts.items():
        names = as_ids([column] * sizes[0] if isinstance(column, str | int) else column)
        arrays[key] = _one_per_job(key, as_objects(names), sizes[0])
    rows = None
    if ids or as_sheet:
        rows = _rows_of_jobs(arrays, ids, [column for _, column in found], warnings)
    if times is not None:
        del arrays["time"]
        arrays["times"] = as_objects(in_hours(times))
    if rows is not None:
        arrays = {name: values[rows] for name, values in arrays.items()}
        ids = ids and [ids[row] for row in rows]
    if guessed and len(stated := [name for name in ids if name]) > len(set(stated)):
        warnings.append("the labels of the rows repeat, so they cannot name the jobs")
        ids = []
    if as_sheet and not ids:
        warnings.append(Note(_core.invented_ids))
    plain = all(
        name in _core.job_keys and values.dtype.kind == "f" for name, values in arrays.items()
    )
    if ids:
        arrays["id"] = ids if all(ids) else [name or None for name in ids]
    # They are copied, since the caller may change the table after the solve.
    others = [(name, copy.copy(column)) for name, column in others if _fits(column, sizes[0])]
    read = [
        (key, f"the column {name!r}", fault or extra_values(key, column, unit, rows), asked)
        for key, name, column, fault, asked in extras
        if _fits(column, sizes[0])
    ]
    return Jobs(arrays if plain else _records(arrays), unit, rows, others, read)
