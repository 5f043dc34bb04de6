"""Many small instances on one thread and on several, in the command and in Python.

"busy" is CPU time over wall time. "CPU" is that time, relative to one thread's. In Python, "caller"
is the share of the CPU time that the calling thread takes, which no further thread can relieve.
"""

import argparse
import itertools
import json
import os
import subprocess
import tempfile
import time
from collections import deque
from collections.abc import Callable
from pathlib import Path

import duewin
from measure import FAMILIES, FIRST_SEED, PROGRAM, header, row


def times_of(work: Callable[[int], object], threads: int) -> tuple[float, float, float]:
    """Wall time, CPU time with that of child processes, and CPU time of this thread."""

    def now() -> tuple[float, float, float]:
        return time.perf_counter(), sum(os.times()[:4]), time.thread_time()

    before = now()
    work(threads)
    after = now()
    return after[0] - before[0], after[1] - before[1], after[2] - before[2]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--instances", type=int, default=5000)
    parser.add_argument("--jobs", type=int, default=100)
    parser.add_argument("--threads", type=int, default=2)
    parser.add_argument("--repeats", type=int, default=3, help="the quickest counts")
    given = parser.parse_args()
    instances = [
        duewin.generate(given.jobs, FIRST_SEED + i, family=FAMILIES[i % len(FAMILIES)])
        for i in range(given.instances)
    ]

    with tempfile.TemporaryDirectory() as folder:
        source = Path(folder, "instances.jsonl")
        with source.open("w") as file:
            file.writelines(json.dumps(instance) + "\n" for instance in instances)
        outputs = (Path(folder, f"results-{i}.jsonl") for i in itertools.count())

        def command(*flags: str) -> Callable[[int], object]:
            words = [PROGRAM, "batch", str(source), "-q", *flags]
            return lambda threads: subprocess.run(
                [*words, f"--threads={threads}", "-o", str(next(outputs))], check=True
            )

        ways: dict[str, Callable[[int], object]] = {
            "batch": command(),
            "batch --costs-only": command("--costs-only"),
            "solve_each": lambda threads: deque(duewin.solve_each(instances, threads=threads), 0),
            "solve_each, costs only": lambda threads: deque(
                duewin.solve_each(instances, threads=threads, costs_only=True), 0
            ),
            "solve_many": lambda threads: duewin.solve_many(instances, threads=threads),
        }
        header(
            "way", "1 thread, s", f"{given.threads} threads, s", "speed-up", "busy", "CPU", "caller"
        )
        for name, work in ways.items():
            runs = [
                (times_of(work, 1), times_of(work, given.threads)) for _ in range(given.repeats)
            ]
            (alone, alone_cpu, _), (wall, cpu, own) = map(min, zip(*runs, strict=True))
            caller = "" if name.startswith("batch") else f"{own / cpu:.0%}"
            row(name, alone, wall, alone / wall, cpu / wall, cpu / alone_cpu, caller)


if __name__ == "__main__":
    main()
