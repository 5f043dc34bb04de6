"""Repeats Table 8 of Bai, Wei, He and Wang (2024): min / mean / max milliseconds for P1 and P3.

table8.csv holds the times printed there. They come from another machine and language (Python on a
Core i5-12400) and from other draws of the same distributions, so they are no basis for a ratio.
"""

import argparse
import csv
from pathlib import Path
from statistics import mean

import duewin
from measure import FIRST_SEED, agree, header, row


def spread(results: list[duewin.Result]) -> str:
    times = [1000 * result.stats.seconds for result in results]
    return " / ".join(f"{summary(times):,.2f}" for summary in (min, mean, max)) if times else ""


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--replications", type=int, default=20)
    parser.add_argument(
        "--exhaustive-up-to", type=int, default=60, metavar="JOBS", help="default 60"
    )
    parser.add_argument("--threads", type=int, default=2)
    arguments = parser.parse_args()

    header(
        "jobs",
        "problem",
        "bounded, ms",
        "exhaustive, ms",
        "printed (another machine and language), ms",
    )
    for printed in csv.DictReader(Path(__file__).with_suffix(".csv").read_text().splitlines()):
        jobs = int(printed["jobs"])
        for problem, processing in (("p1", "linear"), ("p3", "convex")):
            instances = [
                duewin.generate(jobs, FIRST_SEED + i, processing=processing)
                for i in range(arguments.replications)
            ]
            bounded = [duewin.solve(instance, threads=arguments.threads) for instance in instances]
            exhaustive = [
                duewin.solve(instance, threads=arguments.threads, method="exhaustive")
                for instance in instances
                if jobs <= arguments.exhaustive_up_to
            ]
            for ours, reference in zip(bounded, exhaustive, strict=False):
                agree("the exhaustive method", ours.objective, reference.objective)
            theirs = " / ".join(
                f"{float(printed[f'{problem}_{name}']):,.0f}" for name in ("min", "mean", "max")
            )
            row(jobs, problem.upper(), spread(bounded), spread(exhaustive), theirs)


if __name__ == "__main__":
    main()
