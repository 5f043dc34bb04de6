"""Whole solves of shops, whose structure varies with the seed, or of extreme instances.

R, as in targets.py, is measured between the solves, so that the machine's drift cancels.
"""

import argparse
import math
import time
from collections.abc import Iterable, Iterator
from statistics import median
from typing import Any

import extremes
import shops
from measure import FIRST_SEED, FIRST_SHOP, Run, header, row, run_command, yardstick


def measured(instances: Iterable[dict[str, Any]], threads: int) -> Iterator[tuple[Run, float]]:
    """Each solve with a value of R that is at most a few seconds old."""
    unit, taken = 0.0, -math.inf
    for instance in instances:
        if time.monotonic() > taken + 8:
            unit, taken = yardstick(FIRST_SEED), time.monotonic()
        yield run_command(instance, threads), unit


def run_shops(jobs: int, seeds: range, threads: int) -> None:
    results = list(measured((shops.instance(jobs, seed) for seed in seeds), threads))
    ranked = sorted(
        (run.seconds / unit, run.seconds, seed)
        for (run, unit), seed in zip(results, seeds, strict=True)
    )
    header("of shops", "time / R", "s", "seed")
    row("median", *(median(entry[i] for entry in ranked) for i in (0, 1)), "")
    row("90th percentile", *ranked[math.ceil(0.9 * len(ranked)) - 1])
    row("worst", *ranked[-1])
    print(f"\nPeak memory: {max(run.mebibytes for run, _ in results):.0f} MiB", end=". ")
    print(f"R: {median(unit for _, unit in results):.2f} s")


def run_extremes(jobs: int, threads: int) -> None:
    base = extremes.plain(jobs, FIRST_SEED)
    results = measured((change(base) for change in extremes.EXTREMES.values()), threads)
    header("instance", "time / R", "s", "in-house")
    for name, (run, unit) in zip(extremes.EXTREMES, results, strict=True):
        row(name, run.seconds / unit, run.seconds, run.in_house)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("kind", choices=("shops", "extremes"))
    parser.add_argument("--jobs", type=int, default=1000)
    parser.add_argument("--seeds", type=int, default=100, help="how many shops")
    parser.add_argument("--first-seed", type=int, default=FIRST_SHOP)
    parser.add_argument("--threads", type=int, default=2)
    arguments = parser.parse_args()
    if arguments.kind == "shops":
        seeds = range(arguments.first_seed, arguments.first_seed + arguments.seeds)
        run_shops(arguments.jobs, seeds, arguments.threads)
    else:
        run_extremes(arguments.jobs, arguments.threads)


if __name__ == "__main__":
    main()
