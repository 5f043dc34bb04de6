"""Merged cells, headers over several rows, and the choice among sheets."""

import csv
from pathlib import Path

import openpyxl
import pytest

from .books import FLAGS, FOUR, HEADER, book, refusal, sheet, solved

CASES = Path(__file__).parent.parent / "data" / "workbooks"
ABCD = list("ABCD")


@pytest.mark.parametrize(
    ("name", "cost", "said"),
    [
        ("merged_price.xlsx", 43, 'row 5, column C (outsourcing_cost): "9" is merged'),
        ("two_row_header.xlsx", 46, "the header takes up 2 rows"),
        ("lower_case_references.xlsx", 46, ""),
        ("hidden_jobs_sheet.xlsx", 46, 'sheet "jobs" is hidden, and is not read'),
        ("average_row.xlsx", 46, '"per job" is a row of statistics, and is left out'),
        ("sum_beside_a_job.xlsx", 46, ""),
        ("settings_sheet.xlsx", 46, 'sheet "settings" sets deterioration, tardiness'),
        ("system_time_format.xlsx", 46, "times are read in hours"),
        ("ditto_marks.csv", 46, ""),
        ("mixed_unit_formats.xlsx", None, 'column B (time): "390 min" is in minutes, but'),
        ("percent_learning.xlsx", None, '(learning): "80%" is not a number but a percentage'),
        ("formulas_never_computed.xlsx", None, '"=B2*7.5" is a formula whose value was never'),
    ],
)
def test_known_cases(cli, name, cost, said):
    if cost is None:
        assert said in refusal(cli, CASES / name)
    else:
        found, ids, remarks = solved(cli, CASES / name)
        assert (found, ids) == (cost, ABCD) and said in remarks


def test_a_cell_merged_down_counts_for_each_job(cli):
    sheet([HEADER, *FOUR[:3], ["D", 5]], merges=["c4:c5"])
    assert solved(cli)[0] == 43
    sheet([HEADER, *FOUR[:3], ["D", 3, 12]])
    alike = solved(cli)[:2]
    sheet([HEADER, *FOUR[:3], ["D", None, 12]], merges=["B4:B5"])
    assert solved(cli)[:2] == alike


def test_what_a_merged_cell_covers_is_not_read(cli):
    sheet([HEADER, *FOUR, ["E", 9, 1]], merges=["A5:A6", "B5:B6", "C5:C6"])
    assert solved(cli)[:2] == (46, ABCD)
    sheet([HEADER, *FOUR[:3], ["D", 5]])
    in_house = solved(cli)[0]
    sheet([HEADER, FOUR[0], FOUR[2], FOUR[1], FOUR[3]], merges=["C4:C5"])
    assert solved(cli)[0] == in_house


def test_a_job_may_take_up_several_rows(cli):
    rows = [[*HEADER, "note"], [*FOUR[0], "steel"], [None, None, None, "rush"], *FOUR[1:]]
    sheet(rows, merges=["A2:A3", "B2:B3", "C2:C3"])
    assert solved(cli)[:2] == (46, ABCD)
    sheet(rows, merges=["B2:B3"])
    assert 'row 3, column B (time): "4" is merged with the cell above' in refusal(cli)


def test_two_times_under_one_merged_id_are_two_jobs(cli):
    sheet([HEADER, FOUR[0], [None, 6.5], *FOUR[2:]], merges=["A2:A3"])
    assert solved(cli)[:2] == (46, ["A", "C", "D", "J2"])


def test_cells_merged_across(cli):
    wide = [[name, None, time, None, price] for name, time, price in [HEADER, *FOUR]]
    pairs = [f"{a}{row}:{b}{row}" for row in range(2, 7) for a, b in ("AB", "CD", "EF")]
    sheet([["Week 12"], *wide], merges=["A1:XFD1", *pairs])
    assert solved(cli) == (46, ABCD, "")
    sheet([HEADER, ["Milling"], *FOUR, ["Checked by Kim"]], merges=["A2:C2", "A7:C7"])
    cost, ids, said = solved(cli)
    assert (cost, ids) == (46, ABCD) and '"Milling" (like 1 later row) is a caption' in said
    sheet([HEADER, *FOUR], merges=["B3:C3"])
    assert 'row 3, column C (outsourcing_cost): the cell is merged with B3, whose "6.5"' in (
        refusal(cli)
    )
    noted = [[name, time, None, price] for name, time, price in FOUR]
    noted[1][2] = "keep in-house"
    sheet([["id", "time", "note", "outsourcing_cost"], *noted], merges=["C3:D3"])
    assert solved(cli)[0] == 46


def test_a_header_merged_across_is_for_the_column_with_values(cli):
    rows = [HEADER, *([name, time, None, price] for name, time, price in FOUR)]
    sheet(rows, merges=["C1:D1"])
    assert solved(cli) == (46, ABCD, "")
    sheet([HEADER, FOUR[0], *rows[2:]], merges=["C1:D1"])
    assert "row 4, column C (outsourcing_cost): the cell is empty; the number" in solved(cli)[2]


STACKS = [
    (",,Outsourcing,|id,time,cost,days", ["C1:D1"]),
    ("id,time,Outsourcing,|,,cost,days", ["A1:A2", "B1:B2", "C1:D1"]),
    ("Job,Processing,Outsourcing,Lead|no,time,cost,time", []),
    ("Job,,Cost,|id,time,outsourcing,freight", ["A1:B1", "C1:D1"]),
    ("id,Processing,Outsourcing cost,|,time,,", ["A1:A2", "C1:C2"]),
    ("id,time,outsourcing_cost,lead|,h,EUR,days", []),
    ("id,time,outsourcing_cost,|,(in h),[€],note", []),
    ("id,time,outsourcing_cost,|,p,e,", []),
    ("id,time,outsourcing_cost,lead|Unit,h,-,-", []),
    ("id,time,outsourcing_cost,lead|,-,$,-", []),
    ("id,time,outsourcing_cost,lead|---,---,---,---", []),
    ("id,time,Outsourcing cost,Lead|,,per job,days", ["A1:A2", "B1:B2"]),
    (",,Subcontractor,|Order no,Duration,price,time", ["C1:D1"]),
    (",,Outsourcing,|id,Duration,cost,days|,h,$,", ["C1:D1"]),
    ("Orders,,,|id,time,outsourcing_cost,days", ["A1:D1"]),
    (",,Week 12,Learning|id,time,outsourcing_cost,qty", []),
    ("Learning,,,|id,time,outsourcing_cost,days", []),
    ("deterioration,0.1,,|id,time,outsourcing_cost,days", []),
]


@pytest.mark.parametrize(("header", "merges"), STACKS)
def test_headers_over_several_rows(cli, header, merges):
    rows = [[cell or None for cell in row.split(",")] for row in header.split("|")]
    rows += [[*job, 2] for job in FOUR]
    sheet(rows, merges=merges)
    assert solved(cli)[:2] == (46, ABCD)
    for delimiter in ",;":
        with open("in.csv", "w", newline="", encoding="utf-8") as file:
            csv.writer(file, delimiter=delimiter).writerows(rows)
        assert solved(cli, "in.csv")[:2] == (46, ABCD)


def test_a_header_over_two_rows_names_its_columns_in_full(cli):
    cli("solve", CASES / "two_row_header.xlsx", *FLAGS, "-o", "plan.xlsx")
    header, first, *_ = openpyxl.load_workbook("plan.xlsx")["Plan"].values
    assert (header[-1], first[-1]) == ("Outsourcing days", 2)
    rows = [["id", "Time", None], [None, "planned", "actual"], ["A", 4, 9], ["B", 6, 9]]
    sheet(rows, merges=["A1:A2", "B1:C1"])
    assert '"Time (planned)" and "Time (actual)" could each be time' in refusal(cli)
    assert solved(cli, "in.xlsx", "--column=time=Time planned")[0] == 24


@pytest.mark.parametrize("first", [["E", "tbd"], ["E"], [None, "tbd"], ["D", "h"]])
def test_a_faulty_first_job_is_no_part_of_the_header(cli, first):
    sheet([HEADER, first, *FOUR[:2]])
    assert "row 2, column B (time)" in refusal(cli)


def test_a_unit_under_the_header_binds_the_cells(cli):
    sheet([HEADER, [None, "min"], ["A", "1:30"]])
    assert "use one unit throughout" in refusal(cli)


@pytest.mark.parametrize("state", ["hidden", "veryHidden"])
def test_a_hidden_sheet_gives_way_to_a_visible_one(cli, state):
    def hiding(name, **sheets):
        made = book(**sheets)
        made[name].sheet_state = state
        made.save("in.xlsx")

    jobs, old = [HEADER, *FOUR], [HEADER, ["Z", 1, 2]]
    hiding("Jobs", Cover=[["Week 12"]], Orders=jobs, Jobs=old)
    assert solved(cli)[:2] == (46, ABCD)
    assert solved(cli, "in.xlsx", "--sheet=jobs")[1] == ["Z"]
    hiding("jobs", Monday=jobs, Tuesday=jobs, jobs=old)
    assert '"Monday", "Tuesday"' in refusal(cli)
    hiding("jobs", Cover=[["Week 12"]], jobs=jobs)
    cost, _, said = solved(cli)
    assert cost == 46 and 'sheet "jobs" is read, though it is hidden' in said
    hiding("settings", jobs=jobs, settings=[["tardy fee", 0]])
    assert 'sheet "settings" is read, though it is hidden' in solved(cli)[2]


@pytest.mark.parametrize("name", ["Settings", "Parameters"])
def test_settings_are_not_taken_for_jobs(cli, name):
    settings = [["Name", "Value"], ["tardiness", 3], ["deterioration", 0]]
    book(**{name: settings, "Orders": [HEADER, *FOUR]})
    assert solved(cli)[:2] == (46, ABCD)
    book(**{name: settings})
    assert 'no column "time"' in refusal(cli)


def test_jobs_may_be_added_to_a_plans_workbook(cli):
    sheet([HEADER, *FOUR])
    cli("solve", "in.xlsx", *FLAGS, "-o", "plan.xlsx")
    made = openpyxl.load_workbook("plan.xlsx")
    orders = made.create_sheet("Orders")
    for row in [HEADER, *FOUR]:
        orders.append(row)
    made.save("both.xlsx")
    assert cli.json("both.xlsx")["objective"] == 46
    assert "costs 46." in cli("verify", "both.xlsx", "both.xlsx").stdout


def test_merged_cells_among_settings(cli):
    made = book(Jobs=[HEADER, *FOUR], Settings=[["agreed window", None, 10, None, 12]])
    for cells in ("A1:B1", "C1:D1"):
        made["Settings"].merge_cells(cells)
    made.save("in.xlsx")
    assert cli.json("in.xlsx")["window"] == {"start": 10, "end": 12}
