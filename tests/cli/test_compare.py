"""verify says where a plan loses against the best."""

import json
import signal
from pathlib import Path

import pytest

# Made in this order, A is on time, B late by 4 and C late by 2. The best is B, A, with C bought.
THREE = "id,time,due,tardiness_cost,outsourcing_cost\nA,4,6,2,\nB,2,2,10,\nC,3,7,5,4\n"


def review(cli, *arguments, status=0):
    return json.loads(cli("verify", *arguments, "--json", status=status).stdout)


@pytest.fixture
def three(cli):
    Path("jobs.csv").write_text(THREE)
    Path("mine.csv").write_text("id\nA\nB\nC\n")
    return "jobs.csv", "mine.csv"


def test_a_sheet_is_compared_in_words(cli, three):
    lines = [" ".join(line.split()) for line in cli("verify", *three).stdout.splitlines()]
    assert lines[:2] == [
        "The schedule is feasible and costs 50.",
        "Whether it is optimal was not checked.",
    ]
    assert {
        "The best plan costs 4.00 (proved optimal).",
        "This plan costs 46.00 more (+1150.00%).",
        "Tardiness 50.00 0.00 +50.00",
        "Outsourcing 0.00 4.00 -4.00",
    } <= set(lines)
    assert lines[-2:] == [
        "B 40.00 0.00 +40.00 late by 4.00 here, on time there",
        "C 10.00 4.00 +6.00 made and late by 2.00 here, bought there",
    ]
    assert len(cli("verify", *three, "--no-compare").stdout.splitlines()) == 2


def test_json(cli, three):
    found = review(cli, *three)
    assert (found["feasible"], found["faults"], found["objective"]) == (True, [], 50)
    comparison = found["comparison"]
    assert (comparison["best"]["status"], comparison["loss"]) == ("optimal", 46)
    assert comparison["by_kind"] == {"tardiness": 50, "outsourcing": -4}
    assert [(job["id"], job["loss"]) for job in comparison["by_job"]] == [("B", 40), ("C", 6)]
    assert comparison["by_job"][1]["best"] == {"status": "outsourced", "cost": 4}
    assert review(cli, *three, "--no-compare")["comparison"] is None


def test_a_result_is_compared_only_on_request(cli, p1):
    cli("solve", p1, "-o", "plan.json", "--certificate=proof.json")
    assert "best plan" not in cli("verify", p1, "plan.json").stdout
    assert cli("verify", p1, "plan.json", "--compare").stdout.endswith("costs the same.\n")
    found = review(cli, p1, "plan.json", "--certificate=proof.json")
    assert (found["proved_optimal"], found["comparison"]) == (True, None)


@pytest.mark.parametrize(
    ("making", "flags"),
    [
        (["--family=fees"], []),
        (["--family=fees"], ["--machine-rate=2", "--scheduling-weight=2"]),
        (["--family=mixed", "--window=slack", "--processing=convex"], []),
        (["--family=inhouse"], ["--agreed-window=300:320", "--deterioration=0.01"]),
        (["--family=published"], ["--max-resource-spend=50", "--outsourcing-weight=3"]),
        (["--processing=proportional"], []),
        (["--family=weights"], []),
        (["--family=dates"], []),
        (["--family=machines"], []),
        (
            ["--family=machines"],
            ["--available-from=9", "--agreed-window=-8:-2", "--window-start=1"],
        ),
        (["--family=flow"], []),
    ],
)
def test_the_jobs_account_for_the_whole_loss_in_every_model(cli, making, flags):
    cli("generate", "--jobs=7", *making, "-o", "in.json")
    instance = json.loads(Path("in.json").read_text())
    rows = [f"{job['id']},1" for job in instance["jobs"]]
    Path("mine.csv").write_text("\n".join(["id,machine", *rows]))
    found = review(cli, "in.json", "mine.csv", *flags)
    comparison = found["comparison"]
    loss = found["objective"] - cli.json("in.json", *flags)["objective"]
    assert loss > 0 and comparison["loss"] == pytest.approx(loss)
    assert sum(found["costs"].values()) == pytest.approx(found["objective"])
    jobs = comparison["by_job"]
    assert sum(job["loss"] for job in jobs) == pytest.approx(loss)
    assert all(a["loss"] >= b["loss"] for a, b in zip(jobs, jobs[1:], strict=False))
    for kind, part in comparison["by_kind"].items():
        assert sum(job["by_kind"].get(kind, 0) for job in jobs) == pytest.approx(part)


@pytest.mark.parametrize("family", ["dates", "flow"])
def test_a_result_without_starts_is_costed_as_verify_does(cli, family):
    result = cli.json(cli.generate("in.json", 8, family))
    rows = [{"id": job["id"], "resource": 0} for job in reversed(result["schedule"])]
    bare = {"window": result["window"], "outsourced": result["outsourced"], "schedule": rows}
    Path("bare.json").write_text(json.dumps(bare))
    found = review(cli, "in.json", "bare.json", "--available-from=7")
    assert sum(found["costs"].values()) == pytest.approx(found["objective"])
    assert found["comparison"]["loss"] > 0


def test_a_best_that_is_not_proved_is_called_so(cli):
    cli.generate("in.json", 60, "dates")
    cli("solve", "in.json", "--gap=0.2", "-o", "good.json")
    said = cli("verify", "in.json", "good.json", "--compare", "--time-limit=0").stdout
    assert "The best plan found costs" in said and "no schedule costs less than" in said
    assert "less than that" in said and "By job" not in said
    Path("mine.csv").write_text("\n".join(["id", *(f"J{j}" for j in range(1, 61))]))
    said = cli("verify", "in.json", "mine.csv", "--time-limit=0").stdout
    assert "Best found" in said and "more than the optimum" in said


def test_a_refuted_plan_has_json_and_a_report_too(cli, three):
    Path("mine.csv").write_text("id\nA\n<b>\n")
    found = review(cli, *three, "--report=check.html", status=1)
    assert (found["feasible"], found["objective"], found["comparison"]) == (False, None, None)
    assert "job <b> is not in the instance" in found["faults"]
    assert 'class="warning">job &lt;b&gt; is not' in Path("check.html").read_text()


def test_the_report_overwrites_no_input(cli, three):
    Path("proof.txt").write_text("{}")
    for name in (*three, "proof.txt"):
        before = Path(name).read_text()
        said = cli("verify", *three, "--certificate=proof.txt", "--report", name, status=2).stderr
        assert "also an input file" in said and Path(name).read_text() == before
    assert "name of a file" in cli("verify", *three, "--report=-", status=2).stderr


def test_a_search_that_is_refused_leaves_the_verdict(cli):
    cli.generate("in.json", 20, "dates")
    Path("mine.csv").write_text("\n".join(["id", *(f"J{j}" for j in range(1, 21))]))
    done = cli("verify", "in.json", "mine.csv", "--method=exhaustive")
    assert "is feasible" in done.stdout and "no plan to compare with" in done.stderr


def test_ctrl_c_compares_with_the_best_so_far(cli):
    cli.generate("in.json", 500, "machines")
    cli("solve", "in.json", "--time-limit=0", "-o", "plan.json")
    running = cli.start("verify", "in.json", "plan.json", "--compare", "--time-limit=100")
    assert "is feasible" in running.stdout.readline()
    running.send_signal(signal.SIGINT)
    assert "(interrupted; no schedule" in running.stdout.read()
    assert running.wait(60) == 130
