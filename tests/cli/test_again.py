"""--previous, --cutoff and --break-even."""

import csv
from pathlib import Path

import openpyxl
import pytest


def order(result):
    return [job["id"] for job in result["schedule"]]


@pytest.mark.parametrize("name", ["plan.json", "plan.csv", "plan.xlsx"])
@pytest.mark.parametrize("calendar", [[], ["--calendar-start=2027-01-04"]])
def test_a_plan_follows_the_previous_one_and_replaces_it(cli, name, calendar):
    # Any order is as cheap as any other.
    Path("jobs.csv").write_text("id,time\na,1\nb,2\nc,3\nd,4\n")
    Path("own.csv").write_text("id\nc\na\nd\nb\n")
    cli("solve", "jobs.csv", "--previous=own.csv", "--break-even", "-o", name, *calendar)
    Path("jobs.csv").write_text("id,time\nb,2\nc,3\nd,4\ne,1\n")
    done = cli("solve", "jobs.csv", "--previous", name, "-o", name, *calendar)
    assert name not in done.stderr
    kept = order(cli.json("jobs.csv", "--previous", name))
    assert ("e" in kept, [job for job in kept if job != "e"]) == (True, ["c", "d", "b"])


def test_a_previous_plan_may_have_other_machines_and_dates(cli):
    Path("jobs.csv").write_text("id,time\na,1\nb,2\nc,3\n")
    Path("own.csv").write_text("id,machine,start\nc,1,2027-01-04\na,1,2027-01-05\nb,3,2027-01-04\n")
    kept = order(cli.json("jobs.csv", "--previous=own.csv"))
    assert kept.index("c") < kept.index("a")


def test_faults_of_a_previous_plan(cli, p1):
    assert "none.csv" in cli("solve", p1, "--previous=none.csv", status=2).stderr
    Path("own.csv").write_text("id\nstranger\n")
    assert "none of these jobs" in cli("solve", p1, "--previous=own.csv").stderr
    cli("solve", p1, "-o", "plan.json")
    done = cli("solve", p1, "--previous=plan.json", "--certificate=plan.json", status=2)
    assert "would be overwritten" in done.stderr


def test_cutoff(cli):
    cutoff = cli.json(cli.generate("in.json", 300, "mixed"))["objective"] / 2
    result = cli.json("in.json", "--cutoff", cutoff)
    assert result["stop_reason"] == "cutoff"
    assert result["lower_bound"] >= cutoff
    assert (
        "stopped at the cutoff; no schedule" in cli("solve", "in.json", "--cutoff", cutoff).stdout
    )
    assert "--cutoff needs a number" in cli("solve", "in.json", "--cutoff=x", status=2).stderr


def test_prices_are_in_every_output(cli, root):
    asked = [root / "examples" / "orders.csv", "--break-even"]
    result = cli.json(*asked)
    bought = result["outsourced"][0]
    price = result["break_even"][bought]
    assert result["break_even_exact"] is True
    table = cli("solve", *asked, "--report=plan.html").stdout
    assert [bought, "outsourced", f"{price:.2f}"] in map(str.split, table.splitlines())
    assert Path("plan.html").read_text().count("<th>Break-even</th>") == 2
    for name in ("plan.json", "plan.csv", "plan.xlsx"):
        cli("solve", *asked, "-o", name)
        assert "break_even" not in cli("verify", asked[0], name).stderr
    rows = csv.DictReader(Path("plan.csv").read_text().splitlines())
    assert {row["id"]: float(row["break_even"]) for row in rows} == result["break_even"]
    book = openpyxl.load_workbook("plan.xlsx")
    for sheet, header in (("Plan", "break_even"), ("Subcontract", "Break-even")):
        headers, *rows = book[sheet].values
        assert {row[0]: row[headers.index(header)] for row in rows}[bought] == price


def test_estimates_are_marked(cli):
    cli.generate("in.json", 14, "dates")
    assert "Break-even (estimate)" in cli("solve", "in.json", "--break-even").stdout
    cli("solve", "in.json", "--break-even", "-o", "plan.csv")
    assert Path("plan.csv").read_text().count(",false\n") == 14
