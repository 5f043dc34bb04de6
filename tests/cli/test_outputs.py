"""No slip on the command line, and no kind of output file, loses what a file held."""

import json
import os
import resource
import subprocess
from pathlib import Path

import pytest


@pytest.fixture
def instances(cli, p1):
    for name in ("a.json", "b.json"):
        Path(name).write_text(p1.read_text())
    yield
    assert Path("b.json").read_text() == p1.read_text()


@pytest.mark.parametrize(
    "flag", ["--report=", "--output=", "--certificate=", "--tardiness=", "--tradeoff="]
)
def test_an_empty_value_takes_no_other_word(cli, instances, flag):
    assert f"{flag[:-1]} needs a value" in cli("solve", flag, "b.json", "a.json", status=2).stderr


def test_a_forgotten_value(cli, instances):
    assert "would be overwritten" in cli("solve", "--report", "b.json", "a.json", status=2).stderr
    assert "needs a value" in cli("solve", "a.json", "--report", "--json", status=2).stderr


@pytest.mark.parametrize("words", [["--due-date=40"], ["--due-date", "40"], ["--no-due-date=2.5"]])
def test_a_due_date_is_a_switch(cli, p1, words):
    assert "--agreed-window" in cli("solve", p1, *words, status=2).stderr
    assert cli.json(p1, "--due-date=false")["settings"]["due_date"] is False


def test_suggestions_and_misleading_names(cli, p1):
    assert "mean --tardiness?" in cli("solve", "--tardyness", 3, p1, status=2).stderr
    assert "mean --time-limit?" in cli("solve", p1, "--time_limit=3", status=2).stderr
    assert "mean solve?" in cli("sovle", p1, status=2).stderr
    assert "A price, not a time" in cli("solve", "--help").stdout
    assert "will hold an HTML page" in cli("solve", p1, "--report=plan.pdf").stderr
    assert "will hold JSON" in cli("solve", p1, "--certificate=proof.csv").stderr
    assert "will hold JSON" in cli("generate", "--jobs=2", "-o", "jobs.xlsx").stderr
    assert "one JSON object per line" in cli("batch", p1, "-o", "all.csv").stderr


@pytest.mark.parametrize("command", ["solve", "batch"])
@pytest.mark.parametrize("name", ["/dev/stdout", "/dev/fd/1", "/proc/self/fd/1", "log"])
def test_standard_output_by_any_name_is_appended_to(cli, p1, command, name):
    Path("log").write_text("kept\n")
    with open("log", "a") as log:
        for _ in range(2):
            subprocess.run([cli.path, command, p1, "-q", "-o", name], stdout=log, check=True)
    text = Path("log").read_text()
    assert text.startswith("kept\n{") and text.count('"objective"') == 2
    assert os.listdir() == ["log"]


def test_hard_links_and_owners_are_kept(cli, p1):
    for old in ("short", "long " * 9999):
        Path("plan.json").write_text(old)
        Path("link.json").unlink(missing_ok=True)
        os.link("plan.json", "link.json")
        small = {"preexec_fn": lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (100, 100))}
        cli("solve", p1, "-o", "plan.json", status=2, **small)
        assert Path("link.json").read_text() == old
        cli("solve", p1, "-o", "plan.json")
        assert json.loads(Path("link.json").read_text())["status"] == "optimal"
    os.unlink("link.json")
    owner = (1234, 5678) if os.geteuid() == 0 else (os.geteuid(), os.getegid())
    os.chown("plan.json", *owner)
    os.chmod("plan.json", 0o640)
    cli("solve", p1, "-o", "plan.json")
    status = os.stat("plan.json")
    assert (status.st_uid, status.st_gid, status.st_mode & 0o777) == (*owner, 0o640)
    assert os.listdir() == ["plan.json"]
