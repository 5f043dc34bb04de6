"""The columns of a table of jobs that the model does not use. They go back out with the plan."""

import re
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._values import as_list


@dataclass(frozen=True)
class OwnColumns:
    ids: list[str]
    #: The table's row of each job; None if all its rows are jobs.
    rows: list[int] | None
    #: Each header with its column, of any library.
    columns: list[tuple[Any, Any]]

    def beside(self, plan: Any) -> Any:
        """The pandas frame of a plan, with these columns after its own."""
        import pandas as pd

        row_of = dict(zip(self.ids, self.rows or range(len(self.ids)), strict=True))
        rows = np.array([row_of[name] for name in plan["id"]], np.intp)
        taken = set(map(_squeezed, plan.columns))
        added = [
            _series(column, rows).rename(f"input {name}" if _squeezed(name) in taken else name)
            for name, column in self.columns
        ]
        return pd.concat([plan, *added], axis=1)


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
