"""Values and columns of any library, as plain numbers and NumPy arrays."""

import datetime
import math
import numbers
from decimal import Decimal
from typing import Any

import numpy as np
from numpy.typing import NDArray

_HOUR = np.timedelta64(1, "h")


def is_missing(value: Any) -> bool:
    if value is None or value is np.ma.masked or type(value).__name__ in ("NAType", "NaTType"):
        return True
    return isinstance(value, float | Decimal | np.generic) and bool(value != value)


def is_duration(value: Any) -> bool:
    kind = getattr(getattr(value, "dtype", None), "kind", None)
    return kind == "m" or isinstance(value, datetime.timedelta)


def plain(value: Any) -> Any:
    """None for a missing value and hours for a duration, or else the value itself."""
    if is_missing(value) and not isinstance(value, np.floating):
        return None
    if isinstance(value, datetime.timedelta):
        return value / datetime.timedelta(hours=1)
    if is_duration(value):
        return (np.asarray(value) / _HOUR).tolist()
    if getattr(getattr(value, "dtype", None), "kind", None) == "M":
        return np.asarray(value).astype(str).tolist()  # which is then refused as text
    return value


def as_array(column: Any) -> NDArray[Any]:
    """Numbers and durations keep their type, and anything else becomes objects."""
    if isinstance(column, np.ma.MaskedArray):
        if column.dtype.kind in "fium":
            missing = np.timedelta64("NaT") if column.dtype.kind == "m" else np.nan
            return np.where(np.ma.getmaskarray(column), missing, column.data)
        return np.where(np.ma.getmaskarray(column), np.array(None), column.data.astype(object))
    values = np.asarray(column, dtype=object if isinstance(column, list | tuple) else None)
    if values.dtype.kind == "M":
        values = values.astype(str)
    return values if values.dtype.kind in "fium" else values.astype(object)


def as_numbers(values: NDArray[Any]) -> tuple[NDArray[Any], bool]:
    """Doubles with NaN for what is missing, if all are numbers; and whether any was a duration."""
    if values.dtype.kind == "m":
        return values / _HOUR, True
    if values.dtype.kind != "O" or set(map(type, values.flat)) <= {int, float}:
        return values.astype(float, copy=False), False
    stated = [value for value in values.flat if not is_missing(value)]
    durations = sum(map(is_duration, stated))
    if 0 < durations < len(stated):
        raise ValueError("has both durations and other values; use one unit throughout")
    if not durations and not all(map(_is_number, stated)):
        return values, False
    doubles = [math.nan if is_missing(value) else float(plain(value)) for value in values.flat]
    return np.array(doubles).reshape(values.shape), durations > 0


def _is_number(value: Any) -> bool:
    return isinstance(value, numbers.Real | Decimal) and not isinstance(value, bool)


def as_ids(column: Any) -> list[str]:
    """An id that is missing is empty."""
    # As an array, whole numbers with a gap among them would lose digits.
    for method in ("to_pylist", "to_list", "tolist"):
        if hasattr(column, method):
            column = getattr(column, method)()
            break
    ids = list(column)
    return ids if set(map(type, ids)) == {str} else list(map(_id_text, ids))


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
    if (known := plain(value)) is not value:
        return known
    if hasattr(value, "tolist"):
        return value.tolist()
    if isinstance(value, Decimal | numbers.Real):
        return float(value)
    if hasattr(value, "keys"):
        return dict(value)
    raise ValueError(f"a result cannot hold the value {value!r}")
