"""The command where threads cannot start, and where the other end of a pipe stalls."""

import json
import os
import resource
import select
import signal
import time
from pathlib import Path

import pytest


@pytest.mark.parametrize("command", [["solve", "a.json"], ["batch", "a.json", "a.json", "a.json"]])
@pytest.mark.parametrize("kib", [60_000, 120_000, 400_000])
def test_threads_that_cannot_start_are_done_without(cli, command, kib):
    expected = cli.json(cli.generate("a.json", 1500, "mixed"))
    done = cli(
        *command,
        "--json",
        "--threads=192",
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (kib * 1024, kib * 1024)),
    )
    result, _ = json.JSONDecoder().raw_decode(done.stdout)
    assert result["schedule"] == expected["schedule"]
    assert result["stats"]["threads"] < 64


def wait_for(condition):
    for _ in range(6000):
        if condition():
            return
        time.sleep(0.01)
    pytest.fail("it never came to that")


def terminate(process):
    try:
        process.send_signal(signal.SIGTERM)
        return process.wait(timeout=60)
    finally:
        process.kill()


@pytest.mark.parametrize("how", ["solve -o pipe", "solve --json", "batch"])
def test_sigterm_ends_a_write_that_blocks(cli, how):
    cli.generate("a.json", 3000, "inhouse")
    os.mkfifo("pipe")
    reader = os.open("pipe", os.O_RDONLY | os.O_NONBLOCK)
    with (
        open("pipe", "w") as pipe,
        cli.start(*how.split(), "a.json", stdout=pipe, stderr=pipe) as process,
    ):
        wait_for(lambda: select.select([reader], [], [], 0)[0])
        assert terminate(process) == 130
    os.close(reader)


def test_sigterm_ends_the_wait_for_a_reader_and_the_other_files_are_written(cli, p1):
    os.mkfifo("pipe")
    words = ["-o", "plan.json", "--report", "pipe", "--certificate", "proof.json"]
    with cli.start("solve", p1, *words) as process:
        wait_for(Path("plan.json").exists)
        assert terminate(process) == 130
        assert "pipe: cannot write" in process.stderr.read()
    assert "proves it" in cli("verify", p1, "plan.json", "--certificate", "proof.json").stdout


def test_sigterm_ends_a_batch_that_waits_for_input(cli, p1):
    os.mkfifo("pipe")
    output = Path("all.jsonl")
    with cli.start("batch", p1, "pipe", "--threads=1", "-o", output) as process:
        wait_for(lambda: output.exists() and output.read_text().endswith("\n"))
        assert terminate(process) == 130
    assert json.loads(output.read_text())["status"] == "optimal"


def test_named_pipes_still_carry_everything(cli):
    text = Path(cli.generate("a.json", 3000, "inhouse")).read_text()
    os.mkfifo("pipe")
    with cli.start("batch", "pipe") as process:
        Path("pipe").write_text(text)
        first = json.loads(process.stdout.read())
    with cli.start("solve", "a.json", "-o", "pipe") as process:
        assert json.loads(Path("pipe").read_text())["schedule"] == first["schedule"]
