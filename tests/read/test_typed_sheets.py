"""Rows of statistics, ditto marks and single letters as headers."""

import json
from pathlib import Path

import pytest

FLAGS = ["--window-start=1", "--window-size=2", "--earliness=1", "--tardiness=3"]
HEADER = "id,time,outsourcing_cost\n"
CODES = "A,4,30\nB,6.5,\nC,3,9\nD,5,12\n"
NAMES = "Gear,4,30\nPin,6.5,\nBolt,3,9\nAxle,5,12\n"


@pytest.fixture
def solve(cli):
    """Gives the cost, the number of jobs and what was said; or with a status, the error."""

    def run(text, *more, status=0):
        Path("jobs.csv").write_text(text, encoding="utf-8", newline="")
        done = cli("solve", "jobs.csv", *FLAGS, *more, "--json", status=status)
        if status != 0:
            return done.stderr
        result = json.loads(done.stdout)
        return result["objective"], len(result["schedule"] + result["outsourced"]), done.stderr

    return run


@pytest.mark.parametrize("jobs", [CODES, NAMES], ids=["codes", "names"])
@pytest.mark.parametrize(
    "rows",
    [
        "Average,4.625,17",
        "Avg. per job:,4.6,",
        "Mittelwert,5,",
        "平均,4.63,",
        "MEDIAN,4.5,12",
        "Min,3,9",
        "Max,6.5,30",
        "Longest job,6.5,",
        "Count,4,3",
        "Number of jobs,4,",
        "Std dev,1.49,",
        "Average,,17",
        "Total,18.5,51\nAverage,4.63,17\nMin,3,9\nMax,6.5,30\nCount,4,3",
        "Mean,4.63,17\nSum,18.5,51\nTotal jobs,4,",
    ],
)
def test_rows_of_statistics_are_left_out(solve, jobs, rows):
    cost, count, said = solve(f"{HEADER}{jobs}{rows}\n")
    assert (cost, count) == (46, 4) and "is a row of statistics, and is left out" in said


@pytest.mark.parametrize(
    "text",
    [
        f"{HEADER}Average,4.625,\nMax,6.5,\n{CODES}",
        f"{HEADER}A,4,30\nB,6.5,\nMill Average,5.25,\nC,3,9\nD,5,12\nSaw Average,4,\n",
        f"part,time,outsourcing_cost\n{NAMES}Average,4.625,\n",
        "x,id,time,outsourcing_cost\n,A,4,30\n,B,6.5,\n,C,3,9\n,D,5,12\nMax,,6.5,\n",
    ],
)
def test_statistics_on_top_by_group_and_without_ids(solve, text):
    assert solve(text)[:2] == (46, 4)


def test_doubtful_statistics_are_remarked_on(solve):
    for row in ("Average,9,", "per piece,4.625,"):
        _, count, said = solve(f"{HEADER}{CODES}{row}\n")
        assert count == 5 and "may be a row of statistics" in said
    error = solve(f"{HEADER}{NAMES}Mill average,4.625,\n", status=2)
    assert 'line 6, column 1 (id): "Mill average" seems to start a row of statistics' in error


@pytest.mark.parametrize(
    "text",
    [
        "id,time\nAnna,4\nMax,6\nTom,6\n",
        "id,time\nAnna,4\nTom,6\nMax,5\n",
        "id,time\nGear,4\nPin,6\nMax Weber order,6\n",
        "id,time\nGear,4\nPin,6\nMedia kit,5\n",
        "id,time\nMIN-1,4\nMAX-2,6\nAVG-3,5\n",
        "id,time\nAnna,4\nTom,6\nMax,6\nTotal,16\n",
        "id,time\nCount,1\nRange,1\nPin,5\n",
        "part,time,effort\nGear,4,low\nPin,6,high\nBolt,5,average\n",
        "size,time\naverage,4\nlarge,6\naverage,5\n",
    ],
)
def test_jobs_with_such_names_stay(solve, text):
    _, count, said = solve(text)
    assert count == 3 and "statistics" not in said


@pytest.mark.parametrize("end", ["\n", "\r\n"])
@pytest.mark.parametrize("marks", ["1000", "0110", "0111", "0101", "0001"])
@pytest.mark.parametrize("place", [0, 1, 3])
def test_ditto_marks_in_a_note_swallow_no_row(solve, place, marks, end):
    rows = [line.split(",") for line in (HEADER + CODES).splitlines()]
    for row, note in zip(rows, ["note", *('"' if m == "1" else "x" for m in marks)], strict=True):
        row.insert(place, note)
    assert solve(end.join(",".join(row) for row in rows))[:2] == (46, 4)


@pytest.mark.parametrize("mark", ['"', '""""', "〃", "''", "”", '-"-', "ditto", "do."])
def test_a_ditto_mark_repeats_the_value_above(solve, mark):
    rows = "A,4,3\nB,{0},{1}\nC,{0},{1}\nD,5,{1}\n"
    cost, count, said = solve(HEADER + rows.format(mark, mark))
    assert (cost, count) == solve(HEADER + rows.format(4, 3))[:2]
    assert 'line 3, column 2 (time): "4" comes from the cell above' in said


def test_a_ditto_mark_needs_a_job_above_it(solve):
    assert "no value above it" in solve(f'{HEADER}A,4,\nB,5,"\n', status=2)
    assert "row that is left out" in solve(f"{HEADER}A,4,\nB,5,\nTotal,9,7\nC,1,〃\n", status=2)
    assert solve('time\n4\n"\n"\n')[:2] == solve("time\n4\n4\n4\n")[:2]


@pytest.mark.parametrize("note", ['","', '", or so"', '"\nrush"', '"\nrush, now, please\n"', '" "'])
def test_a_quoted_cell_may_begin_like_a_ditto_mark(solve, note):
    assert solve(f"id,note,time\nA,{note},4\nB,{note},6\n")[:2] == (24, 2)


def with_columns(header, cells, first=HEADER):
    return f"{first.strip()},{header}\n" + CODES.replace("\n", f",{cells}\n")


@pytest.mark.parametrize(
    ("header", "cells"),
    [("a", "1"), ("A,B", "0.5,2"), ("a,b", "x,yes"), ("a,b,c,d,e", "1,2,3,4,5"), ("a", "-3")],
)
def test_stray_letters_are_no_symbols(solve, header, cells):
    assert solve(with_columns(header, cells))[0] == 46
    assert solve(with_columns(header, cells), "--processing=linear")[0] == 46


def test_letters_that_are_symbols(solve):
    learning = solve(with_columns("learning", "-0.2"))[0]
    cost, _, said = solve(with_columns("a", "-0.2"))
    assert cost == learning != 46 and '"a" is read as the symbol for learning' in said
    assert solve(with_columns("learning,a", "-0.2,-0.9"))[0] == learning
    ageing = solve(with_columns("learning", "0.2"))[0]
    assert "pass --column learning=a" in solve(with_columns("a", "0.2"))[2]
    assert solve(with_columns("a", "0.2"), "--column=learning=a")[0] == ageing
    assert solve(with_columns("a", "0.2", "id,p,e"))[0] == ageing
    linear = "--processing=linear"
    helped = solve(with_columns("compression,max_resource", "0.5,2"), linear)[0]
    assert solve(with_columns("b,max_resource", "0.5,2"), linear)[0] == helped != 46


def test_full_width_digits(solve):
    assert solve(f"{HEADER}A,４,３０\nB,６．５,\nC,3,９\nD,5,１２\n")[0] == 46


def test_one_upper_header_may_serve_three_columns(solve):
    rows = "A,4,0.5,1,2,0.25\nB,6,0.5,0,3,9\n"
    plain = solve(f"id,time,compression,u_min,u_max,v\n{rows}", "--processing=linear")
    stacked = solve(
        f",,,Resource,,\nid,time,compression,min,max,cost\n{rows}", "--processing=linear"
    )
    assert stacked[0] == plain[0] != 24
