"""Dates of any library as the text that the engine reads, and a result's dates as datetimes."""

import datetime
from typing import Any

import numpy as np
from numpy.typing import NDArray

#: Of a row of the schedule, and of the window.
ROW_DATES = ("start_at", "completion_at", "due_at")
WINDOW_DATES = ("start_at", "end_at")


def is_date(value: Any) -> bool:
    return isinstance(value, datetime.date | np.datetime64)


def date_text(value: datetime.date | np.datetime64) -> str:
    """A zone stays in it, for the engine to refuse."""
    return str(value.astype("M8[s]")) if isinstance(value, np.datetime64) else value.isoformat()


def date_texts(values: NDArray[np.datetime64]) -> NDArray[Any]:
    """With None for what is missing."""
    return np.where(np.isnat(values), np.array(None), values.astype("M8[s]").astype(str))


def has_zone(column: Any) -> bool:
    """Of polars and Arrow, whose zones would be lost on the way to NumPy."""
    polars = getattr(getattr(column, "dtype", None), "time_zone", None)
    return bool(polars or getattr(getattr(column, "type", None), "tz", None))


def with_datetimes(record: dict[str, Any], keys: tuple[str, ...]) -> dict[str, Any]:
    """From the form of the result file."""
    return record | {
        key: datetime.datetime.fromisoformat(record[key]) for key in keys if record.get(key)
    }


def with_date_texts(record: dict[str, Any], keys: tuple[str, ...]) -> dict[str, Any]:
    """To the form of the result file."""
    return record | {key: record[key].isoformat("T", "minutes") for key in keys if record.get(key)}
