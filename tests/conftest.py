import json
import os
import signal
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent

# A shell starts a background job with Ctrl-C ignored, and the tests that press it would never end.
signal.signal(signal.SIGINT, signal.default_int_handler)


class Command:
    """Runs the duewin command in a test's own folder."""

    path = str(Path(os.environ.get("DUEWIN", ROOT / "build" / "duewin")).resolve())

    def __call__(self, *arguments, status=0, **options):
        done = subprocess.run(
            [self.path, *map(str, arguments)],
            capture_output=True,
            text=True,
            timeout=120,
            **options,
        )
        assert done.returncode == status, done.stderr
        return done

    def json(self, *arguments, **options):
        return json.loads(self("solve", *arguments, "--json", **options).stdout)

    def generate(self, name, jobs, family="fees", seed=1):
        self("generate", "--jobs", jobs, "--family", family, "--seed", seed, "-o", name)
        return name

    def start(self, *arguments, **options):
        return subprocess.Popen(
            [self.path, *map(str, arguments)],
            text=True,
            **{"stdout": subprocess.PIPE, "stderr": subprocess.PIPE} | options,
        )


@pytest.fixture
def cli(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return Command()


@pytest.fixture
def root():
    return ROOT


@pytest.fixture
def p1():
    return ROOT / "examples" / "worked-p1.json"
