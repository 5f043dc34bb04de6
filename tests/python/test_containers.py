"""The same three jobs in every container: they cost 33, and the third is outsourced."""

import datetime
import json
import pickle
from decimal import Decimal

import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pyarrow.compute as pc
import pytest

import duewin

COSTS = {"window_start": 1, "window_size": 2, "earliness": 1, "tardiness": 3}
COLUMNS = {"id": ["A", "B", "C"], "time": [4, 6, 3], "outsourcing_cost": [30, None, 9]}
FRAME = pd.DataFrame(COLUMNS)
HOURS = [datetime.timedelta(hours=time) for time in COLUMNS["time"]]
CLOCK = [datetime.time(time) for time in COLUMNS["time"]]
CODED = pa.array(COLUMNS["outsourcing_cost"]).dictionary_encode()
PACKED = [("id", "S1"), ("time", "f8"), ("outsourcing_cost", ">f8")]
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
    "arrow dictionary": pa.table(COLUMNS | {"outsourcing_cost": CODED}),
    "arrow dictionary in pandas": pa.table(COLUMNS | {"outsourcing_cost": CODED}).to_pandas(
        types_mapper=pd.ArrowDtype
    ),
    "arrow runs": COLUMNS | {"outsourcing_cost": pc.run_end_encode(pa.array([30, None, 9]))},
    "arrow scalars": {name: list(pa.array(column)) for name, column in COLUMNS.items()},
    "categories": FRAME.astype("category"),
    "polars wide integers": pl.DataFrame(COLUMNS).cast({"outsourcing_cost": pl.Int128}),
    "packed records": np.array([("A", 4, 30), ("B", 6, np.nan), ("C", 3, 9)], PACKED),
    "times of day": FRAME.assign(time=CLOCK),
    "times of day in polars": pl.DataFrame(COLUMNS | {"time": CLOCK}),
    "times of day in arrow": pa.table(COLUMNS | {"time": pa.array(CLOCK, pa.time32("s"))}),
    "times of day in records": FRAME.assign(time=CLOCK).to_dict("records"),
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
    assert "'a' is ignored" in said and "tardiness_cost=priority" in said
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
        ([{"time": HOURS[0]}, {"time": 6}], "job number 2: time must be a duration"),
        ([{"time": 6}, {"time": HOURS[0]}], "job J2: time must be a number"),
        ([{"time": 6, "outsourcing_cost": HOURS[0]}], "outsourcing_cost must be a number"),
        ({"time": [4], "compression": HOURS[:1]}, "compression is a duration, but"),
        ({"time": [4], "outsourcing_cost": HOURS[:1]}, "not durations"),
        ({"time": pd.Series([4], ["A"]), "learning": pd.Series([0], ["B"])}, "has the label 'B'"),
        ({"id": ["A"], "time": [4, 6]}, "column id must be one value or 2"),
    ],
)
def test_what_cannot_be_meant_is_refused(jobs, message):
    with pytest.raises(ValueError, match=message):
        duewin.solve(jobs)


@pytest.mark.parametrize(
    "series", [np.array, pd.Series, pl.Series, pa.array, lambda items: pa.chunked_array([items])]
)
def test_settings_from_any_library(series):
    lists = {"tardiness": [1, 2, 3], "agreed_window": [3, 5]}
    expected = duewin.solve(COLUMNS, **lists).settings
    given = {name: series(items) for name, items in lists.items()}
    assert duewin.solve(COLUMNS, **given).settings == expected
    for frame in (pd.DataFrame, pl.DataFrame, pa.table):
        instance = {"jobs": COLUMNS, "positions": frame({"tardiness": [1, 2, 3]})}
        assert duewin.solve(instance, agreed_window=given["agreed_window"]).settings == expected


NARROW = {
    "numpy": lambda items: np.array(items, "f4"),
    "numpy, other byte order": lambda items: np.array(items, ">f4"),
    "float16": lambda items: np.array(items, "f2"),
    "scalars": lambda items: list(np.array(items, "f4")),
    "masked": lambda items: np.ma.array(items, "f4"),
    "pandas": lambda items: pd.Series(items, dtype="Float32"),
    "sparse": lambda items: pd.Series(items, dtype="Sparse[float32]"),
    "categories": lambda items: pd.Series(items, dtype="float32").astype("category"),
    "polars": lambda items: pl.Series(items, dtype=pl.Float32),
    "arrow": lambda items: pa.array(items, pa.float32()),
    "arrow scalars": lambda items: list(pa.array(items, pa.float32())),
    "arrow float16": lambda items: pa.array(np.array(items, "f2")),
}


@pytest.mark.parametrize("name", NARROW)
def test_narrow_floats_are_the_decimals_that_they_show(name):
    narrow = NARROW[name]
    times = [0.1, 2.3, 4.7]
    expected = duewin.solve({"time": times}, tardiness=times, window_size=0.1, window_start=9)
    for jobs in ({"time": narrow(times)}, [{"time": time} for time in np.array(times, "f4")]):
        result = duewin.solve(
            jobs, tardiness=narrow(times), window_size=np.float32(0.1), window_start=9
        )
        assert (result.schedule, result.settings) == (expected.schedule, expected.settings)


def test_a_plan_in_float32():
    jobs = {"id": np.array([1.1], "f4"), "time": [4], "compression": 1, "max_resource": 0.1}
    plan = pl.DataFrame({"id": ["1.1"], "resource": pl.Series([0.1], dtype=pl.Float32)})
    assert duewin.verify(jobs, plan, processing="linear", **COSTS).objective == 3.9


def test_an_array_that_holds_itself():
    weights = np.empty(1, object)
    weights[0] = weights
    with pytest.raises(ValueError, match="nesting"):
        duewin.solve(COLUMNS, tardiness=weights)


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


OWN = {"customer": ["x", None, "z"], "Status": [2**60 + 1, 5, None]}


@pytest.mark.parametrize(
    "table",
    [
        lambda columns: pd.DataFrame(columns | {"Status": pd.array(columns["Status"])}),
        pl.DataFrame,
        pa.table,
    ],
)
def test_own_columns_come_back(table):
    total = {"id": "Total", "time": 13, "outsourcing_cost": None, "customer": "all", "Status": 0}
    jobs = table({name: [total[name], *column] for name, column in (COLUMNS | OWN).items()})
    result = duewin.solve(jobs, **COSTS)
    for each in (result, pickle.loads(pickle.dumps(result)), *duewin.solve_many([jobs], **COSTS)):
        plan = each.to_dataframe(outsourced=True)
        assert list(plan.columns[-3:]) == ["status", "customer", "input Status"]
        assert list(plan["id"]) == ["B", "A", "C"]
        assert list(plan["customer"].fillna("")) == ["", "x", "z"]
        assert list(plan["input Status"].fillna(0)) == [5, 2**60 + 1, 0]
    assert duewin.verify(jobs, result.to_dataframe(), **COSTS).objective == 33
    assert "customer" not in json.dumps(result.to_dict() | {"warnings": []})


def test_own_columns_are_those_at_the_time_of_the_solve():
    records = np.array([(4, 7, [1, 2])], [("time", int), ("lot", int), ("size", int, 2)])
    frame = pd.DataFrame({"time": [4], "lot": [7]})
    for jobs in (records, frame):
        result = duewin.solve(jobs)
        jobs["lot"] = 8
        assert list(result.to_dataframe()["lot"]) == [7]


def test_arrays_of_weights_are_read_as_lists_are_and_left_alone():
    weights = np.arange(1.0, 9.0)[::2]
    instance = {"positions": {"earliness": weights}, "jobs": {"time": [3, 1, 2]}}
    settings = duewin.solve(instance, tardiness=weights[::-1]).settings
    assert (settings["earliness"], settings["tardiness"]) == ([1, 3, 5], [7, 5, 3])
    assert instance["positions"]["earliness"] is weights
    with pytest.raises(ValueError, match="tardiness at position 2"):
        duewin.solve(instance, tardiness=np.array([1, np.nan, 1]))


def test_a_total_is_noticed_among_ids_of_one_series():
    jobs = {"id": [f"J{j}" for j in range(1, 7)], "time": [1, 2, 3, 4, 7, 17]}
    assert "may be a row of totals" in duewin.solve(jobs).warnings[0]
