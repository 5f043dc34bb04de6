"""The speed-up on this machine's cores, or the one that work and span predict for more cores.

Speed-ups are measured in one process and in turns, because a virtual machine may take 100 ms to
wake an idle core. Each figure is the median over the seeds.
"""

import argparse
import json
import os
import subprocess
import tempfile
from statistics import median
from typing import Any

from matplotlib.figure import Figure

import duewin
import shops
from measure import FAMILIES, FIRST_SEED, FIRST_SHOP, header, row

PREDICTED_CORES = (2, 16, 128)


def instances(kind: str, jobs: int, seeds: int) -> list[dict[str, Any]]:
    """Shops vary more than a family does, so they get three times the seeds."""
    if kind == "shops":
        return [shops.instance(jobs, FIRST_SHOP + i) for i in range(3 * seeds)]
    return [
        duewin.generate(jobs, FIRST_SEED + i, family=kind, processing=("linear", "convex")[i % 2])
        for i in range(seeds)
    ]


def speedups(instance: dict[str, Any], method: str, counts: list[int]) -> list[float]:
    turns: list[list[float]] = []
    while sum(map(sum, turns)) < 1:
        turns.append(
            [duewin.solve(instance, method=method, threads=count).stats.seconds for count in counts]
        )
    return [median(turn[0] / turn[i] for turn in turns) for i in range(len(counts))]


def predicted(instance: dict[str, Any], method: str) -> list[float]:
    """The span's share of the work, and the speed-ups 1 / (share + (1 - share) / cores)."""
    with tempfile.NamedTemporaryFile("w", suffix=".json") as file:
        json.dump(instance, file)
        file.flush()
        printed = subprocess.check_output([os.environ["DUEWIN_SPAN"], method, file.name])
    work, span = map(float, printed.split())
    return [100 * span / work] + [work / (span + (work - span) / p) for p in PREDICTED_CORES]


def plot(curves: dict[str, list[float]], counts: list[int], path: str) -> None:
    figure = Figure(figsize=(7, 4.2), layout="constrained")
    axes = figure.subplots()
    axes.plot(counts, counts, color="grey", linestyle=":", label="ideal")
    for name, curve in curves.items():
        axes.plot(counts, curve, marker="o", markersize=4, label=name)
    axes.set(xlabel="Threads", ylabel="Speed-up over one thread", xticks=counts)
    axes.grid(alpha=0.3)
    axes.legend()
    figure.savefig(path, dpi=110)
    print(f"\nThe plot is in {path}")


def main() -> None:
    kinds = ("shops", *FAMILIES)
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--jobs", type=int, default=10_000, help="for the bounded method")
    parser.add_argument("--exhaustive-jobs", type=int, default=60, help="0 leaves that method out")
    parser.add_argument("--kinds", nargs="+", choices=kinds, default=kinds)
    parser.add_argument("--seeds", type=int, default=4)
    parser.add_argument("--predict", action="store_true", help="from one thread, for more cores")
    parser.add_argument("--plot", metavar="FILE.png", default="threads.png")
    arguments = parser.parse_args()

    cases = [("bounded", kind, arguments.jobs) for kind in arguments.kinds]
    if arguments.exhaustive_jobs > 0:
        cases.append(("exhaustive", "mixed", arguments.exhaustive_jobs))
    cores = duewin.solve({}).stats.threads
    counts = [2**i for i in range(cores.bit_length()) if 2**i < cores] + [cores]
    if arguments.predict:
        header("solve", "span, % of work", *(f"predicted on {p} cores" for p in PREDICTED_CORES))
    else:
        header("solve", *(f"{count} threads" for count in counts))
    curves = {}
    for method, kind, jobs in cases:
        samples = [
            predicted(instance, method) if arguments.predict else speedups(instance, method, counts)
            for instance in instances(kind, jobs, arguments.seeds)
        ]
        name = f"{method}, {kind}, {jobs:,}"
        curves[name] = [median(column) for column in zip(*samples, strict=True)]
        row(name, *curves[name])
    if not arguments.predict:
        plot(curves, counts, arguments.plot)


if __name__ == "__main__":
    main()
