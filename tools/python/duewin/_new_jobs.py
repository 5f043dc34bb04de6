"""Jobs to add to a kept solver: in the unit of its times, and with ids that it has not had."""

import dataclasses
from collections.abc import Mapping
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np

from . import _core
from ._durations import Unit, in_unit, known_unit, unit_name
from ._inputs import renames
from ._tables import Jobs, TableOptions, is_table, jobs_of
from ._values import as_ids


@dataclass(frozen=True)
class NewJobs:
    jobs: Jobs
    ids: list[str]
    #: The highest number that an id such as J31 may now have been given.
    numbered: int
    warnings: list[str]


def timed_record(record: Mapping[str, Any], unit: Unit | None) -> dict[str, Any]:
    """With numbers in place of its durations."""
    return {
        key: in_unit(value, partial(known_unit, unit, key)) if key in _core.time_keys else value
        for key, value in record.items()
    }


def _has_columns(source: Mapping[str, Any], time: str) -> bool:
    """Or else it is one job."""

    def depth(value: Any) -> int:
        if isinstance(value, list | tuple):
            return 1 + (depth(value[0]) if value else 0)
        return int(np.ndim(value))

    return any(depth(source.get(key)) > 0 for key in (time, "deterioration")) or (
        depth(source.get("times")) > 1
    )


def _jobs(source: Any, how: TableOptions, unit: Unit | None, warnings: list[str]) -> Jobs:
    if isinstance(source, Mapping) and not _has_columns(
        source, dict(how.renames).get("time", "time")
    ):
        source = [source]
    if isinstance(source, list | tuple):
        for number, record in enumerate(source, 1):
            if not isinstance(record, Mapping):
                raise ValueError(f"new job number {number} must be a dict, but is {record!r}")
        return Jobs([timed_record(record, unit) for record in source], unit)
    if not is_table(source) and not isinstance(source, Mapping):
        raise ValueError(
            f"add takes a dict, a list of dicts or a table of jobs, but got {type(source).__name__}"
        )
    jobs = jobs_of(source, how, warnings)
    if jobs.unit not in (None, unit):
        own = f"in {unit_name(unit)}" if unit else "numbers of no stated unit"
        raise ValueError(
            f"the new jobs' times are in {unit_name(jobs.unit)}, but the solver's are {own}; "
            "give them as plain numbers in the solver's unit, under the header time"
        )
    return jobs


def new_jobs(
    source: Any, kept: _core.Kept, numbered: int, unit: Unit | None, reading: Mapping[str, Any]
) -> NewJobs:
    warnings: list[str] = []
    how = TableOptions(renames(reading), kept.instance().has_calendar())
    jobs = _jobs(source, how, unit, warnings)
    values = jobs.values
    if isinstance(values, list):
        ids = as_ids([record.get("id") for record in values])
    else:
        ids = as_ids(values.get("id", [None] * len(next(iter(values.values())))))
    stated = set(ids)
    for place, name in enumerate(ids):
        numbered += 1
        while not name and (f"J{numbered}" in stated or kept.has(f"J{numbered}")):
            numbered += 1
        ids[place] = name or f"J{numbered}"
    if isinstance(values, list):
        values = [record | {"id": name} for record, name in zip(values, ids, strict=True)]
    else:
        values = values | {"id": ids}
    warnings = [warning for warning in warnings if warning != _core.invented_ids]
    return NewJobs(dataclasses.replace(jobs, values=values), ids, numbered, warnings)
