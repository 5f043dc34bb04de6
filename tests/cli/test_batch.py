import json
import signal
import time
from pathlib import Path

import pytest


def lines(text):
    return [json.loads(line) for line in text.splitlines()]


def test_results_come_in_order_and_a_bad_instance_loses_nothing(cli, p1):
    Path("bad.json").write_text('{"jobs": [{"time": 0}]}')
    files = [cli.generate("slow.json", 400), "bad.json", str(p1), "missing.json", str(p1)]
    done = cli("batch", *files, "--threads=2", status=2)
    results = lines(done.stdout)
    assert [result["file"] for result in results] == files
    assert "job J1: time" in results[1]["error"]
    assert "job J1: time" in done.stderr
    assert results[0]["schedule"] == cli.json("slow.json")["schedule"]
    assert results[4]["objective"] == pytest.approx(1222.037293)
    assert results[0]["stats"]["threads"] == 1


@pytest.mark.parametrize(("how", "status"), [(signal.SIGINT, 130), (signal.SIGKILL, -9)])
def test_a_stopped_batch_resumes(cli, how, status):
    files = [cli.generate(f"{i}.json", jobs, seed=i) for i, jobs in enumerate([5, 6, 1500, 7])]
    out = Path("out.jsonl")
    process = cli.start("batch", *files, "-o", out, "--threads=1")
    while process.poll() is None and (not out.exists() or out.read_text().count("\n") < 2):
        time.sleep(0.002)
    process.send_signal(how)
    process.communicate(timeout=60)
    assert process.returncode == status
    before = lines(out.read_text())
    assert len(before) == 2

    out.write_text(out.read_text() + '{"file": "2.json", "key": "cut o')
    assert "--resume" in cli("batch", *files, "-o", out, status=2).stderr
    assert "would be lost" in cli("batch", *files[1:], "-o", out, "--resume", status=2).stderr
    cli.generate("1.json", 9)
    assert "3 solved, 1 kept" in cli("batch", *files, "-o", out, "--resume").stderr
    after = lines(out.read_text())
    assert [result["file"] for result in after] == files
    assert after[0] == before[0]
    assert len(after[1]["schedule"] + after[1]["outsourced"]) == 9


def test_resume_leaves_a_foreign_file_alone(cli, p1):
    Path("notes.txt").write_text("my notes")
    assert (
        "not the output of a batch"
        in cli("batch", p1, "-o", "notes.txt", "--resume", status=2).stderr
    )
    assert Path("notes.txt").read_text() == "my notes"
