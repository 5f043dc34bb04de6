"""From what a caller has to an instance that the engine holds."""

import os
from collections.abc import Mapping
from typing import Any

import numpy as np

from . import _core
from ._tables import is_table, jobs_of


def _is_columns(value: object, renamed: bool) -> bool:
    """An instance may have the key deterioration too, but as one number."""
    if not isinstance(value, Mapping):
        return False
    return "time" in value or (
        "jobs" not in value and (renamed or np.ndim(value.get("deterioration", 0)) == 1)
    )


def _renames(settings: Mapping[str, Any]) -> list[tuple[str, str]]:
    columns = settings.get("columns") or {}
    if not isinstance(columns, Mapping):
        raise ValueError("columns must be a dict from keys to headers, such as {'time': 'Hours'}")
    return [(str(key), str(header)) for key, header in columns.items()]


def reading(settings: Mapping[str, Any]) -> _core.Reading:
    """The settings that say how sheets are to be read."""
    positions, sheet = settings.get("positions"), settings.get("sheet")
    if positions is not None and not isinstance(positions, str | os.PathLike):
        raise ValueError(
            "positions must be the path of a sheet; give lists as tardiness=[...] and so on"
        )
    return _core.Reading(
        None if positions is None else os.fspath(positions),
        str(settings.get("decimal", "detect")),
        None if sheet is None else str(sheet),
        _renames(settings),
    )


def load(source: Any, settings: Mapping[str, Any]) -> tuple[_core.Instance, list[str]]:
    """Return the instance with the settings applied, and warnings and notes about the input."""
    warnings: list[str] = []
    renames = _renames(settings)
    jobs = None
    if isinstance(source, str | os.PathLike):
        source = os.fspath(source)
    else:
        if is_table(source) or isinstance(source, list) or _is_columns(source, bool(renames)):
            source = {"jobs": source}
        jobs = source.get("jobs") if isinstance(source, Mapping) else None
        if is_table(jobs) or isinstance(jobs, Mapping):
            jobs = jobs_of(jobs, renames, warnings)
        if isinstance(jobs, list | dict):
            source = {**source, "jobs": []}
        else:
            jobs = None
    of_reading = ("positions", "decimal", "sheet", "columns")
    of_model = {name: value for name, value in settings.items() if name not in of_reading}
    instance, more = _core.load(source, jobs, of_model, reading(settings))
    return instance, warnings + more
