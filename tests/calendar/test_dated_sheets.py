"""Dates and calendars in flags, CSV files and workbooks."""

import csv
import json
from datetime import date, datetime, time
from pathlib import Path

import openpyxl
import pytest
from openpyxl.utils.datetime import CALENDAR_MAC_1904

WEEK = ["--calendar-start=2027-01-04", "--calendar-hours=07:00-12:00,12:30-15:30"]
DUE = ["2027-01-04T15:30", "2027-01-05T15:30", "2027-01-13T10:00"]
DATED = [
    ["id", "time", "due"],
    ["A", 9, date(2027, 1, 4)],
    ["B", 8, datetime(2027, 1, 5)],
    ["C", 2, datetime(2027, 1, 13, 10)],
]
SHOP = {
    "start": "2027-01-04T07:00",
    "days": ["mon", "tue", "wed", "thu", "fri"],
    "hours": ["07:00-12:00", "12:30-15:30"],
    "closed": ["2027-01-06", "2027-01-08T07:00/2027-01-08T11:00"],
}
PLAIN_ROWS = [[key, *([value] if key == "start" else value)] for key, value in SHOP.items()]


def jobs_csv(header, *cells):
    with Path("jobs.csv").open("w", newline="") as file:
        rows = zip("ABC", (9, 8, 2), cells, strict=True)
        csv.writer(file).writerows([("id", "time", header), *rows])
    return "jobs.csv"


def workbook(epoch=None, **sheets):
    made = openpyxl.Workbook()
    made.epoch = epoch or made.epoch
    made.remove(made.active)
    for name, rows in ({"jobs": DATED} | sheets).items():
        sheet = made.create_sheet(name)
        for row in rows:
            sheet.append(row)
    made.save("in.xlsx")
    return "in.xlsx"


def solved(cli, path, *more):
    done = cli("solve", path, "--tardiness=1", *more, "--json")
    return json.loads(done.stdout), done.stderr


def refusal(cli, path, *more):
    return cli("solve", path, "--tardiness=1", *more, status=2).stderr


def by_id(result, key):
    return [row[key] for row in sorted(result["schedule"], key=lambda row: row["id"])]


@pytest.mark.parametrize(
    ("header", "cells", "more"),
    [
        ("due", ["2027-01-04", "20270105", "2027-01-13 10:00"], []),
        ("Due date", ["4/1/27", "5/1/27", "13/1/27 10 am"], []),
        ("Due (date)", ["1/4/2027", "16", "1/13/2027 10:00"], []),
        ("Needed by", ["Mon 4 Jan 2027", "Jan 5, 2027", "59:00"], ["--column=due=Needed by"]),
    ],
)
def test_a_column_of_dates(cli, header, cells, more):
    result, _ = solved(cli, jobs_csv(header, *cells), *WEEK, *more)
    assert by_id(result, "due_at") == DUE
    assert result["objective"] == 2


def test_an_ambiguous_column_is_asked_about(cli):
    path = jobs_csv("due", "03/04/2027", "04/05/2027", "")
    said = refusal(cli, path, *WEEK)
    assert 'line 2, column 3 (due): "03/04/2027" could be 2027-04-03 or 2027-03-04' in said
    result, _ = solved(cli, path, *WEEK, "--date-order=mdy")
    assert by_id(result, "due_at")[:2] == ["2027-03-04T15:30", "2027-04-05T15:30"]


@pytest.mark.parametrize("cell", ["ASAP", "31.02.2027", "2 days", "01/13/2027"])
def test_a_bad_cell_among_dates_is_an_error(cli, cell):
    said = refusal(cli, jobs_csv("due", "13/01/2027", cell, ""), *WEEK)
    assert f'line 3, column 3 (due): "{cell}"' in said


@pytest.mark.parametrize(
    ("header", "cells", "said"),
    [
        ("Needed by", DUE, 'pass --column "due=Needed by"'),
        ("Termin", DUE, 'pass --column "due=Termin"'),
        ("due", ["27-01-04", "", ""], "has a date in 2004"),
        ("due", [46391, "", ""], "if it means 2027-01-04, format it as a date"),
    ],
)
def test_dates_that_may_be_missed_get_a_warning(cli, header, cells, said):
    assert said in solved(cli, jobs_csv(header, *cells), *WEEK)[1]


def test_dates_without_a_calendar(cli):
    result, said = solved(cli, jobs_csv("due", *DUE))
    assert "machines" not in result["settings"]
    assert "there is no calendar. Add one with --calendar-start" in said
    path = jobs_csv("Needed by", *DUE)
    assert "there is no calendar" in refusal(cli, path, "--column=due=Needed by")
    assert "there is no calendar" in refusal(cli, path, "--agreed-window=2027-01-05")
    assert by_id(solved(cli, path, "--column=due=Needed by", *WEEK)[0], "due_at") == DUE


def test_a_number_that_spells_a_date_by_chance_stays_a_number(cli):
    result, _ = solved(cli, jobs_csv("due", 20270105, 20270199, 5))
    assert by_id(result, "due_end") == [20270105, 20270199, 5]


def test_a_calendar_needs_times_in_hours(cli):
    Path("jobs.csv").write_text("id,Minutes,due\nA,90,2027-01-04\n")
    assert "times are in minutes, but a calendar counts hours" in refusal(cli, "jobs.csv", *WEEK)
    path = workbook(jobs=[["Time (days)"], [2]], calendar=PLAIN_ROWS)
    result, said = solved(cli, path)
    assert "calendar" not in result["settings"]
    assert "the calendar is ignored: the jobs' times are in days" in said


def test_flags_change_single_keys_of_the_files_calendar(cli):
    jobs = [{"id": "A", "time": 9, "due": "2027-01-04"}]
    Path("in.json").write_text(json.dumps({"jobs": jobs, "calendar": SHOP}))
    more = ["--calendar-closed=Jan 7, 2027,2027-02-01", "--calendar-closed=2027-03-01"]
    result, _ = solved(cli, "in.json", "--calendar-start=2027-01-05T09:00", *more)
    closed = [*SHOP["closed"], "2027-01-07", "2027-02-01", "2027-03-01"]
    assert result["settings"]["calendar"] == SHOP | {"start": "2027-01-05T09:00", "closed": closed}
    # It is two hours overdue at the start.
    assert result["objective"] == 11
    assert by_id(result, "completion_at") == ["2027-01-08T14:30"]
    other, _ = solved(cli, "in.json", "--calendar-days=sat", '--calendar={"start": "2027-01-04"}')
    assert by_id(other, "completion_at") == ["2027-01-16T09:00"]


def test_a_calendar_file_is_read_and_never_overwritten(cli):
    Path("shop.json").write_text(json.dumps(SHOP))
    path = jobs_csv("due", *DUE)
    assert solved(cli, path, "--calendar=shop.json")[0]["settings"]["calendar"] == SHOP
    assert "also an input file" in refusal(cli, path, "--calendar=shop.json", "-o", "shop.json")
    assert "missing.json" in refusal(cli, path, "--calendar=missing.json")


@pytest.mark.parametrize("window", ["2027-01-05/2027-01-07", "2027-01-05T07:00:7 Jan 2027", "8:32"])
def test_an_agreed_window_of_dates(cli, window):
    path = jobs_csv("note", "", "", "")
    ends = {"start": 8, "end": 32, "start_at": "2027-01-05T07:00", "end_at": "2027-01-07T15:30"}
    assert solved(cli, path, *WEEK, f"--agreed-window={window}")[0]["window"] == ends
    table = cli("solve", path, *WEEK, f"--agreed-window={window}").stdout
    assert "due from Tue 2027-01-05 07:00 to Thu 2027-01-07 15:30" in table


def test_the_next_morning(cli):
    """The window closed on Friday, and each machine is busy until a date of its own."""
    flags = [
        "--agreed-window=2027-01-07/2027-01-08",
        "--machines=2",
        "--available-from=2027-01-08,12 Jan 2027 09:00",
        "--frozen=B",
    ]
    path = jobs_csv("machine", "M1", "M1", "M2")
    result, _ = solved(cli, path, *WEEK, "--calendar-start=2027-01-12", *flags)
    ends = {"start": -24, "end": -8, "start_at": "2027-01-07T07:00", "end_at": "2027-01-08T15:30"}
    assert result["window"] == ends
    assert by_id(result, "start_at") == ["2027-01-13T07:00", "2027-01-12T07:00", "2027-01-12T09:00"]
    assert result["objective"] == 25 + 16 + 12


LAYOUTS = {
    "plain": PLAIN_ROWS,
    "cells": [
        ["Shop calendar 2027"],
        ["Setting", "Value"],
        ["Start date:", date(2027, 1, 4), time(7)],
        ["Working days", "Mon-Fri"],
        ["Shift 1", time(7), time(12)],
        ["Shift 2", time(12, 30), time(15, 30), "after lunch"],
        ["Holiday", date(2027, 1, 6), "13th day of Christmas"],
        ["Maintenance", datetime(2027, 1, 8, 7), datetime(2027, 1, 8, 11)],
    ],
    "by day": [
        ["Start", datetime(2027, 1, 4, 7)],
        ["Day", "From", "To", "From", "To"],
        ["Mon-Thu", time(7), time(12), time(12, 30), time(15, 30)],
        ["Friday", "7am-12pm, 12:30-3:30pm"],
        ["Sat", "closed"],
        ["Holidays"],
        ["Date", "Reason"],
        ["Epiphany", "6 Jan 2027"],
        [date(2027, 1, 8), time(7), time(11), "service of line 2"],
    ],
    "columns": [
        ["start", "days", "hours", "closed"],
        [SHOP["start"], "Mon-Wed", "07:00-12:00", date(2027, 1, 6)],
        [None, "Thu", "12:30-15:30", "2027-01-08 07:00-11:00"],
        [None, "Fri"],
    ],
    "days on top": [
        [None, "Mon-Thu", "Fri", "Sat"],
        [None, "07:00-12:00", "07:00-12:00", "closed"],
        [None, "12:30-15:30", "12:30-15:30"],
        ["start", SHOP["start"]],
        ["closed", "2027-01-06"],
        [None, "2027-01-08", "07:00-11:00"],
    ],
}


@pytest.mark.parametrize("epoch", [None, CALENDAR_MAC_1904])
@pytest.mark.parametrize("layout", LAYOUTS)
def test_a_sheet_calendar(cli, layout, epoch):
    result, said = solved(cli, workbook(epoch, Calendar=LAYOUTS[layout]))
    assert result["settings"]["calendar"] == SHOP
    assert by_id(result, "due_at") == DUE
    assert "warning" not in said


def test_a_sheet_of_settings_has_the_calendar_and_dates(cli):
    rows = [
        ["agreed window", date(2027, 1, 5), date(2027, 1, 7)],
        ["available from", datetime(2027, 1, 4, 9), 3, "second is in repair"],
        ["machines", 2],
        *([f"calendar {key}", *values] for key, *values in PLAIN_ROWS),
    ]
    settings = solved(cli, workbook(settings=rows))[0]["settings"]
    assert settings["calendar"] == SHOP
    assert settings["agreed_window"] == {"start": 8, "end": 24}
    assert settings["available_from"] == [2, 3]
    moved = solved(cli, "in.xlsx", "--calendar-start=2027-01-05")[0]["settings"]
    assert moved["agreed_window"] == {"start": 0, "end": 16}


@pytest.mark.parametrize(
    ("rows", "said"),
    [
        ([["Holidays"], [date(2027, 1, 6)]], "it has no start"),
        ([["Start", "next week"]], 'sheet "calendar", row 1, column B: "next week" is not a date'),
        ([["Start", SHOP["start"]], ["Hours", 40]], 'row 2, column B: "40" is not a shift'),
    ],
)
def test_a_shops_own_sheet_calendar_is_ignored(cli, rows, said):
    result, remarks = solved(cli, workbook(calendar=rows))
    assert "calendar" not in result["settings"]
    assert said in remarks
    assert solved(cli, "in.xlsx", f"--calendar={json.dumps(SHOP)}")[0]["objective"] == 2


def test_doubts_about_a_sheet_calendar(cli):
    rows = [*PLAIN_ROWS, ["Lunch", "12:00-12:30"], ["closed", date(2027, 5, 1), date(2027, 12, 25)]]
    said = solved(cli, workbook(calendar=rows))[1]
    assert 'row 5: "Lunch" is ignored' in said
    assert "closed all the time from 2027-05-01 to 2027-12-25" in said
    assert "no working time" in refusal(cli, workbook(calendar=[PLAIN_ROWS[0], ["days", "none"]]))
    assert "not a shift" in refusal(cli, workbook(calendar=[["hours", "late"]]), WEEK[0])


@pytest.mark.parametrize("name", ["plan.json", "plan.csv", "plan.xlsx"])
@pytest.mark.parametrize("header", ["due", "note"])
def test_a_saved_plan_verifies(cli, name, header):
    flags = [*WEEK, "--tardiness=1", "--earliness=0.5", "--window-size=1"]
    path = jobs_csv(header, "2027-01-04", "2027-01-05", "2027-01-13T10:00")
    cost = cli.json(path, *flags, "-o", name)["objective"]
    done = cli("verify", path, name, *flags)
    assert f"costs {cost:.12g}." in done.stdout
    assert f"warning: {name}" not in done.stderr


def test_a_plan_as_csv_has_dates(cli):
    cli("solve", jobs_csv("due", *DUE), *WEEK, "--tardiness=1", "-o", "plan.csv")
    first = next(csv.DictReader(Path("plan.csv").read_text().splitlines()))
    dates = [first[key] for key in ("start_at", "completion_at", "due_at")]
    assert dates == ["2027-01-04T07:00", "2027-01-05T08:00", DUE[0]]


@pytest.mark.parametrize("header", ["start", "start_at"])
def test_a_plan_of_ones_own_starts_on_a_date(cli, header):
    Path("mine.csv").write_text(f"id,{header}\nA,5 Jan 2027\nB,\nC,\n")
    flags = [*WEEK, "--tardiness=1", "--agreed-window=2027-01-06"]
    # The machine starts at hour 8, so B and C end at 25 and 27, and are due at 24.
    assert "costs 4." in cli("verify", jobs_csv("note", "", "", ""), "mine.csv", *flags).stdout
