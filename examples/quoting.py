"""A quoting loop: price each enquiry against the orders on hand, and keep those that are won."""

from pathlib import Path

import duewin

MARGIN = 1.2
# Each with the most that its customer would pay, which a shop learns only after it has quoted.
ENQUIRIES = [
    ({"id": "Bracket", "time": 2, "due": 30, "tardiness_cost": 5, "in_house_cost": 20}, 50),
    ({"id": "Rush", "time": 6, "due": 7, "tardiness_cost": 20, "in_house_cost": 60}, 100),
]

solver = duewin.Solver(Path(__file__).with_name("orders.csv"))
print(f"The {len(solver)} orders on hand cost {solver.solve().objective:.2f}")

for job, most in ENQUIRIES:
    solver.add(job)
    # What the job adds to the best plan, with the delay that it causes to the others.
    cost = solver.break_even(job["id"])
    quote = MARGIN * cost
    is_won = quote <= most
    about = "" if cost.exact else "about "
    print(f"{job['id']} adds {about}{cost:.2f}; quoted {quote:.2f}, {'won' if is_won else 'lost'}")
    if not is_won:
        solver.remove(job["id"])

print(f"The {len(solver)} orders on hand cost {solver.solve().objective:.2f}")
