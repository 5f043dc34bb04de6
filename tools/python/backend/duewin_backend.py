"""The build backend: scikit-build-core's, with each Linux wheel repaired by auditwheel.

That copies the shared libraries into the wheel under names of their own, so that they cannot be
mixed up with another package's oneTBB, and tags the wheel with the oldest glibc that it runs on.
"""

import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

from scikit_build_core import build
from scikit_build_core.build import *  # noqa: F403 (the hooks that stay as they are)


def build_wheel(  # type: ignore[no-redef]
    wheel_directory: str,
    config_settings: dict[str, Any] | None = None,
    metadata_directory: str | None = None,
) -> str:
    with tempfile.TemporaryDirectory() as folder:
        wheel = Path(folder, build.build_wheel(folder, config_settings, metadata_directory))
        if sys.platform == "linux":
            wheel = _repaired(wheel)
        Path(wheel_directory).mkdir(parents=True, exist_ok=True)
        shutil.copy(wheel, wheel_directory)
        return wheel.name


def _repaired(wheel: Path) -> Path:
    folder = wheel.parent / "repaired"
    command = [sys.executable, "-m", "auditwheel", "repair", "-w", str(folder), str(wheel)]
    if subprocess.run(command, check=False).returncode == 0:
        return next(folder.glob("*.whl"))
    print("duewin: auditwheel failed, so the wheel needs this machine's libraries", file=sys.stderr)
    return wheel
