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
)
# In these, a missing value means "none". Elsewhere it is more likely a mistake than a zero.
_MAY_BE_MISSING = ("max_resource", "outsourcing_cost")


def _is_table(value: object) -> bool:
    return hasattr(value, "columns") or (
        isinstance(value, np.ndarray) and value.dtype.names is not None
    )


def _table_columns(table: Any, warnings: list[str]) -> dict[str, Any]:
    """A table may have columns of its own, and headers as a spreadsheet has them."""
    if isinstance(table, np.ndarray):
        found = [(name, table[name]) for name in table.dtype.names or ()]
    else:
        table = table.reset_index() if table.index.name == "id" and "id" not in table else table
        found = [
            (name, column.astype(object).where(column.notna(), math.nan))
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
    if "time" not in columns:
        raise ValueError("the column time is required")
    return columns


def _rows(columns: Mapping[str, Any]) -> list[dict[str, Any]]:
    if np.ndim(columns.get("time", 0)) != 1:
        raise ValueError("the column time is required, with one number per job")
    jobs: list[dict[str, Any]] = [{} for _ in columns["time"]]
    for name, column in columns.items():
        values = np.asarray(column, dtype=object)
        if values.shape not in ((), (len(jobs),)):
            raise ValueError(
                f"the column {name} must be one value or {len(jobs)}, one per job, "
                f"but its shape is {values.shape}"
            )
        for job, value in zip(jobs, np.broadcast_to(values, len(jobs)), strict=True):
            missing = value is None or value != value
            if name == "id":
                if not missing:
                    job[name] = value.decode() if isinstance(value, bytes) else str(value)
            elif name not in _MAY_BE_MISSING or not (missing or value == math.inf):
                job[name] = value
    return jobs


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
    if isinstance(source, str | os.PathLike):
        source = os.fspath(source)
    else:
        if _is_table(source) or (isinstance(source, Mapping) and "time" in source):
            source = {"jobs": source}
        jobs = source.get("jobs") if isinstance(source, Mapping) else None
        if _is_table(jobs):
            jobs = _table_columns(jobs, warnings)
        if isinstance(jobs, Mapping):
            source = {**source, "jobs": _rows(jobs)}
    instance, more = _core.load(
        source, settings, None if positions is None else os.fspath(positions), decimal
    )
    return instance, warnings + more
