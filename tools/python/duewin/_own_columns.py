"""The columns of a table of jobs that the model does not use. They go back out with the plan."""

import re
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._values import as_ids, as_list


@dataclass(frozen=True)
class OwnColumns:
    ids: list[str]
    #: The table's row of each job; None if all its rows are jobs.
    rows: list[int] | None
    #: Each header with its column, of any library.
    columns: list[tuple[Any, Any]]

    def texts(self, ids: list[str]) -> list[list[str]]:
        """For the report: the headers, and then a row for each id."""
        row_of = self._row_of()
        # The report has its own way to show the numbers of order books.
        shown = [
            (str(header), [text.removesuffix(" 00:00:00") for text in as_ids(column)])
            for header, column in self.columns
            if header not in _core.job_keys or header in _core.text_keys
        ]
        rows = [[column[row_of[name]] for _, column in shown] for name in ids]
        return [[header for header, _ in shown], *rows]

    def _row_of(self) -> dict[str, int]:
        return dict(zip(self.ids, self.rows or range(len(self.ids)), strict=True))

    def beside(self, plan: Any) -> Any:
        """The pandas frame of a plan, with these columns after its own."""
        import pandas as pd

        row_of = self._row_of()
        rows = np.array([row_of[name] for name in plan["id"]], np.intp)
        taken = set(map(_squeezed, plan.columns))
        added = [
            _series(column, rows).rename(f"input {name}" if _squeezed(name) in taken else name)
            for name, column in self.columns
        ]
        return pd.concat([plan, *added], axis=1)


@dataclass(frozen=True)
class EditedColumns:
    """Those of a kept solver. An edit makes new ones, since results hold on to the old."""

    first: OwnColumns | None
    #: By id and header, the values of the jobs that were added or renamed since.
    later: dict[str, dict[Any, Any]] = field(default_factory=dict)

    def if_any(self) -> "OwnColumns | EditedColumns | None":
        return self if self.later else self.first

    def with_jobs(
        self, ids: list[str], rows: list[int] | None, columns: list[tuple[Any, Any]]
    ) -> "EditedColumns":
        if not columns and self.first is None:
            return self
        return EditedColumns(self.first, self.later | _by_id(OwnColumns(ids, rows, columns)))

    def without(self, name: str) -> "EditedColumns":
        if name not in self.later:
            return self
        later = self.later.copy()
        del later[name]
        return EditedColumns(self.first, later)

    def renamed(self, old: str, new: str) -> "EditedColumns":
        if self.if_any() is None:
            return self
        return EditedColumns(self.first, self.without(old).later | {new: self._all().get(old, {})})

    def texts(self, ids: list[str]) -> list[list[str]]:
        return self._of(ids).texts(ids)

    def beside(self, plan: Any) -> Any:
        return self._of(list(plan["id"])).beside(plan)

    def _of(self, ids: list[str]) -> OwnColumns:
        values = self._all()
        headers = dict.fromkeys(header for job in values.values() for header in job)
        columns = [(name, [values.get(job, {}).get(name) for job in ids]) for name in headers]
        return OwnColumns(ids, None, columns)

    def _all(self) -> dict[str, dict[Any, Any]]:
        return (_by_id(self.first) if self.first else {}) | self.later


def _by_id(own: OwnColumns) -> dict[str, dict[Any, Any]]:
    columns = [(header, as_list(column)) for header, column in own.columns]
    return {
        name: {header: column[row] for header, column in columns}
        for name, row in zip(own.ids, own.rows or range(len(own.ids)), strict=True)
    }


def _squeezed(header: object) -> str:
    return re.sub(r"[\s_-]", "", str(header)).lower()


def _series(column: Any, rows: NDArray[np.intp]) -> Any:
    import pandas as pd

    if not isinstance(column, pd.Series | pd.Index) and type(column) is not np.ndarray:
        column = as_list(column)
        # Whole numbers with a gap among them would become floats.
        if set(map(type, column)) == {int, type(None)}:
            column = pd.Series(column, dtype=object)
    elif column.ndim > 1:
        column = list(column)
    return pd.Series(column).iloc[rows].reset_index(drop=True)
