"""Public benchmarks as instances. docs/performance.md describes the folder that holds them."""

import csv
from pathlib import Path
from typing import Any

Instance = dict[str, Any]


class Benchmarks:
    def __init__(self, folder: Path) -> None:
        self.folder = folder
        with open(folder / "values.csv") as file:
            rows = list(csv.DictReader(file))
        self.costs = {row["name"]: float(row["cost"]) for row in rows}
        self.peer_seconds = {
            row["name"]: float(row["sipsi_seconds"]) for row in rows if row["sipsi_seconds"]
        }

    def instance(self, name: str) -> Instance:
        kind, *numbers = name.split("-")
        makers: dict[str, Any] = {
            "sch": self._due_date,
            "wt": self._tardiness,
            "oas": self._acceptance,
            "ta": self._flow_shop,
        }
        made: Instance = makers[kind](*map(int, numbers))
        return made

    def _numbers(self, path: str) -> list[int]:
        return [int(word) for word in (self.folder / path).read_text().split()]

    def _due_date(self, size: int, number: int, first: int, last: int) -> Instance:
        """The window runs from `first` to `last` tenths of the total time."""
        start = 2 + (number - 1) * (3 * size + 1)
        values = self._numbers(f"due-date/sch{size}.txt")[start : start + 3 * size]
        total = sum(values[::3])
        keys = ("time", "earliness_cost", "tardiness_cost")
        return {
            "agreed_window": {"start": total * first // 10, "end": total * last // 10},
            "jobs": [
                dict(zip(keys, values[i : i + 3], strict=True)) for i in range(0, 3 * size, 3)
            ],
        }

    def _tardiness(self, size: int, number: int, machines: int) -> Instance:
        values = self._numbers(f"tardiness/wt{size}.txt")[(number - 1) * 3 * size :]
        jobs = [
            {
                "time": values[j],
                "tardiness_cost": values[size + j],
                "due": values[2 * size + j] // machines,
            }
            for j in range(size)
        ]
        return {"machines": machines, "jobs": jobs}

    def _acceptance(self, size: int, tau: int, spread: int, number: int) -> Instance:
        """The cost is the revenue lost. Past its deadline, rejecting an order is cheaper anyway."""
        path = self.folder / f"acceptance/Dataslack_{size}orders_Tao{tau}R{spread}_{number}.txt"
        lines = [[float(word) for word in line.split(",")] for line in path.read_text().split()]
        release, time, due, _, revenue, weight, *setups = lines
        orders = range(1, size + 1)
        return {
            "start_family": "0",
            "changeover": {
                str(i): {str(j): setups[i][j] for j in orders if j != i} for i in range(size + 1)
            },
            "jobs": [
                {
                    "time": time[j],
                    "release": release[j],
                    "due": due[j],
                    "tardiness_cost": weight[j],
                    "outsourcing_cost": revenue[j],
                    "family": str(j),
                }
                for j in orders
            ],
        }

    def _flow_shop(self, number: int) -> Instance:
        """At these prices the best promise is the last completion, and costs just that."""
        size, stages, *times = self._numbers(f"flow-shop/ta{number}.txt")
        return {
            "due_date": True,
            "weights": {"window_start": 1 / size},
            "positions": {"tardiness": 2},
            "jobs": [{"times": times[j * stages : (j + 1) * stages]} for j in range(size)],
        }
