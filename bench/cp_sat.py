"""The generated order books as models for OR-Tools CP-SAT, in hundredths of their time unit."""

import itertools
from typing import Any

from ortools.sat.python import cp_model

SCALE = 100


def ticks(time: float) -> int:
    return round(time * SCALE)


class Model:
    """Intervals that may not overlap; changeovers need routes, and a flow shop one order."""

    def __init__(self, instance: dict[str, Any]) -> None:
        self.instance = instance
        self.jobs: list[dict[str, Any]] = instance["jobs"]
        self.model: Any = cp_model.CpModel()
        self.times = [[ticks(t) for t in job.get("times") or [job["time"]]] for job in self.jobs]
        self.changeover = ticks(instance.get("changeover", 0))
        dates = [job.get(key, 0) for job in self.jobs for key in ("due", "release")]
        self.horizon = ticks(max(*dates, instance.get("agreed_window", {}).get("end", 0))) + sum(
            time + self.changeover for times in self.times for time in times
        )
        self.made = [self.model.new_bool_var("") for _ in self.jobs]
        self.starts = [[self.moment() for _ in times] for times in self.times]
        self.costs: list[Any] = []
        self.add_machines()
        self.add_costs()
        self.model.minimize(sum(self.costs))

    def moment(self) -> Any:
        return self.model.new_int_var(0, self.horizon, "")

    def ready(self, j: int, stage: int) -> Any:
        if stage == 0:
            return ticks(self.jobs[j].get("release", 0))
        return self.starts[j][stage - 1] + self.times[j][stage - 1]

    def add_machines(self) -> None:
        model, jobs = self.model, range(len(self.jobs))
        machines, stages = self.instance.get("machines", 1), range(len(self.times[0]))
        for stage in stages:
            turns = [
                model.new_optional_fixed_size_interval_var(
                    self.starts[j][stage], self.times[j][stage], self.made[j], ""
                )
                for j in jobs
            ]
            model.add_cumulative(turns, [1] * len(turns), machines)
            for j in jobs:
                model.add(self.starts[j][stage] >= self.ready(j, stage))
        if self.changeover:
            self.add_routes(machines, stages)
        elif len(stages) > 1:
            self.add_common_order(stages)

    def add_routes(self, machines: int, stages: range) -> None:
        """Each machine is a route from and to node 0."""
        model, jobs = self.model, range(len(self.jobs))
        firsts = [model.new_bool_var("") for _ in jobs]
        model.add(sum(firsts) <= machines)
        arcs = []
        for j in jobs:
            arcs += [(0, j + 1, firsts[j]), (j + 1, 0, model.new_bool_var(""))]
            arcs.append((j + 1, j + 1, ~self.made[j]))
        for i, j in itertools.permutations(jobs, 2):
            follows = model.new_bool_var("")
            arcs.append((i + 1, j + 1, follows))
            gap = self.changeover if self.jobs[i]["family"] != self.jobs[j]["family"] else 0
            for stage in stages:
                start = self.starts[j][stage]
                free = self.starts[i][stage] + self.times[i][stage]
                model.add(start >= free + gap).only_enforce_if(follows)
                model.add(start >= self.ready(j, stage) + gap).only_enforce_if(follows)
        model.add_multiple_circuit(arcs)

    def add_common_order(self, stages: range) -> None:
        model, jobs = self.model, range(len(self.jobs))
        for pair in itertools.combinations(jobs, 2):
            before = model.new_bool_var("")
            for (i, j), chosen in ((pair, before), (pair[::-1], ~before)):
                for stage in stages:
                    model.add(
                        self.starts[j][stage] >= self.starts[i][stage] + self.times[i][stage]
                    ).only_enforce_if(chosen, self.made[i], self.made[j])

    def window(self) -> tuple[Any, Any]:
        if agreed := self.instance.get("agreed_window"):
            return ticks(agreed["start"]), ticks(agreed["end"])
        start = self.moment()
        end = start if self.instance.get("due_date") else self.moment()
        self.model.add(start <= end)
        return start, end

    def add_costs(self) -> None:
        model, shared = self.model, self.window()
        weights = self.instance.get("weights", {})
        for j, (job, made) in enumerate(zip(self.jobs, self.made, strict=True)):
            if job.get("outsourcing_cost") is None:
                model.add(made == 1)
            else:
                self.costs.append(ticks(job["outsourcing_cost"]) * (1 - made))
            start, end = shared
            if "due" in job:
                start, end = ticks(job["due"] - job.get("due_width", 0)), ticks(job["due"])
            completion = self.starts[j][-1] + self.times[j][-1]
            terms = [
                (job["earliness_cost"], start - completion),
                (job["tardiness_cost"], completion - end),
            ]
            if "due" not in job:
                terms.append((weights.get("window_start", 0), start))
                terms.append((weights.get("window_size", 0), end - start))
            for weight, time in terms:
                if weight:
                    paid = self.moment()
                    model.add(paid >= time).only_enforce_if(made)
                    self.costs.append(round(weight) * paid)
            if job.get("tardy_fee"):
                tardy = model.new_bool_var("")
                model.add(completion <= end).only_enforce_if(made, ~tardy)
                self.costs.append(ticks(job["tardy_fee"]) * tardy)


def least_cost(instance: dict[str, Any], seconds: float, threads: int) -> float:
    """That of the best plan found, or infinity. Building the model does not count as time."""
    model = Model(instance).model
    solver: Any = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds = seconds
    solver.parameters.num_workers = threads
    found = solver.solve(model) in (cp_model.OPTIMAL, cp_model.FEASIBLE)
    return float(solver.objective_value) / SCALE if found else float("inf")
