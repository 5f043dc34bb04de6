"""Formulas that sum up the jobs or were never calculated, and the ways of other writers."""

import re

import pytest

from .books import FOUR, HEADER, NAMED, SHEET, patch, refusal, rewrite, sheet, solved

WORKBOOK = "xl/workbook.xml"
PRICED = [HEADER, *([name, time, price and f"=3*{price / 3}"] for name, time, price in FOUR)]
UNSAVED = "is a formula whose value was never saved"


def calculation(attributes):
    patch("<calcPr[^>]*>", "" if attributes is None else f"<calcPr {attributes}/>", WORKBOOK)


@pytest.mark.parametrize("jobs", [FOUR, NAMED], ids=["codes", "names"])
@pytest.mark.parametrize(
    ("formula", "value"),
    [
        ("=AVERAGE(B2:B5)", 4.625),
        ("=AVERAGE(B2:B5)", None),
        ("=average($B$2:$B$5)", 4.625),
        ("=ROUND(AVERAGE(B2:B5),1)", 4.6),
        ("=SUM(B2:B5)/4", 4.625),
        ("=MAX(B2:B5)-MIN(B2:B5)", 3.5),
        ("=MEDIAN(B2:B5)", 4.5),
        ("=COUNT(B2:B5)", 4),
        ("=_xlfn.STDEV.S(B2:B5)", 1.49),
        ("=SUBTOTAL(101,Orders[time])", 4.625),
        ("=_xlfn.AGGREGATE(4,6,B2:B5)", 6.5),
        ('=SUMIF(C2:C5,">0",B2:B5)', 12),
        ("=+SUM(B2:B5)", 18.5),
    ],
)
def test_a_formula_over_the_times_is_no_job(cli, jobs, formula, value):
    sheet([HEADER, *jobs, ["for the week", formula]], saved=value and {"B6": value})
    cost, ids, said = solved(cli)
    assert (cost, len(ids)) == (46, 4) and "is left out" in said


def test_a_formula_dragged_from_another_column_is_known(cli):
    rows = [["id", "qty", "time"], ["A", 1, 4], ["B", 2, 6], ["E", "=SUM(B2:B3)", "=SUM(C2:C3)"]]
    sheet(rows, saved={"B4": 3, "C4": 10})
    patch(r"<f>(SUM\(B)", r'<f t="shared" ref="B4:C4" si="0">\1')
    patch(r"<f>SUM\(C2:C3\)</f>", '<f t="shared" si="0"/>')
    assert solved(cli)[1] == ["A", "B"]


@pytest.mark.parametrize("jobs", [FOUR, NAMED], ids=["codes", "names"])
@pytest.mark.parametrize(
    ("cells", "saved"),
    [
        ([5, 12, "=SUM(D2:D4)"], {"D5": 7}),
        ([5, 12, "=SUBTOTAL(9,D2:D4)"], {}),
        ([5, 12, "=AVERAGE(D2:D4)"], {"D5": 7}),
        ([5, "=AVERAGE(C2:C4)"], {"C5": 12}),
        (["=AVERAGE(B2:B4)", 12], {"B5": 5}),
        (["=SUM(Steps!B2:B4)", 12], {"B5": 5}),
        (["=SUM(D5:F5)", 12], {"B5": 5}),
        (["=SUMIF(Steps[job],A5,Steps[time])", 12], {"B5": 5}),
    ],
    ids=str,
)
def test_a_job_with_such_a_formula_stays(cli, jobs, cells, saved):
    sheet([[*HEADER, "week total"], *jobs[:3], [jobs[3][0], *cells]], saved=saved)
    cost, ids, _ = solved(cli)
    assert (cost, len(ids)) == (46, 4)


@pytest.mark.parametrize("jobs", [FOUR, NAMED], ids=["codes", "names"])
@pytest.mark.parametrize(
    "row",
    [
        [None, None, None, "=SUM(D2:D5)"],
        [None, "In all:", "=SUM(C2:C5)"],
        ["Alles", None, None, "=SUM(D2:D5)"],
        ["Alles", 18.5, "=SUM(C2:C5)"],
        ["Alles", 18.5, None, "=SUM(D2:D5)"],
        ["per job", None, "=AVERAGE(C2:C5)"],
    ],
    ids=str,
)
def test_a_total_in_another_column_marks_a_row_that_is_no_job(cli, jobs, row):
    sheet([[*HEADER, "qty"], *jobs, row])
    cost, ids, _ = solved(cli)
    assert (cost, len(ids)) == (46, 4)


def test_a_job_without_a_time_is_not_dropped_for_a_sum_beside_it(cli):
    sheet([[*HEADER, "qty"], *FOUR, ["E", None, None, "=SUM(D2:D5)"]])
    assert "row 6, column B (time): the cell is empty" in refusal(cli)


@pytest.mark.parametrize("value", [0, ""])
@pytest.mark.parametrize(
    "attributes",
    [
        'fullCalcOnLoad="true"',
        'calcMode="manual"',
        'calcOnSave="0"',
        'calcCompleted="false"',
        'forceFullCalc="1"',
        'calcId="0"',
    ],
)
def test_stand_ins_for_values_are_refused(cli, attributes, value):
    sheet(PRICED, saved=dict.fromkeys(["C2", "C4", "C5"], value))
    calculation(attributes)
    assert f'row 2, column C (outsourcing_cost): "=3*10.0" {UNSAVED}' in refusal(cli)


def test_other_signs_that_nothing_was_calculated(cli):
    zeros = dict.fromkeys(["C2", "C4", "C5"], 0.0)
    sheet(PRICED, saved=zeros)
    calculation(None)
    assert UNSAVED in refusal(cli)
    sheet(PRICED, saved=zeros)
    calculation('calcId="191029"')
    assert "may never have been calculated" in solved(cli)[2]
    patch("</sheetData>", '</sheetData><sheetCalcPr fullCalcOnLoad="1"/>')
    assert UNSAVED in refusal(cli)
    for kind in ("", ' t="str"', ' t="n"'):
        sheet(PRICED)
        calculation('calcId="191029"')
        patch(r"><f>([^<]*)</f><v ?(/>|></v>)", rf"{kind}><f>\1</f>")
        assert UNSAVED in refusal(cli)


def test_a_formula_that_fills_several_columns_counts_for_each(cli):
    sheet([["id", "time", "qty", "outsourcing_cost"], ["A", 4, "=F2:G2", 0]], saved={"C2": 0})
    patch("<f>", '<f t="array" ref="C2:D2">')
    assert f'column D (outsourcing_cost): "=F2:G2" {UNSAVED}' in refusal(cli)


def test_a_calculated_zero_or_empty_text_is_a_value(cli):
    rows = [[*HEADER, "learning"], [*PRICED[1], "=1-1"], ["B", 6.5, '=IF(1,"",5)'], *PRICED[3:]]
    sheet(rows, saved={"C2": 30, "D2": 0, "C3": "", "C4": 9, "C5": 12})
    calculation('calcId="191029"')
    assert solved(cli) == (46, list("ABCD"), "")
    calculation('calcMode="manual"')
    cost, _, said = solved(cli)
    assert cost == 46 and "may never have been calculated" in said


def reversed_cells(_, text):
    def flip(row):
        return row[1] + "".join(reversed(re.findall("<c .*?</c>", row[2])))

    return re.sub("(<row [^>]*>)(.*?)(?=</row>)", flip, text)


def changing(pattern, replacement):
    return lambda _, text: re.sub(pattern, replacement, text)


def same(_, text):
    return text


@pytest.mark.parametrize(
    ("change", "rename"),
    [
        (changing(r' r="[A-Z]\d"', lambda found: found[0].lower()), str),
        (changing(r' r="([A-Z])(\d)"', r' r="$\1$\2"'), str),
        (changing(r'<row r="\d"', "<row"), str),
        (reversed_cells, str),
        (same, lambda name: name.replace("/", "\\")),
        (same, lambda name: "/" + name),
        (same, str.upper),
        (changing('Target="[^"]*"', lambda found: found[0].replace("/", "\\")), str),
        (changing("sheet1.xml", "sheet%201.xml"), lambda name: name.replace("sheet1", "sheet 1")),
        (lambda name, text: None if name == "_rels/.rels" else text, str),
        (changing("<Relationship [^>]*(styles|sharedStrings)[^>]*>", ""), str),
        (
            lambda name, text: re.sub("<(/?)(?=[a-z])", r"<\1x:", text) if name == SHEET else text,
            str,
        ),
    ],
)
def test_the_ways_of_other_writers(cli, change, rename):
    rows = [[name, None, time / 24, price] for name, time, price in FOUR]
    sheet([["id", "note", *HEADER[1:]], *rows], {"C2:C5": "[h]:mm"})
    rewrite(change, rename)
    assert solved(cli)[:2] == (46, list("ABCD"))


def test_any_character_may_be_escaped(cli):
    sheet([HEADER, ["Fr_x00E4_se", 4]])
    assert solved(cli)[1] == ["Fräse"]
