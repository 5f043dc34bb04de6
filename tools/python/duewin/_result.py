"""A result, with the fields of the result file as attributes."""

from __future__ import annotations

import dataclasses
import datetime
import json
import os
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, TypeVar

from . import _core
from ._dates import ROW_DATES, WINDOW_DATES, with_date_texts, with_datetimes
from ._own_columns import OwnColumns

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

    def __setstate__(self, state: dict[str, Any]) -> None:
        """An older pickle lacks the later fields."""
        vars(self).update({"machine_start": None, "budgets": {}, "settings": {}} | state)

    def _is_book(self) -> bool:
        return "machines" in self.settings

    def to_dict(self) -> dict[str, Any]:
        """The result file's contents, which leave out the certificate."""
        short = dataclasses.replace(self, schedule=[], outsourced=[], certificate=None)
        contents = dataclasses.asdict(short)
        contents["schedule"] = list(map(_row_of, self.schedule))
        contents["window"] = with_date_texts(vars(self.window), WINDOW_DATES)
        contents["costs"] = vars(self.costs).copy()
        contents["outsourced"] = list(self.outsourced)
        del contents["certificate"]
        for key in ("tradeoff", "machine_start", "budgets", "settings"):
            if contents[key] in (None, [], {}):
                del contents[key]
        return contents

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
        own = vars(self).get("_own_columns")
        return plan if own is None else own.beside(plan)

    def to_html(self, path: str | os.PathLike[str] | None = None, *, title: str = "Plan") -> str:
        """The report, as --report makes it. It is also written to `path`, if given."""
        page = _core.report(json.dumps(self.to_dict()), title)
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


def result_from_dict(contents: dict[str, Any], own: OwnColumns | None) -> Result:
    parts: dict[str, Any] = {
        "window": _taken_over(Window, with_datetimes(contents["window"], WINDOW_DATES)),
        "schedule": list(map(_scheduled_job, contents["schedule"])),
        "costs": _taken_over(Costs, dict(contents["costs"])),
        "stats": Stats(**contents["stats"]),
        "tradeoff": [TradeoffPoint(**point) for point in contents.get("tradeoff", ())],
        "certificate": contents.get("certificate"),
        "budgets": {cap: Budget(**budget) for cap, budget in contents.get("budgets", {}).items()},
    }
    result = Result(**contents | parts)
    if own is not None:
        vars(result)["_own_columns"] = own  # no field, since the result file does not have it
    return result
