import multiprocessing
import os
import signal
from concurrent.futures import ProcessPoolExecutor

import pytest
from distributed import Client, LocalCluster

import duewin


@pytest.fixture
def instances():
    return [duewin.generate(300 - 20 * seed, seed, family="fees") for seed in range(12)]


def objectives(results):
    return [result.objective for result in results]


def test_results_come_in_order_and_a_bad_instance_loses_nothing(instances, p1):
    seen = []
    starving = {"processing": "convex", "jobs": [{"time": 1, "resource_cost": 1}]}
    results = duewin.solve_many(
        [*instances, {"jobs": [{"time": 0}]}, starving, p1],
        threads=2,
        progress=lambda *now: seen.append(now),
    )
    assert objectives(results[:12]) == objectives(map(duewin.solve, instances))
    assert "job J1: time" in results[12].error
    assert "min_resource" in results[13].error
    assert (results[14].status, results[14].stats.threads) == ("optimal", 1)
    assert seen == [(done, 15) for done in range(1, 16)]
    assert duewin.solve_many([]) == []
    with pytest.raises(ValueError, match="method"):
        duewin.solve_many(instances, method="fast")


def test_an_interrupted_batch_keeps_its_results_and_resumes(instances, tmp_path):
    def interrupt(done, _):
        if done == 3:
            raise KeyboardInterrupt

    with pytest.raises(duewin.BatchInterrupted) as stopped:
        duewin.solve_many(instances, threads=1, progress=interrupt, checkpoint=tmp_path)
    kept = stopped.value.results
    assert None not in kept[:3]
    results = duewin.solve_many(instances, checkpoint=tmp_path)
    # Equal statistics, time included, show that they were not solved again.
    assert results[:3] == kept[:3]
    assert len(list(tmp_path.iterdir())) == 12
    assert (
        duewin.solve_many(instances[:1], checkpoint=tmp_path, window="slack")[0].objective
        < results[0].objective
    )


def test_any_executor(p1):
    with ProcessPoolExecutor(2, multiprocessing.get_context("spawn")) as pool:
        results = duewin.solve_many([p1, p1], executor=pool, window="slack", certificate=True)
    assert objectives(results) == [1062, 1062]
    assert duewin.verify(p1, results[0], window="slack").proved_optimal


def test_dask_survives_the_death_of_a_worker(instances):
    instances = 2 * instances
    with (
        LocalCluster(
            n_workers=2,
            threads_per_worker=1,
            host="127.0.0.1",
            dashboard_address=None,
            silence_logs=50,
        ) as cluster,
        Client(cluster) as client,
    ):
        workers = client.run(os.getpid)
        victim = next(iter(workers))
        lost = []

        def kill(*_):
            if not lost and (tasks := client.processing()[victim]):
                lost.extend(tasks)
                os.kill(workers[victim], signal.SIGKILL)

        results = duewin.solve_many(instances, executor=client, progress=kill)
        assert lost
        assert victim not in client.nthreads()
    assert objectives(results) == objectives(duewin.solve_many(instances))
