"""A replacement for scipy.optimize.linear_sum_assignment."""

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _core
from ._values import as_numbers


def linear_sum_assignment(
    cost_matrix: ArrayLike, maximize: bool = False
) -> tuple[NDArray[np.intp], NDArray[np.intp]]:
    """Return the rows, ascending, and their columns in an assignment of least total cost.

    +inf forbids an entry (-inf when maximizing). Raises ValueError for NaN, for the other
    infinity, and for a matrix that allows no assignment.
    """
    given = np.asarray(cost_matrix)
    if given.ndim != 2:
        raise ValueError(f"expected a matrix (2-D array), got a {given.ndim}-D array")
    if given.dtype.kind == "O":
        given, _ = as_numbers(given)
    if given.dtype.kind not in "biuf":
        raise TypeError(f"expected a matrix of real numbers, got {given.dtype}")
    tall = given.shape[0] > given.shape[1]
    matrix = np.require(given.T if tall else given, np.float64, ["C", "A"])
    found = _core.assign(-matrix if maximize else matrix) if matrix.size else []
    partners = np.array(found, dtype=np.intp)
    if tall:
        order = np.argsort(partners)
        return partners[order], order
    return np.arange(len(partners), dtype=np.intp), partners
