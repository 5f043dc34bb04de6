"""solve_many ends, and keeps what is finished, when its scheduler or its checkpoint fails."""

import json
import shutil
import signal
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor

import pytest
from distributed import Client

import duewin

QUICK = {"jobs": [{"time": 1}, {"time": 2}]}


@pytest.fixture
def cluster(tmp_path):
    """A scheduler and a worker in processes of their own, on loopback."""
    file = tmp_path / "scheduler.json"
    common = ["--host", "127.0.0.1", "--no-dashboard", "--scheduler-file", file]
    common += ["--dashboard-address", "127.0.0.1:0"]
    processes = [
        subprocess.Popen([sys.executable, "-m", "dask", *words, *common], stderr=subprocess.DEVNULL)
        for words in (["scheduler", "--port=0"], ["worker", "--nthreads=2", "--no-nanny"])
    ]
    try:
        for _ in range(600):
            if file.exists() and file.read_text().endswith("}"):
                break
            time.sleep(0.1)
        client = Client(json.loads(file.read_text())["address"], timeout=20)
        client.wait_for_workers(1, timeout=60)
        yield client, processes[0]
        client.close(timeout=5)
    finally:
        for process in processes:
            process.kill()
            process.wait()


@pytest.mark.parametrize("outage", ["killed", "stopped", "closed", "closed midway", "wrapped"])
def test_the_scheduler_goes_away(cluster, outage, tmp_path):
    client, scheduler = cluster
    endless = duewin.generate(400, family="fees")
    instances = [QUICK, endless]
    if outage == "closed midway":  # while instances are still being sent
        instances += [{"jobs": [{"time": time}]} for time in range(1, 3000)]
    seen = []

    def cut_off(done, _):
        seen.append(done)
        if done == 1 and outage.startswith("closed"):
            client.close()
        elif done == 1:
            scheduler.send_signal(signal.SIGTERM if outage == "stopped" else signal.SIGKILL)

    watch = ThreadPoolExecutor(1)
    results = watch.submit(
        duewin.solve_many,
        instances,
        executor=client.get_executor() if outage == "wrapped" else client,
        method="exhaustive",
        progress=cut_off,
        checkpoint=tmp_path / "saved",
    ).result(timeout=60)
    assert seen == list(range(1, len(instances) + 1))
    finished = sum(isinstance(result, duewin.Result) for result in results)
    assert "Dask scheduler was lost" in results[1].error
    assert len(list((tmp_path / "saved").iterdir())) == finished > 0


def test_a_failed_checkpoint_write(tmp_path):
    folder = tmp_path / "saved"
    instances = [duewin.generate(300, seed, family="fees") for seed in range(20)]
    with pytest.raises(FileNotFoundError, match="cannot save a result.*saved") as stopped:
        duewin.solve_many(
            instances, threads=1, checkpoint=folder, progress=lambda *_: shutil.rmtree(folder)
        )
    kept = stopped.value.results
    assert len(kept) == 20
    assert [result.objective for result in kept[:2]] == [
        duewin.solve(instance).objective for instance in instances[:2]
    ]


def test_an_exception_of_the_callback_carries_the_results():
    with pytest.raises(ZeroDivisionError) as stopped:
        duewin.solve_many([QUICK], progress=lambda *_: 1 / 0)
    assert stopped.value.results[0].status == "optimal"
