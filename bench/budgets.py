"""Solves under caps at the default effort: of shops, of known optima, and beside HiGHS."""

import argparse
import json
import math
from collections.abc import Callable
from pathlib import Path
from statistics import median
from typing import Any

import duewin
import shops
from measure import FIRST_SEED, FIRST_SHOP, header, row, yardstick
from mip import bound_mip

CAPS = (
    "max_resource_spend",
    "max_outsourcing_spend",
    "max_scheduling_cost",
    "max_machine_time",
    "max_window_size",
)
Uses = dict[str, float]


def free_uses(instance: dict[str, Any]) -> Uses:
    """What the optimum without caps uses."""
    budgets = duewin.solve(instance | dict.fromkeys(CAPS, 1e50)).budgets
    return {cap: budget.used for cap, budget in budgets.items()}


def caps_at(share: float, *caps: str) -> Callable[[dict[str, Any], Uses], dict[str, Any]]:
    return lambda _, uses: {cap: share * uses[cap] for cap in caps if uses[cap] > 0}


def agreed(instance: dict[str, Any], uses: Uses) -> dict[str, Any]:
    start, end = (share * uses["max_machine_time"] for share in (0.3, 0.5))
    return {"agreed_window": {"start": start, "end": start if instance.get("due_date") else end}}


CASES = {cap: caps_at(0.6, cap) for cap in CAPS} | {
    "agreed_window": agreed,
    "three": caps_at(0.8, "max_resource_spend", "max_machine_time", "max_window_size"),
}


def run_shops(arguments: argparse.Namespace) -> None:
    """A shop that uses nothing of a cap is left out of its row."""
    seeds = range(arguments.first_seed, arguments.first_seed + arguments.seeds)
    outcomes: dict[str, list[tuple[float, float] | None]] = {name: [] for name in arguments.cases}
    units: list[float] = []
    for seed in seeds:
        if seed % 5 == 0 or not units:
            units.append(yardstick(FIRST_SEED))
        instance = shops.instance(arguments.jobs, seed)
        uses = free_uses(instance)
        stop: dict[str, Any] = {}
        if arguments.within:
            stop = {"time_limit": arguments.within * units[-1], "gap": 1e-4}
        for name, own in outcomes.items():
            if not (caps := CASES[name](instance, uses)):
                continue
            try:
                result = duewin.solve(instance, threads=arguments.threads, **stop, **caps)
            except duewin.NoPlanError as error:
                own.append(None if "no plan exists" in str(error) else (math.inf, math.inf))
                continue
            if faults := duewin.verify(instance, result, **caps).faults:
                raise SystemExit(f"seed {seed}, {name}: {faults[0]}")
            own.append((result.gap, result.stats.seconds / units[-1]))
    header("cap", "with a plan", "without", "gap ≤ 1e-4", "worst gap", "median / R", "worst / R")
    for name, own in outcomes.items():
        gaps, times = zip(*[each for each in own if each] or [(math.nan, math.nan)], strict=True)
        good = sum(gap <= 1e-4 for gap in gaps)
        without = own.count(None)
        row(name, len(own) - without, without, good, max(gaps), median(times), max(times))
    print(f"\nR: {median(units):.2f} s")


def run_agreed(arguments: argparse.Namespace) -> None:
    lines = (Path(__file__).parent.parent / "tests/data/agreed.jsonl").read_text().splitlines()
    by_size: dict[int, list[tuple[float, float, bool]]] = {}
    for case in map(json.loads, lines):
        result = duewin.solve(case["instance"], threads=arguments.threads)
        by_size.setdefault(len(result.schedule), []).append(
            (result.objective / case["objective"] - 1, result.stats.seconds, result.gap <= 1e-9)
        )
    header("jobs", "instances", "proved", "worst excess", "worst, ms", "R / worst")
    unit = yardstick(FIRST_SEED)
    for jobs, runs in by_size.items():
        excess, times, proved = zip(*runs, strict=True)
        row(jobs, len(runs), sum(proved), max(excess), 1000 * max(times), unit / max(times))


def run_highs(arguments: argparse.Namespace) -> None:
    """Both get the same time limit, which does not count building HiGHS's model."""
    header("mixed", "cap", "duewin, s", "cost", "bound", "HiGHS: cost", "bound")
    for jobs in (6, 12, 30):
        instance = duewin.generate(jobs, FIRST_SEED, family="mixed")
        uses = free_uses(instance)
        for name in arguments.cases:
            capped = instance | CASES[name](instance, uses)
            try:
                result = duewin.solve(capped, threads=1, time_limit=arguments.time_limit)
            except duewin.NoPlanError:
                continue
            cost, bound = bound_mip(capped, arguments.time_limit)
            if bound > result.objective * (1 + 1e-6) or cost < result.lower_bound * (1 - 1e-6):
                raise SystemExit(f"{jobs} jobs, {name}: the two contradict each other")
            row(jobs, name, result.stats.seconds, result.objective, result.lower_bound, cost, bound)


def main() -> None:
    runs = {"shops": run_shops, "agreed": run_agreed, "highs": run_highs}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("kind", choices=runs)
    parser.add_argument("--jobs", type=int, default=1000)
    parser.add_argument("--seeds", type=int, default=30)
    parser.add_argument("--first-seed", type=int, default=FIRST_SHOP)
    parser.add_argument("--cases", nargs="+", choices=CASES, default=CASES)
    parser.add_argument("--within", type=float, help="stop at so many R, or at a gap of 1e-4")
    parser.add_argument("--threads", type=int, default=2)
    parser.add_argument("--time-limit", type=float, default=3, help="seconds, beside HiGHS")
    arguments = parser.parse_args()
    runs[arguments.kind](arguments)


if __name__ == "__main__":
    main()
