"""Workbooks that openpyxl and LibreOffice write, and ours in both."""

import datetime
import os
import shutil
import subprocess
import zipfile
from pathlib import Path

import openpyxl
import pytest

import duewin

from .books import FLAGS, book

JOBS = [["id", "time", "outsourcing_cost"], ["A", 4, 30], ["B", 6, None], ["C", 3, 9]]


@pytest.fixture
def libreoffice(tmp_path_factory):
    if shutil.which("soffice") is None and not os.environ.get("CI"):
        pytest.skip("install libreoffice-calc-nogui")
    profile = (tmp_path_factory.getbasetemp() / "libreoffice").as_uri()

    def convert(path, kind):
        words = ["soffice", f"-env:UserInstallation={profile}", "--headless", "--convert-to", kind]
        subprocess.run([*words, "--outdir", "saved", path], check=True, timeout=120)
        return Path("saved", path).with_suffix(f".{kind}")

    return convert


def shop_book():
    """With a title, a hidden row, durations, numbers for ids, formulas, and a total."""
    hours = [datetime.timedelta(hours=time) for time in (4, 6, 3)]
    made = book(
        Cover=[["Week 12"]],
        Orders=[
            ["Orders for the mill"],
            [],
            ["Order no", "Customer", "Promised", "Hours", "Subcontract price", "status"],
            [1001, "=1+1", datetime.date(2027, 1, 5), hours[0], "=10*3", "open"],
            [1002, "South", None, hours[1], None, "007"],
            [7, "North", None, hours[2], 9, 2.5],
            ["Alles", None, None, "=SUM(D4:D6)"],
        ],
    )
    made["Orders"].row_dimensions[5].hidden = True
    made["Orders"]["A6"].number_format = "0000"
    made["Orders"]["B4"].data_type = "s"
    made.save("in.xlsx")


def test_a_formula_without_a_value_is_refused(cli):
    shop_book()
    error = cli("solve", "in.xlsx", status=2).stderr
    assert 'sheet "Orders", row 4, column E (outsourcing_cost): "=10*3" is a formula' in error


def test_through_libreoffice_and_back(cli, libreoffice):
    shop_book()
    saved = libreoffice("in.xlsx", "xlsx")
    said = cli("solve", saved, *FLAGS, "-o", "plan.xlsx").stderr
    for part in ('sheet "Orders" is read', "row 5 is hidden", '"Alles" is a row of totals'):
        assert part in said
    assert (
        duewin.solve(saved, window_start=1, window_size=2, earliness=1, tardiness=3).objective == 33
    )
    for path in ("plan.xlsx", libreoffice("plan.xlsx", "xlsx")):
        plan = openpyxl.load_workbook(path)
        header, *rows = plan["Plan"].values
        assert header[-3:] == ("Customer", "Promised", "input status")
        assert [(row[0], row[1], *row[-3:]) for row in rows] == [
            ("1002", "early", "South", None, "007"),
            ("1001", "on time", "=1+1", datetime.datetime(2027, 1, 5), "open"),
            ("0007", "outsourced", "North", None, 2.5),
        ]
        assert plan["Plan"]["L3"].data_type == "s"
        assert ("Total", 33) in [row[:2] for row in plan["Costs"].values]
        assert "costs 33." in cli("verify", saved, path, *FLAGS).stdout
    assert "no .xlsx workbook" in cli("solve", libreoffice("in.xlsx", "ods"), status=2).stderr


def test_choosing_the_sheet(cli):
    book(Monday=JOBS, Tuesday=JOBS[:3])
    assert "--sheet NAME" in cli("solve", "in.xlsx", status=2).stderr
    assert cli.json("in.xlsx", *FLAGS, "--sheet=tuesday")["objective"] == 24
    assert len(duewin.solve("in.xlsx", sheet="Tuesday").schedule) == 2
    assert '"Monday", "Tuesday"' in cli("solve", "in.xlsx", "--sheet=x", status=2).stderr
    book(Old=JOBS[:3], Jobs=JOBS)
    assert cli.json("in.xlsx", *FLAGS)["objective"] == 33


def test_sheets_of_settings_and_positions(cli):
    settings = [
        ["Setting", "Value"],
        ["Window start", 1],
        ["window_size", "2,0"],
        ["colour", "red"],
    ]
    positions = [["earliness", "tardiness"], *[[1, 3]] * 3]
    book(Jobs=JOBS, Settings=[*settings, ["due date", False]], Positions=positions)
    result = cli.json("in.xlsx")
    assert result["objective"] == 33
    assert '"colour" is no setting' in result["warnings"][0]
    assert cli.json("in.xlsx", "--window-start=0")["settings"]["window_start"] == 0
    book(Jobs=JOBS, Settings=[["agreed_window", 10, 12]])
    assert cli.json("in.xlsx")["window"] == {"start": 10, "end": 12}
    book(Jobs=JOBS, Settings=[["agreed_window", "10:12"]])
    assert "in two cells" in cli("solve", "in.xlsx", status=2).stderr


@pytest.mark.parametrize(
    ("value", "cause"),
    [
        (datetime.date(2027, 1, 5), "formatted as a date"),
        ("#DIV/0!", "not a number"),
        (True, "not a number"),
        (datetime.time(1, 30), "use one unit throughout"),
    ],
)
def test_cells_that_are_no_times(cli, value, cause):
    book(Jobs=[*JOBS, ["D", value]])
    error = cli("solve", "in.xlsx", status=2).stderr
    assert "row 5, column B (time)" in error and cause in error


def test_ids_stay_text(cli):
    ids = ["007", "=A1", "1e5", "a_x0041_", "Fräse <&>"]
    Path("jobs.csv").write_text("\n".join(["id,time", *(f"{name},2" for name in ids)]))
    cli("solve", "jobs.csv", *FLAGS, "-o", "plan.xlsx")
    cells = [row[0] for row in openpyxl.load_workbook("plan.xlsx")["Plan"].iter_rows(min_row=2)]
    assert {cell.data_type for cell in cells} == {"s"}
    assert {cell.value for cell in cells} == set(ids)
    cli("verify", "jobs.csv", "plan.xlsx", *FLAGS)


def test_damaged_and_swollen_workbooks(cli):
    book(Jobs=JOBS)
    Path("cut.xlsx").write_bytes(Path("in.xlsx").read_bytes()[:1000])
    assert "damaged" in cli("solve", "cut.xlsx", status=2).stderr

    def with_sheet(pieces):
        packing = {"compression": zipfile.ZIP_DEFLATED, "compresslevel": 1}
        with zipfile.ZipFile("in.xlsx") as old, zipfile.ZipFile("new.xlsx", "w", **packing) as new:
            for name in old.namelist():
                with new.open(name, "w") as part:
                    part.writelines(pieces if "sheet1" in name else [old.read(name)])
        return cli("solve", "new.xlsx", status=2).stderr

    assert "document type" in with_sheet([b'<!DOCTYPE a [<!ENTITY b "c">]><a/>'])
    assert "at most 1024 MiB" in with_sheet([b"<a>", *[b"<b/>" + b" " * (1 << 20)] * 1030])
