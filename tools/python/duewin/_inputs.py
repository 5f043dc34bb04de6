"""From what a caller has to an instance that the engine holds."""

import os
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from typing import Any

import numpy as np

from . import _core
from ._durations import UNITS, Unit, known_unit, timed_records, timed_settings
from ._files import Paths
from ._own_columns import OwnColumns
from ._tables import Jobs, TableOptions, columns_of, is_table, jobs_of
from ._values import HOUR, Note

#: The settings that say how tables are to be read.
OF_READING = ("decimal", "sheet", "columns", "date_order")


@dataclass(frozen=True)
class Loaded:
    """An instance with its settings applied, and warnings and notes about the input."""

    instance: _core.Instance
    warnings: list[str]
    #: Where the jobs came from: an object of the caller's, or else a file.
    jobs: Jobs | None
    sheet: _core.Origin

    def unit(self) -> Unit | None:
        """Of the jobs' times, if the input states it."""
        if self.instance.has_calendar():
            return HOUR
        return self.jobs.unit if self.jobs else UNITS.get(self.sheet.time_unit)

    def own_columns(self) -> OwnColumns | None:
        rows = self.jobs.rows if self.jobs else None
        columns = self.jobs.others if self.jobs else self.sheet.own_columns()
        return OwnColumns(self.instance.ids(), rows, columns) if columns else None


def _is_columns(value: object, renamed: bool) -> bool:
    """An instance may have the key deterioration too, but as one number."""
    if not isinstance(value, Mapping):
        return False
    return (
        "time" in value
        or "times" in value
        or ("jobs" not in value and (renamed or np.ndim(value.get("deterioration", 0)) == 1))
    )


def renames(settings: Mapping[str, Any]) -> list[tuple[str, str]]:
    columns = settings.get("columns") or {}
    if not isinstance(columns, Mapping):
        raise ValueError("columns must be a dict from keys to headers, such as {'time': 'Hours'}")
    return [(str(key), "" if header is None else str(header)) for key, header in columns.items()]


def reading(settings: Mapping[str, Any], positions: str | None = None) -> _core.Reading:
    """The settings that say how sheets are to be read."""
    sheet = settings.get("sheet")
    return _core.Reading(
        positions,
        str(settings.get("decimal", "detect")),
        None if sheet is None else str(sheet),
        renames(settings),
        str(settings.get("date_order", "detect")),
    )


def has_calendar(source: Any, settings: Mapping[str, Any]) -> bool:
    own = source.get("calendar") if isinstance(source, Mapping) else None
    given = {"calendar": own, **settings}
    return any(given.get(name) is not None for name in _core.calendar_settings)


def _split(source: Any, how: TableOptions, warnings: list[str]) -> tuple[Any, Jobs | None]:
    """The instance without its jobs, and the jobs. The engine names whatever is malformed."""
    if is_table(source) or isinstance(source, list) or _is_columns(source, bool(how.renames)):
        source = {"jobs": source}
    if not isinstance(source, Mapping):
        return source, None
    if is_table(source.get("positions")):
        source = {**source, "positions": dict(columns_of(source["positions"]))}
    given: Any = source.get("jobs", [])
    if is_table(given) or isinstance(given, Mapping):
        jobs = jobs_of(given, how, warnings)
    elif isinstance(given, list | tuple):
        records, unit = timed_records(list(given), how.has_calendar, warnings)
        jobs = Jobs(records, unit if records else HOUR)
    else:
        return source, None
    return {**source, "jobs": []}, jobs


def split_settings(
    settings: Mapping[str, Any], paths: Paths
) -> tuple[dict[str, Any], _core.Reading]:
    """Those of the model, and the others."""
    of_model = {
        name: value for name, value in settings.items() if name not in (*OF_READING, "positions")
    }
    if isinstance(of_model.get("calendar"), os.PathLike):
        of_model["calendar"] = os.fspath(of_model["calendar"])
    positions = paths.of(settings.get("positions"))
    if positions is None and settings.get("positions") is not None:
        raise ValueError(
            "positions must be the path of a sheet; give lists as tardiness=[...] and so on"
        )
    return of_model, reading(settings, positions)


def load(source: Any, settings: Mapping[str, Any], options: dict[str, Any] | None = None) -> Loaded:
    """A column for order books is left out if the instance could not then have these options."""
    warnings: list[str] = []
    of_tables = TableOptions(renames(settings), has_calendar(source, settings))
    with Paths() as paths:
        of_model, how = split_settings(settings, paths)
        path = paths.of(source)
        source, jobs = _split(source, of_tables, warnings) if path is None else (path, None)

        @cache
        def unit_for(name: str) -> Unit:
            if path is None:
                return known_unit(jobs.unit if jobs else None, name)
            untimed = {
                key: value for key, value in of_model.items() if key not in _core.time_settings
            }
            sheet = _core.load(path, None, [], timed_settings(untimed, unit_for), None, how)[2]
            return known_unit(UNITS.get(sheet.time_unit), name)

        if isinstance(source, Mapping):
            source = timed_settings(source, unit_for)
        instance, more, sheet, notes = _core.load(
            source,
            jobs.values if jobs else None,
            jobs.extras if jobs else [],
            timed_settings(of_model, unit_for),
            options,
            how,
        )
        warnings += [*map(paths.renamed, more), *(Note(paths.renamed(note)) for note in notes)]
        return Loaded(instance, warnings, jobs, sheet)
