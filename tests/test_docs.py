"""The examples in the docs run, and print what the docs say."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text(), re.DOTALL | re.MULTILINE)


def pages_with(language):
    return pytest.mark.parametrize(
        "page", [page for page in PAGES if blocks(page, language)], ids=lambda page: page.name
    )


def run(command, **options):
    shutil.copytree(ROOT / "examples", "examples", dirs_exist_ok=True)
    path = f"{Path(sys.executable).parent}:{os.environ['PATH']}"
    done = subprocess.run(
        command,
        capture_output=True,
        text=True,
        timeout=120,
        env=os.environ | {"PATH": path, "MPLBACKEND": "Agg"},
        **options,
    )
    assert done.returncode == 0, done.stderr
    return done.stdout


@pages_with("console")
def test_commands(cli, page):
    for block in blocks(page, "console"):
        for command, shown in re.findall(
            r"^\$ ((?:.*\\\n)*.*)\n((?:[^$].*\n|\n)*)", block.replace("\n\n", "\n \n"), re.MULTILINE
        ):
            printed = run(command, shell=True).splitlines()
            assert [
                line
                for line in shown.splitlines()
                if line.strip() not in ("", "...") and line not in printed
            ] == []


@pages_with("python")
def test_python(cli, page):
    for block in blocks(page, "python"):
        Path("example.py").write_text(block)
        printed = run([sys.executable, "example.py"]).splitlines()
        assert [
            line for line in re.findall(r"print\(.*\)  # (.*)", block) if line not in printed
        ] == []


@pytest.mark.parametrize(
    ("page", "language", "sources"),
    [("cpp.md", "cpp", ["client.cpp"]), ("c.md", "c", ["client.c", "arrays.c"])],
)
def test_clients_are_those_that_are_built(page, language, sources):
    assert blocks(ROOT / "docs" / page, language) == [
        (ROOT / "examples" / "embed" / source).read_text() for source in sources
    ]


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links(page):
    targets = re.findall(r"\]\((?!https:)([^)#]+)", page.read_text())
    assert [target for target in targets if not (page.parent / target).exists()] == []
