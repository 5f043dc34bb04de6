"""From what a caller has to an instance that the engine holds."""

import math
import os
from collections.abc import Mapping
from typing import Any

import numpy as np

from . import _core

_COLUMNS = (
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
# In these, a missing value means "none". Elsewhere it is more likely a mistake than a zero.
_MAY_BE_MISSING = ("max_resource", "outsourcing_cost", "deterioration")


def _is_table(value: object) -> bool:
    return hasattr(value, "columns") or (
        isinstance(value, np.ndarray) and value.dtype.names is not None
    )


def _is_columns(value: object) -> bool:
    """An instance may have the key deterioration too, but as one number."""
    return isinstance(value, Mapping) and (
        "time" in value or ("jobs" not in value and np.ndim(value.get("deterioration", 0)) == 1)
    )


def _is_numeric(column: Any) -> bool:
    dtype = getattr(column, "dtype", None)
    return isinstance(dtype, np.dtype) and dtype.kind in "fiu"


def _table_columns(table: Any, warnings: list[str]) -> dict[str, Any]:
    """A table may have columns of its own, and headers as a spreadsheet has them."""
    if isinstance(table, np.ndarray):
        found = [(name, table[name]) for name in table.dtype.names or ()]
    else:
        table = table.reset_index() if table.index.name == "id" and "id" not in table else table
        found = [
            (
                name,
                column
                if _is_numeric(column)
                else column.astype(object).where(column.notna(), math.nan),
            )
            for name, column in table.items()
        ]
    columns = {}
    for header, values in found:
        name = str(header).strip().lower().replace(" ", "_")
        if name in columns:
            raise ValueError(f"the column {name} appears twice")
        if name in _COLUMNS:
            columns[name] = values
        else:
            warnings.append(f"the column {header!r} is ignored; known are {', '.join(_COLUMNS)}")
    return columns


def _is_missing(value: Any) -> bool:
    return value is None or bool(value != value)


def _id_text(value: Any) -> str | None:
    if _is_missing(value):
        return None
    return value.decode() if isinstance(value, bytes) else str(value)


def _jobs(columns: Mapping[str, Any]) -> dict[str, Any] | list[dict[str, Any]]:
    """Columns of doubles if all hold plain numbers, and otherwise one record per job."""
    main = columns.get("time", columns.get("deterioration", 0))
    if np.ndim(main) != 1:
        raise ValueError(
            "the column time is required, with one number per job, "
            "or deterioration under proportional processing"
        )
    size = len(main)
    arrays: dict[str, Any] = {}
    for name, column in columns.items():
        values = np.asarray(column, dtype=None if _is_numeric(column) else object)
        if values.shape not in ((), (size,)):
            raise ValueError(
                f"the column {name} must be one value or {size}, one per job, "
                f"but its shape is {values.shape}"
            )
        plain = _is_numeric(values) or set(map(type, values.flat)) <= {int, float}
        if name == "id":
            ids = np.broadcast_to(values, size).tolist()
            arrays[name] = ids if set(map(type, ids)) == {str} else list(map(_id_text, ids))
        else:
            arrays[name] = np.broadcast_to(values.astype(float) if plain else values, size)
    if all(name == "id" or (name in _COLUMNS and _is_numeric(arrays[name])) for name in arrays):
        return arrays

    # The engine reads these one by one, and names the job and the field of whatever is wrong.
    def stated(name: str, value: Any) -> bool:
        if name == "id":
            return value is not None
        return name not in _MAY_BE_MISSING or not (_is_missing(value) or value == math.inf)

    return [
        {name: value for name, value in zip(arrays, row, strict=True) if stated(name, value)}
        for row in zip(*arrays.values(), strict=True)
    ]


def load(source: Any, settings: Mapping[str, Any]) -> tuple[_core.Instance, list[str]]:
    """Return the instance with the settings applied, and warnings about the input."""
    warnings: list[str] = []
    settings = dict(settings)
    positions = settings.pop("positions", None)
    decimal = settings.pop("decimal", "detect")
    if positions is not None and not isinstance(positions, str | os.PathLike):
        raise ValueError(
            "positions must be the path of a sheet; give lists as tardiness=[...] and so on"
        )
    jobs = None
    if isinstance(source, str | os.PathLike):
        source = os.fspath(source)
    else:
        if _is_table(source) or _is_columns(source):
            source = {"jobs": source}
        jobs = source.get("jobs") if isinstance(source, Mapping) else None
        if _is_table(jobs):
            jobs = _table_columns(jobs, warnings)
        if isinstance(jobs, Mapping):
            jobs = _jobs(jobs)
        if isinstance(jobs, list | dict):
            source = {**source, "jobs": []}
        else:
            jobs = None
    instance, more = _core.load(
        source, jobs, settings, None if positions is None else os.fspath(positions), decimal
    )
    return instance, warnings + more
