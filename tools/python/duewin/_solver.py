"""A solver that is kept between edits."""

from __future__ import annotations

import json
import threading
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import Any, overload

from . import _core
from ._durations import calendar_unit, known_unit, timed_settings
from ._files import Paths
from ._inputs import OF_READING, has_calendar, load, split_settings
from ._inputs import reading as reading_of
from ._new_jobs import new_jobs, timed_record
from ._own_columns import EditedColumns
from ._result import BreakEven, Result, result_from_solved
from ._solve import OPTIONS, previous_plan, reporter, search_options
from ._values import as_ids

_PICKLE_FORMAT = 1


def _id(value: Any) -> str:
    return as_ids([value])[0]


class Solver:
    """An instance to edit and solve again, each time from what the last solve found.

    It takes all that `duewin.solve` takes. Options such as `threads` then hold for every solve. An
    edit that is refused raises ValueError, and leaves the solver as it was. Calls from several
    threads take turns.
    """

    def __init__(self, instance: Any, **settings: Any) -> None:
        previous = settings.pop("previous", None)
        self._options = {
            key: settings.pop(key) for key in (*OPTIONS, "progress") if key in settings
        }
        loaded = load(instance, settings, search_options(self._options))
        self._start(_core.Kept(loaded.instance))
        self._reading = {key: settings[key] for key in OF_READING if key in settings}
        self._unit = loaded.unit()
        self._own = EditedColumns(loaded.own_columns())
        #: No id up to J and this number is given to a new job.
        self._numbered = len(self)
        #: A plan for the next solve to stay close to, which the engine has not seen.
        self._previous, remarks = previous_plan(previous, loaded.instance, self._reading)
        self._last = self._previous
        self._warnings = loaded.warnings + remarks

    def _start(self, kept: _core.Kept) -> None:
        self._kept = kept
        self._lock = threading.RLock()
        self._is_busy = False

    @contextmanager
    def _turn(self) -> Iterator[None]:
        with self._lock:
            if self._is_busy:
                raise RuntimeError("a solver cannot be used from within its own progress callback")
            try:
                self._is_busy = True
                yield
            finally:
                self._is_busy = False

    def _warn(self, remarks: list[str]) -> None:
        self._warnings = list(dict.fromkeys(self._warnings + remarks))

    def __len__(self) -> int:
        return self._kept.size()

    def __contains__(self, id: object) -> bool:
        return self._kept.has(_id(id))

    def __repr__(self) -> str:
        return f"<duewin.Solver with {len(self)} jobs>"

    def instance(self) -> dict[str, Any]:
        """A copy of the instance as it is now, in the shape of its file."""
        with self._turn():
            contents: dict[str, Any] = json.loads(self._kept.instance().json())
            return contents

    def job(self, id: str | int) -> dict[str, Any]:
        """A copy of one job, without the keys that have their defaults."""
        record: dict[str, Any] = json.loads(self._kept.job(_id(id)))["jobs"][0]
        return record

    def add(self, jobs: Any) -> list[str]:
        """Append a job, or all of a list or a table of jobs. Returns their ids."""
        with self._turn():
            new = new_jobs(jobs, self._kept, self._numbered, self._unit, self._reading)
            own = self._own.with_jobs(new.ids, new.jobs.rows, new.jobs.others)
            remarks = self._kept.add(new.jobs.values, new.jobs.extras, reading_of(self._reading))
            self._own, self._numbered = own, new.numbered
            self._warn(new.warnings + remarks)
            return new.ids

    def remove(self, id: str | int) -> None:
        """Take a job out, and also out of `frozen`."""
        with self._turn():
            self._kept.remove(_id(id))
            self._own = self._own.without(_id(id))

    def update(self, id: str | int, /, **changes: Any) -> None:
        """Change some of a job's keys. None gives a key its default, and `id=` renames the job."""
        with self._turn():
            name = _id(id)
            changes = timed_record(changes, self._unit)
            changes["id"] = new_name = _id(changes.get("id")) or name
            record = {
                key: value
                for key, value in (self.job(name) | changes).items()
                if value is not None or key not in _core.job_keys
            }
            own = self._own if new_name == name else self._own.renamed(name, new_name)
            self._kept.update(name, record, reading_of(self._reading))
            self._own = own

    def set(self, **settings: Any) -> None:
        """Change settings, all or none. If the calendar changes, the jobs keep their dates."""
        with self._turn(), Paths() as paths:
            options = self._options | {
                key: settings.pop(key) for key in (*OPTIONS, "progress") if key in settings
            }
            _core.check_options(search_options(options))
            unit = calendar_unit(self._unit) if has_calendar(None, settings) else self._unit
            settings = self._reading | settings
            of_model, how = split_settings(settings, paths)
            remarks = self._kept.set(
                timed_settings(of_model, lambda name: known_unit(unit, name)), how
            )
            self._options, self._unit = options, unit
            self._reading = {key: settings[key] for key in OF_READING if key in settings}
            self._warn(list(map(paths.renamed, remarks)))

    def _solve(self, options: Mapping[str, Any]) -> tuple[_core.Solved, list[str]]:
        options = self._options | dict(options)
        previous, remarks = previous_plan(
            options.pop("previous", None), self._kept.instance(), self._reading
        )
        self._last = solved = self._kept.solve(
            search_options(options), previous or self._previous, reporter(options.get("progress"))
        )
        self._previous = None
        return solved, remarks

    def solve(self, **options: Any) -> Result:
        """Find the cheapest schedule, and among equally cheap ones stay close to the last.

        The options are those of `duewin.solve`, such as `time_limit`, `cutoff` and `progress`.
        """
        with self._turn():
            solved, remarks = self._solve(options)
            return result_from_solved(solved, self._warnings + remarks, self._own.if_any())

    @overload
    def break_even(self, id: None = None, **options: Any) -> dict[str, BreakEven]: ...
    @overload
    def break_even(self, id: str | int, **options: Any) -> BreakEven: ...

    def break_even(
        self, id: str | int | None = None, **options: Any
    ) -> BreakEven | dict[str, BreakEven]:
        """The outsourcing cost at which making and buying the job cost the same in all.

        Without an id, a dict of all jobs' prices. A price is NaN if the job leaves no choice, or if
        the time limit came first. The options are `threads`, `time_limit` and `progress`.
        """
        allowed = ("threads", "time_limit", "progress")
        if strays := options.keys() - allowed:
            raise TypeError(f"break_even takes {', '.join(allowed)}, but not {min(strays)}")
        with self._turn():
            options = {key: self._options[key] for key in allowed if key in self._options} | options
            if id is not None:
                report = reporter(options.get("progress"))
                return BreakEven(*self._kept.break_even(_id(id), search_options(options), report))
            solved, _ = self._solve(OPTIONS | options | {"break_even": True})
            unknown = dict.fromkeys(self._kept.instance().ids(), BreakEven(float("nan"), False))
            return unknown | {
                name: BreakEven(price, exact) for name, price, exact in solved.prices()
            }

    def __copy__(self) -> Solver:
        """As warm as the original. What the two share is never changed in place."""
        with self._turn():
            other = object.__new__(type(self))
            vars(other).update(vars(self))
            other._start(self._kept.copy())
            return other

    def __deepcopy__(self, memo: dict[int, Any]) -> Solver:
        return self.__copy__()

    def __getstate__(self) -> dict[str, Any]:
        with self._turn():
            return {
                "format": _PICKLE_FORMAT,
                "instance": self._kept.instance().json(),
                "plan": self._last and self._last.json(),
                "options": {key: self._options[key] for key in OPTIONS if key in self._options},
                "reading": self._reading,
                "unit": self._unit,
                "own": self._own,
                "numbered": self._numbered,
                "warnings": self._warnings,
            }

    def __setstate__(self, state: dict[str, Any]) -> None:
        if state.get("format") != _PICKLE_FORMAT:
            raise ValueError(
                f"this Solver was pickled in format {state.get('format')}, but duewin "
                f"{_core.version} reads format {_PICKLE_FORMAT}; use a newer duewin"
            )
        instance = _core.from_json(state["instance"])
        self._start(_core.Kept(instance))
        self._options, self._reading, self._unit = state["options"], state["reading"], state["unit"]
        self._own, self._numbered = state["own"], state["numbered"]
        self._warnings = state["warnings"]
        plan = state["plan"] and _core.previous(instance, state["plan"], False, reading_of({}))[0]
        self._last = self._previous = plan
