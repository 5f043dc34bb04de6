"""The same three jobs in every container: they cost 33, and the third is outsourced."""

import datetime
import json
from decimal import Decimal

import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest

import duewin

COSTS = {"window_start": 1, "window_size": 2, "earliness": 1, "tardiness": 3}
COLUMNS = {"id": ["A", "B", "C"], "time": [4, 6, 3], "outsourcing_cost": [30, None, 9]}
FRAME = pd.DataFrame(COLUMNS)
HOURS = [datetime.timedelta(hours=time) for time in COLUMNS["time"]]
MASKED = np.ma.array([30, 1, 9], mask=[False, True, False])

CONTAINERS = {
    "lists": COLUMNS,
    "named index": FRAME.set_index("id").rename_axis("Auftrag").sort_values("time"),
    "unnamed index": FRAME.set_index("id").rename_axis(None).sort_values("time"),
    "series": {
        "time": pd.Series([4, 6, 3], list("ABC")),
        "outsourcing_cost": pd.Series([9, 30], list("CA")),
    },
    "mask": COLUMNS | {"outsourcing_cost": MASKED},
    "masked records": np.ma.array(
        [("A", 4, 30), ("B", 6, 1), ("C", 3, 9)],
        dtype=[("id", "U1"), ("time", int), ("outsourcing_cost", int)],
        mask=[(0, 0, 0), (0, 0, 1), (0, 0, 0)],
    ),
    "nanoseconds": FRAME.assign(time=np.array(HOURS, "m8[ns]")),
    "timedeltas": COLUMNS | {"time": HOURS},
    "timedelta records": [
        record | {"time": np.timedelta64(time, "ns")}
        for record, time in zip(FRAME.to_dict("records"), HOURS, strict=True)
    ],
    "nullable": FRAME.convert_dtypes(),
    "pd.NA": COLUMNS | {"outsourcing_cost": [Decimal(30), pd.NA, np.int8(9)]},
    "NaN in records": {"jobs": FRAME.to_dict("records")},
    "pd.NA in records": [row | {"max_resource": pd.NA} for row in FRAME.to_dict("records")],
    "polars": pl.DataFrame(COLUMNS),
    "polars durations": pl.DataFrame(COLUMNS | {"time": HOURS}).lazy(),
    "arrow": pa.table(COLUMNS),
    "arrow batch": pa.record_batch(COLUMNS | {"time": HOURS}),
    "shop headers": FRAME.set_axis(["Order no", "Time (h)", "Subcontract price"], axis=1),
    "total": pd.concat([FRAME, pd.DataFrame({"id": ["Total"], "time": [13]})]),
    "total in a dict": {
        "id": [*"ABC", "Sum"],
        "time": [4, 6, 3, 13],
        "outsourcing_cost": [30, None, 9, 39],
    },
}


@pytest.mark.parametrize("name", CONTAINERS)
def test_every_container(name):
    result = duewin.solve(CONTAINERS[name], **COSTS)
    assert (result.objective, result.outsourced) == (33, ["C"])
    assert duewin.verify(CONTAINERS[name], result, **COSTS)


def test_rows_keep_their_labels_when_sorted():
    frame = FRAME.drop(columns="id")
    assert duewin.solve(frame.sort_values("time"), **COSTS).outsourced == ["2"]
    result = duewin.solve(frame, **COSTS)
    assert result.outsourced == ["J3"]
    assert "called J1, J2" in result.warnings[0]
    assert (
        "labels of the rows repeat" in duewin.solve(frame.set_axis([1, 1, 2]), **COSTS).warnings[0]
    )


def test_frames_are_read_as_sheets_are(root):
    sheets = root / "tests" / "data" / "sheets"
    for name in ("subtotals.csv", "total_on_top.csv"):
        for read in (pd.read_csv, pl.read_csv):
            assert duewin.solve(read(sheets / name), **COSTS).objective == 76
    with pytest.raises(ValueError, match=r'row 1: "Milling \(2\)"'):
        duewin.solve(pd.read_csv(sheets / "group_headers.csv"))
    said = "".join(duewin.solve(FRAME.assign(a=1, priority=2), **COSTS).warnings)
    assert "'a' is ignored" in said and "Weights go by position" in said
    renamed = {"Dauer": [4, 6]}
    for jobs in (renamed, pd.DataFrame(renamed)):
        assert duewin.solve(jobs, columns={"time": "Dauer"}, **COSTS).objective == 24


@pytest.mark.parametrize(
    ("jobs", "message"),
    [
        ({"time": np.ma.array([4, 6], mask=[0, 1])}, "job J2: time must be a finite number"),
        ({"time": np.array(["2027-01-05"], "M8[ns]")}, "job J1: time must be a number"),
        ([{"time": np.datetime64("2027-01-05", "ns")}], "job J1: time must be a number"),
        ({"time": [HOURS[0], 6]}, "one unit throughout"),
        ({"time": [4], "outsourcing_cost": HOURS[:1]}, "not durations"),
        ({"time": pd.Series([4], ["A"]), "learning": pd.Series([0], ["B"])}, "has the label 'B'"),
        ({"id": ["A"], "time": [4, 6]}, "column id must be one value or 2"),
    ],
)
def test_what_cannot_be_meant_is_refused(jobs, message):
    with pytest.raises(ValueError, match=message):
        duewin.solve(jobs)


def test_one_broken_table_fails_alone():
    class Broken:
        columns = ["time"]

        def __getitem__(self, name):
            raise OSError("gone")

    results = duewin.solve_many([pl.DataFrame(COLUMNS), Broken(), pa.table(COLUMNS)], **COSTS)
    assert [results[0].objective, results[1].error, results[2].objective] == [33, "gone", 33]


def test_verify_takes_numpy_numbers_and_paths(p1, tmp_path):
    result = duewin.solve(p1, certificate=True)
    stated = result.to_dict() | {"window": {"start": np.int64(30), "end": np.float32(30)}}
    assert duewin.verify(p1, stated, threads=np.int64(1))
    (tmp_path / "plan.json").write_text(json.dumps(result.to_dict()))
    (tmp_path / "proof.json").write_text(json.dumps(result.certificate))
    assert duewin.verify(p1, tmp_path / "plan.json", str(tmp_path / "proof.json")).proved_optimal


def test_assignment_takes_any_real_numbers():
    costs = [[4, 1], [2, 7]]
    for matrix in (
        pd.DataFrame(costs, dtype="Int64"),
        [[Decimal(4), 1], [2, 7]],
        [[10**20, 1], [2, 7]],
    ):
        assert list(duewin.linear_sum_assignment(matrix)[1]) == [1, 0]
    with pytest.raises(ValueError, match="NaN|invalid"):
        duewin.linear_sum_assignment(pd.DataFrame([[4, None], [2, 7]], dtype="Int64"))


def test_python_writes_the_report(tmp_path):
    result = duewin.solve(FRAME.assign(colour=1), **COSTS)
    page = result.to_html(tmp_path / "plan.html", title="Week 12")
    assert page == (tmp_path / "plan.html").read_text(encoding="utf-8")
    assert all(part in page for part in ("Week 12", "33.00", "colour", "window_size"))
