"""Durations in settings and records, as numbers in the unit of the jobs' times."""

import datetime
from collections.abc import Callable, Mapping
from functools import partial
from typing import Any

from . import _core
from ._values import HOUR, Note, as_array, is_column, is_duration, is_missing, length, unwrapped

Unit = datetime.timedelta
#: By the names that the engine gives them.
UNITS = {name: Unit(**{name: 1}) for name in ("seconds", "minutes", "hours", "days")}


def unit_name(unit: Unit | None) -> str:
    """Empty if it is not known."""
    return next((word for word in UNITS if UNITS[word] == unit), "")


def known_unit(unit: Unit | None, name: str) -> Unit:
    """The unit of the jobs' times, which is needed since `name` is a duration."""
    if unit is None:
        raise ValueError(
            f"{name} is a duration, but the jobs' times are numbers of no stated unit; "
            "give it as a number in their unit, or give the times as durations too"
        )
    return unit


def calendar_unit(unit: Unit | None) -> Unit:
    """With a calendar it is the hour. `unit` is the one that the jobs' times state."""
    _core.require_hours(unit_name(unit))
    return HOUR


def in_unit(value: Any, unit: Callable[[], Unit]) -> Any:
    """With numbers in place of its durations. The unit is asked for only if there is one."""
    value = unwrapped(value)
    if isinstance(value, Mapping):
        return {key: in_unit(item, unit) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [in_unit(item, unit) for item in value]
    if is_missing(value):
        return value
    if is_column(value):
        return in_unit(list(as_array(value)), unit)
    return length(value, unit()) if is_duration(value) else value


def in_seconds(time_limit: Any) -> Any:
    return in_unit(time_limit, lambda: UNITS["seconds"])


def timed_settings(settings: Mapping[str, Any], unit_for: Callable[[str], Unit]) -> dict[str, Any]:
    """Settings or an instance, with numbers in place of the durations that it may have."""
    units: dict[str, Callable[[], Unit]] = {
        name: partial(unit_for, name) for name in _core.time_settings
    }
    units["start_time"] = lambda: HOUR  # under proportional processing, jobs have no times
    return {
        name: in_unit(value, units[name]) if name in units else value
        for name, value in settings.items()
    }


def _is_timed(record: Any) -> bool:
    if not isinstance(record, Mapping):
        return False
    stages = record.get("times")
    if isinstance(stages, list | tuple) and stages:
        return is_duration(unwrapped(stages[0]))
    return is_duration(unwrapped(record.get("time")))


def timed_records(
    records: list[Any], has_calendar: bool, warnings: list[str]
) -> tuple[list[Any], Unit | None]:
    """The first job's time says whether all are durations. Also returns their unit, if known."""
    timed = bool(records) and _is_timed(records[0])
    if not timed and not has_calendar:
        return records, None
    for number, record in enumerate(records, 1):
        if timed and not _is_timed(record):
            raise ValueError(
                f"job number {number}: time must be a duration, as that of the first job is; "
                "use one unit throughout"
            )
    if timed:
        warnings.append(Note("the durations of the jobs are read in hours"))
    return [
        {
            name: in_unit(value, lambda: HOUR) if name in _core.time_keys else value
            for name, value in record.items()
        }
        if isinstance(record, Mapping)
        else record
        for record in records
    ], HOUR
