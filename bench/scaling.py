"""Time against the number of jobs (common, linear), as a table and a log-log plot."""

import argparse
from statistics import median

from matplotlib.figure import Figure

import duewin
from measure import FAMILIES, FIRST_SEED, header, row, run_command


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--families", nargs="+", choices=FAMILIES, default=FAMILIES)
    parser.add_argument(
        "--budget",
        type=float,
        default=2,
        help="a family ends with its first size that takes this many seconds (default 2)",
    )
    parser.add_argument("--threads", type=int, default=2)
    parser.add_argument("--plot", metavar="FILE.png")
    arguments = parser.parse_args()

    figure = Figure(figsize=(7, 4.2), layout="constrained")
    axes = figure.subplots()
    header("family", "jobs", "s", "cells", "in-house", "peak MiB")
    for family in arguments.families:
        points = {}
        for jobs in (30, 100, 300, 1000, 3000, 10_000, 30_000, 100_000, 300_000, 1_000_000):
            instance = duewin.generate(jobs, FIRST_SEED, family=family)
            runs = [
                run_command(instance, arguments.threads) for _ in range(5 if jobs <= 1000 else 1)
            ]
            points[jobs] = median(run.seconds for run in runs)
            row(
                family,
                f"{jobs:,}",
                points[jobs],
                runs[0].cells,
                runs[0].in_house,
                runs[0].mebibytes,
            )
            if points[jobs] > arguments.budget:
                break
        axes.loglog(list(points), list(points.values()), marker="o", markersize=4, label=family)
    axes.set(xlabel="Jobs", ylabel=f"Seconds to the proved optimum, {arguments.threads} threads")
    axes.grid(alpha=0.3)
    axes.legend()
    if arguments.plot:
        figure.savefig(arguments.plot, dpi=110)


if __name__ == "__main__":
    main()
