"""The package in a host process that exits or forks."""

import subprocess
import sys

import pytest

WORK = {
    "solving": "duewin.solve(instance, method='exhaustive')",
    "reporting": "duewin.solve(instance, method='exhaustive', progress=lambda _: None)",
    "in a callback": "duewin.solve(instance, progress=lambda _: sum(i for i in range(10**9)))",
    "in short solves": "duewin.solve({'jobs': instance['jobs'][:3]})",
    "reading a table": "duewin.solve(np.ones(50, [('time', float)]))",
    "converting": "duewin.solve([{'time': np.float32(1)}] * 1000)",
    "assigning": "duewin.linear_sum_assignment(np.outer(range(1500), range(1500)))",
}


def python(script):
    done = subprocess.run(
        [sys.executable, "-c", script], capture_output=True, text=True, timeout=60
    )
    assert done.returncode == 0, done.stderr
    return done


@pytest.mark.parametrize("work", WORK.values(), ids=WORK)
def test_exit_while_a_daemon_thread_is_at_work(work):
    done = python(f"""
import duewin, numpy as np, threading, time, types, sys
instance = duewin.generate(300, family="mixed")
def forever():
    while True:
        {work}
threading.Thread(target=forever, daemon=True).start()
class Slow:  # draws out the shutdown, so that the thread asks for the GIL during it
    def __del__(self, sleep=time.sleep):
        sleep(0.3)
sys.modules["slow"] = types.ModuleType("slow")
sys.modules["slow"].slow = Slow()
time.sleep(0.3)
""")
    assert done.stderr == ""


@pytest.mark.skipif(sys.platform != "linux", reason="counts threads in /proc")
def test_a_forked_child_has_the_threads_that_it_reports():
    done = python("""
import duewin, os
instance = duewin.generate(3000, family="mixed")
def solve():
    count = lambda: len(os.listdir("/proc/self/task"))
    before, seen = count(), []
    result = duewin.solve(instance, threads=2, progress=lambda _: seen.append(count()))
    print(result.objective, result.stats.threads, 1 + max(seen) - before, flush=True)
solve()
if os.fork() == 0:
    solve()
    os._exit(0)
os.wait()
""")
    parent, child = (line.split() for line in done.stdout.splitlines())
    assert child == parent
    assert child[1] == child[2]
