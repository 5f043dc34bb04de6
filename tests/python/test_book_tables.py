"""Order books from Python's containers, and their results."""

import datetime
import pickle

import numpy as np
import pandas as pd
import polars as pl
import pytest
from matplotlib.figure import Figure

import duewin

RECORDS = [
    {"id": "A", "time": 4, "due": 4, "family": "x", "tardiness_cost": 3},
    {"id": "B", "time": 3, "due": 8, "family": "y", "tardiness_cost": 2},
    {"id": "C", "time": 2, "due": 20, "release": 19, "tardiness_cost": 5},
]
FRAME = pd.DataFrame(RECORDS)
FLOW = [{"id": "A", "times": [2, 5], "due": 7}, {"id": "B", "times": [4, 3], "due": 9}]
WINDOW = {"window_start": 1, "window_size": 2, "earliness": 1, "tardiness": 3}


def hours(column):
    return pd.to_timedelta(column, unit="h")


@pytest.mark.parametrize(
    "jobs",
    [
        RECORDS,
        FRAME,
        FRAME.to_dict("records"),
        FRAME.to_dict("list"),
        pl.DataFrame(RECORDS),
        FRAME.assign(family=[1.0, 2.0, None]),
        FRAME.assign(time=hours(FRAME.time), due=hours(FRAME.due), release=hours(FRAME.release)),
    ],
)
def test_containers(jobs):
    result = duewin.solve(jobs, changeover=2)
    assert result.objective == 2 + 5
    assert [job.changeover for job in result.schedule] == [0, 2, 0]
    assert duewin.verify(jobs, result, changeover=2)
    assert duewin.verify(jobs, result.to_dataframe(), changeover=2).objective == 7


@pytest.mark.parametrize(
    "jobs",
    [
        FLOW,
        pd.DataFrame(FLOW),
        pl.DataFrame(FLOW),
        {"id": ["A", "B"], "times": np.array([[2, 5], [4, 3]]), "due": [7, 9]},
        pd.DataFrame({"id": ["A", "B"], "Time 1": [2, 4], "Time 2": [5, 3], "due": [7, 9]}),
        pd.DataFrame({"id": ["A", "B"], "time 1": hours([2, 4]), "time 2": hours([5, 3])}).assign(
            due=[7, 9]
        ),
    ],
)
def test_flow_shops(jobs):
    result = duewin.solve(jobs, tardiness=3)
    assert result.objective == 3
    assert result.schedule[1].stages[1].start == 7
    assert result.to_dict()["schedule"][0]["stages"][1] == {"start": 2, "completion": 7}
    assert list(result.to_dataframe()["completion 2"]) == [7, 10]
    assert pickle.loads(pickle.dumps(result)) == result
    assert duewin.verify(jobs, result, tardiness=3)


def test_keywords():
    table = {"x": {"y": datetime.timedelta(hours=4)}, "y": {"x": 9}, "z": {"x": 1}}
    jobs = FRAME.rename(columns={"time": "Hours", "due": "Needed by"})
    result = duewin.solve(jobs, changeover=table, start_family="z", columns={"due": "Needed by"})
    assert result.objective == 3 + 8 + 5
    result = duewin.solve(RECORDS, machines=2, machine_rate=1)
    assert (result.costs.machine_time, result.costs.in_house) == (9, 0)
    assert "in_house" not in result.to_dict()["costs"]
    assert repr(result.settings["machines"]) == "2"


@pytest.mark.parametrize(
    ("column", "options", "said"),
    [
        ({"due": pd.to_datetime(["2027-01-05", "2027-01-06"])}, {}, "there is no calendar"),
        ({"due": [datetime.date(2027, 1, 5), None]}, {}, "there is no calendar"),
        ({"due": hours([4, 6])}, {}, "of no stated unit"),
        ({"release": [True, False]}, {}, "no numbers"),
        ({"release": [1, -1]}, {}, "job B: release must be at least 0"),
        ({"due": [4, 6]}, {"certificate": True}, "certificate cannot be combined with due"),
        ({"due": [4, 6]}, {"columns": {"due": None}}, "'due' is ignored"),
        ({"Ship date": [4, 6]}, {}, "due=Ship date"),
        ({"times": [[1, 3], [2, 1]]}, {}, "'times' is ignored"),
    ],
)
def test_a_column_that_does_not_fit_is_left_out(column, options, said):
    jobs = pd.DataFrame({"id": ["A", "B"], "time": [4, 3], "machine": ["Mill", "Mill"]} | column)
    result = duewin.solve(jobs, **WINDOW, **options)
    assert result.objective == 17
    assert said in " ".join(result.warnings)
    assert list(result.to_dataframe()["machine"]) == ["Mill", "Mill"]
    assert duewin.verify(jobs, result, **WINDOW, columns=options.get("columns"))
    assert duewin.solve_many([jobs], **WINDOW, **options)[0].objective == 17


def test_bad_records_are_refused():
    with pytest.raises(ValueError, match="job J2: times must list 2"):
        duewin.solve({"times": [[1, 2], [3]]})
    with pytest.raises(ValueError, match="job J1: release must be at least 0"):
        duewin.solve({"time": [1], "release": [-1]})


def test_plot_and_report_have_a_lane_per_stage():
    result = duewin.solve(FLOW, tardiness=3)
    ax = result.plot(Figure().subplots())
    bars = [path.vertices[:, 0] for path in ax.collections[0].get_paths()]
    assert (ax.get_ylabel(), len(bars), min(bars[3]), max(bars[3])) == ("Stage", 4, 7, 10)
    assert result.to_html().count('class="lane"') == 2


def test_generate():
    assert len({len(job["times"]) for job in duewin.generate(9, 1, family="flow")["jobs"]}) == 1
    with pytest.raises(ValueError, match="fixed processing only"):
        duewin.generate(9, family="dates", processing="convex")
