import itertools
import subprocess
import sys
import threading

import pytest

import duewin

PRICES = {"window_start": 9, "window_size": 9, "tardiness": 1}
on_threads = pytest.mark.parametrize("threads", [1, 2])


def one_job(time):
    """Under PRICES, its optimum is `time`."""
    return [{"time": time}]


@on_threads
def test_results_are_those_of_solve_in_order(threads):
    instances = [duewin.generate(jobs, jobs, family="fees") for jobs in (400, 3, 90, 5)]
    capped = {"jobs": one_job(2), "max_machine_time": 1}
    given = [*instances, one_job(0), capped, instances[1]]
    results = list(duewin.solve_each(iter(given), threads=threads, window="slack"))
    for instance, result in zip(instances, results, strict=False):
        assert result.schedule == duewin.solve(instance, window="slack").schedule
    assert "job J1: time" in results[4].error
    assert "no plan exists" in results[5].error
    assert results[6].objective == results[1].objective
    assert list(duewin.solve_each([], threads=threads)) == []


@on_threads
def test_an_endless_stream_is_read_a_bounded_way_ahead_and_can_be_closed(threads):
    before = threading.active_count()
    numbers = itertools.count(1)
    results = duewin.solve_each(map(one_job, numbers), threads=threads, **PRICES)
    assert [each.objective for each in itertools.islice(results, 500)] == list(range(1, 501))
    results.close()
    assert next(numbers) <= 501 + 32 * threads
    assert threading.active_count() == before


@on_threads
def test_costs_only(p1, threads):
    whole = duewin.solve(p1)
    short, _ = duewin.solve_each([p1, p1], threads=threads, costs_only=True)
    assert short == duewin.Summary(
        "optimal",
        "proved",
        whole.objective,
        whole.lower_bound,
        whole.gap,
        whole.costs,
        whole.warnings,
    )


@on_threads
def test_the_results_before_an_error_of_the_source_are_not_lost(threads):
    def source():
        yield from map(one_job, (1, 2, 3))
        raise OSError("the disk is gone")

    results = duewin.solve_each(source(), threads=threads, **PRICES)
    assert [next(results).objective for _ in range(3)] == [1, 2, 3]
    with pytest.raises(OSError, match="disk"):
        next(results)


def test_mistakes_of_the_caller_are_raised_at_once(p1):
    with pytest.raises(TypeError, match="for one, use solve"):
        duewin.solve_each(p1)
    with pytest.raises(ValueError, match="method"):
        duewin.solve_each([p1], method="fast")
    with pytest.raises(ValueError, match="costs_only and certificate"):
        duewin.solve_each([p1], costs_only=True, certificate=True)


@on_threads
@pytest.mark.parametrize("ending", ["interrupt", "exit"])
def test_solves_that_would_take_hours_do_not_outlive_the_program(threads, ending):
    program = f"""
import itertools, os, signal, threading, duewin
instances = itertools.chain([[]], itertools.repeat(duewin.generate(1000, family="fees")))
results = duewin.solve_each(instances, threads={threads}, method="exhaustive")
next(results)
if {ending == "interrupt"}:
    try:
        threading.Timer(0.2, os.kill, (os.getpid(), signal.SIGINT)).start()
        next(results)
    except KeyboardInterrupt:
        print(list(results))
"""
    done = subprocess.run(
        [sys.executable, "-c", program], capture_output=True, text=True, timeout=120
    )
    assert (done.returncode, done.stderr) == (0, "")
    assert done.stdout == ("[]\n" if ending == "interrupt" else "")


@on_threads
def test_solve_many_keeps_what_was_finished_at_an_interrupt(threads):
    def interrupt(done, _):
        if done == 3:
            raise KeyboardInterrupt

    with pytest.raises(duewin.BatchInterrupted) as stopped:
        duewin.solve_many(map(one_job, range(1, 50)), threads=threads, progress=interrupt, **PRICES)
    kept = {cost: each.objective for cost, each in enumerate(stopped.value.results, 1) if each}
    assert len(kept) >= 3
    assert list(kept) == list(kept.values())


def test_a_checkpoint_tells_apart_the_later_options(p1, tmp_path):
    duewin.solve_many([p1], checkpoint=tmp_path)
    (priced,) = duewin.solve_many([p1], checkpoint=tmp_path, break_even=True)
    assert priced.break_even == duewin.solve(p1, break_even=True).break_even
