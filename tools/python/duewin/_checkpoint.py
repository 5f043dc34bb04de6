"""The results of a batch, saved as they come."""

import contextlib
import hashlib
import json
import os
import tempfile
from pathlib import Path
from typing import Any


class Checkpoint:
    """A folder with one file per result, named after all that the result depends on."""

    def __init__(self, folder: str | os.PathLike[str], options: dict[str, Any]) -> None:
        self._folder = Path(folder)
        self._folder.mkdir(parents=True, exist_ok=True)
        # Older checkpoints are named without these two, so they count only where they are set.
        options = dict(options)
        if options.get("cutoff") is None:
            options.pop("cutoff", None)
        if not options.get("break_even"):
            options.pop("break_even", None)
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

    @staticmethod
    def write(path: Path, contents: dict[str, Any]) -> None:
        temporary = None
        try:
            with tempfile.NamedTemporaryFile(
                "w", dir=path.parent, suffix=".tmp", delete=False
            ) as file:
                temporary = Path(file.name)
                json.dump(contents, file)
            temporary.replace(path)
        except OSError as error:
            if temporary is not None:
                with contextlib.suppress(OSError):
                    temporary.unlink()
            message = f"cannot save a result in the checkpoint: {error.strerror}"
            raise OSError(error.errno, message, str(path)) from error
