"""Caps and agreed windows reach the command, the report and Python."""

import json
import pickle
from pathlib import Path

import pytest

import duewin

# In-house, A takes the 4 hours before the window and B its 2. C is bought for 9.
JOBS = {"id": ["A", "B", "C"], "time": [4, 2, 5], "outsourcing_cost": [None, 30, 9]}
SETTINGS = {"earliness": 1, "tardiness": 1, "max_machine_time": 8}
FLAGS = ["--earliness=1", "--tardiness=1", "--max-machine-time=8", "--agreed-window=10:12"]


@pytest.fixture
def sheet(cli):
    Path("jobs.csv").write_text("id,time,outsourcing_cost\nA,4,\nB,2,30\nC,5,9\n")
    return "jobs.csv"


def test_the_command(cli, sheet):
    printed = cli("solve", sheet, *FLAGS, "--report=plan.html").stdout
    assert "as agreed; the machine starts at 6.00" in printed
    assert "Machine time   8.00  6.00" in printed
    assert "one more unit of machine time would save about" in Path("plan.html").read_text()
    cli("solve", sheet, *FLAGS, "-o", "plan.json")
    result = json.loads(Path("plan.json").read_text())
    assert (result["objective"], result["machine_start"]) == (9, 6)
    assert result["window"] == {"start": 10, "end": 12}
    assert [job["completion"] for job in result["schedule"]] == [10, 12]
    assert result["budgets"]["max_machine_time"].keys() == {"limit", "used", "price"}
    assert "costs 9" in cli("verify", sheet, "plan.json", *FLAGS).stdout
    tighter = cli("verify", sheet, "plan.json", *FLAGS, "--max-machine-time=5", status=1)
    assert "max_machine_time is 5, but the schedule uses 6" in tighter.stdout
    assert cli.json(sheet, *FLAGS, "--agreed-window=10", "--scheduling-weight=2")["objective"] == 13
    assert "--agreed-window needs" in cli("solve", sheet, "--agreed-window=4-5", status=2).stderr


def test_no_plan(cli, sheet):
    assert "no plan exists" in cli("solve", sheet, "--max-machine-time=3", status=3).stderr
    assert "no plan exists" in cli("batch", sheet, "--max-machine-time=3", status=3).stdout
    with pytest.raises(duewin.NoPlanError, match="every plan needs at least 4") as raised:
        duewin.solve(JOBS, max_machine_time=3)
    assert isinstance(raised.value, ValueError)
    assert isinstance(pickle.loads(pickle.dumps(raised.value)), duewin.NoPlanError)
    assert "no plan exists" in duewin.solve_many([JOBS], max_machine_time=3)[0].error


@pytest.mark.parametrize("window", [(10, 12), [10, 12], {"start": 10, "end": 12}])
def test_python(window, tmp_path):
    settings = SETTINGS | {"agreed_window": window}
    result = duewin.solve(JOBS, **settings)
    assert (result.objective, result.machine_start, result.outsourced) == (9, 6, ["C"])
    assert result.budgets["max_machine_time"].used == 6
    assert result.to_dict()["budgets"]["max_machine_time"]["limit"] == 8
    assert pickle.loads(pickle.dumps(result)) == result
    assert duewin.verify(JOBS, result, **settings)
    for _ in range(2):
        (stored,) = duewin.solve_many([JOBS], checkpoint=tmp_path, **settings)
        assert stored.budgets == result.budgets


def test_a_result_without_caps_has_no_new_keys():
    result = duewin.solve(JOBS, tardiness=1)
    assert (result.machine_start, result.budgets) == (None, {})
    assert not result.to_dict().keys() & {"machine_start", "budgets"}


def test_what_the_callback_raises_comes_before_the_lack_of_a_plan():
    def stop(_):
        raise KeyError

    with pytest.raises(KeyError):
        duewin.solve(duewin.generate(300, family="mixed"), max_scheduling_cost=1, progress=stop)
