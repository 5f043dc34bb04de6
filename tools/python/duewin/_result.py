"""A result, with the fields of the result file as attributes."""

from __future__ import annotations

import dataclasses
import datetime
import json
import math
import os
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, TypeVar

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._dates import ROW_DATES, WINDOW_DATES, with_date_texts, with_datetimes
from ._own_columns import EditedColumns, OwnColumns
from ._values import Note

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.axes import Axes


class _Record:
    """Lets code written for the JSON form, such as result["window"]["start"], work too."""

    def __getitem__(self, key: str) -> Any:
        if key in getattr(self, "__dataclass_fields__", ()):
            return getattr(self, key)  # which may be the default of a field that came later
        return vars(self)[key]


class _WindowDates:
    """None without a calendar. They are no fields, so that a window stays a pair of numbers."""

    start_at: datetime.datetime | None = None
    end_at: datetime.datetime | None = None


@dataclass(frozen=True)
class Window(_Record, _WindowDates):
    start: float
    end: float


@dataclass(frozen=True)
class Stage(_Record):
    """When a job of a flow shop is on the machine of one stage."""

    start: float
    completion: float


@dataclass(frozen=True)
class ScheduledJob(_Record):
    """A time that is unbounded is None."""

    id: str
    position: int
    resource: float
    start: float
    processing_time: float | None
    completion: float | None
    due_start: float | None
    due_end: float | None
    earliness: float
    tardiness: float
    machine: int = 1
    changeover: float = 0.0
    #: Empty unless it is in a flow shop.
    stages: tuple[Stage, ...] = ()
    #: None without a calendar.
    start_at: datetime.datetime | None = None
    completion_at: datetime.datetime | None = None
    due_at: datetime.datetime | None = None

    @property
    def status(self) -> str:
        return "early" if self.earliness > 0 else "tardy" if self.tardiness > 0 else "on time"


@dataclass(frozen=True)
class Costs(_Record):
    early_fee: float
    tardy_fee: float
    earliness: float
    tardiness: float
    window_start: float
    window_size: float
    resource: float
    outsourcing: float
    in_house: float = 0.0
    machine_time: float = 0.0


@dataclass(frozen=True)
class Budget(_Record):
    """`price` is about what one more unit would save."""

    limit: float
    used: float
    price: float


@dataclass(frozen=True)
class Stats(_Record):
    seconds: float
    cells_solved: int
    threads: int
    simd: str


@dataclass(frozen=True)
class TradeoffPoint(_Record):
    in_house: int
    objective: float
    lower_bound: float


class BreakEven(float):
    """A break-even price. Unless it is `exact`, it is an estimate."""

    exact: bool

    def __new__(cls, price: float, exact: bool = True) -> BreakEven:
        made = super().__new__(cls, price)
        made.exact = exact
        return made

    def __repr__(self) -> str:
        return str(self) if self.exact else f"BreakEven({self}, exact=False)"

    def __str__(self) -> str:
        return repr(float(self))


@dataclass(frozen=True)
class Result(_Record):
    status: str
    stop_reason: str
    objective: float
    lower_bound: float
    gap: float
    window: Window
    schedule: list[ScheduledJob] = field(repr=False)
    outsourced: list[str] = field(repr=False)
    costs: Costs = field(repr=False)
    warnings: list[str]
    stats: Stats
    tradeoff: list[TradeoffPoint] = field(repr=False)
    certificate: dict[str, Any] | None = field(repr=False)
    machine_start: float | None = field(default=None, repr=False)
    budgets: dict[str, Budget] = field(default_factory=dict, repr=False)
    settings: dict[str, Any] = field(default_factory=dict, repr=False)
    #: By id, if asked for. A price is None if the job leaves no choice.
    break_even: dict[str, float | None] = field(default_factory=dict, repr=False)
    #: Whether none of them is an estimate; None if there are none.
    break_even_exact: bool | None = field(default=None, repr=False)

    # A solve leaves the long fields in its native result, `_solved`, until they are asked for.
    if not TYPE_CHECKING:

        def __getattr__(self, name: str) -> Any:
            stored = _stored(self)
            if name in _LONG_FIELDS and (solved := stored.get("_solved")) is not None:
                stored.setdefault(name, _LONG_FIELDS[name](solved))
            return object.__getattribute__(self, name)

        @property
        def __dict__(self) -> dict[str, Any]:
            for name in _LONG_FIELDS if "_solved" in _stored(self) else ():
                getattr(self, name)
            _stored(self).pop("_solved", None)
            return _stored(self)

    def __getstate__(self) -> dict[str, Any]:
        return vars(self)

    def __setstate__(self, state: dict[str, Any]) -> None:
        """An older pickle lacks the later fields."""
        later: dict[str, Any] = {"budgets": {}, "settings": {}, "break_even": {}}
        vars(self).update(later | {"machine_start": None, "break_even_exact": None} | state)

    def _is_book(self) -> bool:
        return "machines" in self.settings

    def to_dict(self) -> dict[str, Any]:
        """The result file's contents, which leave out the certificate."""
        short = dataclasses.replace(
            self, schedule=[], outsourced=[], certificate=None, break_even={}
        )
        contents = dataclasses.asdict(short)
        contents["schedule"] = list(map(_row_of, self.schedule))
        contents["window"] = with_date_texts(vars(self.window), WINDOW_DATES)
        contents["costs"] = vars(self.costs).copy()
        contents["outsourced"] = list(self.outsourced)
        del contents["certificate"]
        contents["break_even"] = dict(self.break_even)
        for key in (
            "tradeoff",
            "machine_start",
            "budgets",
            "settings",
            "break_even",
            "break_even_exact",
        ):
            if contents[key] in (None, [], {}):
                del contents[key]
        return contents

    def to_columns(self) -> dict[str, NDArray[Any]]:
        """The schedule's ids and figures as NumPy arrays. A time that is unbounded is NaN."""
        solved = native(self) or _core.result_from_json(json.dumps(self.to_dict()))
        ids, names, figures = solved.columns()
        columns = {"id": np.fromiter(ids, object, len(ids))} | dict(
            zip(names, figures, strict=True)
        )
        return columns | {name: columns[name].astype(np.int64) for name in ("position", "machine")}

    def to_dataframe(self, *, outsourced: bool = False) -> pd.DataFrame:
        """One row per scheduled job, and if asked, per outsourced job. Needs duewin[pandas].

        If the jobs came from a table or a sheet, its other columns follow those of the plan.
        """
        try:
            import pandas as pd
        except ImportError as error:
            raise ImportError("to_dataframe needs pandas: pip install 'duewin[pandas]'") from error

        rows = [vars(job) | {"status": job.status} for job in self.schedule]
        if outsourced:
            rows += [{"id": name, "status": "outsourced"} for name in self.outsourced]
        names = [column.name for column in dataclasses.fields(ScheduledJob)]
        names = names[: names.index("stages" if self._is_book() else "machine")]
        for row, job in zip(rows, self.schedule, strict=False):
            for number, stage in enumerate(job.stages, 1):
                row |= {f"{name} {number}": time for name, time in vars(stage).items()}
        if self.schedule and self.schedule[0].stages:
            names += list(rows[0])[-2 * len(self.schedule[0].stages) :]
        types = {
            name: "Int64" if name in ("position", "machine") else "float64" for name in names[1:]
        }
        if "calendar" in self.settings:
            names += ROW_DATES
            types |= dict.fromkeys(ROW_DATES, "datetime64[us]")
        plan = pd.DataFrame(rows, columns=[*names, "status"]).astype(types)
        if self.break_even:
            plan["break_even"] = np.array([self.break_even.get(name) for name in plan["id"]], float)
            plan["break_even_exact"] = self.break_even_exact
        own = _stored(self).get("_own_columns")
        return plan if own is None else own.beside(plan)

    def to_html(self, path: str | os.PathLike[str] | None = None, *, title: str = "Plan") -> str:
        """The report, much as --report makes it. It is also written to `path`, if given."""
        notes, own = _stored(self).get("_notes", []), _stored(self).get("_own_columns")
        contents = self.to_dict() | {"warnings": [it for it in self.warnings if it not in notes]}
        ids = [job.id for job in self.schedule] + self.outsourced
        page = _core.report(json.dumps(contents), title, notes, ids, own.texts(ids) if own else [])
        if path is not None:
            _core.write_file(os.fspath(path), page)
        return page

    def plot(self, ax: Axes | None = None) -> Axes:
        """Draw a Gantt chart, on `ax` if given. Needs duewin[matplotlib]."""
        try:
            from ._plot import book_gantt, gantt
        except ImportError as error:
            raise ImportError("plot needs matplotlib: pip install 'duewin[matplotlib]'") from error
        return (book_gantt if self._is_book() else gantt)(self.schedule, ax)


def _stored(result: Result) -> dict[str, Any]:
    """What vars() gives, without making the long fields."""
    stored: dict[str, Any] = vars(_Record)["__dict__"].__get__(result)
    return stored


def native(result: Result) -> _core.Solved | None:
    """None once the caller has had the schedule, and may have changed it."""
    stored = _stored(result)
    return None if "schedule" in stored else stored.get("_solved")


_Kind = TypeVar("_Kind")


def _taken_over(kind: type[_Kind], fields: dict[str, Any]) -> _Kind:
    """As unpickling would. The constructor takes ten times as long, and would state every field."""
    record = object.__new__(kind)
    object.__setattr__(record, "__dict__", fields)
    return record


def _scheduled_job(row: dict[str, Any]) -> ScheduledJob:
    if "stages" in row:
        row = row | {"stages": tuple(Stage(**stage) for stage in row["stages"])}
    return _taken_over(ScheduledJob, with_datetimes(row, ROW_DATES) if "start_at" in row else row)


def _row_of(job: ScheduledJob) -> dict[str, Any]:
    row = with_date_texts(vars(job), ROW_DATES) if job.start_at else vars(job).copy()
    if stages := row.pop("stages", None):
        row["stages"] = [vars(stage).copy() for stage in stages]
    return row


def _settings(solved: _core.Solved) -> dict[str, Any]:
    settings: dict[str, Any] = json.loads(solved.settings(), parse_int=float)["settings"]
    counts = settings.keys() & {"min_in_house", "max_in_house", "machines", "jobs_done"}
    return settings | {key: int(settings[key]) for key in counts}


def _prices(solved: _core.Solved) -> dict[str, float | None]:
    return {name: price if math.isfinite(price) else None for name, price, _ in solved.prices()}


_LONG_FIELDS: dict[str, Callable[[_core.Solved], Any]] = {
    "schedule": lambda solved: list(map(_scheduled_job, solved.rows())),
    "outsourced": _core.Solved.outsourced,
    "certificate": lambda solved: json.loads(solved.certificate() or "null"),
    "settings": _settings,
    "break_even": _prices,
}


def contents_of(solved: _core.Solved) -> dict[str, Any]:
    """The result file's, with the certificate's under "certificate"."""
    contents = solved.head() | {"schedule": solved.rows()}
    contents |= {name: make(solved) for name, make in _LONG_FIELDS.items() if name not in contents}
    if not contents["break_even"]:
        del contents["break_even"]
    return contents


def _short_fields(contents: dict[str, Any]) -> dict[str, Any]:
    """Those that are records, where the file has objects."""
    return {
        "window": _taken_over(Window, with_datetimes(contents["window"], WINDOW_DATES)),
        "costs": _taken_over(Costs, dict(contents["costs"])),
        "stats": Stats(**contents["stats"]),
        "tradeoff": [TradeoffPoint(**point) for point in contents.get("tradeoff", ())],
        "budgets": {cap: Budget(**budget) for cap, budget in contents.get("budgets", {}).items()},
    }


def _with_input(result: Result, own: OwnColumns | EditedColumns | None) -> Result:
    """Adds what is no field, since the result file does not have it."""
    stored = _stored(result)
    if own is not None:
        stored["_own_columns"] = own
    if notes := [str(note) for note in result.warnings if isinstance(note, Note)]:
        stored |= {"_notes": notes, "warnings": list(map(str, result.warnings))}
    return result


def result_from_dict(contents: dict[str, Any], own: OwnColumns | None) -> Result:
    parts: dict[str, Any] = {
        "schedule": list(map(_scheduled_job, contents["schedule"])),
        "certificate": contents.get("certificate"),
    }
    result = Result(**contents | parts | _short_fields(contents))
    return _with_input(result, own)


def result_from_solved(
    solved: _core.Solved, warnings: list[str], own: OwnColumns | EditedColumns | None
) -> Result:
    """It does no work for each job. `warnings` come before the solve's own."""
    head = solved.head()
    result = object.__new__(Result)
    stored = _stored(result)
    stored |= {"machine_start": None, "break_even_exact": None} | head | _short_fields(head)
    stored |= {"warnings": warnings + head["warnings"], "_solved": solved}
    return _with_input(result, own)
