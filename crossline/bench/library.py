"""The plans and their companions: those that ship with the bench, and the lab's own."""

import re
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path, PurePosixPath

from pydantic import BaseModel, ConfigDict

from crossline.bench.outlines import CaseEntry as CaseEntry
from crossline.bench.outlines import outline
from crossline.bench.plan import grammar
from crossline.bench.plan.book import MONITORS, Book
from crossline.bench.plan.operations import OPERATIONS
from crossline.bench.plan.parameters import Profile
from crossline.bench.plan.signals import LAB_SIGNALS, SIGNALS, Catalogue, catalogue_of
from crossline.bench.plan.sources import read_source
from crossline.bench.results import Wording
from crossline.bench.rig import Rig, find_rig, list_rigs, read_rig
from crossline.drivers.device import Value
from crossline.errors import BadInput
from crossline.files import in_order, is_yaml, read_file, read_leniently
from crossline.testplans import SHIPPED

LAB_FOLDERS = ("plans", "procedures", "lines", "parameters")
DEFAULT_PROFILE = "default"


class PlanEntry(BaseModel):
    model_config = ConfigDict(frozen=True)

    id: str
    title: Wording
    file: str
    cases: list[CaseEntry]


class Library:
    """A lab's file takes the place of a shipped one with the same name."""

    def __init__(self, home: Path | None = None, uploaded: Mapping[str, bytes] = {}) -> None:
        self.home = home
        self.files = {
            name: (SHIPPED / name).read_bytes() for name in (SIGNALS, MONITORS, OPERATIONS)
        }
        for folder in (*LAB_FOLDERS, "requirements"):
            self._read(SHIPPED, folder)
        self._shipped = dict(self.files)
        if home:
            for folder in LAB_FOLDERS:
                self._read(home, folder)
            self.files |= _additions(home)
        for name, data in uploaded.items():
            put(self.files, "plans", name, data)

    @property
    def plan_ids(self) -> list[str]:
        return sorted(Book(self.files).paths("plans"))

    @property
    def profile_ids(self) -> list[str]:
        return sorted(Book(self.files).paths("parameters"))

    def shipped(self, plan: str) -> bool:
        return plan in Book(self._shipped).paths("plans")

    def profile(self, name: str = DEFAULT_PROFILE, options: Mapping[str, Value] = {}) -> Profile:
        return Book(self.files).profile(name).declaring(options)

    def plan(self, name: str, profile: str = DEFAULT_PROFILE) -> PlanEntry:
        return _plan_entry(Book(self.files), name, profile)

    def rigs(self) -> dict[str, Path]:
        return list_rigs([self.home / "rigs"] if self.home else [])

    def rig(self, name: str, *, paths: bool = False) -> Rig:
        """Only with `paths` may the name be a file's."""
        if paths and is_path(name):
            return read_lab_rig(Path(name), self.home)
        return read_lab_rig(find_rig(name, [self.home / "rigs"] if self.home else []), self.home)

    def check(self, name: str, data: bytes) -> PlanEntry | None:
        """Validate a plan, or a file of procedures, monitors, parameters or signals."""
        keys = read_leniently(name, data, 1)[0].data.keys()
        files = dict(self.files)
        book = Book(files)
        path = ""
        try:
            if "groups" in keys:
                path = SIGNALS
                catalogue_of(files | {LAB_SIGNALS: data})
            elif keys & {"parameters", "options", "extends"} and "cases" not in keys:
                path = put(files, "parameters", own_name(name, data), data)
                book.profile(PurePosixPath(path).stem)
            elif keys & {"procedures", "monitors"} and not keys & {"cases", "id"}:
                shape = grammar.ProcedureFile if "procedures" in keys else grammar.MonitorFile
                if mistakes := read_source(shape, name, data).mistakes:
                    raise BadInput(*in_order(mistakes))
            else:
                path = put(files, "plans", own_name(name, data), data)
                return _plan_entry(book, PurePosixPath(path).stem, DEFAULT_PROFILE)
        except BadInput as error:
            raise renamed(error, {path: name}) from None
        return None

    def _read(self, root: Path, folder: str) -> None:
        for path in sorted((root / folder).glob("*")):
            if is_yaml(path.name) and not path.name.startswith(".") and path.is_file():
                put(self.files, folder, path.name, read_file(path))


def read_lab_rig(path: Path, home: Path | None) -> Rig:
    """With the lab's own signals. A mistake in those must not keep a rig from being made safe."""
    try:
        signals = lab_catalogue(home)
    except BadInput as error:
        try:
            return read_rig(path)
        except BadInput:
            raise error from None
    return read_rig(path, signals)


def lab_catalogue(home: Path | None) -> Catalogue:
    own = _additions(home, SIGNALS) if home else {}
    return catalogue_of({SIGNALS: (SHIPPED / SIGNALS).read_bytes(), **own})


def _additions(home: Path, *names: str) -> dict[str, bytes]:
    """The lab's own signals and monitors, which add to the shipped ones."""
    paths = (home / name for name in names or (SIGNALS, MONITORS))
    return {f"lab/{path.name}": read_file(path) for path in paths if path.is_file()}


def is_path(name: str) -> bool:
    return is_yaml(name) or "/" in name


def put(files: dict[str, bytes], folder: str, name: str, data: bytes) -> str:
    """Add a file in place of any with the same id, and give its path."""
    file = PurePosixPath(name)
    files.pop(Book(files).paths(folder).get(file.stem, ""), None)
    files[f"{folder}/{file.name}"] = data
    return f"{folder}/{file.name}"


def own_name(name: str, data: bytes) -> str:
    """What a file from outside the library is called in it: its id, whatever it was saved as."""
    written = str(read_leniently(name, data, 1)[0].data.get("id", ""))
    return f"{written}.yaml" if re.fullmatch(grammar.ID, written) else name


def renamed(error: BadInput, names: Mapping[str, str]) -> BadInput:
    """The same mistakes, calling each file what the user called it."""
    return BadInput(*(replace(m, file=names.get(m.file or "", m.file)) for m in error.mistakes))


def _plan_entry(book: Book, name: str, profile: str) -> PlanEntry:
    cases = [entry for entry, _ in outline(book, name, book.profile(profile))]
    source = book.source(name)
    title = Wording(en=source.title.en, zh=source.title.zh)
    return PlanEntry(id=name, title=title, file=source.document.name, cases=cases)
