"""The slow tail of the exact method, on the books of lines.py or on shops.

Every instance is solved on two threads. Those that take more than R on one thread are *slow*, and
also give the gain of the second thread, the span, and the share of the time that --gap 1e-3 takes.
"""

import argparse
from statistics import median

import lines
import shops
from measure import FIRST_SHOP, header, row, run_command, yardstick
from threads import predicted

KINDS = {"lines": lines.instance, "shops": shops.instance}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("kind", choices=KINDS)
    parser.add_argument("--jobs", type=int, default=10_000)
    parser.add_argument("--seeds", type=int, default=40)
    parser.add_argument("--first-seed", type=int, default=FIRST_SHOP)
    asked = parser.parse_args()

    header("slow seed", "time / R", "2 threads against one", "span, %", "--gap 1e-3, share")
    times: list[float] = []
    units, slow = [], []
    for seed in range(asked.first_seed, asked.first_seed + asked.seeds):
        if len(times) % 10 == 0:
            units.append(yardstick(seed))
        instance = KINDS[asked.kind](asked.jobs, seed)
        two = run_command(instance, 2).seconds
        times.append(two / units[-1])
        if 2 * two <= units[-1] or (one := run_command(instance, 1).seconds) <= units[-1]:
            continue
        rough = run_command(instance, 2, proved=False, flags=["--gap=1e-3"]).seconds
        slow.append((times[-1], one / two, predicted(instance, "bounded")[0], rough / two))
        row(seed, *slow[-1])
    if slow:
        row("median", *map(median, zip(*slow, strict=True)))
    print(f"\nOf all: median {median(times):.2f} R, worst {max(times):.2f} R", end=". ")
    print(f"R: {median(units):.2f} s")


if __name__ == "__main__":
    main()
