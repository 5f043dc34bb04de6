"""The columns of order books in sheets, and the sheets that merely look as if they had them."""

import json
from pathlib import Path

import pytest

FLAGS = ["--window-start=1", "--window-size=2", "--earliness=1", "--tardiness=3"]
# Under one window these cost 17. They cost 3 if they are due at 4 and 6.
PLAIN = 17


def solved(cli, text, *more, status=0):
    Path("jobs.csv").write_text(text)
    done = cli("solve", "jobs.csv", *FLAGS, *more, "--json", status=status)
    return json.loads(done.stdout)["objective"] if status == 0 else None, done.stderr


def with_column(header, first, second):
    return f"id,time,{header}\nA,4,{first}\nB,3,{second}\n"


@pytest.mark.parametrize(
    ("text", "more"),
    [
        (with_column("due", 4, 6), []),
        (with_column("DUE (h)", "4:00", "6 h"), []),
        (with_column("Needed by", 4, 6), ["--column", "due=Needed by"]),
        ("id;time;due\nA;4;4,0\nB;3;6,0\nTotal;7;\n", []),
        ("id,Hours,Duration\nA,4,4\nB,3,6\n", ["--column", "due=Duration"]),
    ],
)
def test_a_column_that_fits_is_used(cli, text, more):
    assert solved(cli, text, *more)[0] == 3


@pytest.mark.parametrize(
    ("column", "more", "said"),
    [
        (("due", "2027-01-05", "2027-01-06"), [], "there is no calendar"),
        (("due", "05.01.2027", "06.01.2027"), [], "there is no calendar"),
        (("due", 20270105, 20270106), [], "look like calendar dates"),
        (("due", 4, "ASAP"), [], 'line 3, column 3 (due): "ASAP"'),
        (("due", 4, "ASAP"), [], "To use it, fill it with numbers in the unit"),
        (("Machine", "Lathe 1", "Mill 1"), [], '"Lathe 1" is not a machine'),
        (("Machine", "M1", "M7"), [], 'the column "Machine" is ignored'),
        (("Due (days)", 4, 6), [], 'it is in "days"'),
        (("When", "Mon", "Tue"), ["--column=due=When"], 'the column "When" is ignored'),
        (("due,Due", "4,4", "6,6"), [], "each could be due"),
        (("release", 2, -1), [], "job B: release must be at least 0"),
        (("due", 4, 6), ["--max-machine-time=99"], "max_machine_time cannot be combined with due"),
        (("due", 4, 6), ["--certificate=proof.json"], "certificate cannot be combined with due"),
        (("due", 4, 6), ["--tradeoff"], "tradeoff cannot be combined with due"),
        (("due", 4, 6), ["--column=due="], 'extra columns do not affect the plan: "due"'),
        (("Time 1,Time 2", "1,3", "2,1"), [], "if the jobs pass through stages"),
        (("Needed by", 4, 6), [], 'pass --column "due=Needed by"'),
        (("Ship date", 4, 6), [], 'pass --column "due=Ship date"'),
        (("Rush", "x", ""), [], 'pass --column "tardiness_cost=Rush"'),
        (("Setup", 1, 2), [], "pass --changeover TIME"),
        (("relase", 1, 2), [], 'did you mean "release"'),
        (("family", "x", "y"), [], "family makes no difference"),
    ],
)
def test_any_other_leaves_the_sheet_as_it_was(cli, column, more, said):
    cost, remarks = solved(cli, with_column(*column), *more)
    assert cost == PLAIN
    assert said in remarks


def test_the_decimal_mark_of_the_times_holds_for_the_other_columns(cli):
    assert solved(cli, 'time,due,tardiness_cost\n4.5,4,"1,200"\n')[0] == 600


def test_only_the_column_that_does_not_fit_is_left_out(cli):
    assert solved(cli, with_column("due,release", "4,-1", "6,0"))[0] == 3


def test_in_a_plain_order_book_a_broken_rule_is_an_error(cli):
    said = solved(cli, with_column("release", 2, -1), "--machines=2", status=2)[1]
    assert "line 3: job B: release must be at least 0" in said


def test_a_sheet_too_long_for_an_order_book_is_solved_without_its_dates(cli):
    cost, said = solved(cli, "time,due,outsourcing_cost\n" + "9,5,1\n" * 20_001)
    assert cost == 20_001
    assert "jobs must list at most 20000" in said


def test_fees_of_a_sheet_that_is_also_the_positions_stay_theirs(cli):
    text = "id,time,tardy_fee\nA,4,100\nB,3,0\n"
    cheap = ["--tardiness=0.1", "--window-start=9", "--window-size=9"]
    # Whichever job is first must be on time; or else A, wherever it is.
    assert solved(cli, text, *cheap, "--positions=jobs.csv")[0] == pytest.approx(54.4)
    assert solved(cli, text, *cheap)[0] == pytest.approx(72.3)


def test_stages(cli):
    # A leaves the line at 7 and B at 10.
    assert solved(cli, "id,Time 2,time_1,due\nA,5,2,7\nB,3,4,9\n")[0] == 3
    assert "out of turn" in solved(cli, "time 1,time 3\n1,2\n", status=2)[1]
    assert "enter 0" in solved(cli, "time 1,time 2\n1,\n", status=2)[1]
    assert "one unit" in solved(cli, "time 1 (h),time 2 (min)\n1,2\n", status=2)[1]
