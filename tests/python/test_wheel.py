"""The installed wheel."""

import importlib.metadata
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import duewin

PACKAGE = Path(duewin.__file__).parent
WHEEL = importlib.metadata.distribution("duewin")


def test_it_is_complete(p1):
    assert (PACKAGE / "_core.pyi").exists()
    assert (PACKAGE / "py.typed").exists()
    assert duewin.__version__ == WHEEL.version
    assert "-manylinux_" in WHEEL.read_text("WHEEL")
    assert "1222.04" in subprocess.check_output(
        [Path(sys.executable).with_name("duewin"), "solve", p1], text=True
    )


def test_it_loads_its_own_libraries_under_private_names(tmp_path):
    script = (
        "import duewin, sys; print({'pandas', 'matplotlib', 'dask'} & set(sys.modules),"
        "open('/proc/self/maps').read())"
    )
    loaded = subprocess.check_output([sys.executable, "-c", script], cwd=tmp_path, text=True)
    assert loaded.startswith("set()")
    for name in ("tbb", "hwy", "fmt"):
        assert re.search(rf"/duewin\.libs/lib{name}-[0-9a-f]{{8}}\.so", loaded)
        assert f"/lib{name}.so" not in loaded
    assert b"libexpat.so" not in Path(duewin._core.__file__).read_bytes()


def test_it_has_the_full_licence_of_all_that_it_contains():
    texts = {file.stem: file.read_text() for file in WHEEL.files if "third-party" in file.parts}
    bundled = {re.match(r"lib(\w+)-", file.name)[1] for file in WHEEL.files if ".libs" in str(file)}
    assert bundled | {"nanobind", "robin_map", "nlohmann_json", "CLI11", "expat"} <= set(texts)
    assert "END OF TERMS AND CONDITIONS" in texts["tbb"]
    assert "Permission is hereby granted" in texts["robin_map"]
    assert "Redistribution and use" in texts["nanobind"]


@pytest.mark.skipif(not shutil.which("dpkg-deb"), reason="licences come from Debian's packages")
def test_a_library_that_the_build_never_names_gets_its_licence(root, tmp_path):
    # This program needs libzstd and liblzma, as minizip does on some systems.
    given = [f"-Dbinaries={shutil.which('dpkg-deb')}", f"-Dlicences={tmp_path}"]
    script = root / "tools" / "python" / "licences.cmake"
    subprocess.run(["cmake", *given, "-P", script], check=True, capture_output=True)
    assert "Redistribution and use" in (tmp_path / "zstd.txt").read_text()
    assert (tmp_path / "lzma.txt").exists() and not (tmp_path / "c.txt").exists()
