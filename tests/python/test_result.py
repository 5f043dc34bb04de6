import dataclasses
import pickle

import numpy as np
import pytest

import duewin


@pytest.mark.parametrize("family", ["mixed", "dates", "flow"])
def test_a_result_has_what_the_command_writes(cli, family):
    cli.generate("in.json", 6, family)
    written = cli.json("in.json", "--break-even")
    result = duewin.solve("in.json", break_even=True)
    assert result.to_dict() | {"stats": 0} == written | {"stats": 0}


@pytest.mark.parametrize(
    "contents", [vars, lambda it: vars(pickle.loads(pickle.dumps(it))), dataclasses.asdict]
)
def test_fields_that_were_not_asked_for_are_there(p1, contents):
    result = duewin.solve(p1)
    assert contents(result).keys() == {field.name for field in dataclasses.fields(result)}
    assert result.schedule is result.schedule
    assert not hasattr(result, "schedules")


@pytest.mark.parametrize("stored", [False, True])
def test_columns(stored):
    result = duewin.solve(duewin.generate(6, family="machines"))
    columns = (pickle.loads(pickle.dumps(result)) if stored else result).to_columns()
    assert {"id", "position", "machine", "start", "changeover"} < columns.keys()
    assert columns["position"].dtype == np.int64
    for name, column in columns.items():
        assert list(column) == [job[name] for job in result.schedule]


def test_frozen_can_be_passed_back():
    jobs = [{"id": name, "time": 1} for name in ("a", "b, c", "d")]
    frozen = duewin.solve(jobs, frozen=["d", "b, c"]).settings["frozen"]
    assert [job.id for job in duewin.solve(jobs, frozen=frozen).schedule] == ["d", "b, c", "a"]


def test_prices_in_a_frame_and_in_the_report(root):
    result = duewin.solve(root / "examples" / "orders.csv", frozen=["Gear"], break_even=True)
    assert result.break_even["Gear"] is None
    frame = result.to_dataframe(outsourced=True).set_index("id")
    assert frame["break_even"]["Hub"] == result.break_even["Hub"]
    assert f"{result.break_even['Hub']:.2f}" in result.to_html().split("Break-even prices")[1]
    assert duewin.verify(root / "examples" / "orders.csv", frame.reset_index(), frozen=["Gear"])


def test_cutoff_and_previous(tmp_path):
    instance = duewin.generate(300, family="mixed")
    stopped = duewin.solve(instance, cutoff=duewin.solve(instance).objective / 2)
    assert stopped.stop_reason == "cutoff"
    jobs = {"id": list("abc"), "time": [1, 2, 3]}
    (tmp_path / "plan.csv").write_text("id\nb\nc\na\n")
    first = duewin.solve(jobs, previous=tmp_path / "plan.csv")
    for previous in (lambda: first, first.to_dataframe, lambda: first, first.to_dict):
        assert [job.id for job in duewin.solve(jobs, previous=previous()).schedule] == list("bca")


def test_the_report_has_own_columns_and_lists_notes_at_its_end(tmp_path):
    (tmp_path / "jobs.csv").write_text("id,time,customer\na,1,Smith & Co\nb,2,Jones\n")
    result = duewin.solve(tmp_path / "jobs.csv", tardiness=1, window_size=1, window_start=1)
    assert [type(warning) for warning in result.warnings] == [str]
    for each in (result, pickle.loads(pickle.dumps(result))):
        body, notes = each.to_html().split('id="notes"')
        assert "Smith &amp; Co" in body
        assert ("extra columns" in body, "extra columns" in notes) == (False, True)
