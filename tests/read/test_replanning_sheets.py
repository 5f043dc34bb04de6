"""The keys for replanning, as sheets, flags and tables have them."""

import json
from pathlib import Path

import openpyxl
import pandas as pd
import polars as pl
import pytest

from duewin._inputs import load

JOBS = {"id": ["A", "B", "C"], "time": [4, 3, 2], "due": [1, 1, 1]}


def machines_in(source):
    instance = json.loads(load(source, {"machines": 2}).instance.json())
    return [job.get("machine", [1, 2]) for job in instance["jobs"]]


def test_a_column_machine(tmp_path):
    path = tmp_path / "jobs.csv"
    path.write_text('id,time,Machine\nA,4,M2\nB,3,1\nC,2,"1,2"\n')
    assert machines_in(path) == [[2], [1], [1, 2]]


@pytest.mark.parametrize(
    "jobs",
    [
        JOBS | {"machine": [2, 2, None]},
        JOBS | {"machine": ["M2", [2], (1, 2)]},
        pd.DataFrame(JOBS | {"machine": [2, 2, None]}),
        pd.DataFrame(JOBS | {"machine": ["M2", "2", "1, 2"]}),
        pl.DataFrame(JOBS | {"machine": [[2], [2], []]}),
    ],
)
def test_machines_in_a_table(jobs):
    assert machines_in(jobs) == [[2], [2], [1, 2]]


def test_a_saved_plan_is_still_a_sheet_of_jobs(cli):
    Path("jobs.csv").write_text("id,time\nA,4\nB,3\n")
    cli("solve", "jobs.csv", "--machines=2", "--tardiness=1", "--window-size=1", "-o", "plan.csv")
    assert len(cli.json("plan.csv", "--tardiness=1")["schedule"]) == 2


@pytest.mark.parametrize("frozen", [["B, 007"], ["B", "007"]])
def test_a_sheet_of_settings(cli, frozen):
    book = openpyxl.Workbook()
    # The release that does not fit is left out, and nothing else is.
    for row in (["id", "time", "machine", "release"], ["B", 4, 2, -1], ["007", 3, 1]):
        book.active.append(row)
    settings = book.create_sheet("settings")
    for row in (["frozen", *frozen], ["available from", "1; 2"], ["jobs done", 5], ["machines", 2]):
        settings.append(row)
    book.save("in.xlsx")
    done = cli("solve", "in.xlsx", "--json")
    read = json.loads(done.stdout)["settings"]
    assert (read["frozen"], read["available_from"], read["jobs_done"]) == (["B", "007"], [1, 2], 5)
    assert done.stderr.count("is ignored, and not used") == 1
