"""Deterioration and learning floors reach the command, sheets, the report and Python."""

from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import duewin

# The window costs too much, so the cost is the sum of the completions.
WEIGHTS = {"window_start": 100, "window_size": 100, "tardiness": 1}
FLAGS = [f"--{key.replace('_', '-')}={value}" for key, value in WEIGHTS.items()]


def test_one_rate_and_a_floor(cli):
    Path("jobs.csv").write_text("id;time;learning;Learning floor\nA;2;;\nB;10;-1;0,8\n")
    result = cli.json("jobs.csv", *FLAGS, "--deterioration=0.5", "--report=plan.html")
    assert result["objective"] == 2 + (2 + 8 + 0.5 * 2)
    assert 'deterioration</td><td class="text">0.5<' in Path("plan.html").read_text()
    columns = {"time": [2, 10], "learning": [0, -1], "learning_floor": [0, 0.8]}
    for jobs in (columns, pd.DataFrame(columns)):
        result = duewin.solve(jobs, deterioration=0.5, certificate=True, **WEIGHTS)
        assert result.objective == 13
        assert duewin.verify(jobs, result, deterioration=0.5, **WEIGHTS).proved_optimal
        assert not duewin.verify(jobs, result, **WEIGHTS)


def test_a_rate_per_job(cli):
    Path("jobs.csv").write_text("id,deterioration\nA,1\nB,0.5\n")
    flags = [*FLAGS, "--processing=proportional", "--start-time=4"]
    cli("solve", "jobs.csv", *flags, "-o", "plan.json", "--report=plan.html")
    assert "costs 18" in cli("verify", "jobs.csv", "plan.json", *flags).stdout  # 6 + 12
    assert 'start_time</td><td class="text">4<' in Path("plan.html").read_text()
    settings = WEIGHTS | {"processing": "proportional", "start_time": 4}
    columns = {"deterioration": np.array([1, 0.5])}
    records = {"jobs": [{"deterioration": 1}, {"deterioration": 0.5}]}
    sources = [columns, pd.DataFrame(columns), records, "jobs.csv"]
    assert [duewin.solve(source, **settings).objective for source in sources] == [18] * 4
    assert [result.objective for result in duewin.solve_many(sources, **settings)] == [18] * 4


def test_a_rate_per_job_needs_its_processing(cli):
    Path("jobs.csv").write_text("time,deterioration\n3,1\n")
    error = cli("solve", "jobs.csv", status=2).stderr
    assert "line 2" in error and "--deterioration" in error
    assert (
        "time cannot be" in cli("solve", "jobs.csv", "--processing=proportional", status=2).stderr
    )
    Path("jobs.csv").write_text("id,deterioration\nA,1\nB,\n")
    assert "line 3" in cli("solve", "jobs.csv", "--processing=proportional", status=2).stderr
    with pytest.raises(ValueError, match="job J2: deterioration is required"):
        duewin.solve({"deterioration": np.array([1, np.nan])}, processing="proportional")


def test_generated_proportional_instance():
    instance = duewin.generate(40, processing="proportional")
    result = duewin.solve(instance)
    assert result.status == "optimal"
    assert duewin.verify(instance, result)
