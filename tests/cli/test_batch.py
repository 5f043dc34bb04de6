import json
import signal
import subprocess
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


def instance_line(time):
    """Its optimum is `time`."""
    prices = {"weights": {"window_start": 9, "window_size": 9}, "positions": {"tardiness": 1}}
    return json.dumps(prices | {"jobs": [{"time": time}]})


@pytest.mark.parametrize(
    ("encoding", "end"),
    [
        ("utf-8", "\n"),
        ("utf-8-sig", "\r\n"),
        ("utf-8", "\r"),
        ("utf-16", "\r\n"),
        ("utf-16-be", "\n"),
    ],
)
def test_json_lines_go_on_after_a_bad_line(cli, encoding, end):
    given = [
        instance_line(1),
        " ",
        '{"jobs": [',
        instance_line(0),
        *map(instance_line, range(5, 900)),
    ]
    Path("all.jsonl").write_bytes(end.join(given).encode(encoding))
    results = lines(cli("batch", "all.jsonl", "--threads=2", status=2).stdout)
    assert [result["line"] for result in results] == [1, *range(3, 900)]
    assert results[1]["error"].startswith("all.jsonl: line 3, column 11")
    assert results[2]["error"].startswith("all.jsonl: line 4: job J1: time")
    assert all(result["objective"] == result["line"] for result in results[3:])


def test_standard_input_is_json_lines_or_one_instance(cli, p1):
    def objectives(text, status=0):
        return [
            each.get("objective")
            for each in lines(cli("batch", "-", input=text, status=status).stdout)
        ]

    two = f"{instance_line(1)}\n{instance_line(2)}\n"
    assert objectives(two) == [1, 2]
    assert objectives('{"jobs": [\n' + two, status=2) == [None, 1, 2]
    assert objectives(p1.read_text()) == [pytest.approx(1222.037293)]
    assert objectives('{"jobs": [\n{"time": 1}\n]}') == [0]
    assert objectives("id,time\na,1\n") == [0]
    assert objectives("", status=2) == [None]


def test_each_line_of_a_pipe_is_answered_before_the_next_comes(cli):
    with cli.start("batch", "-", "--threads=2", stdin=subprocess.PIPE) as process:
        for cost in (3, 4, 5):
            print(instance_line(cost), file=process.stdin, flush=True)
            assert json.loads(process.stdout.readline())["objective"] == cost
        process.send_signal(signal.SIGTERM)
        assert process.wait(60) == 130


def test_a_folder_gives_its_instances_by_name_but_not_the_output(cli):
    Path("in/deeper").mkdir(parents=True)
    for name in ("b.json", "a.jsonl", ".hidden.json", "notes.txt", "deeper/c.json"):
        Path("in", name).write_text(instance_line(2))
    words = ["batch", "in", "-o", "in/out.jsonl", "--resume"]
    cli(*words)
    assert "0 solved, 2 kept" in cli(*words).stderr
    results = lines(Path("in/out.jsonl").read_text())
    assert [result["file"] for result in results] == ["in/a.jsonl", "in/b.json"]
    Path("empty").mkdir()
    assert "empty: the folder has no" in cli("batch", "empty", status=2).stderr


def test_json_lines_resume_and_end_in_order(cli):
    source, out = Path("all.jsonl"), Path("out.jsonl")
    words = ["batch", source, "-o", out, "--resume", "--threads=2"]
    source.write_text("\n".join(map(instance_line, range(1, 7))))
    cli(*words)
    before = out.read_text().splitlines()
    out.write_text("\n".join(before[index] for index in (5, 0, 1, 3)))
    source.write_text("\n".join(map(instance_line, [1, 20, 3, 4, 5, 6])))
    assert "3 solved, 3 kept" in cli(*words).stderr
    assert [result["objective"] for result in lines(out.read_text())] == [1, 20, 3, 4, 5, 6]
    assert out.read_text().splitlines()[5] == before[5]
    source.write_text(instance_line(1))
    assert "no longer has: 5" in cli(*words).stderr
    assert len(lines(out.read_text())) == 6


def test_a_result_does_not_wait_for_a_slow_instance_to_be_saved(cli, p1):
    out = Path("out.jsonl")
    slow = cli.generate("slow.json", 1000)
    with cli.start("batch", slow, p1, "--method=exhaustive", "--threads=2", "-o", out) as process:
        while process.poll() is None and not (out.exists() and out.read_text().endswith("\n")):
            time.sleep(0.01)
        process.kill()
    assert [result["file"] for result in lines(out.read_text())] == [str(p1)]


def test_costs_only_keeps_whole_results_but_does_not_stand_in_for_them(cli, p1):
    words = ["batch", p1, "-o", "out.jsonl", "--resume"]
    cli(*words, "--costs-only")
    (short,) = lines(Path("out.jsonl").read_text())
    assert "1 kept" in cli(*words, "--costs-only").stderr
    assert "1 solved" in cli(*words).stderr
    assert "1 kept" in cli(*words, "--costs-only").stderr
    (whole,) = lines(Path("out.jsonl").read_text())
    assert "schedule" in whole.keys() - short.keys()
    assert {"objective", "costs"} < short.keys()
    assert all(whole[key] == short[key] for key in short.keys() - {"key"})
