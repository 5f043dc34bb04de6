"""The report, in a real browser."""

import json
import os
import shutil
from pathlib import Path

import pytest
from selenium import webdriver


@pytest.fixture(scope="module")
def browser():
    driver = shutil.which("chromedriver")
    if driver is None and not os.environ.get("CI"):
        pytest.skip("install chromium and chromium-driver")
    options = webdriver.ChromeOptions()
    # The sandbox cannot start as root or in a container, and the pages are the test's own.
    for flag in (
        "--headless",
        "--no-sandbox",
        "--disable-dev-shm-usage",
        "--disable-background-networking",
        "--window-size=1100,900",
    ):
        options.add_argument(flag)
    with webdriver.Chrome(options, webdriver.ChromeService(driver)) as chrome:
        yield chrome


def boxes(browser, selector):
    return browser.execute_script(
        "return [...document.querySelectorAll(arguments[0])]"
        ".map(e => e.getBoundingClientRect().toJSON())",
        selector,
    )


def show(cli, browser, *arguments):
    result = cli.json(*arguments, "--report", "plan.html")
    browser.get(Path("plan.html").resolve().as_uri())
    assert browser.execute_script("return performance.getEntriesByType('resource').length") == 0
    assert browser.execute_script("return document.documentElement.scrollWidth <= innerWidth")
    assert browser.find_element("id", "objective").text == f"{result['objective']:,.2f}"
    assert len(boxes(browser, "#schedule tbody tr")) == len(result["schedule"])
    assert len(boxes(browser, "#outsourced tbody tr")) == len(result["outsourced"])
    return result


def test_five_jobs_are_drawn_to_scale(cli, browser, p1):
    jobs = show(cli, browser, p1, "--cell=5,2,4")["schedule"]
    bars = boxes(browser, "#gantt .processing")
    scale = bars[0]["width"] / jobs[0]["processing_time"]
    for job, bar, delivery, window in zip(
        jobs,
        bars,
        boxes(browser, "#gantt .delivery"),
        boxes(browser, "#gantt .window"),
        strict=True,
    ):
        drawn = [bar["left"], delivery["right"], window["left"], window["right"]]
        times = [job["start"], job["completion"], job["due_start"], job["due_end"]]
        assert drawn == pytest.approx([bars[0]["left"] + scale * time for time in times], abs=3)
    assert [len(boxes(browser, f"#gantt .{kind}")) for kind in ("early", "on-time", "tardy")] == [
        1,
        3,
        1,
    ]


def test_two_thousand_jobs_fit_a_screen_and_each_has_a_label(cli, browser):
    result = show(cli, browser, cli.generate("large.json", 2000, "mixed"))
    assert boxes(browser, "#gantt svg")[0]["height"] < 600
    browser.execute_script("document.querySelectorAll('details').forEach(d => d.open = true)")
    labels = boxes(browser, "#parts .job text")
    assert len(labels) == len(result["schedule"])
    assert all(label["height"] >= 12 and label["left"] >= 0 for label in labels)
    assert all(
        above["bottom"] <= below["top"] for above, below in zip(labels, labels[1:], strict=False)
    )


def test_the_tradeoff_curve_is_lowest_at_the_plan(cli, browser, p1):
    show(cli, browser, p1, "--tradeoff")
    others = boxes(browser, "#curve .point")
    assert len(others) == 5
    assert boxes(browser, "#curve .chosen")[0]["bottom"] > max(point["bottom"] for point in others)


def test_ids_stay_text(cli, browser):
    name = "</title></svg><img src=x onerror=\"document.title='hit'\">&amp;"
    Path("in.json").write_text(json.dumps({"jobs": [{"id": name, "time": 1}]}))
    show(cli, browser, "in.json")
    assert browser.find_element("css selector", "#schedule td.text").text == name
    assert boxes(browser, "img") == []


@pytest.fixture
def phone(browser):
    screen = {"width": 390, "height": 844, "deviceScaleFactor": 1, "mobile": False}
    browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", screen)
    yield browser
    browser.execute_cdp_cmd("Emulation.clearDeviceMetricsOverride", {})


def test_a_phone_shows_the_whole_chart_and_every_row(cli, phone, root):
    costs = ["--processing=linear", "--window-start=2", "--earliness=4", "--tardiness=12"]
    jobs = root / "examples" / "workshop.csv"
    show(cli, phone, jobs, *costs, "--due-date", "--min-in-house=30", "--tradeoff")
    drawn = boxes(phone, "#gantt :is(rect, line, circle, text), #curve :is(circle, text)")
    assert all(box["left"] >= 0 and box["right"] <= 390 for box in drawn)
    assert all(label["height"] >= 12 for label in boxes(phone, "#gantt .job text"))
    assert phone.find_element("css selector", "#gantt .due").text == "due date"
    assert len(boxes(phone, "#gantt .edge")) == 60
    for table, box in zip(boxes(phone, "table"), boxes(phone, ".scroll"), strict=True):
        assert table["bottom"] <= box["bottom"]
    assert "tardiness 12" in phone.find_element("id", "settings").text


def test_a_long_schedule_is_drawn_without_idle_time(cli, browser):
    show(cli, browser, cli.generate("large.json", 2000, "mixed"))
    bars = boxes(browser, "#gantt .processing")
    assert all(b["left"] <= a["right"] + 0.5 for a, b in zip(bars, bars[1:], strict=False))


def test_an_order_book_has_lanes_windows_waits_and_changeovers(cli, browser, root):
    result = show(cli, browser, root / "examples" / "orders.csv", "--machines=2", "--changeover=1")
    jobs = result["schedule"]
    lanes = boxes(browser, "#gantt .idle")
    assert len(lanes) == 2
    unit = lanes[0]["width"] / max(job["completion"] for job in jobs)
    for job, bar in zip(jobs, boxes(browser, "#gantt .run"), strict=True):
        assert bar["x"] - lanes[0]["x"] == pytest.approx(unit * job["start"], abs=1)
        assert bar["width"] == pytest.approx(unit * job["processing_time"], abs=1)
        assert bar["y"] == pytest.approx(lanes[job["machine"] - 1]["y"], abs=1)
    assert len(boxes(browser, "#gantt .changeover")) == sum(job["changeover"] > 0 for job in jobs)
    assert len(boxes(browser, "#parts .window")) == len(jobs)
    assert boxes(browser, "#parts .wait")


def test_the_lanes_of_a_long_order_book_stay_small(cli, browser):
    cli.generate("book.json", 2000, "flow")
    result = show(cli, browser, "book.json", "--time-limit=0.2")
    assert len(boxes(browser, "#gantt .lane")) == len(result["schedule"][0]["stages"])
    assert boxes(browser, "#gantt .load")
    assert len(boxes(browser, "#gantt *")) < 100


def table(browser, name):
    header, *rows = browser.execute_script(
        "return [...document.getElementById(arguments[0]).rows]"
        ".map(row => [...row.cells].map(cell => cell.textContent))",
        name,
    )
    return [dict(zip(header, row, strict=True)) for row in rows]


@pytest.fixture
def orders(cli):
    remark = "<img src=x> " + "pack each part singly " * 4
    Path("orders.csv").write_text(
        "id,time,due,tardiness_cost,outsourcing_cost,<i>Customer,Remark\n"
        f"A,2,1,9,,Acme,{remark}\nB,6,3,1,,Bolt,\nC,3,3,900,1200.5,Cog,\nD,1,20,1,,Dyno,\n"
        "E,9,1,900,30,Eck,\n"
    )
    return "orders.csv"


def test_late_jobs_come_first_and_every_list_has_the_users_columns(cli, browser, orders):
    show(cli, browser, orders)
    late = [(row["Job"], row["Late by"], row["<i>Customer"]) for row in table(browser, "late")]
    assert late == [("B", "8.00", "Bolt"), ("A", "4.00", "Acme")]
    assert boxes(browser, "#late")[0]["bottom"] < boxes(browser, "#gantt")[0]["top"]
    made = table(browser, "list-1")
    assert [row["<i>Customer"] for row in made] == ["Cog", "Acme", "Bolt", "Dyno"]
    assert "tardiness_cost" not in made[0] and boxes(browser, "img") == []
    bought = [(row["Job"], row["Price"]) for row in table(browser, "outsourced")]
    assert bought == [("E", "30.00"), ("Total", "30.00")]


def test_only_warnings_are_banners(cli, browser, orders):
    show(cli, browser, orders, "--time-limit=0")
    assert "extra columns" in browser.find_element("id", "notes").text
    assert boxes(browser, ".warning") == []
    show(cli, browser, orders, "--agreed-window=1:2")
    assert "agreed_window" in browser.find_element("css selector", ".warning").text


def test_a_printed_list_fits_the_page(cli, browser, orders):
    show(cli, browser, orders)
    page = {"width": 760, "height": 600, "deviceScaleFactor": 1, "mobile": False}
    browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", page)
    try:
        assert boxes(browser, "#list-1")[0]["right"] > 760
        browser.execute_cdp_cmd("Emulation.setEmulatedMedia", {"media": "print"})
        assert all(box["right"] <= 760 for box in boxes(browser, "table"))
    finally:
        browser.execute_cdp_cmd("Emulation.setEmulatedMedia", {"media": ""})
        browser.execute_cdp_cmd("Emulation.clearDeviceMetricsOverride", {})


def dated(jobs, **settings):
    week = {"days": ["mon", "tue", "wed", "thu", "fri"], "hours": ["07:00-15:00"]}
    calendar = {"start": "2027-01-07T07:00", **week}
    Path("in.json").write_text(json.dumps({"jobs": jobs, "calendar": calendar, **settings}))
    return "in.json"


def test_a_calendar_gives_dates_and_shades_closed_time(cli, browser):
    jobs = [
        {"id": name, "time": time, "due": due, "tardiness_cost": 1}
        for name, time, due in [("A", 8, 8), ("B", 12, 17)]
    ]
    show(cli, browser, dated(jobs))
    assert [(row["Start"], row["End"]) for row in table(browser, "list-1")] == [
        ("Thu 7 Jan 07:00", "Thu 7 Jan 15:00"),
        ("Fri 8 Jan 07:00", "Mon 11 Jan 11:00"),
    ]
    assert table(browser, "schedule")[1]["Due by"] == "Mon 11 Jan 08:00"
    night, weekend = boxes(browser, "#gantt .closed")
    first, second = boxes(browser, "#gantt .run")
    assert (first["right"], second["left"]) == pytest.approx((night["left"], night["right"]), abs=1)
    assert second["width"] - weekend["width"] == pytest.approx(1.5 * first["width"], abs=2)
    axis = browser.find_element("id", "gantt").text
    assert all(day in axis for day in ("Thu 7 Jan", "Fri 8 Jan", "Mon 11 Jan"))


def test_years_of_closed_time_stay_small(cli, browser):
    jobs = [{"time": 10} for _ in range(300)]
    show(cli, browser, dated(jobs, positions={"tardiness": 1}, weights={"window_size": 0.5}))
    assert 70 < len(boxes(browser, "#gantt .closed")) < 80  # the weekends
    assert "2028" in table(browser, "list-1")[-1]["End"]
    assert "2,027" not in browser.page_source


def test_frozen_jobs_and_time_before_a_machine_is_available_are_marked(cli, browser):
    jobs = [{"id": name, "times": [2, 2], "due": 0, "tardiness_cost": 1} for name in "AB"]
    instance = {"jobs": jobs, "frozen": ["B"], "available_from": [1, 4]}
    Path("in.json").write_text(json.dumps(instance))
    show(cli, browser, "in.json")
    frozen = boxes(browser, "#gantt .frozen .run")
    for before, run in zip(boxes(browser, "#gantt .unavailable"), frozen, strict=True):
        assert (before["right"], before["y"]) == pytest.approx((run["left"], run["y"]), abs=2)
    assert len(frozen) == 2
    assert [row["Frozen"] for row in table(browser, "list-2")] == ["frozen", ""]


def test_the_report_of_verify_shows_the_loss_on_a_phone(cli, phone, orders):
    Path("mine.csv").write_text("id\nC\nB\nA\nD\n")
    cli("verify", orders, "mine.csv", "--report=check.html")
    phone.get(Path("check.html").resolve().as_uri())
    assert phone.find_element("id", "loss").text == "52.00"
    worst = table(phone, "by-job")[0]
    assert (worst["Job"], worst["Why"]) == ("A", "late by 10.00 here, late by 4.00 there")
    assert table(phone, "by-kind")[-1]["Difference"] == "+52.00"
    assert boxes(phone, "#by-job")[0]["right"] <= 390
    assert len(boxes(phone, "#gantt .run")) == len(boxes(phone, "#best-gantt .run")) == 4
