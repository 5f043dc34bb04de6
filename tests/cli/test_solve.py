import csv
import json
import os
import pty
import resource
import signal
import subprocess
from pathlib import Path

import pytest


def test_table_json_and_standard_input(cli, p1):
    assert "1222.04 (proved optimal)" in cli("solve", p1).stdout
    result = cli.json("-", input=p1.read_text())
    assert result["objective"] == pytest.approx(1222.037293)
    assert result["objective"] == sum(result["costs"].values())
    assert [job["id"] for job in result["schedule"]] == ["J4", "J5"]
    assert set(result["stats"]) == {"seconds", "cells_solved", "threads", "simd"}


def test_help_and_version(cli):
    assert "verify" in cli("--help").stdout
    assert "--outsourcing-weight" in cli("solve", "--help").stdout
    assert cli("--version").stdout.startswith("duewin 0.")
    assert "name a command" in cli(status=2).stderr


def test_search_options(cli, p1):
    assert cli.json(p1, "--cell", "3,1,2")["objective"] == pytest.approx(1279.39, abs=0.01)
    assert (
        cli.json(p1, "--method=exhaustive", "--memory-limit=0", "--threads=16")["stats"]["threads"]
        == 16
    )
    assert cli.json(p1, "--min-in-house", 4)["objective"] == pytest.approx(1650.20, abs=0.01)
    assert cli.json(p1, "--max-in-house", 1)["objective"] == 1509
    assert len(cli.json("--tradeoff", p1)["tradeoff"]) == 6
    assert [point["in_house"] for point in cli.json(p1, "--tradeoff", "2:3")["tradeoff"]] == [2, 3]
    assert cli.json(p1, "--window", "slack")["objective"] == 1062


@pytest.mark.parametrize(
    "flag",
    [
        "--threads=-1",
        "--gap=nan",
        "--gap=2",
        "--time-limit=-1",
        "--cell=1,2",
        "--method=fast",
        "--tardiness=1,5",
        "--memory-limit=1X",
        "--tradeoff=3",
        "--nonsense",
    ],
)
def test_bad_flags_are_named(cli, p1, flag):
    done = cli("solve", p1, flag, status=2)
    assert flag.split("=")[0] in done.stderr
    assert done.stdout == ""


def test_bad_input_names_the_place(cli):
    Path("jobs.csv").write_text("id,time\nA,1\n\nB\x1b[2J,-2\n")
    assert (
        cli("solve", "jobs.csv", status=2).stderr
        == "error: jobs.csv: line 4: job B\\u001b[2J: time must be greater than 0, but is -2\n"
    )
    assert "missing.json: cannot read" in cli("solve", "missing.json", status=2).stderr
    with open("huge.json", "w") as file:
        file.truncate(300 << 20)
    assert "at most 256 MiB" in cli("solve", "huge.json", status=2).stderr


def test_sheets_give_what_json_gives(cli, p1):
    instance = json.loads(p1.read_text())
    jobs, positions = instance["jobs"], instance["positions"]
    rows = [list(jobs[0]), *[job.values() for job in jobs]]
    Path("jobs.csv").write_text(
        "\r\n".join("\t".join(map(str, row)) for row in rows), encoding="utf-16"
    )
    rows = [list(positions), *zip(*positions.values(), strict=True)]
    Path("positions.csv").write_text("\n".join(";".join(map(str, row)) for row in rows))
    flags = [
        "--processing=linear",
        "--delivery-rate=1",
        "--window-start=3",
        "--window-size=4",
        "--resource-weight=5",
        "--positions=positions.csv",
    ]
    assert cli.json("jobs.csv", *flags)["schedule"] == cli.json(p1)["schedule"]


def test_outputs_by_extension(cli, p1):
    cli("solve", p1, "-o", "plan.csv")
    rows = list(csv.DictReader(Path("plan.csv").read_text().splitlines()))
    assert [(row["id"], row["status"]) for row in rows[:3]] == [
        ("J4", "on time"),
        ("J5", "tardy"),
        ("J1", "outsourced"),
    ]
    Path("link.json").symlink_to("real.json")
    for _ in range(2):
        cli("solve", p1, "-o", "link.json")
        assert Path("link.json").is_symlink()
        assert json.loads(Path("real.json").read_text())["status"] == "optimal"
    assert ".json, .csv or .xlsx" in cli("solve", p1, "-o", "plan.pdf", status=2).stderr


def test_nothing_is_overwritten_or_lost(cli, p1):
    Path("in.json").write_text(p1.read_text())
    assert "input file" in cli("solve", "in.json", "-o", "./in.json", status=2).stderr
    assert (
        "another output"
        in cli("solve", "in.json", "-o", "a.json", "--certificate", "a.json", status=2).stderr
    )
    assert "cannot write" in cli("solve", "in.json", "--report", "nowhere/a.html", status=2).stderr

    Path("old.json").write_text("old")
    done = cli(
        "solve",
        "in.json",
        "-o",
        "old.json",
        status=2,
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (100, 100)),
    )
    assert "cannot write" in done.stderr
    assert "J4" in done.stdout
    assert Path("old.json").read_text() == "old"
    assert sorted(os.listdir()) == ["in.json", "old.json"]
    with open("/dev/full", "w") as full:
        assert (
            subprocess.run(
                [cli.path, "solve", "in.json"], stdout=full, stderr=subprocess.DEVNULL
            ).returncode
            == 2
        )


def test_verify(cli, p1):
    cli("solve", p1, "--min-in-house=3", "-o", "plan.json", "--certificate", "proof.json")
    assert "was not checked" in cli("verify", p1, "plan.json").stdout
    assert (
        "proves it optimal"
        in cli("verify", p1, "plan.json", "--certificate=proof.json", "--min-in-house=3").stdout
    )
    assert (
        "other settings"
        in cli("verify", p1, "plan.json", "--certificate=proof.json", status=1).stdout
    )
    assert "schedule is required" in cli("verify", p1, p1, status=2).stderr


@pytest.mark.parametrize("method", ["bounded", "exhaustive"])
def test_a_time_limit_gives_a_feasible_schedule(cli, method):
    large = cli.generate("large.json", 10_000)
    result = cli.json(large, "--time-limit", 0.2, "--method", method, "-o", "plan.json")
    assert (result["status"], result["stop_reason"]) == ("feasible", "time_limit")
    cli("verify", large, "plan.json")


def test_progress_on_a_terminal_and_ctrl_c(cli):
    large = cli.generate("large.json", 300)
    screen, terminal = pty.openpty()
    process = cli.start("solve", large, "--method=exhaustive", "-o", "plan.json", stderr=terminal)
    os.close(terminal)
    line = os.read(screen, 1000).decode()
    process.send_signal(signal.SIGINT)
    process.communicate(timeout=60)
    os.close(screen)
    assert all(word in line for word in ("\r", " s ", "best", "bound", "gap"))
    assert process.returncode == 130
    assert json.loads(Path("plan.json").read_text())["stop_reason"] == "interrupted"
    cli("verify", large, "plan.json")


def test_quiet_and_verbose(cli, root):
    p4 = root / "examples" / "worked-p4.json"
    assert cli("solve", p4).stderr.startswith("warning: ")
    assert cli("solve", p4, "--quiet").stderr == ""
    log = cli("solve", p4, "--verbose").stderr
    assert "progress: " in log
    assert "  cells solved by the dense routine\n" in log
