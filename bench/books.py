"""Order books against known optima, public benchmarks and CP-SAT, and by size and threads.

Time limits are in units of R, which is measured before each suite.
"""

import argparse
import itertools
import json
import time
from collections.abc import Callable, Iterable
from pathlib import Path
from statistics import median
from typing import Any

import duewin
from measure import FIRST_SEED, header, row, run_command, yardstick
from public import Benchmarks

KINDS = ("weights", "dates", "machines", "flow")
DATA = Path(__file__).parent.parent / "tests" / "data"
# R on the machine that SiPSi's listed seconds are from.
SIPSI_R = 0.45

# A name, an instance, and the least cost known.
Case = tuple[str, dict[str, Any], float]


def unit() -> float:
    return median(yardstick(FIRST_SEED) for _ in range(3))


def against_known(title: str, cases: Iterable[Case], limit: float | None, threads: int) -> None:
    """Print one row. The limit is in R; without one, the solves have the default effort."""
    r = unit()
    excesses, gaps, times, misses = [], [], [], []
    for name, instance, known in cases:
        result = duewin.solve(instance, threads=threads, time_limit=limit and limit * r)
        if result.lower_bound > known * (1 + 1e-9) or duewin.verify(instance, result).faults:
            raise SystemExit(f"{name}: the bound or the plan is wrong")
        excesses.append(100 * (result.objective - known) / max(known, 1))
        gaps.append(100 * result.gap)
        times.append(result.stats.seconds / r)
        if excesses[-1] > 1e-7:
            misses.append(f"{name} {excesses[-1]:.2g}%")
    row(
        title,
        len(gaps),
        f"{limit:g} R" if limit else "default",
        len(gaps) - len(misses),
        max(*excesses, 0.0),
        sum(gap <= 1e-7 for gap in gaps),
        median(gaps),
        max(gaps),
        median(times),
        max(times),
        ", ".join(misses),
    )


def known_header() -> None:
    header(
        "instances",
        "number",
        "limit",
        "at or below the known cost",
        "worst excess, %",
        "proved",
        "median gap, %",
        "worst gap, %",
        "median / R",
        "worst / R",
        "missed",
    )


def known(arguments: argparse.Namespace) -> None:
    known_header()
    small = map(json.loads, (DATA / "books-small.jsonl").read_text().splitlines())
    cases = ((str(i), each["instance"], each["objective"]) for i, each in enumerate(small))
    against_known("small", cases, None, arguments.threads)
    medium = [json.loads(line) for line in (DATA / "books-medium.jsonl").read_text().splitlines()]
    for kind in ("dates", "weights"):
        cases = (
            (f"{jobs}/{seed}", duewin.generate(jobs, seed, family=kind), each["objective"])
            for each in medium
            for jobs, seed, family in [each["generate"]]
            if family == kind
        )
        against_known(f"medium, {kind}", cases, 10, arguments.threads)


def benchmarks(arguments: argparse.Namespace) -> Benchmarks:
    if arguments.data is None:
        raise SystemExit("this suite needs --data, the folder of the public benchmarks")
    return Benchmarks(arguments.data)


def public(arguments: argparse.Namespace) -> None:
    data = benchmarks(arguments)
    sets: list[tuple[str, Callable[[str], bool], float]] = [
        ("wt, one machine", lambda name: name.startswith("wt") and name.endswith("-1"), 2),
        ("wt, 2 and 4", lambda name: name.startswith("wt") and not name.endswith("-1"), 10),
        ("oas", lambda name: name.startswith("oas"), 10),
        ("ta", lambda name: name.startswith("ta"), 20),
    ]
    known_header()
    for title, belongs, limit in sets:
        names = [name for name in data.costs if belongs(name)][:: arguments.every]
        cases = ((name, data.instance(name), data.costs[name]) for name in names)
        if title.startswith(tuple(arguments.only or [""])):
            against_known(title, cases, limit * arguments.share, arguments.threads)


def due_dates(arguments: argparse.Namespace) -> None:
    data = benchmarks(arguments)
    known_header()
    names = [name for name in data.costs if name.startswith("sch")]
    cases = ((name, data.instance(name), data.costs[name]) for name in names)
    against_known("sch", cases, 10, arguments.threads)

    r = unit()
    speedups = [
        seconds
        / SIPSI_R
        / (duewin.solve(data.instance(name), threads=arguments.threads).stats.seconds / r)
        for name, seconds in data.peer_seconds.items()
        if name.startswith(("sch-100-", "sch-200-"))
    ]
    header("sch, 100 and 200 jobs", "times SiPSi's speed: median", "least")
    row(len(speedups), median(speedups), min(speedups))

    header("jobs", "proved", "median / R", "worst / R")
    lines = ["jobs,instance,h,due_date,cost"]
    for jobs in (10, 20, 50, 100, 200, 500, 1000):
        times = []
        for number, tenths in itertools.product(range(1, 11), (2, 4, 6, 8)):
            instance = data.instance(f"sch-{jobs}-{number}-{tenths}-{tenths}")
            result = duewin.solve(instance, threads=arguments.threads)
            if result.status == "optimal" and not duewin.verify(instance, result).faults:
                times.append(result.stats.seconds / r)
                date = instance["agreed_window"]["end"]
                lines.append(f"{jobs},{number},{tenths / 10},{date},{result.objective:.0f}")
        row(jobs, f"{len(times)} of 40", median(times), max(times))
    if arguments.table:
        arguments.table.write_text("\n".join(lines) + "\n")


def seeds_of(arguments: argparse.Namespace) -> range:
    return range(FIRST_SEED, FIRST_SEED + arguments.seeds)


def kinds(arguments: argparse.Namespace) -> None:
    header("kind", "jobs", "proved", "median gap, %", "worst", "median / R", "worst", "peak MiB")
    for kind in arguments.only or KINDS:
        r = unit()
        runs = [
            run_command(
                duewin.generate(arguments.jobs, seed, family=kind), arguments.threads, proved=False
            )
            for seed in seeds_of(arguments)
        ]
        gaps = [100 * run.gap for run in runs]
        times = [run.seconds / r for run in runs]
        row(
            kind,
            arguments.jobs,
            f"{sum(gap <= 1e-7 for gap in gaps)} of {len(gaps)}",
            *(summary(values) for values in (gaps, times) for summary in (median, max)),
            max(run.mebibytes for run in runs),
        )


def threads(arguments: argparse.Namespace) -> None:
    header("kind", "jobs", f"{arguments.threads} threads against one: median", "least")
    for kind in arguments.only or KINDS:
        ratios = []
        for seed in seeds_of(arguments):
            instance = duewin.generate(arguments.jobs, seed, family=kind)
            one, many = (run_command(instance, n, proved=False) for n in (1, arguments.threads))
            if one.objective != many.objective:
                raise SystemExit(f"{kind} {seed}: the plan depends on the threads")
            if one.seconds > 0.1:
                ratios.append(one.seconds / many.seconds)
        row(kind, arguments.jobs, *([median(ratios), min(ratios)] if ratios else ["", ""]))


def peer(arguments: argparse.Namespace) -> None:
    from cp_sat import least_cost

    header(
        "kind",
        "jobs",
        "at least as cheap",
        "the same",
        "CP-SAT's median excess, %",
        "no plan",
        "dearer",
    )
    r = unit()
    for kind in arguments.only or KINDS:
        excesses = []
        for seed in seeds_of(arguments):
            instance = duewin.generate(arguments.jobs, seed, family=kind)
            start = time.perf_counter()
            result = duewin.solve(
                instance, threads=arguments.threads, time_limit=2 * r * arguments.share
            )
            theirs = least_cost(instance, 10 * (time.perf_counter() - start), arguments.threads)
            if theirs < result.lower_bound * (1 - 1e-9):
                raise SystemExit(f"{kind} {seed}: CP-SAT finds {theirs}, below the bound")
            excesses.append(100 * (theirs - result.objective) / max(result.objective, 1))
        row(
            kind,
            arguments.jobs,
            f"{sum(excess > -1e-7 for excess in excesses)} of {len(excesses)}",
            sum(abs(excess) <= 1e-7 for excess in excesses),
            median(excesses),
            excesses.count(float("inf")),
            ", ".join(
                f"seed {seed} {-excess:.2g}%"
                for seed, excess in zip(seeds_of(arguments), excesses, strict=True)
                if excess < -1e-7
            ),
        )


SUITES = {suite.__name__: suite for suite in (known, public, due_dates, kinds, threads, peer)}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("suites", nargs="+", choices=SUITES)
    parser.add_argument("--data", type=Path, help="the folder of the public benchmarks")
    parser.add_argument("--table", type=Path, help="for the proved costs of due_dates")
    parser.add_argument("--only", nargs="+", help="kinds of book, or sets of public benchmarks")
    parser.add_argument("--every", type=int, default=1, help="take one in so many public ones")
    parser.add_argument("--share", type=float, default=1, help="of the usual time limits")
    parser.add_argument("--jobs", type=int, default=100)
    parser.add_argument("--seeds", type=int, default=20)
    parser.add_argument("--threads", type=int, default=2)
    arguments = parser.parse_args()
    for name in arguments.suites:
        SUITES[name](arguments)


if __name__ == "__main__":
    main()
