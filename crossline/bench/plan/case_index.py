"""What is known of a plan's cases without running them.

A run lists every case of the library, and compiling them all takes seconds. So outlines are kept,
in memory and in the user's cache folder, under a hash of everything that they are made from.
"""

import hashlib
from collections.abc import Iterable
from contextlib import suppress
from functools import cache
from pathlib import Path

from platformdirs import user_cache_path
from pydantic import BaseModel, ConfigDict, TypeAdapter

from crossline.bench.model.trials import Trial
from crossline.bench.model.way import Start
from crossline.bench.plan import steps
from crossline.bench.plan.file_set import FileSet
from crossline.bench.plan.needs import Demands, demands_of
from crossline.bench.plan.parameters import Profile
from crossline.bench.plan.warm import preparation_of
from crossline.text import Text
from crossline.values import SECOND

KEPT = 2000
"""Several times the number of plans that may be uploaded."""


class CaseEntry(BaseModel):
    model_config = ConfigDict(frozen=True)

    id: str
    plan: str
    title: Text
    covers: list[str]
    checks: list[str]
    longest_seconds: float
    applicable: bool
    skip: Text | None = None
    """Why this rig cannot run it."""
    left_out: Text | None = None
    selected: bool = False
    version: str | None = None
    """It changes with whatever the case is made from, on any rig. 0.1.0 did not record it."""
    starts: list[Start] = []
    trial: Trial | None = None
    power: str | None = None
    """What it needs switched on to start warm. None if it always starts cold."""

    @property
    def case(self) -> str:
        """The id that its plan gives it, whichever trial it is."""
        return self.trial.case if self.trial else self.id


Outline = list[tuple[CaseEntry, Demands]]
_OUTLINE = TypeAdapter(Outline)
_compiled: dict[str, Outline] = {}


def outline(file_set: FileSet, plan: str, profile: Profile, *, to_run: bool = False) -> Outline:
    """BadInput if the plan has mistakes. One that is `to_run` is never taken from the disk."""
    key = _key(file_set, plan, profile)
    if (found := _compiled.get(key)) is not None:
        return found
    path = user_cache_path("crossline") / "outlines" / f"{key}.json"
    if not to_run:
        with suppress(OSError, ValueError):
            return _OUTLINE.validate_json(path.read_bytes())
    compiling = file_set.plan(plan, profile)
    cases, finder = compiling.cases(), compiling.finder
    shared = _shared_by_cases(file_set, plan, profile)
    found = [
        (entry_of(case, shared), demands_of(case, file_set.signals, finder, file_set.rig))
        for case in cases
    ]
    if len(_compiled) >= KEPT:
        _compiled.clear()
    _compiled[key] = found
    with suppress(OSError):
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(_OUTLINE.dump_json(found))
        _thin(path.parent)
    return found


def entry_of(case: steps.Case, shared: bytes = b"") -> CaseEntry:
    return CaseEntry(
        id=case.id,
        plan=case.id.partition("/")[0],
        title=case.title,
        covers=case.covers,
        checks=[criterion.name for criterion in case.criteria()],
        longest_seconds=case.longest / SECOND,
        applicable=case.unmet is None,
        version=hashlib.sha256(shared + case.made_of).hexdigest()[:12],
        starts=list(case.starts),
        power=preparation.name if (preparation := preparation_of(case)) else None,
    )


def result_versions(entries: Iterable[CaseEntry], profile: Profile) -> dict[str, str | None]:
    """By case. An earlier result is still of use only if it was stored under the same one."""
    figures = hashlib.sha256(repr(sorted(profile.values.items())).encode()).hexdigest()[:8]
    return {entry.id: entry.version and entry.version + figures for entry in entries}


def _shared_by_cases(file_set: FileSet, plan: str, profile: Profile) -> bytes:
    source = file_set.source(plan)
    conditions = {name: (each.of, each.means) for name, each in file_set.conditions.items()}
    name = profile.line or source.line
    line = b"".join(file_set.files[path] for path in file_set.lines.paths(name))
    line += repr(profile.vehicle.performance).encode() if profile.vehicle else b""
    return hashlib.sha256(repr((source.document.format, conditions)).encode() + line).digest()


def _key(file_set: FileSet, plan: str, profile: Profile) -> str:
    own = file_set.paths("plans").get(plan, "")
    made_of = repr((plan, own, profile.values, profile.setting)).encode() + file_set.files.get(
        own, b""
    )
    return hashlib.sha256(_compiler() + file_set.digest + made_of).hexdigest()


@cache
def _thin(folder: Path) -> None:
    """Once in each process, since it looks at every file."""
    for old in sorted(folder.iterdir(), key=lambda file: file.stat().st_mtime)[:-KEPT]:
        old.unlink()


@cache
def _compiler() -> bytes:
    bench = Path(__file__).parents[1]
    folders = (bench / "model", bench / "plan", bench / "world", bench.parent / "files")
    sources = sorted(path for folder in folders for path in folder.rglob("*.py"))
    return hashlib.sha256(b"".join(path.read_bytes() for path in sources)).digest()
