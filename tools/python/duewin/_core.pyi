from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray

version: str
invented_ids: str
job_keys: list[str]
text_keys: list[str]
time_keys: list[str]
time_settings: list[str]
date_keys: list[str]
calendar_settings: list[str]

class NoPlanError(ValueError): ...

class Flag:
    def set(self) -> None: ...

class Instance:
    def json(self) -> str: ...
    def ids(self) -> list[str]: ...

class Origin:
    def own_columns(self) -> list[tuple[Any, Any]]: ...
    @property
    def time_unit(self) -> str: ...

class Reading:
    def __init__(
        self,
        positions: str | None,
        decimal: str,
        sheet: str | None,
        columns: list[tuple[str, str]],
        date_order: str,
    ) -> None: ...

def from_json(text: str, /) -> Instance: ...
def load(
    source: object,
    jobs: list[Any] | dict[str, Any] | None,
    extras: list[tuple[str, str, Any, bool]],
    settings: dict[str, Any],
    asked: dict[str, Any] | None,
    reading: Reading,
) -> tuple[Instance, list[str], Origin]: ...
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
    is_path: bool,
    reading: Reading,
    certificate: str | None,
    certificate_is_path: bool,
    threads: int,
    progress: Callable[[float], object] | None,
) -> tuple[list[str], float | None, bool, list[str]]: ...
def report(result: str, title: str, /) -> str: ...
def find_columns(
    headers: list[str], renames: list[tuple[str, str]], has_calendar: bool, /
) -> tuple[
    list[tuple[str, int]],
    list[int],
    bool,
    str,
    list[str],
    list[int],
    list[tuple[str, int, str, bool]],
]: ...
def find_jobs(
    times: NDArray[np.float64], ids: list[str], labels: Callable[[int], list[str]], /
) -> tuple[list[int] | None, list[str]]: ...
def require_hours(unit: str, /) -> None: ...
def machine_numbers(cell: str, /) -> list[int]: ...
def shorten_singles(values: NDArray[np.float64], /) -> None: ...
def write_file(path: str, text: str, /) -> None: ...
def default_threads() -> int: ...
def generate(jobs: int, seed: int, family: str, window: str, processing: str, /) -> str: ...
def assign(matrix: NDArray[np.float64], /) -> list[int]: ...
