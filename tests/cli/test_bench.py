"""duewin bench. Nothing here depends on how long a solve takes."""

import json
import os
import pty
import signal
from pathlib import Path
from statistics import median
from xml.etree import ElementTree

import pytest

BOTH = ["--threads=1,2", "--repeats=2", "--exhaustive-limit=100"]


def bench(cli, *words, **options):
    return json.loads(cli("bench", *words, "--json", **options).stdout)


def runs_of(study):
    return [(run["method"], run["threads"]) for run in study["runs"]]


def plot_text(name):
    root = ElementTree.parse(name).getroot()
    assert root.tag == "{http://www.w3.org/2000/svg}svg"
    assert 'nan"' not in Path(name).read_text()
    return " ".join(root.itertext())


def test_a_file(cli, p1):
    study = bench(cli, p1, "--threads=3,1,3", "--repeats=4", "--exhaustive-limit=100")
    assert runs_of(study) == [("bounded", 1), ("bounded", 3), ("exhaustive", 1), ("exhaustive", 3)]
    assert study["costs_agree"] and not study["skipped"] and not study["interrupted"]
    assert study["machine"]["cpu"] and study["machine"]["simd"] == cli.json(p1)["stats"]["simd"]
    for i, run in enumerate(study["runs"]):
        times = run["samples"]
        assert len(times) == 4 and run["seconds"] == pytest.approx(median(times))
        assert (run["min_seconds"], run["max_seconds"]) == (min(times), max(times))
        assert run["speedup"] == pytest.approx(
            study["runs"][i // 2 * 2]["seconds"] / run["seconds"]
        )
        assert run["objective"] == pytest.approx(1222.037293)


def test_the_defaults(cli):
    study = bench(cli, "--exhaustive-limit=0")
    cores = study["machine"]["cores"]
    counts = [2**i for i in range(11) if 2**i < cores] + [cores]
    assert runs_of(study) == [("bounded", count) for count in counts]
    assert study["runs"][0]["jobs"] == 60 and len(study["runs"][0]["samples"]) == 5


@pytest.mark.parametrize(
    ("made", "settings"),
    [
        *((f"--family={name}", "") for name in ("shops", "weights", "dates", "machines", "flow")),
        ("--processing=proportional", ""),
        ("--processing=convex --window=slack --seed=7", "--due-date"),
        ("--family=mixed", "--max-machine-time=30"),
        ("--family=mixed", "--agreed-window=20:40"),
        ("--family=mixed", "--deterioration=0.1"),
    ],
)
def test_every_model(cli, made, settings):
    cli("generate", "--jobs=5", *made.split(), "-o", "made.json")
    cost = cli.json("made.json", *settings.split())["objective"]
    study = bench(cli, "--jobs=5", *made.split(), *settings.split(), *BOTH)
    assert [run["objective"] for run in study["runs"]] == pytest.approx([cost] * 4)


@pytest.mark.parametrize(
    ("words", "why"),
    [
        (["--family=dates", "--jobs=11", "--exhaustive-limit=100"], "at most 10 jobs"),
        (["--jobs=2000", "--exhaustive-limit=0.01"], "more than 0.01 s"),
    ],
)
def test_it_says_why_it_skips(cli, words, why):
    table = cli("bench", *words, "--threads=1", "--repeats=1", "-o", "times.json").stdout
    study = json.loads(Path("times.json").read_text())
    assert runs_of(study) == [("bounded", 1)]
    assert why in table and why in study["skipped"][0]["reason"]


def test_no_plan(cli):
    cli("bench", "--family=inhouse", "--jobs=5", "--max-machine-time=0.001", status=3)


def test_the_plot(cli, p1):
    Path("a<&.json").write_text(p1.read_text())
    assert "Speed-up" in cli("bench", "a<&.json", *BOTH, "-o", "plot.svg").stdout
    assert all(word in plot_text("plot.svg") for word in ("a<&.json", "exhaustive", "ideal"))


def test_the_paper(cli):
    words = ["--paper", "--repeats=2", "--exhaustive-limit=0"]
    runs = bench(cli, *words, "-o", "plot.svg")["runs"]
    assert [(run["jobs"], run["instance"]) for run in runs] == [
        (jobs, problem) for jobs in range(30, 151, 5) for problem in ("P1", "P3")
    ]
    assert runs[0]["printed"]["min_seconds"] == pytest.approx(0.14285)
    assert "P3 printed" in plot_text("plot.svg")
    assert "446,660 / 706,958 / 1,087,899" in cli("bench", *words).stdout


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("--threads=1,,2", "--threads needs a whole number"),
        ("--threads=1,5000", "at most 1024"),
        ("--repeats=0", "from 1 to"),
        ("--exhaustive-limit=-1", "at least 0"),
        ("--family=shop", "shops"),
        ("in.json --seed=2", "--seed is for a generated instance"),
        ("in.json --paper", "takes no file"),
        ("--paper --window=slack", "takes no --window"),
        ("-o times.csv", ".json or .svg"),
        ("in.json -o in.json", "would be overwritten"),
        ("-o missing/times.json", "missing/times.json"),
    ],
)
def test_bad_usage(cli, p1, words, message):
    Path("in.json").write_text(p1.read_text())
    assert message in cli("bench", *words.split(), status=2).stderr
    assert os.listdir() == ["in.json"] and Path("in.json").read_text() == p1.read_text()


@pytest.mark.parametrize("name", ["-", "/dev/stdout"])
def test_standard_output_gets_one_document(cli, p1, name):
    assert json.loads(cli("bench", p1, "-o", name).stdout)["runs"]


def test_a_failed_write_prints_the_table(cli, p1):
    assert "The costs agree" in cli("bench", p1, "-o", "/dev/full", status=2).stdout


def test_ctrl_c_keeps_the_repeats_that_are_complete(cli):
    screen, terminal = pty.openpty()
    words = ["--jobs=2000", "--threads=1,2", "--repeats=10000", "--exhaustive-limit=0", "--json"]
    process = cli.start("bench", *words, stderr=terminal)
    os.close(terminal)
    while b" 1 of " in (line := os.read(screen, 1000)) or b" of " not in line:
        pass
    process.send_signal(signal.SIGINT)
    study = json.loads(process.communicate(timeout=60)[0])
    os.close(screen)
    assert process.returncode == 130 and study["interrupted"]
    first, second = (len(run["samples"]) for run in study["runs"])
    assert 0 < first == second < 10000
