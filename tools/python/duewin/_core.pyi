from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray

version: str

class NoPlanError(ValueError): ...

class Flag:
    def set(self) -> None: ...

class Instance:
    def json(self) -> str: ...

def from_json(text: str, /) -> Instance: ...
def load(
    source: object,
    jobs: list[Any] | dict[str, Any] | None,
    settings: dict[str, Any],
    positions: str | None,
    decimal: str,
) -> tuple[Instance, list[str]]: ...
def solve(
    instance: Instance,
    options: dict[str, Any],
    spent: float,
    progress: Callable[[float, float, float, float, int, int, int], None] | None,
    cancel: Flag,
) -> tuple[str, list[dict[str, Any]], list[str], str | None]: ...
def verify(
    instance: Instance,
    result: str,
    certificate: str | None,
    threads: int,
    progress: Callable[[float], object] | None,
) -> tuple[list[str], float | None, bool]: ...
def default_threads() -> int: ...
def generate(jobs: int, seed: int, family: str, window: str, processing: str, /) -> str: ...
def assign(matrix: NDArray[np.float64], /) -> list[int]: ...
