import json
import os
import pickle
import signal
import threading
import time

import numpy as np
import pandas as pd
import pytest
from matplotlib.figure import Figure

import duewin


def test_a_dict_or_a_path(cli, p1):
    result = duewin.solve(p1)
    assert result.objective == pytest.approx(1222.037293)
    assert result.schedule[0].id == result["schedule"][0]["id"] == "J4"
    assert duewin.solve(json.loads(p1.read_text())).schedule == result.schedule
    assert result.to_dict() | {"stats": 0} == cli.json(p1) | {"stats": 0}
    assert pickle.loads(pickle.dumps(result)) == result


def test_columns_and_tables(root):
    sheet = root / "examples" / "workshop.csv"
    settings = {
        "processing": "linear",
        "window_start": 2,
        "window_size": np.int64(4),
        "tardiness": np.full(30, 12.0),
    }
    expected = duewin.solve(sheet, **settings).schedule
    frame = pd.read_csv(sheet)
    columns = {name: frame[name].to_numpy() for name in frame}
    for jobs in (
        frame,
        frame.convert_dtypes(),
        frame.set_index("id"),
        frame.to_records(index=False),
        columns,
        {"jobs": frame},
        {"jobs": columns},
    ):
        assert duewin.solve(jobs, **settings).schedule == expected
    assert "'colour' is ignored" in duewin.solve(frame.assign(colour=1), **settings).warnings[0]
    assert duewin.solve(
        {"id": np.arange(2), "time": [1, 2], "outsourcing_cost": 0}, window_size=1, tardy_fee=1
    ).outsourced == ["0", "1"]


@pytest.mark.parametrize(
    ("instance", "options", "message"),
    [
        ({"jobs": [{"time": -1}]}, {}, "job J1: time must be greater than 0"),
        ({"time": np.array([1, np.nan])}, {}, "job J2: time must be a finite number"),
        ({"time": [1, 2], "learning": [0]}, {}, "column learning must be one value or 2"),
        ({"time": [1], "lerning": [0]}, {}, 'did you mean "learning"'),
        ({"jobs": [{"time": object()}]}, {}, "cannot hold"),
        (None, {}, "must be an object"),
        ("missing.json", {}, "missing.json: cannot read"),
        ({}, {"threads": -1}, "threads must be a whole number"),
        ({}, {"method": "fast"}, "method must be one of"),
        ({}, {"cell": (1, 2)}, "cell must be 3"),
        ({}, {"tardyness": 1}, 'did you mean "tardiness"'),
    ],
)
def test_bad_input_raises_the_engines_message(instance, options, message):
    with pytest.raises(ValueError, match=message):
        duewin.solve(instance, **options)


@pytest.mark.parametrize("dtype", [float, np.float32, np.int8, object])
def test_columns_of_any_number_type_and_stride(dtype):
    records = [{"id": "J1", "time": 4}, {"id": "b", "time": 6, "outsourcing_cost": 9}]
    columns = {
        "id": [None, "b"],
        "time": np.array([4, 0, 6, 0], dtype=dtype)[::2],
        "outsourcing_cost": np.array([np.inf, 9]),
    }
    settings = {"window_start": 1, "window_size": 2, "tardiness": 3}
    results = [duewin.solve(jobs, **settings) for jobs in ({"jobs": records}, columns)]
    assert results[0].schedule == results[1].schedule
    assert results[1].outsourced == ["b"]


def test_the_time_limit_covers_reading_the_input():
    class SlowNumber:
        def tolist(self):
            time.sleep(0.3)
            return 1.0

    result = duewin.solve(duewin.generate(20), delivery_rate=SlowNumber(), time_limit=0.2)
    assert result.stop_reason == "time_limit"


def test_checking_reports_progress_and_passes_its_exceptions(p1):
    result = duewin.solve(p1, certificate=True)
    seen = []
    assert duewin.verify(p1, result, threads=2, progress=seen.append).proved_optimal
    assert (seen[0], seen[-1]) == (0, 1)
    with pytest.raises(ZeroDivisionError):
        duewin.verify(p1, result, progress=lambda _: 1 / 0)


def test_tradeoff_and_certificate(p1):
    seen = []
    result = duewin.solve(p1, tradeoff=(1, 2), certificate=True, progress=seen.append)
    assert (seen[-1].counts_done, seen[-1].counts_total) == (2, 2)
    assert [point.in_house for point in result.tradeoff] == [1, 2]
    assert duewin.verify(p1, result).proved_optimal
    assert not duewin.verify(p1, result.to_dict() | {"objective": 1})


def test_progress_and_its_exceptions():
    seen = []
    result = duewin.solve(duewin.generate(200, family="fees"), progress=seen.append)
    assert (seen[-1].objective, seen[-1].gap) == (result.objective, 0)
    with pytest.raises(ZeroDivisionError):
        duewin.solve(duewin.generate(300), method="exhaustive", progress=lambda _: 1 / 0)


def test_another_thread_runs_during_a_solve_and_ctrl_c_stops_it():
    # This solve would take hours, and the timer's thread can only fire if the GIL is free.
    instance = duewin.generate(600, family="fees")
    threading.Timer(0.3, os.kill, (os.getpid(), signal.SIGINT)).start()
    with pytest.raises(KeyboardInterrupt):
        duewin.solve(instance, method="exhaustive")


def test_dataframe_and_plot(root):
    result = duewin.solve(root / "examples" / "worked-p4.json")
    frame = result.to_dataframe(outsourced=True)
    assert len(frame) == 5
    assert np.isnan(frame["completion"][len(result.schedule) - 1])
    assert list(result.to_dataframe()["id"]) == [job.id for job in result.schedule]
    axes = Figure().subplots()
    assert result.plot(ax=axes) is axes
    assert [label.get_text() for label in axes.get_yticklabels()] == [
        job.id for job in result.schedule
    ]
    assert duewin.solve({}).plot(Figure().subplots()).get_yticklabels() == []
