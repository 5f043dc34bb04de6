"""The linear problem with a common window as a mixed-integer program, solved by HiGHS."""

from typing import Any

import highspy


def solve_mip(instance: dict[str, Any], time_limit: float) -> float | None:
    """The optimum of a generated instance, or None if time runs out."""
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

    costs = []
    for j, job in enumerate(jobs):
        kept = sum(placed[r][j] for r in range(size))
        model.addConstr(kept <= 1)
        costs.append(weights["outsourcing"] * job["outsourcing_cost"] * (1 - kept))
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
            costs.append(weights["resource"] * job["resource_cost"] * resource)
        completion = (1 + rate) * clock + duration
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
            costs.append(per_unit * paid)
            if fee:
                charged = model.addBinary()
                model.addConstr(paid <= horizon * charged)
                costs.append(fee * charged)
    model.minimize(sum(costs))
    return (
        float(model.getObjectiveValue())
        if model.getModelStatus() == highspy.HighsModelStatus.kOptimal
        else None
    )
