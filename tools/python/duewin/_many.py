"""Many instances, on this machine's cores or on any executor."""

import hashlib
import json
import os
import tempfile
from collections.abc import Callable, Iterable, Mapping
from concurrent.futures import Executor, Future, ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path
from queue import SimpleQueue
from typing import Any

from . import _core
from ._inputs import load
from ._result import Result
from ._solve import finish, run, solve
from ._tables import is_table


@dataclass(frozen=True)
class Failure:
    """Stands in for the result of an instance that could not be solved."""

    error: str
    status: str = "error"


class BatchInterrupted(KeyboardInterrupt):
    """Ctrl-C during solve_many. `results` has None for each instance that was not finished."""

    def __init__(self, results: list[Result | Failure | None]) -> None:
        super().__init__()
        self.results = results


def _work(text: str, options: dict[str, Any], cancel: _core.Flag | None) -> dict[str, Any]:
    return run(_core.from_json(text), options, cancel=cancel)


class _Checkpoint:
    """A folder with one file per result, named after all that the result depends on."""

    def __init__(self, folder: str | os.PathLike[str], options: dict[str, Any]) -> None:
        self._folder = Path(folder)
        self._folder.mkdir(parents=True, exist_ok=True)
        self._options = json.dumps(
            options | {"threads": 0, "memory_limit": 0}, sort_keys=True, default=str
        )

    def path(self, text: str) -> Path:
        return self._folder / f"{hashlib.sha256((self._options + text).encode()).hexdigest()}.json"

    @staticmethod
    def read(path: Path) -> Any:
        try:
            return json.loads(path.read_text())
        except (FileNotFoundError, ValueError):
            return None

    def write(self, path: Path, contents: dict[str, Any]) -> None:
        with tempfile.NamedTemporaryFile(
            "w", dir=self._folder, suffix=".tmp", delete=False
        ) as file:
            json.dump(contents, file)
        os.replace(file.name, path)


class _Batch:
    def __init__(
        self,
        size: int,
        options: dict[str, Any],
        checkpoint: _Checkpoint | None,
        progress: Callable[[int, int], object] | None,
    ) -> None:
        self.results: list[Result | Failure | None] = [None] * size
        self._options = options
        self._checkpoint = checkpoint
        self._progress = progress
        self._done = 0
        self._running: dict[Future[dict[str, Any]], tuple[int, list[str], Path | None]] = {}
        self._finished: SimpleQueue[Future[dict[str, Any]]] = SimpleQueue()

    def submit(
        self,
        index: int,
        source: Any,
        settings: dict[str, Any],
        executor: Executor,
        cancel: _core.Flag | None,
    ) -> None:
        # Files are read here, since a worker may be on a machine that does not have them.
        try:
            instance, warnings = load(source, settings)
            text = instance.json()
        except Exception as error:  # a table of any library may raise anything
            self._record(index, Failure(str(error) or type(error).__name__))
            return
        path = self._checkpoint.path(text) if self._checkpoint else None
        if path is not None and (contents := _Checkpoint.read(path)):
            self._record(index, finish(contents, warnings))
            return
        future: Future[dict[str, Any]]
        try:
            future = executor.submit(_work, text, self._options, cancel)
        except RuntimeError as error:  # the executor is broken
            future = Future()
            future.set_exception(error)
        self._running[future] = index, warnings, path
        future.add_done_callback(self._finished.put)

    def collect(self, wait: bool) -> None:
        while self._running and (wait or not self._finished.empty()):
            self._take(self._finished.get())

    def stop(self) -> None:
        """Keep what has finished, and withdraw the rest."""
        self._progress = None
        for future in list(self._running):
            if not future.cancel() and future.done():
                self._take(future)

    def _take(self, future: Future[dict[str, Any]]) -> None:
        index, warnings, path = self._running[future]
        outcome: Result | Failure
        if future.cancelled():
            outcome = Failure("the executor cancelled the task")
        elif (error := future.exception()) is not None:
            outcome = Failure(str(error) or type(error).__name__)
        else:
            outcome = finish(future.result(), warnings)
            if self._checkpoint and path:
                self._checkpoint.write(path, future.result())
        self.results[index] = outcome
        del self._running[future]
        self._record(index, outcome)

    def _record(self, index: int, outcome: Result | Failure) -> None:
        self.results[index] = outcome
        self._done += 1
        if self._progress is not None:
            self._progress(self._done, len(self.results))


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
    BatchInterrupted.
    """
    if isinstance(instances, str | os.PathLike | Mapping) or is_table(instances):
        raise TypeError("solve_many takes a list of instances; for one, use solve")
    sources = list(instances)
    # A mistake in the options is the caller's, and not that of every instance.
    solve(
        {},
        threads=threads,
        **{
            key: value
            for key, value in options.items()
            if key not in ("cell", "tradeoff", "min_in_house", "columns")
        },
    )
    defaults = {
        key: value for key, value in (solve.__kwdefaults__ or {}).items() if key != "progress"
    }
    search = {key: options.pop(key, default) for key, default in defaults.items()}

    cancel = None
    if executor is None:
        cores = threads or _core.default_threads()
        lanes = max(1, min(cores, len(sources)))
        executor, cancel, threads = ThreadPoolExecutor(lanes), _core.Flag(), cores // lanes
    elif hasattr(executor, "get_executor"):
        executor = executor.get_executor(pure=False)
    search["threads"] = threads or 1

    batch = _Batch(
        len(sources),
        search,
        None if checkpoint is None else _Checkpoint(checkpoint, search),
        progress,
    )
    try:
        for index, source in enumerate(sources):
            batch.submit(index, source, options, executor, cancel)
            batch.collect(wait=False)
        batch.collect(wait=True)
    except KeyboardInterrupt:
        raise BatchInterrupted(batch.results) from None
    finally:
        try:
            batch.stop()
        finally:
            if cancel is not None:
                cancel.set()
                executor.shutdown(cancel_futures=True)
    return [result for result in batch.results if result is not None]
