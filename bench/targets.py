"""Whole solves by family and model, against R.

R is the time of one SciPy assignment of the 1,000-job inhouse matrix (cell k = w = 20) with the
same processing model. It is measured beside every solve, so that the machine's drift cancels.
"""

import argparse
from statistics import median

import duewin
from measure import FAMILIES, FIRST_SEED, MODELS, Run, header, row, run_command, yardstick


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--jobs", type=int, default=1000)
    parser.add_argument("--families", nargs="+", choices=FAMILIES, default=FAMILIES)
    parser.add_argument("--seeds", type=int, default=5)
    parser.add_argument("--threads", type=int, default=2)
    arguments = parser.parse_args()

    header("family", "model", "ms", "R / time", "cells", "peak MiB")
    samples: dict[tuple[str, str], list[tuple[float, ...]]] = {}
    for seed in range(FIRST_SEED, FIRST_SEED + arguments.seeds):
        for window, processing in MODELS:
            unit = yardstick(seed, processing)
            for family in arguments.families:
                instance = duewin.generate(
                    arguments.jobs, seed, family=family, window=window, processing=processing
                )
                runs: list[Run] = []
                while sum(run.seconds for run in runs) < 0.1:
                    runs.append(run_command(instance, arguments.threads))
                seconds, many = median(run.seconds for run in runs), runs[0]
                samples.setdefault((family, f"{window}, {processing}"), []).append(
                    (
                        1000 * seconds,
                        unit / seconds,
                        many.cells,
                        many.mebibytes,
                        unit,
                    )
                )
    for (family, model), values in sorted(
        samples.items(), key=lambda item: FAMILIES.index(item[0][0])
    ):
        time, ratio, cells, memory, _ = zip(*values, strict=True)
        row(
            family,
            model,
            median(time),
            median(ratio),
            median(cells),
            max(memory),
        )
    unit = median(value[-1] for values in samples.values() for value in values)
    print(f"\nMedians over {arguments.seeds} seeds; memory is the greatest. R: {unit:.2f} s")


if __name__ == "__main__":
    main()
