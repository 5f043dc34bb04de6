"""A shop's own sheets, and plans as sheets."""

import json
from pathlib import Path

import pytest

import duewin

SHEETS = Path(__file__).parent.parent / "data" / "sheets"
COSTS = {"window_start": 1, "window_size": 2, "earliness": 1, "tardiness": 3}
FLAGS = [f"--{key.replace('_', '-')}={value}" for key, value in COSTS.items()]


@pytest.mark.parametrize(
    ("name", "cost", "said"),
    [
        ("subtotals.csv", 76, 'line 4: "Mill Total" (like 2 later rows) is a row of totals'),
        ("total_on_top.csv", 76, 'line 2, column 1 (id): "Total" is a row of totals'),
        ("stray_quote.csv", None, "line 2, column 3: the quote that opens this cell seems"),
        ("mixed_marks.csv", None, '"3.000" is read as 3, since "-0.1" on line 2'),
        ("shop_headers.csv", 33, '"Subcontract price" is read as outsourcing_cost'),
        ("shop_headers.csv", 33, '"Priority" is ignored: to use it as tardiness_cost'),
        ("header_line.csv", 24, '"Time (h)" is read as time'),
        ("hours_minutes.csv", 5.25, "times are read in hours"),
        ("comma_dash.csv", 1800, ""),
        ("accounting_zero.csv", 21, ""),
        ("numeric_id.json", 24, ""),
    ],
)
def test_known_cases(cli, name, cost, said):
    processing = "linear" if name == "accounting_zero.csv" else "fixed"
    done = cli("solve", SHEETS / name, *FLAGS, "--processing", processing, "--json")
    assert cost is None or json.loads(done.stdout)["objective"] == cost
    assert said in done.stderr
    result = duewin.solve(SHEETS / name, processing=processing, **COSTS)
    assert cost is None or result.objective == cost
    assert said in "".join(result.warnings)


def test_group_headers_are_refused(cli):
    error = cli("solve", SHEETS / "group_headers.csv", status=2).stderr
    assert 'line 2, column 1 (id): "Milling (2)"' in error


def test_columns_can_be_named(cli):
    Path("jobs.csv").write_text("Teil;Dauer;time\nA;4;99\nB;6;99\n")
    named = ["--column", "id=teil", "--column=time=Dauer"]
    result = cli.json("jobs.csv", *FLAGS, *named)
    assert (result["objective"], result["schedule"][0]["id"]) == (24, "B")
    assert duewin.solve("jobs.csv", columns={"time": "Dauer"}, **COSTS).objective == 24
    assert 'no column "Zeit"' in cli("solve", "jobs.csv", "--column=time=Zeit", status=2).stderr
    assert 'mean "time"' in cli("solve", "jobs.csv", "--column=tme=Dauer", status=2).stderr
    Path("plan.csv").write_text("Teil\nB\nA\n")
    assert "costs 24." in cli("verify", "jobs.csv", "plan.csv", *FLAGS, *named).stdout


def test_missing_costs_and_percentages_are_named(cli):
    Path("jobs.csv").write_text("time,learning,colour\n4,0.8,red\n6,0.8,blue\n")
    said = cli("solve", "jobs.csv", "--report=plan.html").stderr
    for part in ("no tardiness or tardy_fee", "no window_size", "80%, give -0.322"):
        assert part in said
    page = Path("plan.html").read_text()
    assert "colour" in page and "called J1, J2" in page
    assert "no window_size" in cli("solve", "jobs.csv", "--tardiness=1").stderr
    assert duewin.solve({"time": [4, 6]}, **COSTS).warnings == []


@pytest.mark.parametrize("output", ["plan.csv", "plan.xlsx"])
@pytest.mark.parametrize(
    "more", [[], ["--window=slack"], ["--agreed-window=70:85", "--max-resource-spend=300"]]
)
def test_a_written_plan_costs_what_it_did(cli, root, output, more):
    jobs = root / "examples" / "workshop.csv"
    flags = [*FLAGS, "--processing=linear", "--tardy-fee=150", "--early-fee=20", *more]
    cost = cli.json(jobs, *flags, "--gap=0.01", "-o", output)["objective"]
    done = cli("verify", jobs, output, *flags)
    assert float(done.stdout.split("costs ")[1].split(".\n")[0]) == pytest.approx(cost, rel=1e-9)
    assert "warning" not in done.stderr


def test_a_planners_own_order(cli):
    jobs = SHEETS / "shop_headers.csv"

    def verify(plan, status=0):
        Path("plan.csv").write_text(plan)
        return cli("verify", jobs, "plan.csv", *FLAGS, status=status)

    assert "costs 33." in verify("Order no\nSO-2\nSO-1\n").stdout
    assert "costs 35." in verify("id,status\nSO-1,\nSO-2,\nSO-3,outsourced\n").stdout
    # Due at 0, they are 6 and 10 hours late.
    stale = verify("id,completion,due_start,due_end\nSO-2,10,0,0\nSO-1,4,0,0\n")
    assert "costs 57." in stale.stdout and "the sheet's times are not used" in stale.stderr
    assert "SO-2 is neither scheduled nor outsourced" in verify("id\nSO-1\n", status=1).stdout
    assert "X is not in the instance" in verify("id\nSO-2\nX\n", status=1).stdout


@pytest.mark.parametrize("problem", ["p1", "p2", "p3", "p4"])
def test_the_best_order_alone_gets_the_best_resources(cli, root, problem):
    instance = root / "examples" / f"worked-{problem}.json"
    result = duewin.solve(instance, min_in_house=4)
    Path("plan.csv").write_text("\n".join(["id", *(job.id for job in result.schedule)]))
    assert duewin.verify(instance, Path("plan.csv")).objective == pytest.approx(result.objective)
    frame = result.to_dataframe(outsourced=True)
    assert duewin.verify(instance, frame).objective == pytest.approx(result.objective)


def test_verify_names_the_setting_that_differs(cli, p1):
    assert cli.json(p1, "--tardiness=3", "-o", "plan.json")["settings"]["tardiness"] == 3
    cost = duewin.verify(p1, "plan.json", tardiness=30).objective
    assert cli("verify", p1, "plan.json", "--tardiness=30", status=1).stdout.splitlines()[:3] == [
        "Refuted:",
        "  the result was made with other settings: tardiness is 3 there, but 30 here",
        f"The schedule is feasible and costs {cost:.12g}.",
    ]
    result = duewin.solve(p1, max_machine_time=40, agreed_window=(5, 30))
    jobs = json.loads(p1.read_text())["jobs"]
    assert duewin.solve(jobs, **result.settings).objective == result.objective


@pytest.mark.parametrize(
    "figure", ["start", "processing_time", "completion", "due_start", "earliness", "tardiness"]
)
def test_a_wide_window_hides_no_false_figure(figure):
    result = {"window": {"start": 0, "end": 1e12}, "schedule": [{"id": "J1", figure: -7}]}
    assert figure in duewin.verify({"time": [4]}, result).faults[0]


def test_a_false_gap_is_refuted(p1):
    result = duewin.solve(p1).to_dict()
    assert "gap is stated as 0.5" in duewin.verify(p1, result | {"gap": 0.5}).faults[0]
    assert "gap is stated as 0," in duewin.verify(p1, result | {"lower_bound": 0}).faults[0]
    assert "status" in duewin.verify(p1, result | {"lower_bound": 0, "gap": 1}).faults[0]
