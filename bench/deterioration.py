"""What deterioration and learning floors add to a solve, and the time of proportional ones."""

import argparse
import math
import random
from statistics import median
from typing import Any

import shops
from measure import FIRST_SEED, FIRST_SHOP, Run, header, row, run_command, yardstick

FLOOR = 0.6


def variants(instance: dict[str, Any]) -> dict[str, dict[str, Any]]:
    jobs = instance["jobs"]
    return {
        "without": instance,
        "δ = 0.5 / n": instance | {"deterioration": 0.5 / len(jobs)},
        "δ = 5 / n": instance | {"deterioration": 5 / len(jobs)},
        f"floor {FLOOR}": instance | {"jobs": [job | {"learning_floor": FLOOR} for job in jobs]},
    }


def run_shops(arguments: argparse.Namespace) -> None:
    runs: dict[str, list[Run]] = {}
    for seed in range(FIRST_SHOP, FIRST_SHOP + arguments.seeds):
        for name, instance in variants(shops.instance(arguments.jobs, seed)).items():
            run = run_command(instance, arguments.threads, limit=arguments.time_limit)
            runs.setdefault(name, []).append(run)
    header("shops", "median, s", "over that without", "90th percentile, s", "worst, s", "stopped")
    plain = median(run.seconds for run in runs["without"])
    for name, own in runs.items():
        times = sorted(run.seconds for run in own)
        gaps = [f"{run.gap:.0e}" for run in own if run.gap > 1e-9]
        stopped = "at gaps of " + ", ".join(gaps) if gaps else "none"
        tail = times[math.ceil(0.9 * len(times)) - 1]
        row(name, median(times), median(times) / plain, tail, times[-1], stopped)


def proportional(jobs: int, seed: int, fees: bool) -> dict[str, Any]:
    """The clock grows from 1.1 to 1e21 times. A fee is worth up to a few jobs' waiting."""
    draw = random.Random(f"{jobs}/{seed}")
    growth = draw.choice([0.1, 1, 5, 50])
    fee = draw.choice([0.03, 0.3, 3]) * growth * math.exp(growth / 2) if fees else 0
    uneven = fees and draw.random() < 0.5

    def weight(mean: float) -> float | list[float]:
        return [mean * draw.uniform(0.1, 1.9) for _ in range(jobs)] if uneven else mean

    return {
        "processing": "proportional",
        "window": draw.choice(["common", "slack"]),
        "due_date": draw.random() < 0.25,
        "delivery_rate": draw.choice([0, 0.1, 1]),
        "weights": {"window_start": 1, "window_size": draw.choice([1.5, 2.5, 5])},
        "positions": {
            "early_fee": weight(fee),
            "tardy_fee": weight(2 * fee),
            "earliness": weight(draw.choice([1, 4, 10])),
            "tardiness": weight(draw.choice([4, 12, 30])),
        },
        "jobs": [{"deterioration": draw.uniform(0.01, 2) * growth / jobs} for _ in range(jobs)],
    }


def run_proportional(arguments: argparse.Namespace) -> None:
    header("proportional", "median, ms", "worst, ms", "R / worst")
    for name, jobs, fees in (("10,000 jobs, no fees", 10_000, False), ("1,000, fees", 1000, True)):
        times = [
            run_command(proportional(jobs, FIRST_SEED + i, fees), arguments.threads).seconds
            for i in range(arguments.seeds)
        ]
        row(name, 1000 * median(times), 1000 * max(times), yardstick(FIRST_SEED) / max(times))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("kind", choices=("shops", "proportional"))
    parser.add_argument("--jobs", type=int, default=2000, help="of the shops")
    parser.add_argument("--seeds", type=int, default=40)
    parser.add_argument("--threads", type=int, default=2)
    parser.add_argument("--time-limit", type=float, default=20, help="seconds per shop")
    arguments = parser.parse_args()
    (run_shops if arguments.kind == "shops" else run_proportional)(arguments)


if __name__ == "__main__":
    main()
