"""Values and columns of any library, as plain numbers and NumPy arrays."""

import datetime
import math
import numbers
from decimal import Decimal
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._dates import date_text, date_texts, has_zone, is_date

HOUR = datetime.timedelta(hours=1)
_LISTING_METHODS = ("to_pylist", "to_list", "tolist")


class Note(str):
    """Among the warnings about an input, one that only says how it was understood."""


def is_missing(value: Any) -> bool:
    if value is None or value is np.ma.masked or type(value).__name__ in ("NAType", "NaTType"):
        return True
    return isinstance(value, float | Decimal | np.generic) and bool(value != value)


def is_duration(value: Any) -> bool:
    """A time of day is one too: that is how libraries read a sheet's 1:30."""
    if isinstance(value, datetime.time):
        return value.tzinfo is None
    return isinstance(value, datetime.timedelta | np.timedelta64)


def length(duration: Any, unit: datetime.timedelta) -> float:
    if isinstance(duration, datetime.time):
        duration = datetime.datetime.combine(datetime.date.min, duration) - datetime.datetime.min
    return float(duration / (np.timedelta64(unit) if isinstance(duration, np.generic) else unit))


def is_column(value: Any) -> bool:
    """An array or a series."""
    return (
        hasattr(value, "__array__")
        and not isinstance(value, np.generic)
        and any(hasattr(type(value), method) for method in _LISTING_METHODS)
    )


def unwrapped(value: Any) -> Any:
    """What an Arrow scalar or an array without dimensions holds, or else the value itself."""
    if hasattr(type(value), "as_py"):
        narrow = {"float": np.float32, "halffloat": np.float16}.get(str(value.type))
        return narrow(value.as_py()) if narrow and value.is_valid else value.as_py()
    return value[()] if isinstance(value, np.ndarray) and value.ndim == 0 else value


def plain(value: Any) -> Any:
    """What stands for the value in an instance, or else the value itself.

    Dates and durations become text, which is refused where only a number belongs.
    """
    value = unwrapped(value)
    if isinstance(value, np.float32 | np.float16):
        return float(np.format_float_scientific(value))
    if is_missing(value) and not isinstance(value, np.floating):
        return None
    if is_date(value):
        return date_text(value)
    if is_duration(value):
        return str(value)
    if isinstance(value, range):
        return list(value)
    if not is_column(value):
        return value
    values = as_array(value)
    if values.dtype.kind == "m":
        return list(values)  # tolist() would give nanoseconds
    return (_doubles(values) if values.dtype.kind == "f" else values).tolist()


def _decoded(column: Any) -> Any:
    """Without the encodings that lose gaps or the width of numbers on the way to NumPy."""
    inner = getattr(column, "array", column) if hasattr(column, "dtype") else column
    if hasattr(type(inner), "to_dense"):
        return inner.to_dense()
    if hasattr(getattr(inner, "dtype", None), "pyarrow_dtype"):
        column = inner.__arrow_array__()
    if hasattr(type(column), "to_pylist") and hasattr(getattr(column, "type", None), "index_type"):
        return column.cast(column.type.value_type)
    return column


def as_array(column: Any) -> NDArray[Any]:
    """Numbers and durations keep their type, and anything else becomes objects."""
    if isinstance(column, np.ma.MaskedArray):
        if column.dtype.kind in "fium":
            missing = np.timedelta64("NaT") if column.dtype.kind == "m" else np.nan
            return np.where(np.ma.getmaskarray(column), missing, column.data)
        return np.where(np.ma.getmaskarray(column), np.array(None), column.data.astype(object))
    if str(getattr(column, "dtype", "")).endswith("Int128"):  # of polars; NumPy has none
        column = column.to_list()
    column = _decoded(column)
    if has_zone(column):
        column = as_list(column)
    values = np.asarray(column, dtype=object if isinstance(column, list | tuple) else None)
    if values.dtype.kind == "M":
        values = date_texts(values)
    return values if values.dtype.kind in "fium" else values.astype(object)


def _doubles(values: NDArray[Any]) -> NDArray[np.float64]:
    """A narrower float is the decimal that it shows: 0.1, and not 0.10000000149."""
    if values.dtype.kind == "f" and values.dtype.itemsize == 2:
        distinct, places = np.unique(values, return_inverse=True)
        return np.array(list(map(plain, distinct)), float)[places].reshape(values.shape)
    if values.dtype.kind == "f" and values.dtype.itemsize == 4:
        doubles = np.array(values, float, order="C")
        _core.shorten_singles(doubles.reshape(-1))
        return doubles
    return np.require(values, float, "A")


def as_numbers(values: NDArray[Any], unit: datetime.timedelta = HOUR) -> tuple[NDArray[Any], bool]:
    """Doubles with NaN for what is missing, if all are numbers; and whether any was a duration."""
    if values.dtype.kind == "m":
        return values / np.timedelta64(unit), True
    if values.dtype.kind != "O" or set(map(type, values.flat)) <= {int, float, type(None)}:
        return _doubles(values), False
    items = list(map(unwrapped, values.flat))
    stated = [value for value in items if not is_missing(value)]
    durations = sum(map(is_duration, stated))
    if 0 < durations < len(stated):
        raise ValueError("has both durations and other values; use one unit throughout")
    if not durations and not all(map(_is_number, stated)):
        return values, False
    doubles = [
        math.nan if is_missing(value) else length(value, unit) if durations else float(plain(value))
        for value in items
    ]
    return np.array(doubles).reshape(values.shape), durations > 0


def _is_number(value: Any) -> bool:
    return isinstance(value, numbers.Real | Decimal) and not isinstance(value, bool)


def as_list(column: Any) -> list[Any]:
    """By the column's own method: as an array, whole numbers with a gap would lose digits."""
    methods = [getattr(column, name) for name in _LISTING_METHODS if hasattr(column, name)]
    items = list(methods[0]() if methods else column)
    if methods and float in set(map(type, items)):
        values = as_array(column)
        if values.dtype.kind == "f" and values.dtype.itemsize < 8:
            items = _doubles(values).tolist()
    return items


def as_ids(column: Any) -> list[str]:
    """An id that is missing is empty."""
    ids = as_list(column)
    return ids if _core.are_texts(ids) else list(map(_id_text, ids))


def _id_text(value: Any) -> str:
    if is_missing(value):
        return ""
    if isinstance(value, tuple):
        return " / ".join(map(_id_text, value))
    if isinstance(value, float | np.floating) and float(value).is_integer():
        return str(int(value))
    return value.decode() if isinstance(value, bytes) else str(value)


def for_json(value: Any) -> Any:
    """For json.dumps: what stands for a value that it does not know."""
    if is_duration(value) and not is_missing(value):
        return length(value, HOUR)
    if (known := plain(value)) is not value:
        return known
    if hasattr(value, "tolist"):
        return value.tolist()
    if isinstance(value, Decimal | numbers.Real):
        return float(value)
    if hasattr(value, "keys"):
        return dict(value)
    raise ValueError(f"a result cannot hold the value {value!r}")
