"""The sheets that are printed for the shop floor."""

import datetime
import json
from pathlib import Path

import openpyxl
import pytest

from .books import FLAGS, book

REMARK = "Deburr both sides and pack each part singly in oiled paper"
ORDERS = [
    ["id", "time", "due", "tardiness_cost", "outsourcing_cost", "Customer", "Hours", "Remark"],
    ["A", 4, 4, 9, None, "=Acme", 1, REMARK],
    ["B", 6, 5, 9, None, "Bolt", 2, None],
    ["C", 3, 3, 9, 2.5, "Cog", 3, None],
    ["D", 5, 5, 9, 4, "Dyno", 4, None],
]
CALENDAR = {
    "start": "2027-01-04T07:00",
    "days": ["mon", "tue", "wed", "thu", "fri"],
    "hours": ["07:00-15:00"],
}


def rows_of(sheet):
    header, *rows = sheet.values
    return [dict(zip(header, row, strict=True)) for row in rows]


@pytest.fixture
def plan(cli):
    made = book(Orders=ORDERS)
    made["Orders"]["F2"].data_type = "s"
    made.save("in.xlsx")
    cli("solve", "in.xlsx", "--machines=2", "-o", "plan.xlsx")
    return openpyxl.load_workbook("plan.xlsx")


def test_each_machine_has_a_list_after_the_other_sheets(plan):
    assert plan.sheetnames[:4] == ["Plan", "Costs", "Settings", "Notes"]
    assert plan.sheetnames[4:] == ["Machine 1", "Machine 2", "Subcontract"]
    jobs = {row["Job"]: row for name in plan.sheetnames[4:6] for row in rows_of(plan[name])}
    common = {"#": 1, "Start": 0}
    assert jobs == {
        "A": {"Job": "A", "End": 4, "Work": 4, "Due": 4, "Customer": "=Acme", "Remark": REMARK}
        | {"input Hours": 1, **common},
        "B": {"Job": "B", "End": 6, "Work": 6, "Due": 5, "Late by": 1, "Customer": "Bolt"}
        | {"input Hours": 2, **common},
    }


def test_what_to_subcontract_has_prices(plan):
    rows = [(row["Job"], row["Price"], row["Customer"]) for row in rows_of(plan["Subcontract"])]
    assert rows == [("C", 2.5, "Cog"), ("D", 4, "Dyno"), ("Total", 6.5, None)]


def test_a_list_prints_across_one_page_with_room_for_long_text(plan):
    for sheet in plan.worksheets[4:]:
        setup = sheet.page_setup
        assert sheet.sheet_properties.pageSetUpPr.fitToPage
        assert (setup.orientation, setup.fitToWidth, setup.fitToHeight) == ("landscape", 1, 0)
        assert sheet.print_title_rows == "$1:$1"
        assert all(cell.data_type != "f" for cell in sheet[2])
        has_remark = sheet.cell(2, sheet.max_column).value == REMARK
        assert (sheet.row_dimensions[2].height > 45) == has_remark
    assert plan["Plan"].page_setup.orientation is None


def test_the_lists_are_taken_for_neither_plan_nor_jobs(cli, plan):
    assert "costs 15.5." in cli("verify", "in.xlsx", "plan.xlsx", "--machines=2").stdout
    orders = plan.create_sheet("Orders")
    for row in ORDERS:
        orders.append([cell.lstrip("=") if isinstance(cell, str) else cell for cell in row])
    plan.save("both.xlsx")
    assert cli.json("both.xlsx")["objective"] == 15.5
    assert "costs 15.5." in cli("verify", "both.xlsx", "both.xlsx").stdout


def test_each_stage_has_its_own_times_as_dates(cli):
    jobs = [{"id": "A", "times": [8, 3], "due": 10, "tardiness_cost": 1}]
    Path("in.json").write_text(json.dumps({"jobs": jobs, "calendar": CALENDAR}))
    cli("solve", "in.json", "-o", "plan.xlsx")
    plan = openpyxl.load_workbook("plan.xlsx")

    def at(day, hour):
        return datetime.datetime(2027, 1, day, hour)

    (first,), (second,), (whole,) = (rows_of(plan[name]) for name in ("Stage 1", "Stage 2", "Plan"))
    assert (first["Start"], first["End"], first["Due"]) == (at(4, 7), at(4, 15), at(5, 9))
    assert (second["Start"], second["End"], second["Late by (h)"]) == (at(5, 7), at(5, 10), 1)
    assert (whole["start_at"], whole["completion_at"]) == (at(4, 7), at(5, 10))
    assert "costs 1." in cli("verify", "in.json", "plan.xlsx").stdout


def test_a_list_says_what_it_leaves_out(cli):
    header = ["time", *(f"own{i}" for i in range(12))]
    Path("in.csv").write_text("\n".join([",".join(header), *["1" + ",x" * 12] * 20_003]))
    cli("solve", "in.csv", *FLAGS, "--time-limit=0", "-o", "plan.xlsx")
    plan = openpyxl.load_workbook("plan.xlsx", read_only=True)
    (last,) = plan["Machine 1"].iter_rows(min_row=20_002, values_only=True)
    plan.close()
    assert last[0].startswith("This list leaves out 3 of 20003 jobs and 2 of your columns.")
