"""A duration in a setting is taken in the unit of the jobs' times, or refused if they have none."""

import datetime
import io

import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest

import duewin

MINUTE = datetime.timedelta(minutes=1)
TIMES = [30 * MINUTE, 90 * MINUTE]
DURATIONS = {
    "timedelta": lambda minutes: minutes * MINUTE,
    "numpy": lambda minutes: np.timedelta64(minutes * MINUTE, "ns"),
    "pandas": lambda minutes: pd.Timedelta(minutes=minutes),
    "arrow": lambda minutes: pa.scalar(minutes * MINUTE),
}
JOBS_AND_TWO_HOURS = {
    "durations": (lambda: {"time": TIMES}, 2),
    "records": (lambda: [{"time": time} for time in TIMES], 2),
    "unit in brackets": (lambda: pl.DataFrame({"Time (min)": [30, 90]}), 120),
    "unit as header": (lambda: pd.DataFrame({"Machine hours": [0.5, 1.5]}), 2),
    "sheet with a header": (lambda: io.StringIO("time (s)\n1800\n5400"), 7200),
    "sheet with units": (lambda: io.StringIO("time\n30 min\n90 min"), 120),
    "sheet with a clock": (lambda: io.StringIO("time\n0:30\n1:30"), 2),
}


@pytest.mark.parametrize("kind", DURATIONS)
@pytest.mark.parametrize("name", JOBS_AND_TWO_HOURS)
def test_a_setting_takes_the_unit_of_the_jobs(name, kind):
    jobs, expected = JOBS_AND_TWO_HOURS[name]
    of = DURATIONS[kind]
    timed = {"max_machine_time": of(120), "agreed_window": (of(60), of(120)), "tardiness": 1}
    for result in (duewin.solve(jobs(), **timed), *duewin.solve_many([jobs()], **timed)):
        assert result.budgets["max_machine_time"].limit == expected
        assert (result.window.start, result.window.end) == (expected / 2, expected)
        assert duewin.verify(jobs(), result, **timed)


def test_durations_in_an_instance_and_in_arrays():
    for window in (np.array(TIMES, "m8[ns]"), pl.Series(TIMES), {"start": TIMES[0], "end": 1.5}):
        result = duewin.solve({"jobs": {"time": TIMES}, "agreed_window": window})
        assert (result.window.start, result.window.end) == (0.5, 1.5)
    rates = {"deterioration": [1, 2]}
    result = duewin.solve(rates, processing="proportional", start_time=TIMES[0])
    assert result.schedule[0].start == 0.5
    jobs = pd.DataFrame({"minutes": [30], "compression": [10 * MINUTE], "max_resource": [1]})
    assert (
        duewin.solve(
            jobs, processing="linear", window_start=1, tardiness=2, window_size=2
        ).objective
        == 20
    )


@pytest.mark.parametrize("name", ["max_machine_time", "max_window_size", "agreed_window"])
def test_times_of_no_stated_unit_take_no_duration(name, p1):
    for jobs in ({"time": [30, 90]}, [{"time": 30}], io.StringIO("time\n30"), p1):
        with pytest.raises(ValueError, match=f"{name} is a duration, but the jobs' times"):
            duewin.solve(jobs, **{name: 120 * MINUTE})


@pytest.mark.parametrize("name", ["tardiness", "window_start", "delivery_rate", "gap"])
def test_what_is_no_time_takes_no_duration(name):
    with pytest.raises(ValueError, match=f"{name} must be a number"):
        duewin.solve({"time": TIMES}, **{name: MINUTE})


@pytest.mark.parametrize("kind", DURATIONS)
def test_a_time_limit_is_in_seconds(kind, p1, tmp_path):
    limit = DURATIONS[kind](2)
    with pytest.raises(ValueError, match="time_limit must be at least 0, but is -120$"):
        duewin.solve(p1, time_limit=DURATIONS[kind](-2))
    for each in (limit, 120.0):
        assert duewin.solve_many([p1], time_limit=each, checkpoint=tmp_path)[0].status == "optimal"
    assert len(list(tmp_path.iterdir())) == 1
