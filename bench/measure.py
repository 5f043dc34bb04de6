"""What the benchmark scripts share."""

import json
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, TypeVar

from scipy.optimize import linear_sum_assignment

import duewin
from enumeration import Enumeration

FAMILIES = ("published", "inhouse", "mixed", "ties", "fees")
MODELS = [
    (window, processing) for window in ("common", "slack") for processing in ("linear", "convex")
]
# The solver's constants were chosen on seeds below this one.
FIRST_SEED = 101
# Likewise for shops.
FIRST_SHOP = 601
PROGRAM = os.path.join(os.path.dirname(duewin.__file__), "bin", "duewin")

T = TypeVar("T")


@dataclass
class Run:
    seconds: float
    objective: float
    cells: int
    in_house: int
    mebibytes: float
    gap: float


def timed(work: Callable[..., T], *arguments: Any) -> tuple[float, T]:
    start = time.perf_counter()
    value = work(*arguments)
    return time.perf_counter() - start, value


def yardstick(seed: int, processing: str = "linear") -> float:
    """R: the seconds of one SciPy assignment of a 1,000-job inhouse matrix (cell k = w = 20)."""
    instance = duewin.generate(1000, seed, family="inhouse", processing=processing)
    return timed(linear_sum_assignment, Enumeration(instance).matrix(1000, 20, 20))[0]


def run_command(
    instance: dict[str, Any],
    threads: int,
    program: str = PROGRAM,
    limit: float | None = None,
    proved: bool = True,
    flags: Sequence[str] = (),
) -> Run:
    """Solve in a fresh process, with cold caches and no threads running, as a user would.

    With `proved` and without a time limit, the solve must be proved optimal.
    """
    with tempfile.NamedTemporaryFile("w", suffix=".json") as file:
        json.dump(instance, file)
        file.flush()
        # GNU time is small. A child of this process would report this process's memory as its own.
        command = [
            "time",
            "-f",
            "%M",
            program,
            "solve",
            file.name,
            "--json",
            "--quiet",
            f"--threads={threads}",
            *([] if limit is None else [f"--time-limit={limit}"]),
            *flags,
        ]
        done = subprocess.run(command, capture_output=True, check=True)
    result = json.loads(done.stdout)
    if proved and limit is None and result["status"] != "optimal":
        sys.exit("a solve was not proved optimal")
    stats = result["stats"]
    return Run(
        stats["seconds"],
        result["objective"],
        stats["cells_solved"],
        len(result["schedule"]),
        int(done.stderr) / 1024,
        result["gap"],
    )


def agree(name: str, ours: float, theirs: float, tolerance: float = 1e-9) -> None:
    if abs(ours - theirs) > tolerance * abs(ours):
        sys.exit(f"{name} finds {theirs}, but duewin finds {ours}")


def row(*cells: object) -> None:
    print(
        "| "
        + " | ".join(
            f"{cell:.3g}"
            if isinstance(cell, float) and cell < 999
            else f"{cell:,.0f}"
            if isinstance(cell, float)
            else str(cell)
            for cell in cells
        )
        + " |",
        flush=True,
    )


def header(*names: str) -> None:
    print()
    row(*names)
    row(*["---"] * len(names))
