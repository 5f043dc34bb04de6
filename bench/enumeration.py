"""The published algorithm in NumPy and SciPy: one n × n assignment problem per cell.

It includes the cells k = 0 and k = w, without which it would miss optima. It covers generated
instances with a common window.
"""

from collections.abc import Iterator
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import linear_sum_assignment

Array = NDArray[np.float64]


class Enumeration:
    def __init__(self, instance: dict[str, Any]) -> None:
        self.instance = instance
        self.weights = instance["weights"]
        self.n = len(instance["jobs"])
        self.at = {
            name: np.broadcast_to(np.array(value, float), self.n)
            for name, value in instance["positions"].items()
        }
        self.base = self.column("time") * np.arange(1.0, self.n + 1) ** self.column("learning")
        self.price = self.weights["resource"] * self.column("resource_cost")
        self.charge = self.weights["outsourcing"] * self.column("outsourcing_cost", np.inf)
        self.compression = self.column("compression")
        self.most = self.column("max_resource")
        self.m = instance.get("convex_exponent", 1)
        self.table = (self.price * self.base) ** (self.m / (self.m + 1))

    def column(self, name: str, default: float = 0) -> Array:
        return np.array([[job.get(name, default)] for job in self.instance["jobs"]], float)

    def gap_weights(self, count: int) -> tuple[Array, float, Array]:
        early = (
            count * self.weights["window_start"]
            + np.cumsum(self.at["earliness"][:count])
            - self.at["earliness"][:count]
        )
        return (
            early,
            count * self.weights["window_size"],
            np.cumsum(self.at["tardiness"][:count][::-1])[::-1],
        )

    def cells(self) -> Iterator[tuple[int, int, int]]:
        for count in range(int(np.isinf(self.charge).sum()), self.n + 1):
            early, inside, tardy = self.gap_weights(count)
            for start in range(int((early < inside).sum()) + 1):
                for end in range(max(start, int((tardy >= inside).sum())), count + 1):
                    yield count, start, end

    def matrix(self, count: int, start: int, end: int) -> Array:
        """Jobs are rows; the columns from `count` on stand for outsourcing."""
        early, inside, tardy = self.gap_weights(count)
        gaps = np.concatenate([early[:start], np.full(end - start, inside), tardy[end:], [0]])
        phi = gaps[:-1] + self.instance["delivery_rate"] * gaps[1:]
        costs = np.repeat(self.charge, self.n, axis=1)
        if self.instance["processing"] == "convex":
            m = self.m
            costs[:, :count] = (
                (m ** (-m / (m + 1)) + m ** (1 / (m + 1)))
                * phi ** (1 / (m + 1))
                * self.table[:, :count]
            )
        else:
            costs[:, :count] = (
                phi * self.base[:, :count]
                + np.minimum(0, self.price - self.compression * phi) * self.most
            )
        return costs

    def cost(self, count: int, start: int, end: int) -> float:
        costs = self.matrix(count, start, end)
        fees = (
            self.at["early_fee"][: max(start - 1, 0)].sum() + self.at["tardy_fee"][end:count].sum()
        )
        return float(costs[linear_sum_assignment(costs)].sum() + fees)

    def solve(self, every: int = 1) -> float:
        return min(self.cost(*cell) for cell in list(self.cells())[::every])
