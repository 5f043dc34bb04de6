"""The columns of order books in a table of jobs."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._durations import Unit, in_unit
from ._values import (
    HOUR,
    as_array,
    as_ids,
    as_list,
    as_numbers,
    is_column,
    is_duration,
    is_missing,
    plain,
)


def extra_values(key: str, column: Any, unit: Unit | None, rows: list[int] | None) -> Any:
    """One text or double per job, or else a text that says why the column does not fit."""
    try:
        if key in _core.text_keys or key == "machine":
            texts = machine_texts(column) if key == "machine" else as_ids(column)
            texts = [text.strip() for text in texts]
            return texts if rows is None else [texts[row] for row in rows]
        values = as_array(column)
        values, timed = as_numbers(values if rows is None else values[rows], unit or HOUR)
    except (ValueError, TypeError, OverflowError) as error:
        return f"it cannot be read ({error})"
    if values.dtype.kind == "O" and values.ndim == 1 and key in _core.date_keys:
        return list(map(_date_or_number, values))
    if values.dtype.kind != "f" or values.ndim != 1:
        return "it holds dates, words or other values that are no numbers"
    if timed and key not in _core.time_keys:
        return "it holds durations"
    if timed and unit is None:
        return "it holds durations, but the jobs' times are numbers of no stated unit"
    return values


def _date_or_number(value: Any) -> str | float | None:
    value = plain(value)
    if is_missing(value):
        return None
    return float(value) if type(value) in (int, float) else str(value)


def machine_texts(column: Any) -> list[str]:
    """Each job's machines, as a sheet's cell would name them."""
    items = as_list(column)
    return [",".join(as_ids(item if _is_list(item) else [item])) for item in items]


def listed_machines(column: Any, size: int) -> list[list[int] | None]:
    """From one value for all jobs, or one for each."""
    try:
        texts = machine_texts(column if _is_list(column) else [column] * size)
        return [_core.machine_numbers(text) or None for text in texts]
    except ValueError as error:
        raise ValueError(f"the column machine: {error}") from None


def _is_list(value: Any) -> bool:
    return isinstance(value, list | tuple) or is_column(value)


def listed_times(column: Any) -> list[list[Any]] | None:
    """The times of each job by stage, if the column has a list for each."""
    if not _is_list(column):
        return None
    items = as_list(column)
    if not all(map(_is_list, items)):
        return None
    return [list(as_array(item)) for item in items]


def first_stage(times: list[list[Any]]) -> list[Any]:
    """It stands in for the time, where totals and units are looked for."""
    return [stages[0] if stages else None for stages in times]


def in_hours(times: list[list[Any]]) -> list[Any]:
    kinds = {is_duration(time) for stages in times for time in stages}
    if len(kinds) > 1:
        raise ValueError("times has both durations and other values; use one unit throughout")
    return list(in_unit(times, lambda: HOUR))


def as_objects(values: Sequence[Any]) -> NDArray[Any]:
    """One entry per job, even where they are lists."""
    return np.fromiter(values, object, len(values))
