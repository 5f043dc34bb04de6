"""Instances at the edges of the model, each a change to a plain shop."""

import random
from collections.abc import Callable
from typing import Any

Instance = dict[str, Any]


def plain(jobs: int, seed: int) -> Instance:
    """Distinct jobs that learn, of which about half stay in-house."""
    rng = random.Random(seed)
    hour = 1.6 * jobs
    return {
        "weights": {"window_start": 1, "window_size": 3},
        "positions": {"early_fee": hour, "tardy_fee": hour, "earliness": 4, "tardiness": 12},
        "jobs": [
            {
                "time": (time := round(rng.uniform(1, 20), 3)),
                "learning": round(rng.uniform(-0.1, 0), 3),
                "outsourcing_cost": round(hour * time * rng.uniform(0.7, 1.4), 2),
            }
            for _ in range(jobs)
        ],
    }


def each_job(instance: Instance, **fields: Any) -> Instance:
    return instance | {"jobs": [job | fields for job in instance["jobs"]]}


def with_giant(instance: Instance) -> Instance:
    return instance | {"jobs": [{"time": 1e7, "learning": -0.05}, *instance["jobs"][1:]]}


def with_positions(instance: Instance, **weights: Any) -> Instance:
    return instance | {"positions": instance["positions"] | weights}


def flat(instance: Instance) -> Instance:
    """Every count, order and window costs the same: only resource and outsourcing are charged."""
    jobs = [
        job
        | {"compression": 1e-9, "min_resource": 1, "max_resource": 1}
        | {"resource_cost": job["outsourcing_cost"]}
        for job in instance["jobs"]
    ]
    return {"processing": "linear", "jobs": jobs}


def sheet(instance: Instance) -> Instance:
    """Short jobs that are cheap to outsource, so that hardly any stay."""
    rng = random.Random(instance["jobs"][0]["time"])
    jobs = [
        {"time": rng.uniform(1, 9), "outsourcing_cost": rng.uniform(1, 9)} for _ in instance["jobs"]
    ]
    return {
        "weights": {"window_start": 1, "window_size": 2},
        "positions": {"earliness": 1, "tardiness": 3},
        "jobs": jobs,
    }


EXTREMES: dict[str, Callable[[Instance], Instance]] = {
    "plain": lambda base: base,
    "hardly any stay": sheet,
    "all jobs equal": lambda base: each_job(base, **base["jobs"][0]),
    "one giant job": with_giant,
    "one giant job, slack": lambda base: with_giant(base) | {"window": "slack"},
    "equal outsourcing costs": lambda base: each_job(base, outsourcing_cost=12 * len(base["jobs"])),
    "equal times": lambda base: each_job(base, time=5, learning=0),
    "no earliness or fees": lambda base: with_positions(
        base, earliness=0, early_fee=0, tardy_fee=0
    ),
    "no tardiness": lambda base: with_positions(base, tardiness=0),
    "free window start": lambda base: base | {"weights": {"window_size": 3}},
    "start dearer than size": lambda base: (
        base | {"weights": {"window_start": 3, "window_size": 1}}
    ),
    "flat optimum": flat,
    "huge fees": lambda base: with_positions(base, early_fee=1e12, tardy_fee=1e12),
    "huge fees, due date": lambda base: (
        with_positions(base, early_fee=1e9, tardy_fee=1e9) | {"due_date": True}
    ),
}
