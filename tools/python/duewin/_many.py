"""Many instances, on this machine's cores or on any executor."""

import contextlib
import os
from collections.abc import Callable, Iterable
from concurrent.futures import Executor, Future, ThreadPoolExecutor
from functools import partial
from pathlib import Path
from queue import Empty, SimpleQueue
from typing import Any

from . import _core
from ._checkpoint import Checkpoint
from ._dask import GONE, DaskExecutor, as_executor
from ._failure import Failure, failure_of
from ._inputs import load
from ._pool import Pool, share_out, split_options
from ._result import Result
from ._solve import finish, run


class BatchInterrupted(KeyboardInterrupt):
    """Ctrl-C during solve_many. `results` has None for each instance that was not finished."""

    def __init__(self, results: list[Result | Failure | None]) -> None:
        super().__init__()
        self.results = results


#: Makes a result from the contents of its file.
_Finish = Callable[[dict[str, Any]], Result]


def _work(text: str, options: dict[str, Any], cancel: _core.Flag | None) -> dict[str, Any]:
    return run(_core.from_json(text), options, cancel=cancel)


class _Batch:
    def __init__(
        self,
        results: list[Result | Failure | None],
        executor: Executor,
        options: dict[str, Any],
        checkpoint: Checkpoint | None,
        progress: Callable[[int, int], object] | None,
    ) -> None:
        self.results = results
        self._executor = executor
        self._options = options
        self._checkpoint = checkpoint
        self._progress = progress
        self._done = 0
        self._running: dict[Future[dict[str, Any]], tuple[int, _Finish, Path | None]] = {}
        self._finished: SimpleQueue[Future[dict[str, Any]]] = SimpleQueue()

    def submit(
        self, index: int, source: Any, settings: dict[str, Any], cancel: _core.Flag | None
    ) -> None:
        # Files are read here, since a worker may be on a machine that does not have them.
        try:
            loaded = load(source, settings, self._options)
            text = loaded.instance.json()
            complete = partial(finish, warnings=loaded.warnings, own=loaded.own_columns())
        except Exception as error:  # a table of any library may raise anything
            self._record(index, failure_of(error))
            return
        path = self._checkpoint.path(text) if self._checkpoint else None
        if path is not None and (contents := Checkpoint.read(path)):
            self._record(index, complete(contents))
            return
        future: Future[dict[str, Any]]
        try:
            future = self._executor.submit(_work, text, self._options, cancel)
        except Exception as error:  # the executor is broken or closed
            future = Future()
            future.set_exception(error)
        self._running[future] = index, complete, path
        future.add_done_callback(self._finished.put)

    def collect(self, wait: bool) -> None:
        while self._running and (wait or not self._finished.empty()):
            try:
                future = self._finished.get(timeout=0.1)
            except Empty:
                if self._is_cut_off():
                    self._give_up()
            else:
                if future in self._running:
                    self._take(future)

    def stop(self) -> None:
        """Keep what has finished, and withdraw the rest."""
        self._progress = None
        for future in list(self._running):
            # An exception is on its way out already, which another failed write is not to replace.
            with contextlib.suppress(OSError, RuntimeError):
                if not future.cancel() and future.done():
                    self._take(future)

    def _is_cut_off(self) -> bool:
        return isinstance(self._executor, DaskExecutor) and self._executor.is_gone()

    def _give_up(self) -> None:
        for future in list(self._running):
            with contextlib.suppress(RuntimeError):  # the client's event loop is closed
                future.cancel()
            self._take(future)

    def _take(self, future: Future[dict[str, Any]]) -> None:
        index, complete, path = self._running[future]
        outcome: Result | Failure
        if not future.cancelled() and future.exception() is None:
            outcome = self.results[index] = complete(future.result())
            if path is not None:
                Checkpoint.write(path, future.result())
        elif self._is_cut_off() and (
            future.cancelled() or not isinstance(future.exception(), ValueError)
        ):
            outcome = Failure(GONE)
        elif future.cancelled():
            outcome = Failure("the executor cancelled the task")
        else:
            outcome = failure_of(future.exception())
        self.results[index] = outcome
        del self._running[future]
        self._record(index, outcome)

    def _record(self, index: int, outcome: Result | Failure) -> None:
        self.results[index] = outcome
        self._done += 1
        if self._progress is not None:
            self._progress(self._done, len(self.results))


def _solve_on_pool(
    pool: Pool,
    sources: list[Any],
    results: list[Result | Failure | None],
    progress: Callable[[int, int], object] | None,
) -> None:
    done = 0

    def collect(wait: bool) -> None:
        nonlocal done
        pool.collect(wait)
        for index in list(pool.finished):
            results[index] = pool.finished.pop(index)
            done += 1
            if progress is not None:
                progress(done, len(results))

    try:
        with pool:
            for index, source in enumerate(sources):
                pool.submit(index, source)
                collect(wait=False)
            while pool.running:
                collect(wait=True)
    finally:
        progress = None
        collect(wait=False)


def _solve_on_executor(
    batch: _Batch, sources: list[Any], settings: dict[str, Any], cancel: _core.Flag | None
) -> None:
    try:
        for index, source in enumerate(sources):
            batch.submit(index, source, settings, cancel)
            batch.collect(wait=False)
        batch.collect(wait=True)
    finally:
        batch.stop()


def solve_many(
    instances: Iterable[Any],
    *,
    executor: Any = None,
    threads: int = 0,
    progress: Callable[[int, int], object] | None = None,
    checkpoint: str | os.PathLike[str] | None = None,
    **options: Any,
) -> list[Result | Failure]:
    """Solve each instance as solve() would, and return one Result or Failure each, in order.

    Without `executor`, `threads` (0: all cores) are shared among the instances. With one, a
    concurrent.futures executor or a Dask client, each task gets `threads` (0: one).
    `progress(done, total)` is called as instances finish. Results are saved in the folder
    `checkpoint` as they come, and are not solved again by a later call. Ctrl-C raises
    BatchInterrupted. That, and whatever `progress` or a failed write to the checkpoint raises, has
    the attribute `results`, with None for each instance that was not finished.
    """
    search, settings = split_options("solve_many", instances, threads, options)
    sources = list(instances)
    lanes, search["threads"] = (
        share_out(threads, sources) if executor is None else (0, threads or 1)
    )
    saved = None if checkpoint is None else Checkpoint(checkpoint, search)
    cancel = None
    if executor is None and saved is not None:
        executor, cancel = ThreadPoolExecutor(lanes), _core.Flag()
    results: list[Result | Failure | None] = [None] * len(sources)
    batch = (
        None
        if executor is None
        else _Batch(results, as_executor(executor), search, saved, progress)
    )
    try:
        if batch is None:
            _solve_on_pool(Pool(lanes, search, settings), sources, results, progress)
        else:
            _solve_on_executor(batch, sources, settings, cancel)
    except KeyboardInterrupt:
        raise BatchInterrupted(results) from None
    except Exception as error:
        vars(error)["results"] = results
        raise
    finally:
        if cancel is not None:
            cancel.set()
            executor.shutdown(cancel_futures=True)
    return [result for result in results if result is not None]
