"""The workbook of a plan holds every digit and every character."""

import json
import re
import zipfile
from pathlib import Path
from xml.etree import ElementTree

import openpyxl
import pytest

ODD_IDS = [
    *(f"a{chr(code)}b" for code in [*range(32), 0x7F, 0x85, 0xFFFD, 0xFFFE, 0xFFFF, 0x1F600]),
    "_x0041_",
    "_x0041_x0042_",
    "_x005F_",
    "_x0041\x01",
    "_xFFFE_",
    "<&>]]>\"'",
]


def texts_in(path):
    """As a spreadsheet program reads them, and as they are stored. All parts must be XML."""
    with zipfile.ZipFile(path) as archive:
        parts = {name: ElementTree.fromstring(archive.read(name)) for name in archive.namelist()}
    stored = ["".join(item.itertext()) for item in parts["xl/sharedStrings.xml"]]
    escape = re.compile("_x([0-9A-Fa-f]{4})_")
    return {escape.sub(lambda found: chr(int(found[1], 16)), text): text for text in stored}


@pytest.fixture
def odd_plan(cli):
    jobs = [{"id": name, "time": 1} for name in ODD_IDS]
    Path("in.json").write_text(json.dumps({"jobs": jobs}))
    cli("solve", "in.json", "-o", "plan.xlsx")


def test_any_id_is_stored(odd_plan):
    assert set(ODD_IDS) <= set(texts_in("plan.xlsx"))
    assert openpyxl.load_workbook("plan.xlsx")["Plan"].max_row == len(ODD_IDS) + 1


def test_any_id_reads_back(cli, odd_plan):
    assert "is feasible" in cli("verify", "in.json", "plan.xlsx").stdout


@pytest.mark.parametrize("piece", ["x", "é", "😀", "&", "_x0041_", "\ufffe", "\x01"])
def test_long_text_is_cut_between_characters(cli, piece):
    notes = ["a" * shift + piece * 40_000 for shift in range(1, 8)]
    fitting = "b" * 32_767
    rows = ["time,note", *(f"1,{note}" for note in [*notes, fitting])]
    Path("in.csv").write_text("\n".join(rows), encoding="utf-8")
    cli("solve", "in.csv", "-o", "plan.xlsx")
    texts = texts_in("plan.xlsx")
    assert fitting in texts
    cut = {text: stored for text, stored in texts.items() if text.endswith("…")}
    assert len(cut) == len(notes)
    for text, stored in cut.items():
        assert any(note.startswith(text[:-1]) for note in notes)
        assert 32_760 <= len(stored.encode("utf-16-le")) // 2 <= 32_767


def test_numbers_keep_all_their_digits(cli):
    result = cli.json(cli.generate("in.json", 12_000, "inhouse"), "-o", "plan.xlsx")
    book = openpyxl.load_workbook("plan.xlsx", read_only=True)
    assert book["Plan"].max_row == 12_001
    header, *rows = book["Plan"].values
    book.close()
    for row, job in zip(rows, result["schedule"], strict=False):
        cells = dict(zip(header, row, strict=True)) | {"machine": 1, "changeover": 0}
        assert job.items() <= cells.items()
    assert len(rows) == 12_000


def test_too_many_columns_lose_no_other_output(cli):
    others = range(16_380)
    Path("in.csv").write_text(f"time,{','.join(f'c{i}' for i in others)}\n1{',x' * len(others)}")
    Path("plan.xlsx").write_text("good")
    said = cli("solve", "in.csv", "-o", "plan.xlsx", "--report=plan.html", status=2).stderr
    assert "plan.xlsx: cannot write: a sheet can have at most 16384 columns" in said
    assert Path("plan.xlsx").read_text() == "good" and Path("plan.html").exists()
