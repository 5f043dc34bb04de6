"""What the first release stored still opens, whole, and still matches its instance."""

import json
import pickle
import shutil
from concurrent.futures import Executor
from pathlib import Path

import pytest

import duewin


@pytest.fixture(autouse=True)
def stored(cli, root):
    shutil.copytree(root / "tests" / "data" / "released", ".", dirs_exist_ok=True)


def test_result_and_certificate(cli):
    done = cli("verify", "instance.json", "result.json", "--certificate", "certificate.json")
    assert "proves it optimal" in done.stdout


def test_pickled_result():
    result = pickle.loads(Path("result.pickle").read_bytes())
    stated = json.loads(Path("result.json").read_text())
    assert result.objective == stated["objective"]
    assert result.to_dict()["schedule"] == stated["schedule"]
    assert duewin.verify("instance.json", result)


@pytest.mark.parametrize("defaults", [[], ["--deterioration=0"]])
def test_batch_resumes(cli, defaults):
    before = Path("batch.jsonl").read_text()
    cli("batch", "instance.json", "-o", "batch.jsonl", "--resume", *defaults)
    assert Path("batch.jsonl").read_text() == before


def test_batch_solves_again_with_a_new_key(cli):
    before = json.loads(Path("batch.jsonl").read_text())
    cli("batch", "instance.json", "-o", "batch.jsonl", "--resume", "--deterioration=0.01")
    after = json.loads(Path("batch.jsonl").read_text().splitlines()[-1])
    assert after["key"] != before["key"]
    assert after["objective"] > before["objective"]


def test_checkpoint_resumes():
    (path,) = Path("checkpoint").iterdir()
    # This executor cannot run anything.
    (result,) = duewin.solve_many(["instance.json"], checkpoint="checkpoint", executor=Executor())
    assert result.objective == json.loads(path.read_text())["objective"]
    assert list(Path("checkpoint").iterdir()) == [path]
