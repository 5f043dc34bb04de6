"""An instance among many that could not be solved."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Failure:
    """Stands in for the result of an instance that could not be solved."""

    error: str
    status: str = "error"


def failure_of(error: BaseException | None) -> Failure:
    return Failure(str(error) or type(error).__name__)
