from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray

version: str

class Flag:
    def set(self) -> None: ...

class Instance:
    def json(self) -> str: ...

def from_json(text: str, /) -> Instance: ...
def load(
    source: object, settings: dict[str, Any], positions: str | None, decimal: str
) -> tuple[Instance, list[str]]: ...
def solve(
    instance: Instance,
    options: dict[str, Any],
    progress: Callable[[float, float, float, float, int], None] | None,
    cancel: Flag,
) -> tuple[str, str | None]: ...
def verify(
    instance: Instance, result: str, certificate: str | None
) -> tuple[list[str], float | None, bool]: ...
def generate(jobs: int, seed: int, family: str, window: str, processing: str, /) -> str: ...
def assign(matrix: NDArray[np.float64], /) -> list[int]: ...
