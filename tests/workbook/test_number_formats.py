"""A cell means what its format shows, by the same rules as that text in a CSV file."""

import datetime
from pathlib import Path

import pytest

from .books import FLAGS, FOUR, HEADER, book, patch, refusal, sheet, solved

ACCOUNTING = '_("$"* #,##0.00_);_("$"* \\(#,##0.00\\);_("$"* "-"??_);_(@_)'
DAYS = [[name, time / 24, price] for name, time, price in FOUR]


def built_in(rows, cells, number):
    sheet(rows, {cells: "0.000"})
    patch(r'(<xf numFmtId=")164', rf"\g<1>{number}", "xl/styles.xml")


@pytest.mark.parametrize(
    "formats",
    [
        {"B2:B5": code}
        for code in (
            "0",
            "@",
            "0.00E+00",
            "# ?/?",
            '0.0 "h"',
            "0.0\\ \\h",
            'General" Std."',
            '0 "min"',
            '[=1]0 "day";0.0 "days"',
            "[Blue]#,##0.0;[Red]-#,##0.0",
            ";;;",
        )
    ]
    + [
        {"C2:C5": code}
        for code in (
            ACCOUNTING,
            "#,##0.00 CHF",
            "[$SEK] 0",
            "USD #,##0",
            '#,##0 "Ft"',
            '#,##0.0,"k€"',
        )
    ]
    + [{"C2": "[$€-407]0", "C4": '0 "EUR"'}, {"C2": "[$$-409]0", "C4": "[$USD] 0"}],
    ids=str,
)
def test_formats_that_change_nothing(cli, formats):
    sheet([HEADER, *FOUR], formats)
    cost, _, said = solved(cli)
    assert cost == 46 and all("times are read in" in line for line in said.splitlines())


@pytest.mark.parametrize(
    ("formats", "cause"),
    [
        ({"B2:B5": '0.0 "h"', "B3": '0.0 "min"'}, '"6.5 min" is in minutes, but an earlier'),
        ({"B2": '0 "min"'}, '"6.5" has no unit'),
        ({"B2:B5": '[<5]0 "h";0.0\\ \\d'}, '"6.5 d" is in days'),
        ({"B2:B5": '0.0 "shifts"', "B3": '0.0 "weeks"'}, '"6.5 weeks" is in weeks'),
        ({"B2:B5": '0 "kg"'}, '"4 kg" is not a time'),
        ({"B2:B5": "0%"}, '"400%" is not a number but a percentage'),
        ({"C2": '0"%"'}, '"30%" is not a number but a percentage'),
        ({"C2": '"$"0', "C4": "0 [$€-407]"}, '"9 €" is in €, but an earlier cell is in $'),
        ({"C2": "£0", "C4": "[$SEK] 0"}, '"SEK 9" is in SEK, but an earlier cell is in £'),
        ({"C2:C5": '0 "days"'}, '"30 days" is a time, not a price'),
        ({"B2:B5": "h:mm AM/PM"}, "is formatted as a date or a time"),
        ({"B2:B5": "[$-F800]dddd\\,\\ mmmm\\ dd\\,\\ yyyy"}, "is formatted as a date or a time"),
    ],
    ids=str,
)
def test_formats_that_are_refused(cli, formats, cause):
    sheet([HEADER, *FOUR], formats)
    assert cause in refusal(cli)


def test_a_format_must_agree_with_the_header_and_with_text(cli):
    sheet([["id", "Time (h)"], ["A", 90]], {"B2": '0 "min"'})
    assert "use one unit throughout" in refusal(cli)
    sheet([HEADER, ["A", 4, "€ 30"], ["B", 5, 9]], {"C3": "$0"})
    assert "use one currency" in refusal(cli)


def test_an_unknown_unit_gets_a_warning(cli):
    sheet([HEADER, *FOUR], {"B2:B5": '0.0 "shifts"'})
    cost, _, said = solved(cli)
    assert cost == 46 and 'duewin does not know the unit "shifts"' in said


def test_a_share_may_be_a_percentage(cli):
    header = ["time", "learning", "learning_floor"]
    sheet([header, [4, -0.3, 0.6], [6, -0.3, 0.6]])
    cost = solved(cli)[0]
    sheet([header, [4, -0.3, 0.6], [6, -0.3, 60]], {"C2": "0%", "C3": '0"%"'})
    assert solved(cli)[0] == cost
    Path("in.csv").write_text(",".join(header) + "\n4,-0.3,60%\n6,-0.3,60 %\n")
    assert solved(cli, "in.csv")[0] == cost


@pytest.mark.parametrize("number", [9, 10])
def test_built_in_percentages(cli, number):
    built_in([["time", "learning"], [4, 0.8]], "B2", number)
    assert "for a learning curve of 80%, enter -0.322" in refusal(cli)


@pytest.mark.parametrize("code", [ACCOUNTING, '0;-0;"–"', "#,##0;-#,##0;\\-", 41, 44])
def test_a_dash_for_a_price_gets_a_warning(cli, code):
    rows = [HEADER, ["A", 4, 0]]
    built_in(rows, "C2", code) if isinstance(code, int) else sheet(rows, {"C2": code})
    cost, _, said = solved(cli)
    assert cost == 0 and "is read as 0, so outsourcing this job is free" in said


@pytest.mark.parametrize("code", ["0;-0;;@", "#,###", None])
def test_a_price_of_zero_that_shows_as_empty_is_empty(cli, code):
    sheet([HEADER, FOUR[0], ["B", 6.5, 0], *FOUR[2:]], code and {"C2:C5": code})
    if code is None:
        patch("<sheetView ", '<sheetView showZeros="0" ')
    cost, _, said = solved(cli)
    assert cost == 46 and "counts as empty" in said


@pytest.mark.parametrize(
    "code",
    [
        "[$-F400]h:mm:ss\\ AM/PM",
        "[$-x-systime]h:mm:ss\\ AM/PM",
        "[$-407]hh:mm;@",
        "[HH]:MM:SS",
        'h"時"mm"分"',
        'h "h" mm "min"',
        "h.mm",
        "hh:mm:ss.00",
        *(20, 21, 32, 33, 46, 75),
    ],
)
def test_times_in_any_language_are_hours(cli, code):
    rows = [HEADER, *DAYS]
    built_in(rows, "B2:B5", code) if isinstance(code, int) else sheet(rows, {"B2:B5": code})
    cost, _, said = solved(cli)
    assert (cost, len(said.splitlines())) == (46, 1) and "times are read in hours" in said


def test_a_duration_shown_as_a_count_of_minutes_is_that_count(cli):
    sheet([HEADER, *([name, time / 1440, price] for name, time, price in FOUR)], {"B2:B5": "[mm]"})
    cost, _, said = solved(cli)
    assert cost == 46 and "times are read in minutes" in said


@pytest.mark.parametrize(
    ("days", "code", "said"),
    [
        (26 / 24, "h:mm", '"2:00" is read as 26 hours'),
        (1 / 320, "mm:ss", '"04:30" is read as 0.075'),
    ],
)
def test_a_clock_that_does_not_show_the_hours_gets_a_warning(cli, days, code, said):
    sheet([HEADER, ["A", days]], {"B2": code})
    assert said in solved(cli)[2]


@pytest.mark.parametrize(
    ("value", "code", "shown"),
    [
        (42, "00000", "00042"),
        (42, '"SO-"0000', "SO-0042"),
        (123456, '"SO-"0000', "SO-123456"),
        (270042, "00\\-0000", "27-0042"),
        (270042, '00"/"0000', "27/0042"),
        (42, '"#"General', "#42"),
        (1.1, "0.00", "1.10"),
        (1.25, "0.0", "1.25"),
        (1.5, '"P"0', "P1.5"),
        (1001, "#,##0", "1001"),
        ("17b", '"SO-"@', "SO-17b"),
        (datetime.date(2027, 1, 5), "yyyy-mm-dd", "2027-01-05"),
        (datetime.date(2027, 1, 5), "mm-dd-yy", "2027-01-05"),  # the reader's own short date
        (datetime.date(2027, 3, 1), "d-mmm", "1-Mar"),
        (datetime.date(2027, 1, 5), "dddd dd.mm.yy", "Tuesday 05.01.27"),
        (datetime.datetime(2027, 1, 5, 13, 5), "m/d h:mm AM/PM", "1/5 1:05 PM"),
        (datetime.timedelta(hours=26, minutes=5), "[h]:mm", "26:05"),
    ],
)
def test_ids_are_as_shown(cli, value, code, shown):
    sheet([HEADER, [value, 4]], {"A2": code})
    assert solved(cli)[1] == [shown]
    # The same sheet serves as a plan.
    assert "costs 4." in cli("verify", "in.xlsx", "in.xlsx", *FLAGS).stdout


def test_dates_from_1904_and_dates_as_text(cli):
    made = book(Jobs=[HEADER, [datetime.date(2027, 1, 5), datetime.time(4, 30)]])
    made.epoch = datetime.datetime(1904, 1, 1)
    for made.iso_dates in (False, True):
        made.save("in.xlsx")
        assert solved(cli)[:2] == (4.5, ["2027-01-05"])


def test_formats_among_settings(cli):
    def setting(name, value, code):
        made = book(Jobs=[["Time (h)"], [4]], Settings=[[name, value]])
        made["Settings"]["B1"].number_format = code
        made.save("in.xlsx")

    for value, code in [(0.1, "0%"), ("10%", "General")]:
        setting("delivery rate", value, code)
        assert cli.json("in.xlsx")["settings"]["delivery_rate"] == 0.1
    setting("max outsourcing spend", 0.2, "0%")
    assert 'column B: "20%" is a percentage' in refusal(cli)
    setting("max machine time", 90, '0 "min"')
    assert '"90 min" is in minutes, but the jobs\' times are in hours' in refusal(cli)
    setting("max machine time", 9, '0 "h"')
    assert cli.json("in.xlsx")["settings"]["max_machine_time"] == 9
