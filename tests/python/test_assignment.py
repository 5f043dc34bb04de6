import math

import numpy as np
import pytest
from scipy.optimize import linear_sum_assignment

import duewin

KINDS = {
    "uniform": lambda x, r: x,
    "integer": lambda x, r: (20 * x).astype(np.int32),
    "large integer": lambda x, r: (2**40 * x).astype(np.uint64),
    "boolean": lambda x, r: x < 0.99,
    "single precision": lambda x, r: x.astype(np.float32),
    "strided": lambda x, r: np.repeat(x, 2, axis=1)[:, ::2],
    "column-major": lambda x, r: np.asfortranarray(x),
    "reversed rows": lambda x, r: x[::-1],
    "all negative": lambda x, r: -1 - x,
    "negative beside 1e6": lambda x, r: np.where(r.random(x.shape) < 0.9, 1e6, -x),
    "1e32 beside 1e-3": lambda x, r: np.where(
        (r.random(x.shape) < 0.9) & ~np.eye(*x.shape, dtype=bool), 1e32, 1e-3 * x
    ),
    "near-ties": lambda x, r: 1 + 1e-13 * x,
    "rank one": lambda x, r: np.outer(x[:, :1], x[:1]),
    "rank one, near-ties": lambda x, r: np.outer(*map(np.arange, x.shape)) + 1e-7 * x,
    "rank one, reversed": lambda x, r: np.outer(*map(np.arange, x.shape))[::-1],
    "row and column offsets": lambda x, r: x + 1e9 * x[:, :1] + 1e9 * x[:1],
}
SHAPES = [
    (0, 0),
    (0, 3),
    (3, 0),
    (1, 1),
    (7, 7),
    (30, 70),
    (70, 30),
    (300, 300),
    (280, 400),
    (700, 270),
]


def check(matrix, maximize=False):
    before = matrix.copy()
    rows, columns = duewin.linear_sum_assignment(matrix, maximize=maximize)
    expected = linear_sum_assignment(matrix, maximize=maximize)
    assert rows.dtype == columns.dtype == expected[0].dtype
    assert len(set(columns)) == len(rows) == min(matrix.shape)
    assert np.all(np.diff(rows) > 0)
    assert math.fsum(matrix[rows, columns]) == pytest.approx(
        math.fsum(matrix[expected]), rel=2e-13, abs=0
    )
    assert np.array_equal(matrix, before)


@pytest.mark.parametrize("maximize", [False, True])
@pytest.mark.parametrize("kind", KINDS)
def test_against_scipy(kind, maximize):
    random = np.random.default_rng(1)
    for shape in SHAPES:
        matrix = random.random(shape)
        check(KINDS[kind](matrix, random) if matrix.size else matrix, maximize)


@pytest.mark.parametrize("shape", SHAPES[3:])
def test_infinity_forbids(shape):
    random = np.random.default_rng(2)
    matrix = np.where(
        (random.random(shape) < 0.97) & ~np.eye(*shape, dtype=bool), np.inf, random.random(shape)
    )
    check(matrix)
    check(-matrix, maximize=True)


@pytest.mark.parametrize(
    ("matrix", "message"),
    [
        ([[1, np.nan]], "invalid"),
        ([[1, -np.inf]], "invalid"),
        ([[1, np.inf], [2, np.inf]], "infeasible"),
        ([1, 2], "2-D"),
    ],
)
def test_refusals(matrix, message):
    with pytest.raises(ValueError, match=message):
        duewin.linear_sum_assignment(matrix)
