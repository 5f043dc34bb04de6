"""Order books in workbooks: the sheet of changeovers, their settings, and cells that are dates."""

import datetime
import json

import openpyxl
import pytest

from .books import FOUR, HEADER, book, solved

JOBS = [
    ["id", "time", "due", "family", "tardiness_cost"],
    ["A", 4, 4, "Steel", 9],
    ["B", 3, 8, 17, 2],
]
# B is tardy by 1.5 after either.
MATRIX = [["Changeovers"], ["from / to", "Steel", 17], ["Steel", "x", 2.5], [17, 1, None]]
LIST = [["From", "To", "Time"], ["Steel", 17, 2.5], [17, "Steel", 1]]


@pytest.mark.parametrize("table", [MATRIX, LIST])
def test_either_form(cli, table):
    book(Orders=JOBS, Changeovers=table)
    assert solved(cli)[0] == 3


def test_settings(cli):
    book(Jobs=JOBS, Settings=[["changeover", 1], ["start family", "Steel"], ["machine rate", 2]])
    assert solved(cli)[0] == 14
    book(Jobs=JOBS, Settings=[["machines", 2]], Changeovers=LIST)
    assert (solved(cli)[0], solved(cli, "in.xlsx", "--machines=1")[0]) == (0, 3)


def test_the_written_workbook_reads_back(cli):
    book(Jobs=JOBS, Changeovers=MATRIX, Settings=[["start_family", 17]])
    first = cli.json("in.xlsx", "-o", "out.xlsx")
    written = openpyxl.load_workbook("out.xlsx")
    assert [cell.value for cell in written["Plan"][1]][:4] == [
        "id",
        "status",
        "machine",
        "position",
    ]
    jobs = written.create_sheet("Jobs")
    for row in JOBS:
        jobs.append(row)
    written.save("both.xlsx")
    done = cli("solve", "both.xlsx", "--json")
    again = json.loads(done.stdout)
    assert again["objective"] == first["objective"] == 9 + 2 * 2.5
    assert again["settings"] == first["settings"]
    assert "warning" not in done.stderr


@pytest.mark.parametrize(
    ("sheets", "said"),
    [
        ({"Changeovers": [["Call Ann before each one"]]}, "it has no times"),
        ({"Changeovers": LIST}, "changeover names no job's family"),
        ({"Changeovers": [["From", "To", "Minutes"], ["a", "b", 5]]}, 'it is in "minutes"'),
        ({"Changeovers": [*LIST, ["Steel", 17, 3]]}, "is a second time"),
        ({"Settings": [["Machines", "Lathe"]]}, "machines must be a whole number"),
        ({"Settings": [["Machines", 3], ["max machine time", 99]]}, "cannot be combined"),
    ],
)
def test_sheets_that_do_not_fit_get_a_warning(cli, sheets, said):
    book(Orders=[HEADER, *FOUR], **sheets)
    cost, _, remarks = solved(cli)
    assert cost == 46
    assert said in remarks


def test_date_cells_are_no_due_times(cli):
    book(Orders=[[*HEADER, "Due"], *([*job, datetime.date(2027, 1, 5)] for job in FOUR)])
    cost, _, remarks = solved(cli, "in.xlsx", "-o", "out.xlsx")
    assert cost == 46
    assert "is a date, but there is no calendar" in remarks
    assert openpyxl.load_workbook("out.xlsx")["Plan"]["L1"].value == "Due"


def test_a_sheet_of_stages_gives_way_to_one_with_plain_times(cli):
    stages = [["id", "time 1", "time 2", "due"], ["A", 2, 5, 6]]
    book(Trials=stages, Orders=[HEADER, *FOUR])
    assert solved(cli)[0] == 46
    book(Trials=stages, Changeovers=LIST)
    assert "names no job's family" in cli("solve", "in.xlsx", status=2).stderr
