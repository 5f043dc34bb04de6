"""Open files in place of paths. The engine reads paths, so it is given a temporary copy."""

import contextlib
import os
import tempfile
from dataclasses import dataclass
from pathlib import Path
from types import TracebackType
from typing import Any


@dataclass(frozen=True)
class Contents:
    """What was read from a file object, which gives it only once."""

    name: str
    data: bytes


def is_file_object(value: object) -> bool:
    return callable(getattr(value, "read", None))


def read_once(value: Any) -> Any:
    """The contents of a file object, or else the value itself."""
    if not is_file_object(value):
        return value
    data, path = value.read(), getattr(value, "name", None)
    name = os.path.basename(path) if isinstance(path, str) else ""
    return Contents(name or "the file object", data.encode() if isinstance(data, str) else data)


class Paths:
    """Within `with`, gives the path of any kind of file.

    A ValueError that leaves the block calls each copy by the name of its original.
    """

    def __init__(self) -> None:
        self._folders: list[str] = []
        self._cleanup = contextlib.ExitStack()

    def __enter__(self) -> "Paths":
        return self

    def __exit__(
        self, kind: type | None, error: BaseException | None, trace: TracebackType | None
    ) -> None:
        self._cleanup.close()
        if self._folders and type(error) is ValueError:
            error.args = (self.renamed(str(error)),)

    def of(self, value: Any) -> str | None:
        """None if the value is neither a path nor a file object."""
        value = read_once(value)
        if not isinstance(value, Contents):
            return os.fspath(value) if isinstance(value, str | os.PathLike) else None
        self._folders.append(self._cleanup.enter_context(tempfile.TemporaryDirectory()))
        copy = Path(self._folders[-1], value.name)
        copy.write_bytes(value.data)
        return str(copy)

    def renamed(self, message: str) -> str:
        for folder in self._folders:
            message = message.replace(folder + os.sep, "")
        return message
