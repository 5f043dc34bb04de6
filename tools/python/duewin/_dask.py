"""A Dask client as an executor.

Dask's own wrapper leaves a future pending for ever if fetching its result fails, and waits for the
scheduler in order to cancel one. Here each future is a coroutine on the client's event loop, so it
ends with whatever that raises, and is cancelled without waiting.
"""

from collections.abc import Callable
from concurrent.futures import Executor, Future
from typing import Any

GONE = "the connection to the Dask scheduler was lost"


async def _fetch(remote: Any) -> Any:
    try:
        return await remote
    finally:
        remote.release()


class DaskExecutor(Executor):
    def __init__(self, client: Any, placement: dict[str, Any]) -> None:
        self._client = client
        self._placement = placement | {"pure": False}
        self._connection = client.scheduler_comm

    def is_gone(self) -> bool:
        """A client that connects again has lost its tasks all the same."""
        return (
            self._client.status != "running"
            or self._client.scheduler_comm is not self._connection
            or self._connection.comm.closed()
        )

    def submit(self, fn: Callable[..., Any], /, *args: Any, **kwargs: Any) -> Future[Any]:
        import asyncio  # here, since it would slow every import of duewin

        if self.is_gone():
            raise RuntimeError(GONE)
        remote = self._client.submit(fn, *args, **kwargs, **self._placement)
        return asyncio.run_coroutine_threadsafe(_fetch(remote), self._client.loop.asyncio_loop)


def as_executor(given: Any) -> Any:
    """Takes a Dask client, or what its get_executor() returned. Others are left as they are."""
    client = getattr(given, "_client", given)
    if hasattr(client, "scheduler_comm"):
        return DaskExecutor(client, getattr(given, "_kwargs", {}))
    return given.get_executor(pure=False) if hasattr(given, "get_executor") else given
