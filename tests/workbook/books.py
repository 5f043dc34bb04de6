"""Workbooks for tests, with the details that only their XML can give."""

import json
import re
import zipfile
from xml.sax.saxutils import escape, quoteattr

import openpyxl

FLAGS = ["--window-start=1", "--window-size=2", "--earliness=1", "--tardiness=3"]
HEADER = ["id", "time", "outsourcing_cost"]
# These cost 46, with C and D outsourced.
FOUR = [["A", 4, 30], ["B", 6.5, None], ["C", 3, 9], ["D", 5, 12]]
NAMED = [[name, *job[1:]] for name, job in zip(["Gear", "Pin", "Bolt", "Axle"], FOUR, strict=True)]
SHEET = "xl/worksheets/sheet1.xml"


def book(path="in.xlsx", **sheets):
    made = openpyxl.Workbook()
    made.remove(made.active)
    for name, rows in sheets.items():
        sheet = made.create_sheet(name)
        for row in rows:
            sheet.append(row)
    made.save(path)
    return made


def rewrite(change, rename=lambda name: name):
    """Passes each part of in.xlsx through change(name, text), which drops it by giving None."""
    with zipfile.ZipFile("in.xlsx") as old:
        parts = {name: change(name, old.read(name).decode()) for name in old.namelist()}
    with zipfile.ZipFile("in.xlsx", "w") as new:
        for name, text in parts.items():
            if text is not None:
                new.writestr(rename(name), text)


def patch(pattern, replacement, part=SHEET):
    def change(name, text):
        if name != part:
            return text
        text, count = re.subn(pattern, replacement, text)
        assert count > 0, text
        return text

    rewrite(change)


def sheet(rows, formats=None, merges=(), saved=None):
    """Writes in.xlsx. `formats` go by range, and `saved` has formulas' values by cell. Merged cells
    keep what they cover, as in LibreOffice."""
    made = book(Orders=rows)
    for cells, code in (formats or {}).items():
        for row in made["Orders"][cells if ":" in cells else f"{cells}:{cells}"]:
            for cell in row:
                cell.number_format = code
    made.save("in.xlsx")
    if merges:
        listed = "".join(f"<mergeCell ref={quoteattr(cells)}/>" for cells in merges)
        patch("</sheetData>", f"</sheetData><mergeCells>{listed}</mergeCells>")
    for cell, value in (saved or {}).items():
        kind = ' t="str"' if isinstance(value, str) else ""
        patch(
            rf'(<c r="{cell}"[^>]*)>(<f>[^<]*</f>)<v ?(/>|></v>)',
            rf"\1{kind}>\2<v>{escape(str(value))}</v>",
        )


def solved(cli, path="in.xlsx", *more):
    """The cost, the ids in alphabetical order, and all that duewin said."""
    done = cli("solve", path, *FLAGS, *more, "--json")
    result = json.loads(done.stdout)
    ids = sorted([job["id"] for job in result["schedule"]] + result["outsourced"])
    return round(result["objective"], 9), ids, done.stderr


def refusal(cli, path="in.xlsx"):
    return cli("solve", path, *FLAGS, status=2).stderr
