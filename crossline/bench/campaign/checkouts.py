"""Asks git which commit a lab's files are at, and whether they have changes."""

import os
import subprocess
from collections import defaultdict
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

from crossline.bench.model.checkouts import Checkout
from crossline.bench.plan.file_set import MONITORS
from crossline.bench.plan.release import LAB_FOLDERS
from crossline.bench.plan.signals import SIGNALS
from crossline.files import readable

TIMEOUT_SECONDS = 10
MAX_LISTED = 50
_READ_BY_THE_BENCH = (".yaml", ".yml", ".csv", ".xlsx", ".xml", ".dbc")


def lab_paths(home: Path) -> list[Path]:
    """Where the files that a run can use are. The database and the keys are not among them."""
    found = [home / name for name in (*LAB_FOLDERS, "rigs", SIGNALS, MONITORS)]
    for folder in list(found):
        with suppress(OSError):
            found += [path for path in folder.iterdir() if path.is_symlink()]
    return found


def checkouts_of(paths: Iterable[Path], uploaded: Iterable[str] = ()) -> list[Checkout]:
    """One for each checkout that tracks any of the paths. An `uploaded` plan is in none."""
    inside: dict[Path, list[Path]] = defaultdict(list)
    for path in map(Path, map(os.path.realpath, paths)):
        tops = (folder for folder in (path, *path.parents) if os.path.lexists(folder / ".git"))
        if top := next(tops, None):
            inside[top].append(path)
    outside = [f"{plan} (uploaded)" for plan in uploaded]
    return [found for top in sorted(inside) if (found := _checkout(top, inside[top], outside))]


def _checkout(top: Path, paths: list[Path], outside: list[str]) -> Checkout | None:
    folder, names = readable(str(top)), [str(path.relative_to(top)) for path in paths]
    try:
        if not _git(top, "ls-files", "--", *names):
            return None  # the folder only happens to lie inside a checkout of something else
        options = ("--porcelain=v2", "--branch", "--no-renames", "--untracked-files=all")
        lines = _git(top, "status", *options, "--ignored", "--", *names)
    except subprocess.CalledProcessError as error:
        said = error.stderr.decode(errors="replace").strip().partition("\n")[0]
        return Checkout(folder=folder, problem=said or str(error.returncode))
    except (OSError, subprocess.TimeoutExpired) as error:
        return Checkout(folder=folder, problem=readable(str(error)))
    head = dict(line[2:].split(" ", 1) for line in lines if line.startswith("# "))
    changes = [*filter(None, map(_changed_file, lines)), *outside]
    return Checkout(
        folder=folder,
        commit=None if head["branch.oid"] == "(initial)" else head["branch.oid"],
        branch=None if head["branch.head"] == "(detached)" else head["branch.head"],
        changed=bool(changes),
        changes=changes[:MAX_LISTED],
    )


def _changed_file(line: str) -> str | None:
    """A file that git ignores still counts if the bench would read it."""
    if line[0] == "#":
        return None
    name = line.split(" ", {"1": 8, "u": 10}.get(line[0], 1))[-1]
    is_read = name.lower().endswith(_READ_BY_THE_BENCH) and Path(name).name[0] not in ".~"
    return name if line[0] != "!" or is_read else None


def _git(top: Path, command: str, *words: str) -> list[str]:
    """It takes no lock, so it never disturbs a person who is committing."""
    # A hook that starts a run has these set, for its own repository.
    others = ("GIT_DIR", "GIT_WORK_TREE", "GIT_INDEX_FILE")
    quietly = ("--no-optional-locks", "--literal-pathspecs", "-c", "core.fsmonitor=false")
    done = subprocess.run(
        ["git", *quietly, command, "-z", *words],
        cwd=top,
        env={name: value for name, value in os.environ.items() if name not in others},
        stdin=subprocess.DEVNULL,
        capture_output=True,
        timeout=TIMEOUT_SECONDS,
        check=True,
    )
    return [readable(os.fsdecode(line)) for line in done.stdout.split(b"\0") if line]
