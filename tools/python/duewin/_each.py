"""A stream of instances, solved as its results are asked for."""

from collections import deque
from collections.abc import Generator, Iterable, Iterator
from dataclasses import dataclass, fields
from typing import Any, Literal, overload

from ._failure import Failure
from ._pool import Pool, share_out, split_options
from ._result import Costs, Result

#: So many instances per lane are read ahead, so that a slow one does not leave the others idle.
_AHEAD = 32
#: Beyond two per lane, the instances that are read ahead have at most about so many jobs in all.
_MOST_JOBS = 100_000


@dataclass(frozen=True)
class Summary:
    """What a result says of its cost, without its plan."""

    status: str
    stop_reason: str
    objective: float
    lower_bound: float
    gap: float
    costs: Costs
    warnings: list[str]


_SUMMARY_FIELDS = [field.name for field in fields(Summary)]


def _in_order(pool: Pool, sources: Iterator[Any], lanes: int) -> Iterator[Result | Failure]:
    sizes: deque[int] = deque()  # the jobs of each instance that is read and not yet yielded
    turn = 0
    jobs = 0
    ended = False
    raised: Exception | None = None
    while sizes or not ended:
        if turn in pool.finished:
            jobs -= sizes.popleft()
            turn += 1
            yield pool.finished.pop(turn - 1)
        elif ended or len(sizes) >= lanes * (2 if jobs > _MOST_JOBS else _AHEAD):
            pool.collect(wait=True)
        else:
            try:
                source = next(sources)
            except Exception as error:  # the results before it are not to be lost
                ended, raised = True, None if isinstance(error, StopIteration) else error
            else:
                sizes.append(pool.submit(turn + len(sizes), source))
                jobs += sizes[-1]
                pool.collect(wait=False)
    if raised is not None:
        raise raised


@overload
def solve_each(
    instances: Iterable[Any],
    *,
    threads: int = 0,
    costs_only: Literal[False] = False,
    **options: Any,
) -> Generator[Result | Failure, None, None]: ...
@overload
def solve_each(
    instances: Iterable[Any], *, threads: int = 0, costs_only: Literal[True], **options: Any
) -> Generator[Summary | Failure, None, None]: ...
def solve_each(
    instances: Iterable[Any], *, threads: int = 0, costs_only: bool = False, **options: Any
) -> Generator[Result | Summary | Failure, None, None]:
    """Yield one Result or Failure per instance, in order; with `costs_only`, a Summary or Failure.

    `instances` is any iterable, which may be endless. It is read on the caller's thread, a bounded
    way ahead of the results. `threads` (0: all cores) are shared among the instances, and `options`
    are those of solve(). Closing the iterator, dropping it or Ctrl-C stops the running solves.
    """
    search, settings = split_options("solve_each", instances, threads, options)
    if costs_only and (
        extra := [key for key in ("certificate", "tradeoff", "break_even") if search[key]]
    ):
        raise ValueError(f"costs_only and {extra[0]} exclude each other")
    lanes, search["threads"] = share_out(threads, instances)
    sources = iter(instances)

    def outcomes() -> Generator[Result | Summary | Failure, None, None]:
        with Pool(lanes, search, settings, costs_only) as pool:
            for outcome in _in_order(pool, sources, lanes):
                if costs_only and isinstance(outcome, Result):
                    yield Summary(*(getattr(outcome, name) for name in _SUMMARY_FIELDS))
                else:
                    yield outcome

    return outcomes()
