"""The linear problem with a common window as a mixed-integer program, solved by HiGHS."""

import math
from typing import Any

import highspy


def solve_mip(instance: dict[str, Any], time_limit: float) -> float | None:
    """The optimum of a generated instance, or None if time runs out."""
    cost, bound = bound_mip(instance, time_limit)
    return cost if bound >= cost * (1 - 2e-7) else None


def bound_mip(instance: dict[str, Any], time_limit: float) -> tuple[float, float]:
    """The least cost found, infinite without a plan, and a lower bound. There may be caps."""
    jobs, weights, at = instance["jobs"], instance["weights"], instance["positions"]
    size, rate = len(jobs), instance["delivery_rate"]
    model: Any = highspy.Highs()  # type: ignore[no-untyped-call, unused-ignore]
    model.silent()
    for option, value in (
        ("time_limit", time_limit),
        ("mip_rel_gap", 1e-7),
        ("mip_feasibility_tolerance", 1e-8),
    ):
        model.setOptionValue(option, value)
    horizon = (1 + rate) * sum(job["time"] for job in jobs)
    placed = [[model.addBinary() for _ in jobs] for _ in jobs]  # by position, then job
    start, width = model.addVariable(ub=horizon), model.addVariable(ub=horizon)
    agreed = instance.get("agreed_window")
    machine_start: Any = 0
    if agreed:
        horizon += agreed["end"]
        start, width = agreed["start"], agreed["end"] - agreed["start"]
        machine_start = model.addVariable(ub=agreed["start"])

    scheduling, resources, outsourcing = [], [], []
    for j, job in enumerate(jobs):
        kept = sum(placed[r][j] for r in range(size))
        model.addConstr(kept <= 1)
        outsourcing.append(job["outsourcing_cost"] * (1 - kept))
    clock: Any = 0
    for r in range(size):
        used = sum(placed[r])
        model.addConstr(used <= (sum(placed[r - 1]) if r else 1))
        duration: Any = 0
        for job, here in zip(jobs, placed[r], strict=True):
            resource = model.addVariable()
            model.addConstr(resource <= job["max_resource"] * here)
            duration = (
                duration
                + job["time"] * (r + 1) ** job["learning"] * here
                - job["compression"] * resource
            )
            resources.append(job["resource_cost"] * resource)
        completion = machine_start + (1 + rate) * clock + duration
        clock = clock + duration
        # A position that is not used pays for nothing.
        for amount, per_unit, fee in (
            (start - completion, at["earliness"][r], at["early_fee"][r]),
            (completion - start - width, at["tardiness"][r], at["tardy_fee"][r]),
            (start, weights["window_start"], 0),
            (width, weights["window_size"], 0),
        ):
            paid = model.addVariable()
            model.addConstr(paid >= amount - horizon * (1 - used))
            scheduling.append(per_unit * paid)
            if fee:
                charged = model.addBinary()
                model.addConstr(paid <= horizon * charged)
                scheduling.append(fee * charged)
    for cap, use in (
        ("max_resource_spend", sum(resources)),
        ("max_outsourcing_spend", sum(outsourcing)),
        ("max_scheduling_cost", sum(scheduling)),
        ("max_machine_time", clock),
        ("max_window_size", width + 0 * clock),
    ):
        if cap in instance:
            model.addConstr(use <= instance[cap])
    model.minimize(
        weights.get("scheduling", 1) * sum(scheduling)
        + weights["resource"] * sum(resources)
        + weights["outsourcing"] * sum(outsourcing)
    )
    info = model.getInfo()
    found = info.primal_solution_status == highspy.SolutionStatus.kSolutionStatusFeasible
    return info.objective_function_value if found else math.inf, max(0.0, info.mip_dual_bound)
