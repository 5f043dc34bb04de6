"""What users wait for besides the search: files, certificates, trade-offs and stopped solves."""

import argparse
import csv
import json
import subprocess
import tempfile
from collections.abc import Callable
from functools import partial
from pathlib import Path
from statistics import median
from typing import Any

import numpy as np

import duewin
import shops
from measure import FAMILIES, FIRST_SEED, FIRST_SHOP, PROGRAM, header, row, timed, yardstick


def command(*words: object) -> None:
    subprocess.run([PROGRAM, *map(str, words)], stdout=subprocess.DEVNULL, check=True)


def in_turns(work: Callable[[], object], unit: Callable[[], float], turns: int) -> list[float]:
    """The medians of the work's seconds, and of those over the unit's."""
    pairs = [(timed(work)[0], unit()) for _ in range(turns)]
    return [median(own for own, _ in pairs), median(own / other for own, other in pairs)]


def r() -> float:
    return yardstick(FIRST_SEED)


def files(folder: Path) -> None:
    header("200,000 jobs in, result out", "s", "time / json.loads")
    for family in ("published", "inhouse"):
        instance = duewin.generate(200_000, FIRST_SEED, family=family)
        text = json.dumps(instance)
        (folder / "in.json").write_text(text)
        names = list(dict.fromkeys(name for job in instance["jobs"] for name in job))
        with (folder / "in.csv").open("w") as file:
            writer = csv.DictWriter(file, names)
            writer.writeheader()
            writer.writerows(instance["jobs"])
        columns = {name: np.array([job.get(name, 0) for job in instance["jobs"]]) for name in names}
        del instance
        flags = ("--time-limit=0", "--quiet", "--processing=linear", "--tardiness=1", "-o")
        ways: dict[str, Callable[[], Any]] = {
            "JSON": partial(command, "solve", folder / "in.json", *flags, folder / "out.json"),
            "CSV": partial(command, "solve", folder / "in.csv", *flags, folder / "out.csv"),
            "NumPy": partial(duewin.solve, columns, processing="linear", tardiness=1, time_limit=0),
        }
        for name, way in ways.items():
            row(f"{family}, {name}", *in_turns(way, partial(parsing_time, text), 5))


def parsing_time(text: str) -> float:
    return timed(json.loads, text)[0]


def proofs(folder: Path) -> None:
    header("mixed", "s", "time / R")
    instance, result, proof = (folder / name for name in ("in.json", "out.json", "proof.json"))
    for processing in ("linear", "convex"):
        generate = partial(
            command, "generate", "--family=mixed", "--seed", FIRST_SEED, "--processing", processing
        )
        for jobs in (3000, 10_000):
            generate("--jobs", jobs, "-o", instance)
            command("solve", instance, "-o", result, "--certificate", proof)
            check = partial(command, "verify", instance, result, "--certificate", proof)
            row(f"certificate, {jobs:,} jobs, {processing}", *in_turns(check, r, 3))
        generate("--jobs", 1000, "-o", instance)
        tradeoff = partial(command, "solve", instance, "--tradeoff")
        row(f"trade-off, 1,000 jobs, {processing}", *in_turns(tradeoff, r, 5))


def stopped(_folder: Path) -> None:
    header("shop of 100,000 jobs", "time limit, s", "taken, s", "gap, %")
    for seed in range(FIRST_SHOP, FIRST_SHOP + 60):
        instance = shops.instance(100_000, seed)
        limit = r() + r()
        seconds, result = timed(partial(duewin.solve, instance, time_limit=limit))
        row(seed, limit, seconds, 100 * result.gap)


def million(folder: Path) -> None:
    header("1,000,000 jobs, file to file", "s", "time / R", "peak MiB", "gap, %")
    instance, result = folder / "in.json", folder / "out.json"
    for family in FAMILIES:
        command(
            "generate", "--jobs=1000000", "--seed", FIRST_SEED, "--family", family, "-o", instance
        )
        before = r()
        words = ["time", "-f", "%M", PROGRAM, "solve", instance, "-q", "-o", result]
        solve = partial(subprocess.run, capture_output=True, check=True)
        seconds, done = timed(solve, [*words, f"--time-limit={200 * before}"])
        with result.open() as file:
            gap = next(line for line in file if '"gap"' in line).split(":")[1].strip(" ,\n")
        row(
            family, seconds, 2 * seconds / (before + r()), int(done.stderr) / 1024, 100 * float(gap)
        )


def main() -> None:
    parts = {part.__name__: part for part in (files, proofs, stopped, million)}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="+", choices=parts)
    for name in parser.parse_args().parts:
        with tempfile.TemporaryDirectory() as folder:
            parts[name](Path(folder))


if __name__ == "__main__":
    main()
