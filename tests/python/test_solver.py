import copy
import math
import os
import pickle
import random
import runpy
import signal
import threading
from concurrent.futures import ThreadPoolExecutor
from datetime import date, datetime, timedelta

import numpy as np
import pandas as pd
import pytest

import duewin

WEIGHTS = {"window_start": 1, "window_size": 2, "earliness": 3, "tardiness": 5}


def shop(size=30, seed=1):
    rng = random.Random(seed)
    return [
        {"id": f"J{j}", "time": rng.randint(1, 9), "outsourcing_cost": rng.randint(50, 400)}
        for j in range(1, size + 1)
    ]


def order(result):
    return [job.id for job in result.schedule]


def test_each_edit_gives_the_optimum_of_a_cold_solve():
    solver = duewin.Solver(shop(), **WEIGHTS)
    for edit in (
        lambda: solver.update("J3", time=3.5),
        lambda: solver.update("J4", outsourcing_cost=None),
        lambda: solver.add({"id": 77, "time": 2}),
        lambda: solver.update(np.int64(77), learning=-0.1),
        lambda: solver.add([{"time": 4}, {"time": 5, "outsourcing_cost": 9}]),
        lambda: solver.add({"time": np.array([1.0, 2]), "outsourcing_cost": [None, 3]}),
        lambda: solver.remove(77),
        lambda: solver.set(tardiness=4, max_in_house=20),
        lambda: solver.set(max_in_house=None, earliness=np.linspace(1, 2, 40)),
    ):
        before = solver.instance()
        edit()
        assert solver.instance() != before
        result = solver.solve()
        assert result.objective == pytest.approx(duewin.solve(solver.instance()).objective)
        assert duewin.verify(solver.instance(), result)
    assert (len(solver), "J3" in solver, 77 in solver) == (34, True, False)
    assert solver.job("J4").keys() == {"id", "time"}


@pytest.mark.parametrize(
    ("edit", "message"),
    [
        (lambda solver: solver.update("J1", time=-1), "job J1: time"),
        (lambda solver: solver.update("J1", time=None), "time is required"),
        (lambda solver: solver.update("J1", tme=None), "unknown key"),
        (lambda solver: solver.update("J1", id="J2"), "unique"),
        (lambda solver: solver.update("J1", due=timedelta(1)), "no stated unit"),
        (lambda solver: solver.update("J1", due=date(2027, 1, 4)), "no calendar"),
        (lambda solver: solver.remove("nobody"), "no job has the id"),
        (lambda solver: solver.add([{"time": 1}, {"time": 0}]), "job J32: time"),
        (lambda solver: solver.add({"id": "J1", "time": 1}), "unique"),
        (lambda solver: solver.add("jobs.csv"), "a table of jobs"),
        (lambda solver: solver.add([3]), "must be a dict"),
        (lambda solver: solver.add(pd.DataFrame({"time": [timedelta(1)]})), "in hours"),
        (lambda solver: solver.set(earliness=1, tardiness=-1), "tardiness"),
        (lambda solver: solver.set(tardines=1), "unknown key"),
        (lambda solver: solver.set(earliness=1, gap=2), "gap must be"),
    ],
)
def test_a_refused_edit_changes_nothing(edit, message):
    solver = duewin.Solver(shop(), **WEIGHTS)
    before = pickle.dumps(solver)
    with pytest.raises(ValueError, match=message):
        edit(solver)
    assert pickle.dumps(solver) == before


def test_a_new_job_never_gets_the_id_of_a_removed_one():
    solver = duewin.Solver(shop(3))
    solver.remove("J3")
    assert solver.add({"time": 1}) == ["J4"]
    solver.remove("J4")
    assert pickle.loads(pickle.dumps(solver)).add([{"time": 1}, {"id": "J5", "time": 1}]) == [
        "J6",
        "J5",
    ]


def test_options_hold_for_every_solve():
    solver = duewin.Solver(shop(), certificate=True, **WEIGHTS)
    assert solver.solve().certificate
    assert solver.solve(certificate=False).certificate is None
    with pytest.raises(TypeError, match="call set"):
        solver.solve(tardiness=1)


@pytest.mark.parametrize("clone", [copy.deepcopy, lambda it: pickle.loads(pickle.dumps(it))])
def test_a_copy_is_steady_and_has_the_own_columns(clone):
    # Any order is as cheap as any other.
    jobs = pd.DataFrame({"id": list("abcd"), "time": [1, 2, 3, 4], "customer": list("wxyz")})
    solver = duewin.Solver(jobs)
    first = solver.solve(previous=pd.DataFrame({"id": list("cadb")}))
    solver.remove("a")
    solver.add(pd.DataFrame({"id": ["e"], "time": [1], "customer": ["v"]}))
    solver.add({"id": "a", "time": 9, "outsourcing_cost": 0})
    solver.update("a", id="f")
    other = clone(solver)
    solver.remove("d")
    result = other.solve()
    assert [name for name in order(result) if name in "bcd"] == list("cdb")
    customers = result.to_dataframe(outsourced=True).set_index("id")["customer"]
    assert customers.dropna().to_dict() == {"b": "x", "c": "y", "d": "z", "e": "v"}
    assert list(first.to_dataframe()["customer"]) == list("ywzx")


def test_a_renamed_job_keeps_its_own_columns():
    solver = duewin.Solver(pd.DataFrame({"id": ["a"], "time": [1], "customer": ["w"]}))
    solver.update("a", id="b")
    assert solver.solve().to_dataframe()[["id", "customer"]].values.tolist() == [["b", "w"]]


def test_a_pickle_of_a_later_format_is_refused():
    state = duewin.Solver(shop(2)).__getstate__() | {"format": 2}
    with pytest.raises(ValueError, match="format 2"):
        object.__new__(duewin.Solver).__setstate__(state)


def test_break_even_is_where_the_decision_turns():
    solver = duewin.Solver(shop(12), **WEIGHTS)
    prices = solver.break_even()
    assert list(prices) == [job["id"] for job in shop(12)]
    for name, price in prices.items():
        assert price.exact
        assert solver.break_even(name) == pytest.approx(price)
        for factor in (0.99, 1.01):
            other = copy.copy(solver)
            other.update(name, outsourcing_cost=factor * price)
            assert (name in other.solve().outsourced) == (factor < 1)
    solver.set(frozen=["J1"])
    assert math.isnan(solver.break_even("J1"))


def test_an_estimate_is_marked():
    solver = duewin.Solver(duewin.generate(14, family="dates"))
    price = solver.break_even(solver.instance()["jobs"][0]["id"])
    assert not pickle.loads(pickle.dumps(price)).exact
    assert repr(price) == f"BreakEven({float(price)}, exact=False)"


DATED = [
    {"id": "a", "time": 4, "due": date(2027, 1, 8), "release": datetime(2027, 1, 6, 10)},
    {"id": "b", "time": 3, "due": datetime(2027, 1, 4, 12)},
    {"id": "c", "time": 2},
]
DATES = {"available_from": "2027-01-05T12:00", "agreed_window": ("2027-01-07", "2027-01-11")}


@pytest.mark.parametrize(
    "change",
    [
        {"calendar_start": datetime(2027, 1, 5, 9)},
        {"calendar_start": "2026-12-30"},
        {"calendar_closed": "2027-01-05T08:00/2027-01-05T10:00"},
        {"calendar_start": "2027-01-02", "calendar_days": "mon-sat"},
        {"calendar_start": "2027-01-05", "available_from": 12},  # which it was before too
    ],
)
def test_dates_stay_when_the_calendar_changes(change):
    settings = {"calendar_start": "2027-01-04", "tardiness": 1} | DATES
    solver = duewin.Solver(DATED, **settings)
    solver.solve()
    solver.set(**change)
    assert solver.instance() == duewin.Solver(DATED, **settings | change).instance()
    cold = duewin.solve(DATED, **settings | change)
    assert solver.solve().objective == pytest.approx(cold.objective)


def test_dates_and_durations_in_edits():
    solver = duewin.Solver(DATED, calendar_start="2027-01-04", **DATES)
    solver.update("c", time=timedelta(minutes=90), due=date(2027, 1, 5))
    solver.add(pd.DataFrame({"time": [timedelta(hours=2)], "due": [datetime(2027, 1, 4, 11)]}))
    solver.set(available_from=timedelta(hours=1))
    assert solver.job("c") == {"id": "c", "time": 1.5, "due": 16}
    assert solver.job("J4") == {"id": "J4", "time": 2, "due": 3}
    before = solver.instance()
    assert before["available_from"] == 1
    with pytest.raises(ValueError, match="machines"):
        solver.set(calendar_start="2027-01-05", machines=0)
    assert solver.instance() == before
    solver.set(calendar_start="2027-02-01")
    assert solver.instance()["agreed_window"]["end"] < 0


def test_threads_take_turns():
    solver = duewin.Solver(shop(200), **WEIGHTS)

    def quote(number):
        solver.add({"id": f"new {number}", "time": 1 + number})
        return f"new {number}" in order(solver.solve())

    with ThreadPoolExecutor(4) as pool:
        assert all(pool.map(quote, range(24)))
    assert solver.solve().objective == pytest.approx(duewin.solve(solver.instance()).objective)


def test_progress_cannot_edit_and_ctrl_c_leaves_the_solver_usable():
    solver = duewin.Solver(duewin.generate(600, family="fees"))
    with pytest.raises(RuntimeError, match="own progress"):
        solver.solve(progress=lambda _: solver.remove("J1"))
    threading.Timer(0.3, os.kill, (os.getpid(), signal.SIGINT)).start()
    with pytest.raises(KeyboardInterrupt):
        solver.solve(method="exhaustive")  # which would take hours
    assert solver.solve().objective == pytest.approx(duewin.solve(solver.instance()).objective)


def test_the_quoting_example(root, capsys):
    orders = runpy.run_path(str(root / "examples" / "quoting.py"))["solver"]
    lines = capsys.readouterr().out.splitlines()
    assert ("Bracket" in orders, "Rush" in orders) == (True, False)
    before, added, after = (float(lines[0].split()[-1]), lines[1].split()[2], lines[3].split()[-1])
    assert before + float(added.rstrip(";")) == pytest.approx(float(after))
