"""Dates from Python's values and tables, and in its results."""

import json
import pickle
from datetime import date, datetime, time, timedelta, timezone

import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest

import duewin

SHOP = {"start": datetime(2027, 1, 4, 7), "hours": [(time(7), time(15))]}
JOBS = {"id": ["A", "B", "C"], "time": [9.0, 8.0, 2.0]}
DAYS = [date(2027, 1, 4), date(2027, 1, 5), None]
MOMENTS = [datetime(2027, 1, 4), datetime(2027, 1, 5, 15), None]
DUE = [datetime(2027, 1, 4, 15), datetime(2027, 1, 5, 15)]


def solve(jobs, **more):
    return duewin.solve(jobs, **{"tardiness": 1, "calendar": SHOP} | more)


def due_dates(result):
    return [job.due_at for job in sorted(result.schedule, key=lambda job: job.id)][:2]


def containers(due):
    frame = pd.DataFrame(JOBS | {"due": due})
    return [JOBS | {"due": due}, frame, frame.to_dict("records")]


@pytest.mark.parametrize(
    "jobs",
    [
        *containers(DAYS),
        *containers(MOMENTS),
        *containers(["4 Jan 2027", 16, None]),
        *containers(np.array(DAYS, "M8[D]")),
        *containers(np.array(MOMENTS, "M8[ns]")),
        *containers([timedelta(hours=8), timedelta(hours=16), None]),
        *(
            make(JOBS | {"due": due})
            for make in (pl.DataFrame, pa.table)
            for due in (DAYS, MOMENTS)
        ),
        pa.table(JOBS | {"due": DAYS}).to_pandas(types_mapper=pd.ArrowDtype),
        pd.DataFrame(JOBS | {"Due date": DAYS}),
        pd.DataFrame(JOBS | {"due": DAYS, "time": pd.to_timedelta(JOBS["time"], unit="h")}),
    ],
)
def test_dates_of_any_library(jobs):
    result = solve(jobs)
    assert due_dates(result) == DUE
    assert result.objective == 2


ZONED = [datetime(2027, 1, 4, 12, tzinfo=timezone.utc)] * 3


@pytest.mark.parametrize(
    "jobs",
    [*containers(ZONED), pl.DataFrame(JOBS | {"due": ZONED}), pa.table(JOBS | {"due": ZONED})],
)
def test_a_zone_is_refused(jobs):
    with pytest.raises(ValueError, match="has a time zone"):
        solve(jobs)


def test_dates_without_a_calendar():
    frame = pd.DataFrame(JOBS | {"due": DAYS})
    assert "there is no calendar" in solve(frame, calendar=None).warnings[0]
    with pytest.raises(ValueError, match="there is no calendar"):
        solve(frame, calendar=None, columns={"due": "due"})
    with pytest.raises(ValueError, match=r"job A: due: .* there is no calendar"):
        solve(JOBS | {"due": DAYS}, calendar=None)


def test_an_ambiguous_column_is_asked_about():
    frame = pd.DataFrame(JOBS | {"due": ["4/1/27", "5/1/27", ""]})
    with pytest.raises(ValueError, match=r"'due', job number 1: .* date_order="):
        solve(frame)
    assert due_dates(solve(frame, date_order="dmy")) == DUE


def test_times_must_be_in_hours():
    with pytest.raises(ValueError, match="in minutes, but a calendar counts hours"):
        solve(pd.DataFrame({"Time (min)": [90]}))


def test_keywords(tmp_path):
    path = tmp_path / "shop.json"
    path.write_text(json.dumps({"start": "2026-01-01", "hours": "07:00-15:00"}))
    settings = solve(
        JOBS,
        calendar=path,
        calendar_start=np.datetime64("2027-01-04"),
        calendar_closed=pd.date_range("2027-01-05", periods=2),
        agreed_window=(date(2027, 1, 7), pd.Timestamp("2027-01-08 10:00")),
        machines=2,
        changeover=timedelta(minutes=30),
        available_from=[datetime(2027, 1, 4, 9), timedelta(hours=3)],
    ).settings
    assert settings["calendar"]["closed"] == ["2027-01-05", "2027-01-06"]
    assert settings["agreed_window"] == {"start": 8, "end": 19}
    assert (settings["changeover"], settings["available_from"]) == (0.5, [2, 3])


def test_a_result_has_datetimes_and_its_file_has_text(tmp_path):
    jobs = JOBS | {"due": DAYS}
    result = solve(jobs, agreed_window=("2027-01-06", "2027-01-07"))
    assert result.schedule[0].completion_at == datetime(2027, 1, 5, 8)
    assert result.window.end_at == datetime(2027, 1, 7, 15)
    contents = json.loads(json.dumps(result.to_dict()))
    assert contents["schedule"][0]["start_at"] == "2027-01-04T07:00"
    assert contents["window"]["start_at"] == "2027-01-06T07:00"
    again = pickle.loads(pickle.dumps(result))
    assert again.to_dict() == result.to_dict()
    frame = result.to_dataframe()
    assert frame["start_at"].dtype.kind == "M"
    assert frame["due_at"][0] == DUE[0]
    settings = {key: result.settings[key] for key in ("calendar", "agreed_window", "tardiness")}
    for plan in (result, contents, frame):
        assert duewin.verify(jobs, plan, **settings).objective == result.objective
    batch = {"checkpoint": tmp_path, **settings}
    for _ in range(2):  # the second time, from the checkpoint
        assert duewin.solve_many([jobs], **batch)[0].schedule == result.schedule


def test_a_result_without_a_calendar_has_no_dates():
    result = solve(JOBS, calendar=None)
    assert (result.window.start_at, result.schedule[0].due_at) == (None, None)
    assert "_at" not in json.dumps(result.to_dict())
