"""File objects in place of paths, and the files that the package writes."""

import contextlib
import datetime
import errno
import io
import json
import os
import resource

import pandas as pd
import pytest

import duewin

COSTS = {"window_start": 1, "window_size": 2, "earliness": 1, "tardiness": 3}
SHEET = "id,time,outsourcing_cost,lot\nA,4,30,007\nB,6,,12\nC,3,9,\n"


def test_jobs_from_a_file_object(p1):
    book = io.BytesIO()
    pd.read_csv(io.StringIO(SHEET)).to_excel(book, index=False)
    book.seek(0)
    for jobs in (io.StringIO(SHEET), io.BytesIO(SHEET.encode("utf-16")), book):
        assert duewin.solve(jobs, **COSTS).objective == 33
    with open(p1) as file:
        assert duewin.solve(file).schedule == duewin.solve(p1).schedule
    with pytest.raises(TypeError, match="a list of instances"):
        duewin.solve_many(io.StringIO(SHEET))


def test_messages_name_the_file_object(tmp_path):
    assert duewin.solve(io.StringIO(SHEET), **COSTS).warnings[0].startswith("the file object: ")
    (tmp_path / "jobs.csv").write_text("time\n-1")
    with open(tmp_path / "jobs.csv") as file, pytest.raises(ValueError, match="^jobs.csv: line 2"):
        duewin.solve(file)


def test_plans_proofs_and_positions_from_file_objects(p1):
    result = duewin.solve(p1, certificate=True)
    files = [io.StringIO(json.dumps(each)) for each in (result.to_dict(), result.certificate)]
    assert duewin.verify(p1, *files).proved_optimal
    assert duewin.verify(io.StringIO(SHEET), io.StringIO("id\nB\nA"), **COSTS).objective == 33
    results = duewin.solve_many([{"time": [1, 2]}] * 2, positions=io.StringIO("tardiness\n5\n7"))
    assert [each.settings["tardiness"] for each in results] == [[5, 7]] * 2


def test_the_own_columns_of_a_sheet_come_back(tmp_path):
    plan = duewin.solve(io.StringIO(SHEET), **COSTS).to_dataframe(outsourced=True)
    assert dict(zip(plan["id"], plan["lot"], strict=True)) == {"A": "007", "B": 12, "C": None}
    day = datetime.datetime(2027, 1, 5, 6)
    pd.DataFrame({"time": [4], "ordered": [day]}).to_excel(tmp_path / "in.xlsx", index=False)
    assert list(duewin.solve(tmp_path / "in.xlsx").to_dataframe()["ordered"]) == [day]


@contextlib.contextmanager
def small_files():
    before = resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (200, before[1]))
    try:
        yield
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, before)


def test_a_failed_report_keeps_the_old_one(p1, tmp_path):
    result, page = duewin.solve(p1), tmp_path / "plan.html"
    page.write_text("good")
    with pytest.raises(OSError, match="plan.html") as failure, small_files():
        result.to_html(page)
    assert failure.value.errno == errno.EFBIG
    assert (page.read_text(), os.listdir(tmp_path)) == ("good", ["plan.html"])
    with pytest.raises(FileNotFoundError):
        result.to_html(tmp_path / "missing" / "plan.html")
    with pytest.raises(IsADirectoryError):
        result.to_html(tmp_path)


def test_a_checkpoint_holds_no_part_of_a_result(p1, tmp_path):
    with pytest.raises(OSError, match="cannot save a result") as failure, small_files():
        duewin.solve_many([p1], checkpoint=tmp_path)
    assert failure.value.results[0].status == "optimal"
    assert os.listdir(tmp_path) == []
