"""The generated family of shops."""

import hashlib
import json

import pytest


def test_a_seed_keeps_its_meaning(cli):
    digest = hashlib.sha256()
    for seed in range(60):
        digest.update(
            cli("generate", "--jobs=70", "--family=shops", f"--seed={seed}").stdout.encode()
        )
    assert digest.hexdigest()[:16] == "9bca8c5318275a84"


@pytest.mark.parametrize("jobs", [0, 1, 25])
def test_every_kind_is_solved(cli, jobs):
    for seed in range(20):
        assert cli.json(cli.generate("shop.json", jobs, "shops", seed))["status"] == "optimal"


@pytest.mark.parametrize("flag", ["--window=slack", "--processing=convex"])
def test_the_seed_decides_the_model(cli, flag):
    assert (
        "the seed decides" in cli("generate", "--jobs=5", "--family=shops", flag, status=2).stderr
    )


def test_python_gives_the_same(cli):
    duewin = pytest.importorskip("duewin")
    printed = cli("generate", "--jobs=9", "--family=shops", "--seed=4").stdout
    assert duewin.generate(9, 4, family="shops") == json.loads(printed)
