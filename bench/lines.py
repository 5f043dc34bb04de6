"""Seeded books on which the exact method is slowest: lines.py N SEED > file.json

A job is a lot of one of a few product lines, so many jobs are alike but not equal. The fees are
large, and the weights come in tiers, waves or decays, so many counts and windows nearly tie.
"""

import json
import math
import random
import sys
from collections.abc import Callable
from typing import Any


def traits(seed: int) -> dict[str, Any]:
    pick = random.Random(f"lines/{seed}").choice
    return {
        "window": pick(["common", "common", "slack"]),
        "due_date": pick([False, False, False, False, True]),
        "processing": pick(["fixed", "linear", "convex"]),
        "lines": pick([3, 12, 40, 200]),
        "lots": pick(["whole", "lognormal", "pareto", "pallets"]),
        "learning": pick(["none", "one rate", "per line", "per line"]),
        "price_noise": pick([0, 0.02, 0.3]),
        "must_stay": pick([0, 0, 0.2]),
        "fees": pick([0.3, 1, 3, 10]),
        "delivery_rate": pick([0, 0, 0.2]),
        "keep": pick([0.2, 0.5, 0.9]),
    }


def shape(rng: random.Random) -> Callable[[float], float]:
    """A weight with a mean near 1, by the share of the positions that lie before it."""
    tiers = [rng.uniform(0.2, 2) for _ in range(rng.choice([3, 5, 12]))]
    waves, phase, depth = rng.choice([1.5, 5, 20]), rng.uniform(0, 6.3), rng.uniform(0.3, 0.9)
    rate = rng.choice([1, 3, 8])
    shapes: list[Callable[[float], float]] = [
        lambda x: tiers[int(x * len(tiers))],
        lambda x: 1 + depth * math.sin(phase + 2 * math.pi * waves * x),
        lambda x: 0.05 + rate * math.exp(-rate * x),
    ]
    return rng.choice(shapes)


def instance(n: int, seed: int) -> dict[str, Any]:
    kind = traits(seed)
    rng = random.Random(f"lines/structure/{seed}")
    # About what an hour on the machine costs when the share `keep` of the jobs stays.
    hour = 4 * kind["keep"] * n
    rates = {"none": (0, 0), "one rate": (-0.1, -0.1), "per line": (-0.3, 0)}[kind["learning"]]
    lines = [
        {
            "setup": rng.uniform(0, 1),
            "piece": rng.lognormvariate(-1.5, 0.7),
            "learning": round(rng.uniform(*rates), 3),
            "resource": hour * rng.uniform(0.2, 1.5),
            "price": hour * rng.lognormvariate(0, 0.3) * (1 + kind["fees"] / 2),
        }
        for _ in range(kind["lines"])
    ]
    positions = {}
    for name, mean in (
        ("early_fee", 2 * kind["fees"] * hour),
        ("tardy_fee", 8 * kind["fees"] * hour),
        ("earliness", rng.choice([1, 4, 10])),
        ("tardiness", rng.choice([4, 12, 30])),
    ):
        at = shape(rng)
        positions[name] = [round(mean * at(r / n), 3) for r in range(n)]
    start = rng.choice([0.2, 1, 2])
    result = {key: kind[key] for key in ("window", "due_date", "processing", "delivery_rate")}
    result["weights"] = {"window_start": start, "window_size": start + rng.choice([0.5, 2, 6])}
    if kind["processing"] == "convex":
        result["convex_exponent"] = rng.choice([0.5, 1, 2])

    lots: dict[str, Callable[[], float]] = {
        "whole": lambda: rng.randint(1, 200) / 4,
        "lognormal": lambda: rng.lognormvariate(2.5, 1),
        "pareto": lambda: 6 * rng.paretovariate(1.4),
        "pallets": lambda: rng.choice([5, 10, 20, 50, 100]) * rng.uniform(0.97, 1.03),
    }
    lot = lots[kind["lots"]]

    def job() -> dict[str, Any]:
        line = rng.choice(lines)
        time = round(line["setup"] + line["piece"] * lot(), 3)
        made = {"time": time, "learning": line["learning"]}
        if kind["processing"] == "linear":
            most = float(f"{0.8 * time * n ** line['learning']:.4g}")
            made |= {"compression": 0.5, "max_resource": most}
            made["resource_cost"] = round(line["resource"] / 2, 2)
        if kind["processing"] == "convex":
            made |= {"resource_cost": round(line["resource"], 2), "min_resource": 0.5}
        if rng.random() >= kind["must_stay"]:
            noise = rng.lognormvariate(0, kind["price_noise"])
            made["outsourcing_cost"] = round(line["price"] * (1 + time) * noise, 2)
        return made

    return result | {"positions": positions, "jobs": [job() for _ in range(n)]}


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    json.dump(instance(int(sys.argv[1]), int(sys.argv[2])), sys.stdout)
