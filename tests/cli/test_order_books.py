"""Order books on the command line: outputs, plans of one's own, and generated ones."""

import hashlib
import json
import re
from pathlib import Path

import pytest

BOOK = {
    "changeover": 2,
    "jobs": [
        {"id": "A", "time": 4, "due": 4, "family": "x", "tardiness_cost": 3},
        {"id": "B", "time": 3, "due": 8, "family": "y", "tardiness_cost": 2, "in_house_cost": 5},
        {"id": "C", "time": 2, "due": 20, "release": 15, "earliness_cost": 1, "tardiness_cost": 1},
    ],
}


@pytest.fixture
def book(cli):
    Path("book.json").write_text(json.dumps(BOOK))
    return "book.json"


def cost_of(cli, instance, plan, *more):
    return float(re.search(r"costs (.*)\.\n", cli("verify", instance, plan, *more).stdout)[1])


def test_outputs(cli, book):
    result = cli.json(book, "-o", "plan.csv")
    assert (result["objective"], result["window"]) == (7, {"start": 0, "end": 0})
    assert (result["costs"]["in_house"], "machine_time" in result["costs"]) == (5, False)
    assert Path("plan.csv").read_text().splitlines()[:3] == [
        "id,status,machine,position,resource,start,processing_time,completion,due_start,due_end,"
        "earliness,tardiness,changeover",
        "A,on time,1,1,0,0,4,4,4,4,0,0,0",
        "B,tardy,1,2,0,6,3,9,8,8,0,1,2",
    ]
    table = cli("solve", book, "--machine-rate=2").stdout
    assert "each job has its own due date" in table
    assert re.search(r"Machine +# +Job .* Changeover\n +1 +1 +A ", table)
    assert re.search(r"Machine time +18.00\n +Total +25.00", table)


def test_other_results_keep_their_columns(cli, p1):
    result = cli.json(p1, "--machines=1", "-o", "plan.csv")
    assert (result["schedule"][0]["machine"], result["schedule"][0]["changeover"]) == (1, 0)
    assert len(result["costs"]) == 8
    assert "machine" not in Path("plan.csv").read_text()


def test_the_promise_where_some_jobs_share_a_window(cli):
    jobs = [{"time": 2, "due": -3}, {"time": 1}]
    Path("book.json").write_text(json.dumps({"jobs": jobs, "agreed_window": [4, 6]}))
    table = cli("solve", "book.json", "--tardiness=1").stdout
    assert "1 job has its own due date, and each other one is due from 4.00 to 6.00, as" in table
    assert "-3.00" in table


def test_a_table_of_changeovers_as_a_flag(cli, book):
    assert cli.json(book, '--changeover={"x": {"y": 4}}')["objective"] == 11
    assert "--changeover: line 1" in cli("solve", book, "--changeover={x", status=2).stderr


def test_a_plan_of_ones_own_gets_its_best_starts(cli, book):
    Path("plan.csv").write_text("id\nB\nA\nC\n")
    assert cost_of(cli, book, "plan.csv") == 20
    Path("plan.csv").write_text("id,machine,position\nA,M1,1\nC,M2,2\nB,M2,1\n")
    assert cost_of(cli, book, "plan.csv", "--machines=2") == 5
    assert "from 1 to 1" in cli("verify", book, "plan.csv", status=2).stderr
    Path("plan.csv").write_text("id\nB\nA\nC\n")
    assert 'column "machine"' in cli("verify", book, "plan.csv", "--machines=2", status=2).stderr
    Path("plan.csv").write_text("id\nB\nA\n")
    assert "job C is neither" in cli("verify", book, "plan.csv", status=1).stdout


def test_a_plan_of_ones_own_gets_its_best_window_and_resources(cli):
    jobs = [
        {"time": 4, "compression": 1, "max_resource": 2, "resource_cost": 1, "tardiness_cost": 9},
        {"time": 3, "tardiness_cost": 1},
    ]
    instance = {"processing": "linear", "due_date": True, "weights": {"window_start": 1}}
    Path("book.json").write_text(json.dumps(instance | {"jobs": jobs}))
    Path("plan.csv").write_text("id\nJ1\nJ2\n")
    assert cost_of(cli, "book.json", "plan.csv") == 2 + 2 * 2 + 3
    Path("plan.csv").write_text("id,resource,due_start,due_end\nJ1,0,5,5\nJ2,0,5,5\n")
    assert cost_of(cli, "book.json", "plan.csv") == 2 * 5 + 2
    Path("plan.csv").write_text("id,resource\nJ1,3\nJ2,0\n")
    assert "resource is 3" in cli("verify", "book.json", "plan.csv", status=1).stdout


@pytest.mark.parametrize("family", ["weights", "dates", "machines", "flow"])
@pytest.mark.parametrize("seed", [1, 2])
def test_saved_plans_verify_at_their_cost(cli, family, seed):
    cli.generate("book.json", 6, family, seed)
    more = ["--window=slack", "--delivery-rate=0.1"] if seed == 2 else []
    for name in ("plan.json", "plan.csv", "plan.xlsx"):
        cost = cli.json("book.json", *more, "-o", name)["objective"]
        assert cost_of(cli, "book.json", name, *more) == pytest.approx(cost, rel=1e-10)


def test_a_seed_keeps_its_meaning(cli):
    digest = hashlib.sha256()
    for family in ("weights", "dates", "machines", "flow"):
        for seed in range(6):
            text = cli("generate", "--jobs=30", f"--family={family}", f"--seed={seed}").stdout
            digest.update(text.encode())
    assert digest.hexdigest()[:16] == "2042f49c5b862b97"
