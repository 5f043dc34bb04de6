"""This build against another duewin command, such as an earlier release, in turns.

It stops if their optima differ.
"""

import argparse
from statistics import geometric_mean

import duewin
from measure import FAMILIES, FIRST_SEED, MODELS, PROGRAM, agree, header, row, run_command


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("other", help="the path of the other command")
    parser.add_argument("--jobs", type=int, nargs="+", default=[150, 1000])
    parser.add_argument("--seeds", type=int, default=3, help="per model")
    parser.add_argument("--threads", type=int, default=2)
    arguments = parser.parse_args()

    header("jobs", *FAMILIES)
    all_gains = []
    for jobs in arguments.jobs:
        gains = []
        for family in FAMILIES:
            ratios = []
            for seed in range(FIRST_SEED, FIRST_SEED + arguments.seeds):
                for window, processing in MODELS:
                    instance = duewin.generate(
                        jobs, seed, family=family, window=window, processing=processing
                    )
                    ours, theirs = (
                        run_command(instance, arguments.threads, program)
                        for program in (PROGRAM, arguments.other)
                    )
                    agree(arguments.other, ours.objective, theirs.objective)
                    ratios.append(theirs.seconds / ours.seconds)
            gains.append(geometric_mean(ratios))
        row(f"{jobs:,}", *gains)
        all_gains += gains
    print(f"\nThe other's time over this build's. Geometric mean: {geometric_mean(all_gains):.2f}")


if __name__ == "__main__":
    main()
