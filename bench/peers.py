"""Runs other solvers beside duewin, and stops if an objective disagrees."""

import argparse
import multiprocessing
import os
import sys
from collections.abc import Callable
from functools import partial
from statistics import median
from typing import Any

import numpy as np
from scipy.optimize import linear_sum_assignment

import duewin
from enumeration import Array, Enumeration
from measure import FIRST_SEED, agree, header, row, run_command, timed
from mip import solve_mip

ROUTINES = ("duewin", "SciPy", "lap", "lapx lapjv", "lapx lapjvs")


def routine(name: str) -> Callable[[Array], Any]:
    """A function from a square matrix to each row's column."""
    if name in ("duewin", "SciPy"):
        assign = duewin.linear_sum_assignment if name == "duewin" else linear_sum_assignment
        return lambda matrix: assign(matrix)[1]
    if name.startswith("lapx"):
        sys.path.insert(0, os.environ["LAPX"])
    import lap

    if name.endswith("lapjvs"):
        return lambda matrix: lap.lapjvs(matrix, jvx_like=False)[1]
    return lambda matrix: lap.lapjv(matrix)[1]


def time_routine(name: str, matrices: list[Array]) -> tuple[float, float]:
    """The mean of each matrix's best time, over about a second of passes, and the total cost."""
    assign = routine(name)
    best = [np.inf] * len(matrices)
    spent = 0.0
    while spent < 1:
        runs = [timed(assign, matrix) for matrix in matrices]
        best = [min(old, run[0]) for old, run in zip(best, runs, strict=True)]
        spent += sum(run[0] for run in runs)
    cost = sum(
        matrix[np.arange(len(matrix)), run[1]].sum()
        for matrix, run in zip(matrices, runs, strict=True)
    )
    return float(np.mean(best)), float(cost)


def compare_matrices(timeout: float) -> None:
    random = np.random.default_rng(FIRST_SEED)
    cases = {
        f"inhouse {kind}, 1000": [
            Enumeration(
                duewin.generate(1000, FIRST_SEED, family="inhouse", processing=kind)
            ).matrix(1000, 20, 20)
        ]
        for kind in ("linear", "convex")
    }
    for size in (100, 200, 300, 500, 1000, 2000, 4000):
        cases[f"uniform, {size}"] = [
            random.random((size, size)) for _ in range(max(1, 3000 // size))
        ]
    header("matrix", "duewin, ms", *(f"{name} / duewin" for name in ROUTINES[1:]))
    for case, matrices in cases.items():
        results: list[tuple[float, float] | None] = []
        for name in ROUTINES:
            # A process each, since only that can be stopped.
            with multiprocessing.Pool(1) as pool:
                try:
                    results.append(pool.apply_async(time_routine, (name, matrices)).get(timeout))
                except multiprocessing.TimeoutError:
                    results.append(None)
        seconds, cost = results[0] or sys.exit("duewin timed out")
        for name, result in zip(ROUTINES, results, strict=True):
            if result:
                # lapjvs works in single precision.
                agree(name, cost, result[1], 1e-5 if name.endswith("lapjvs") else 1e-9)
        row(
            case,
            1000 * seconds,
            *(result[0] / seconds if result else f"over {timeout:g} s" for result in results[1:]),
        )


def compare(
    name: str,
    instance: dict[str, Any],
    peer: Callable[[], float | None],
    tolerance: float,
    scale: int = 1,
) -> bool:
    """duewin is timed before and after the peer, in fresh processes and in this one."""

    def ours() -> list[tuple[float, float]]:
        return [
            (run_command(instance, 2).seconds, duewin.solve(instance).stats.seconds)
            for _ in range(10)
        ]

    before = ours()
    seconds, objective = timed(peer)
    seconds *= scale
    cold, warm = map(median, zip(*before, *ours(), strict=True))
    if objective is not None:
        agree(name, duewin.solve(instance).objective, objective, tolerance)
        row(
            name,
            len(instance["jobs"]),
            seconds,
            1000 * cold,
            seconds / cold,
            1000 * warm,
            seconds / warm,
        )
    else:
        row(name, len(instance["jobs"]), f"over {seconds:.0f}", 1000 * cold, "", 1000 * warm, "")
    return objective is not None


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", choices=("matrices", "enumeration", "mip"))
    parser.add_argument(
        "--jobs",
        type=int,
        default=150,
        help="for the enumeration (default 150, which takes minutes)",
    )
    parser.add_argument(
        "--timeout", type=float, default=20, help="seconds per matrix or program (default 20)"
    )
    parser.add_argument(
        "--every",
        type=int,
        default=1,
        metavar="N",
        help="time only every N-th cell of the enumeration, and scale up",
    )
    arguments = parser.parse_args()
    if arguments.only in (None, "matrices"):
        compare_matrices(arguments.timeout)
    if arguments.only == "matrices":
        return
    header(
        "peer", "jobs", "peer, s", "duewin command, ms", "ratio", "duewin in process, ms", "ratio"
    )
    if arguments.only != "mip":
        instance = duewin.generate(arguments.jobs, FIRST_SEED)
        peer = partial(Enumeration(instance).solve, arguments.every)
        # A sample of the cells need not hold the optimum.
        name, tolerance = (
            ("enumeration", 1e-9) if arguments.every == 1 else ("enumeration, sampled", np.inf)
        )
        compare(name, instance, peer, tolerance, arguments.every)
    if arguments.only != "enumeration":
        for jobs in (5, 10, 15, 20, 30, 50):
            small = duewin.generate(jobs, FIRST_SEED)
            if not compare("HiGHS", small, partial(solve_mip, small, arguments.timeout), 1e-6):
                break


if __name__ == "__main__":
    main()
