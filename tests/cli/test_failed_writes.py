"""Every writer where a write fails, and files that cannot simply be renamed over."""

import errno
import json
import os
import resource
import shlex
import struct
import subprocess
from pathlib import Path

import pytest

WRITERS = [
    "solve in.json -o out.json",
    "solve in.json -o out.csv",
    "solve in.json -o out.xlsx",
    "solve in.json --report out.html",
    "solve in.json --certificate out.json",
    "generate --jobs 300 -o out.json",
]
OLD = '{"the": "good file"}'


def at_most(size):
    return {"preexec_fn": lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (size, size))}


@pytest.mark.parametrize("linked", [False, True])
@pytest.mark.parametrize("command", WRITERS)
def test_a_write_that_is_cut_short_keeps_the_old_file(cli, command, linked):
    cli.generate("in.json", 300)
    words = command.split()
    out = Path(words[-1])
    cli(*words)
    size = out.stat().st_size
    out.write_text(OLD)
    if linked:
        os.link(out, "link")
    names = sorted(os.listdir())
    for limit in (0, 10, size // 2, size - 50):
        assert f"{out}: cannot write" in cli(*words, status=2, **at_most(limit)).stderr
        assert out.read_text() == OLD
        assert sorted(os.listdir()) == names


def test_a_large_workbook_needs_no_room_but_its_own(cli):
    words = ["solve", cli.generate("in.json", 20_000, "inhouse"), "-o", "plan.xlsx"]
    cli(*words)
    good = Path("plan.xlsx").read_bytes()
    for limit in (1024, 500_000, len(good) - 1):
        assert "plan.xlsx: cannot write" in cli(*words, status=2, **at_most(limit)).stderr
        assert Path("plan.xlsx").read_bytes() == good
    Path("plan.xlsx").unlink()
    cli(*words, "--threads=1", env=os.environ | {"TMPDIR": "missing"}, **at_most(len(good)))
    assert Path("plan.xlsx").read_bytes() == good
    cli("verify", "in.json", "plan.xlsx")


@pytest.mark.parametrize(
    "command",
    ["solve in.json", "solve in.json --json", "batch in.json", "generate --jobs 3", "--help"]
    + ["solve in.json -o /dev/stdout", "verify in.json plan.json"],
)
@pytest.mark.parametrize("redirection", [">/dev/full", ">&-"])
def test_standard_output_that_is_full_or_closed(cli, command, redirection):
    cli("solve", cli.generate("in.json", 5), "-o", "plan.json")
    line = f"{shlex.quote(cli.path)} {command} {redirection}"
    done = subprocess.run(line, shell=True, capture_output=True, text=True, timeout=120)
    assert done.returncode == 2 and "cannot write" in done.stderr


def test_a_batch_keeps_whole_lines_and_resumes(cli):
    files = [cli.generate(f"{seed}.json", 20, seed=seed) for seed in range(6)]
    words = ["batch", *files, "--threads=2", "-o", "all.jsonl", "--resume"]
    half = len(cli("batch", *files).stdout) // 2
    assert "all.jsonl: cannot write" in cli(*words, status=2, **at_most(half)).stderr
    before = Path("all.jsonl").read_text()
    kept = [json.loads(line) for line in before.splitlines()]
    assert kept and before.endswith("\n")
    cli(*words, status=2, **at_most(100))
    assert Path("all.jsonl").read_text() == before
    assert f"{6 - len(kept)} solved, {len(kept)} kept" in cli(*words).stderr


def test_messages_for_a_closed_stream_stay_out_of_the_batch(cli, p1):
    def without_room_or_stream():
        at_most(500)["preexec_fn"]()
        os.close(2)

    words = ["batch", "missing.json", p1, "--threads=1", "-o", "all.jsonl"]
    cli(*words, status=2, preexec_fn=without_room_or_stream)
    assert json.loads(Path("all.jsonl").read_text())["file"] == "missing.json"


@pytest.fixture
def mounting(cli):
    """Runs a script that has mounts of its own, and in which `duewin` is the command."""
    shell = ["unshare", "--map-root-user", "--mount", "sh", "-ec"]
    os.mkdir("disk")
    trial = shlex.join([*shell, "mount -t tmpfs none disk"])
    if subprocess.run(trial, shell=True, capture_output=True).returncode != 0:
        pytest.skip("this user may not mount")

    def run(script):
        script = f'duewin() {{ {shlex.quote(cli.path)} "$@"; }}\n{script}'
        done = subprocess.run([*shell, script], capture_output=True, text=True, timeout=120)
        assert done.returncode == 0, done.stderr
        return done

    return run


@pytest.mark.parametrize("folder", ["rw", "ro"])
@pytest.mark.parametrize("command", ["solve", "batch --resume"])
def test_a_mounted_file_is_written(mounting, p1, command, folder):
    Path("host.json").write_text("long " * 9999 if command == "solve" else "")
    done = mounting(
        f"""mount -t tmpfs none disk; touch disk/plan.json; mount -o remount,{folder} disk
        mount --bind host.json disk/plan.json
        duewin {command} {shlex.quote(str(p1))} -o disk/plan.json >&2; ls -A disk"""
    )
    assert done.stdout == "plan.json\n"
    assert json.loads(Path("host.json").read_text())["status"] == "optimal"


@pytest.mark.parametrize("out", ["disk/plan.xlsx", "mounted.xlsx"])
@pytest.mark.parametrize("holes", [0, 10**6])
def test_a_disk_that_fills(cli, mounting, out, holes):
    cli.generate("in.json", 2000, "inhouse")
    done = mounting(
        f"""mount -t tmpfs -o size=64k none disk
        echo good > disk/plan.xlsx; truncate -s +{holes} disk/plan.xlsx; cp disk/plan.xlsx old
        touch mounted.xlsx; mount --bind disk/plan.xlsx mounted.xlsx
        duewin solve in.json -o {out} >/dev/null || echo $?; cmp old {out}; ls -A disk"""
    )
    assert done.stdout == "2\nplan.xlsx\n"
    assert f"{out}: cannot write: No space left" in done.stderr


def attributes(path):
    return os.stat(path).st_mode, {name: os.getxattr(path, name) for name in os.listxattr(path)}


def access_list(user):
    """In the kernel's form: the owner and `user` may write, the group may read, others nothing."""
    entries = [(1, 6, -1), (2, 6, user), (4, 4, -1), (16, 6, -1), (32, 0, -1)]
    return struct.pack("<I", 2) + b"".join(struct.pack("<HHi", *entry) for entry in entries)


@pytest.mark.parametrize(
    ("path", "name", "value"),
    [
        ("plan.json", "user.checked_by", b"Ann"),
        ("plan.json", "user.empty", b""),
        ("plan.json", "system.posix_acl_access", access_list(os.getuid())),
        (".", "system.posix_acl_default", access_list(os.getuid())),
    ],
    ids=["attribute", "empty attribute", "access list", "the folder's access list"],
)
def test_access_lists_and_extended_attributes_are_kept(cli, p1, path, name, value):
    Path("plan.json").write_text(OLD)
    try:
        os.setxattr(path, name, value)
    except OSError as error:
        if error.errno != errno.ENOTSUP:
            raise
        pytest.skip("this file system has none")
    before = attributes("plan.json")
    with open("plan.json") as reader:
        cli("solve", p1, "-o", "plan.json")
        assert reader.read() == OLD  # so it was replaced in one step
    assert attributes("plan.json") == before
    assert json.loads(Path("plan.json").read_text())["status"] == "optimal"
