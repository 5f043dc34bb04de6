"""A kept solver on shops, against cold calls of duewin.solve with NumPy columns.

edits: one edit and the next solve. conversion: the part of a call that is not the solve.
prices: all break-even prices. Each time is the least of --repeats.
"""

import argparse
import copy
import random
from collections.abc import Callable
from functools import partial
from statistics import median
from typing import Any

import numpy as np

import duewin
import shops
from measure import FIRST_SHOP, agree, header, row, timed

EDITS = ("changed time", "changed outsourcing cost", "added job", "removed job")


def in_columns(instance: dict[str, Any], with_ids: bool = False) -> dict[str, Any]:
    jobs = instance["jobs"]
    keys = dict.fromkeys(key for job in jobs for key in job if key != "id")
    optional = ("outsourcing_cost", "max_resource")
    columns: dict[str, Any] = {
        key: np.array([job.get(key, np.nan if key in optional else 0) for job in jobs], float)
        for key in keys
    }
    if with_ids:
        columns["id"] = [job["id"] for job in jobs]
    positions = {
        key: np.array(value, float) if isinstance(value, list) else value
        for key, value in instance["positions"].items()
    }
    return instance | {"jobs": columns, "positions": positions}


def edit_for(kind: str, job: dict[str, Any]) -> Callable[[duewin.Solver], object] | None:
    """None if the job has nothing to change."""
    if kind == "changed time":
        return lambda solver: solver.update(job["id"], time=1.25 * job["time"])
    if kind == "added job":
        return lambda solver: solver.add(job | {"id": "new", "time": 1.25 * job["time"]})
    if kind == "removed job":
        return lambda solver: solver.remove(job["id"])
    if "outsourcing_cost" not in job:
        return None
    return lambda solver: solver.update(job["id"], outsourcing_cost=0.8 * job["outsourcing_cost"])


def cold(instance: dict[str, Any], asked: argparse.Namespace) -> tuple[float, duewin.Result]:
    solve = partial(duewin.solve, in_columns(instance), threads=asked.threads)
    return min((timed(solve) for _ in range(asked.repeats)), key=lambda run: run[0])


def edit_and_solve(solver: duewin.Solver, edit: Callable[[duewin.Solver], object]) -> duewin.Result:
    edit(solver)
    return solver.solve()


def run_edits(asked: argparse.Namespace) -> None:
    header("jobs", "edit", "shops", "cold, ms", "edit and solve, ms", "median share", "largest")
    for jobs in asked.jobs or (3000, 10_000):
        times: dict[str, list[tuple[float, float]]] = {kind: [] for kind in EDITS}
        for seed in asked.shops:
            instance = shops.instance(jobs, seed)
            for weights in instance["positions"].values():
                if isinstance(weights, list):
                    weights.append(weights[-1])  # for the added job
            warm = duewin.Solver(instance, threads=asked.threads)
            warm.solve()
            priced = [job for job in instance["jobs"] if "outsourcing_cost" in job]
            pick = random.Random(seed).choice
            for kind in EDITS:
                among = priced if priced and "outsourcing" in kind else instance["jobs"]
                if (edit := edit_for(kind, pick(among))) is None:
                    continue
                solvers = [copy.copy(warm) for _ in range(asked.repeats)]
                runs = [timed(edit_and_solve, solver, edit) for solver in solvers]
                seconds, result = cold(solvers[0].instance(), asked)
                agree("a cold solve", runs[0][1].objective, result.objective)
                times[kind].append((seconds, min(run[0] for run in runs)))
        for kind, pairs in times.items():
            if pairs:
                shares = [kept / whole for whole, kept in pairs]
                medians = [1000 * median(column) for column in zip(*pairs, strict=True)]
                row(jobs, kind, len(pairs), *medians, median(shares), max(shares))


def outside_solve(columns: dict[str, Any], threads: int, wants_out: bool) -> tuple[float, float]:
    """The seconds of a call that are not the solve's, and all of them."""

    def call() -> float:
        result = duewin.solve(columns, threads=threads)
        if wants_out:
            result.to_columns()
        return result.stats.seconds

    whole, solving = timed(call)
    return whole - solving, whole


def run_conversion(asked: argparse.Namespace) -> None:
    header("jobs", "converted", "call, ms", "conversion, ms", "median share", "largest")
    for jobs in asked.jobs or (10_000,):
        instances = [shops.instance(jobs, seed) for seed in asked.shops]
        for name, with_ids, wants_out in (
            ("columns in", False, False),
            ("columns in and out", False, True),
            ("the same with ids", True, True),
        ):
            runs = [
                min(outside_solve(columns, asked.threads, wants_out) for _ in range(asked.repeats))
                for columns in (in_columns(instance, with_ids) for instance in instances)
            ]
            shares = [part / whole for part, whole in runs]
            part, whole = (1000 * median(column) for column in zip(*runs, strict=True))
            row(jobs, name, whole, part, median(shares), max(shares))


def run_prices(asked: argparse.Namespace) -> None:
    header("jobs", "all prices, ms", "in cold solves, median", "largest")
    for jobs in asked.jobs or (1000,):
        times, ratios = [], []
        for seed in asked.shops:
            instance = shops.instance(jobs, seed)
            solve = partial(
                duewin.solve, in_columns(instance), threads=asked.threads, break_even=True
            )
            times.append(min(timed(solve)[0] for _ in range(asked.repeats)))
            ratios.append(times[-1] / cold(instance, asked)[0])
        row(jobs, 1000 * median(times), median(ratios), max(ratios))


def main() -> None:
    suites = {"edits": run_edits, "conversion": run_conversion, "prices": run_prices}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("suite", nargs="?", choices=suites, help="the default is all three")
    parser.add_argument("--jobs", type=int, nargs="+")
    parser.add_argument("--seeds", type=int, default=20)
    parser.add_argument("--first-seed", type=int, default=FIRST_SHOP)
    parser.add_argument("--threads", type=int, default=1)
    parser.add_argument("--repeats", type=int, default=3)
    asked = parser.parse_args()
    asked.shops = range(asked.first_seed, asked.first_seed + asked.seeds)
    for name in [asked.suite] if asked.suite else suites:
        suites[name](asked)


if __name__ == "__main__":
    main()
