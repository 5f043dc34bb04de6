"""What duewin says about words that it does not know, and about files that are no sheets."""

import json
from pathlib import Path

import pytest


@pytest.mark.parametrize(
    ("key", "meant"),
    [
        ("tme", "time"),
        ("tiem", "time"),
        ("Time", "time"),
        ("ID", "id"),
        ("outsourcingCost", "outsourcing_cost"),
        ("outsourcing", "outsourcing_cost"),
        ("learning_rate", "learning"),
        *((key, None) for key in ("colour", "name", "item", "x", "", "release_time", "deadline")),
    ],
)
def test_only_a_near_key_is_suggested(cli, key, meant):
    Path("in.json").write_text(json.dumps({"jobs": [{"time": 1, key: 2}]}))
    advice = f'did you mean "{meant}"?' if meant else "the keys are id, time, learning,"
    assert f'unknown key "{key}"; {advice}' in cli("solve", "in.json", status=2).stderr


def test_only_a_near_flag_or_command_is_suggested(cli, p1):
    assert "did you mean --output?" in cli("solve", p1, "--outptu=x", status=2).stderr
    assert "no flag --shifts. See" in cli("solve", p1, "--shifts=2", status=2).stderr
    assert "no command run. See" in cli("run", p1, status=2).stderr
    assert "the keys are time," in cli("solve", p1, "--column=colour=x", status=2).stderr


@pytest.mark.parametrize(
    ("header", "meant"),
    [
        ("Part ID", '"id"'),
        ("PartID", '"id"'),
        ("Cost", '"resource_cost" or "outsourcing_cost"'),
        ("Outsourcing", '"outsourcing_cost"'),
        *((header, None) for header in ("Item", "Paid", "Idle", "Source", "Press", "Lime")),
    ],
)
def test_only_a_near_header_is_suggested(cli, header, meant):
    Path("jobs.csv").write_text(f"time,{header}\n4,1\n")
    said = cli("solve", "jobs.csv").stderr
    assert f"did you mean {meant}?" in said if meant else "did you mean" not in said


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
@pytest.mark.parametrize(
    ("text", "kind"),
    [
        (
            "<!DOCTYPE html>\n<html><table><tr><td>time</td></tr></table></html>",
            "a web page (HTML)",
        ),
        ("\n <TABLE border=1>\n<TR><TD>id<TD>time\n</TABLE>", "a web page (HTML)"),
        ("MIME-Version: 1.0\nContent-Type: text/html\n", "a web page (HTML)"),
        (
            '<?xml version="1.0"?>\n'
            '<Workbook xmlns="urn:schemas-microsoft-com:office:spreadsheet">',
            "an XML spreadsheet",
        ),
        ('<?xml version="1.0"?>\n<jobs/>', "XML"),
    ],
)
def test_markup_named_xls_is_called_what_it_is(cli, text, kind, encoding):
    Path("jobs.xls").write_text(text, encoding=encoding)
    error = cli("solve", "jobs.xls", status=2).stderr
    assert f"this file is {kind}," in error and "save it as .xlsx or CSV" in error


def test_a_sheet_may_begin_with_an_angle_bracket(cli):
    Path("jobs.csv").write_text("<part>,time\nA,4\n")
    assert len(cli.json("jobs.csv")["schedule"]) == 1


def test_a_plans_status_must_be_known(cli):
    Path("jobs.csv").write_text("id,time,outsourcing_cost\nA,4,30\nB,6,7\n")

    def verify(word, status=0):
        Path("plan.csv").write_text(f"id,status\nA,early\nB,{word}\n")
        return cli("verify", "jobs.csv", "plan.csv", status=status)

    error = verify("sent away", status=2).stderr
    assert 'line 3, column 2 (status): "sent away" is no status' in error
    assert "outsourced" in error and "early, on time, tardy" in error
    for word in ("Outsourced", "outsource", "outsourcing", "outsourced to Acme"):
        assert "costs 7." in verify(word).stdout
    for word in ("", "On-time", "TARDY", "late", "in house"):
        assert "costs 0." in verify(word).stdout
