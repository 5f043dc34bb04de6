"""An exact, parallel solver for due-window scheduling."""

from ._assignment import linear_sum_assignment
from ._core import NoPlanError
from ._core import version as __version__
from ._each import Summary, solve_each
from ._failure import Failure
from ._many import BatchInterrupted, solve_many
from ._result import BreakEven, Result
from ._solve import Progress, Verdict, generate, solve, verify
from ._solver import Solver

__all__ = [
    "BatchInterrupted",
    "BreakEven",
    "Failure",
    "NoPlanError",
    "Progress",
    "Result",
    "Solver",
    "Summary",
    "Verdict",
    "__version__",
    "generate",
    "linear_sum_assignment",
    "solve",
    "solve_each",
    "solve_many",
    "verify",
]
