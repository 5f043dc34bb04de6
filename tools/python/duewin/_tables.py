"""Jobs from data frames and dicts of columns."""

import math
from collections.abc import Mapping
from typing import Any

import numpy as np

from . import _core
from ._values import as_array, as_ids, as_numbers, is_missing

_KEYS = (
    "id",
    "time",
    "learning",
    "compression",
    "min_resource",
    "max_resource",
    "resource_cost",
    "outsourcing_cost",
    "learning_floor",
    "deterioration",
)
Columns = dict[str, Any]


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
    found: list[tuple[Any, Any]], index: Any, renames: list[tuple[str, str]], warnings: list[str]
) -> tuple[Columns, bool]:
    """The columns by their keys, and whether the ids are only a guess."""
    own = len(found)
    if index is not None:
        named = [name for name in index.names if name is not None and name not in dict(found)]
        found = found + [(name, index.get_level_values(name)) for name in named]
    places, ignored, guessed, remarks = _core.find_columns(
        [str(name) for name, _ in found], renames
    )
    known = ", ".join(_KEYS)
    warnings += [
        f"the column {found[i][0]!r} is ignored; known are {known}" for i in ignored if i < own
    ]
    warnings += remarks
    return {key: found[place][1] for key, place in places}, guessed


def _numbers(columns: Columns, size: int, warnings: list[str]) -> Columns:
    arrays = {}
    for name, column in columns.items():
        try:
            values, timed = as_numbers(as_array(column))
        except ValueError as error:
            raise ValueError(f"the column {name} {error}") from None
        if timed and name not in ("time", "compression"):
            raise ValueError(f"the column {name} must hold numbers, not durations")
        if timed:
            warnings.append(f"the durations in the column {name} are read in hours")
        arrays[name] = _one_per_job(name, values, size)
    return arrays


def _one_per_job(name: str, values: Any, size: int) -> Any:
    if values.shape not in ((), (size,)):
        raise ValueError(
            f"the column {name} must be one value or {size}, one per job, "
            f"but its shape is {values.shape}"
        )
    return np.broadcast_to(values, size)


def _without_totals(
    arrays: Columns, ids: list[str], others: list[Any], warnings: list[str]
) -> tuple[Columns, list[str]]:
    times = arrays.get("time", arrays.get("deterioration"))
    if times is None or times.dtype.kind != "f":
        return arrays, ids
    texts: list[Any] = []

    def labels(row: int) -> list[str]:
        if not texts:
            texts.extend([*map(as_array, others), np.full(len(times), None)])
        return [text[row] for text in texts if text.ndim == 1 and isinstance(text[row], str)]

    rows, remarks = _core.find_jobs(np.ascontiguousarray(times), ids, labels)
    warnings += remarks
    if rows is None:
        return arrays, ids
    return {name: values[rows] for name, values in arrays.items()}, ids and [ids[i] for i in rows]


def _records(arrays: Columns) -> list[dict[str, Any]]:
    """The engine reads these one by one, and names the job and the field of whatever is wrong."""
    return [
        {
            name: math.nan if is_missing(value) else value
            for name, value in zip(arrays, row, strict=True)
        }
        for row in zip(*arrays.values(), strict=True)
    ]


def jobs_of(
    source: Any, renames: list[tuple[str, str]], warnings: list[str]
) -> Columns | list[dict[str, Any]]:
    """Columns of doubles if all hold plain numbers, and otherwise one record per job.

    A table may have columns of its own, and headers as a sheet has them. The keys of a dict are
    those of a job, unless there are `renames`.
    """
    if is_table(source):
        found, index = columns_of(source), _index_of(source)
    else:
        aligned, index = _aligned(source)
        found = list(aligned.items())
    columns, guessed = dict(found), False
    if as_sheet := is_table(source) or bool(renames):
        columns, guessed = _known_columns(found, index, renames, warnings)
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
    arrays = _numbers(columns, sizes[0], warnings)
    if ids or as_sheet:
        arrays, ids = _without_totals(arrays, ids, [column for _, column in found], warnings)
    if guessed and len(stated := [name for name in ids if name]) > len(set(stated)):
        warnings.append("the labels of the rows repeat, so they cannot name the jobs")
        ids = []
    if as_sheet and not ids:
        warnings.append(_core.invented_ids)
    plain = all(name in _KEYS and values.dtype.kind == "f" for name, values in arrays.items())
    if ids:
        arrays["id"] = [name or None for name in ids]
    return arrays if plain else _records(arrays)
