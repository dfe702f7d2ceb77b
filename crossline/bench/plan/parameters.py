"""A profile: the project's figures, the specimen's options, and our interpretations."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import lru_cache
from pathlib import PurePosixPath
from typing import Any

from crossline.bench.plan import terms
from crossline.bench.plan.terms import Term
from crossline.bench.world.performance import Performance
from crossline.bench.world.vehicle_file import VehicleFile
from crossline.errors import BadInput, Mistake, cause_of
from crossline.files import Document, Model, load, parse_quantity, quoted, unknown
from crossline.text import Text, message
from crossline.values import Value

PROJECT = "project"
DEFAULT_PROFILE = "default"


class Interpretation(Model):
    id: str
    title: Text
    en: str
    zh: str

    @property
    def text(self) -> Text:
        return Text(self.en, self.zh)


class _Entry(Model):
    value: bool | int | float | str
    source: str | None = None
    choices: tuple[str, ...] = ()
    en: str | None = None
    zh: str | None = None


class _File(Model):
    id: str
    title: Text
    extends: str | None = None
    equipment: dict[str, bool | int | float | str] = {}
    deviations: dict[str, Text] = {}
    parameters: dict[str, _Entry] = {}
    options: dict[str, _Entry] = {}
    readings: list[Interpretation] = []


@dataclass(frozen=True)
class Parameter:
    value: Value
    unit: str | None
    source: str
    """The clause that gives the figure, or `project`. Only a shipped figure has a clause."""
    meaning: Text
    choices: tuple[str, ...] = ()

    @property
    def text(self) -> str:
        return terms.show(self.value, self.unit)

    def admits(self, other: "Parameter") -> bool:
        """Whether the other's value is of this one's kind."""
        new, old = (terms.constant(each.value, each.unit) for each in (other, self))
        is_a_choice = not self.choices or other.value in self.choices
        return is_a_choice and (new.kind, new.unit) == (old.kind, old.unit)

    def with_value(self, written: Any) -> "Parameter":
        value, unit = literal(written)
        new, old = terms.constant(value, unit), terms.constant(self.value, self.unit)
        if (new.kind, new.unit) != (old.kind, old.unit):
            raise ValueError(
                message("plan.expected-like", wanted=old.description, written=quoted(written))
            )
        if self.choices and value not in self.choices:
            raise ValueError(unknown("choice", str(value), self.choices))
        # Another figure is no longer the standard's.
        return replace(self, value=value, source=self.source if value == self.value else PROJECT)


@dataclass(frozen=True)
class Profile:
    id: str
    title: Text
    parameters: dict[str, Parameter] = field(default_factory=dict)
    options: dict[str, Parameter] = field(default_factory=dict)
    equipment: dict[str, Value] = field(default_factory=dict)
    deviations: dict[str, Text] = field(default_factory=dict)
    interpretations: list[Interpretation] = field(default_factory=list)
    line: str | None = None
    """In place of the one that each plan names."""
    vehicle: VehicleFile | None = None

    @property
    def setting(self) -> tuple[str | None, str | None]:
        """The ids of the line and the vehicle that were chosen."""
        return self.line, self.vehicle.id if self.vehicle else None

    @property
    def performance(self) -> Performance:
        if self.vehicle:
            return self.vehicle.performance
        return Performance.from_parameters(self.values)

    def on(self, line: str | None, vehicle: VehicleFile | None) -> "Profile":
        """A vehicle's figures take the place of the profile's own."""
        figures = vehicle.performance.parameters() if vehicle else {}
        own = {name: replace(self.parameters[name], value=x) for name, (x, _) in figures.items()}
        return replace(self, line=line, vehicle=vehicle, parameters=self.parameters | own)

    @property
    def values(self) -> dict[str, Value]:
        return {name: entry.value for name, entry in (self.parameters | self.options).items()}

    def terms(self) -> dict[str, Term]:
        return {
            name: replace(
                terms.constant(entry.value, entry.unit, entry.choices),
                parameters=frozenset([name]),
                from_standard=entry.source != PROJECT,
                text=name,
            )
            for name, entry in (self.parameters | self.options).items()
        }

    def with_values(self, swept: Mapping[str, Value]) -> "Profile":
        """With other values for some of its parameters or options."""
        parameters, options = dict(self.parameters), dict(self.options)
        for name, value in swept.items():
            entries = options if name in options else parameters
            try:
                if name not in entries:
                    raise ValueError(unknown("name", name, self.values))
                entries[name] = entries[name].with_value(value)
            except ValueError as error:
                raise BadInput(Mistake(cause_of(error), place=f"sweep {name}")) from None
        return replace(self, parameters=parameters, options=options)

    def declaring(self, options: Mapping[str, Value]) -> "Profile":
        """With the specimen's own options in place of the defaults."""
        declared, mistakes = dict(self.options), []
        for name, value in options.items():
            try:
                if name not in declared:
                    raise ValueError(unknown("option", name, declared))
                declared[name] = declared[name].with_value(value)
            except ValueError as error:
                mistakes.append(Mistake(cause_of(error), place=f"options.{name}"))
        if mistakes:
            raise BadInput(*mistakes)
        return replace(self, options=declared)


def literal(written: Any) -> tuple[Value, str | None]:
    """A scalar of a file with its unit: `40 km/h` is a quantity, and `ctcs` is text."""
    if isinstance(written, bool):
        return written, None
    if isinstance(written, int | float):
        return (int(written) if isinstance(written, int) else float(written)), None
    try:
        return parse_quantity(written)
    except ValueError:
        return str(written), None


def load_profile(name: str, files: Mapping[str, bytes], shipped: bytes | None = None) -> Profile:
    """The profile of that name, laid over those it extends. A file is named after its id.

    `shipped` is the default profile that a lab has replaced. It gives what the lab's one lacks.
    """
    paths = {PurePosixPath(path).stem: path for path in files}
    if name not in paths:
        raise BadInput(Mistake(unknown("profile", name, paths), place="profile"))
    chain = [load(_File, paths[name], files[paths[name]])]
    seen = {name}
    while base := chain[-1][0].extends:
        if base not in paths or base in seen:
            cause = (
                message("plan.extends-itself", base=base)
                if base in seen
                else unknown("profile", base, paths)
            )
            raise BadInput(chain[-1][1].mistake(cause, "extends"))
        seen.add(base)
        chain.append(load(_File, paths[base], files[paths[base]]))
    profile = Profile(name, chain[0][0].title)
    for file, document in reversed(chain):
        _lay_over(profile, file, document)
    if name != DEFAULT_PROFILE or shipped:
        usual = _usual(shipped or files[paths[DEFAULT_PROFILE]])
        for own, more in ((profile.parameters, usual.parameters), (profile.options, usual.options)):
            own.update({key: _credited(entry, more.get(key)) for key, entry in own.items()})
            own.update({key: entry for key, entry in more.items() if key not in own and shipped})
    return profile


@lru_cache(maxsize=4)
def _usual(data: bytes) -> Profile:
    return load_profile(DEFAULT_PROFILE, {f"{DEFAULT_PROFILE}.yaml": data})


def _credited(entry: Parameter, shipped: Parameter | None) -> Parameter:
    """Whatever a profile says, a figure is a standard's only if the shipped profile has it so."""
    is_shipped = shipped and (entry.value, entry.unit) == (shipped.value, shipped.unit)
    return replace(entry, source=shipped.source if shipped and is_shipped else PROJECT)


def _lay_over(profile: Profile, file: _File, document: Document) -> None:
    mistakes = []
    if file.id != PurePosixPath(document.name).stem:
        mistakes.append(document.mistake(message("plan.id-not-file-name"), "id"))
    for section, entries, known in (
        ("parameters", file.parameters, profile.parameters),
        ("options", file.options, profile.options),
    ):
        for name, entry in entries.items():
            try:
                known[name] = _parameter(name, entry, known)
            except ValueError as error:
                mistakes.append(document.mistake(cause_of(error), section, name))
    if mistakes:
        raise BadInput(*mistakes)
    profile.equipment.update(file.equipment)
    profile.deviations.update(file.deviations)
    profile.interpretations[:] = {
        entry.id: entry for entry in profile.interpretations + file.readings
    }.values()


def _parameter(name: str, entry: _Entry, known: Mapping[str, Parameter]) -> Parameter:
    if name in known:
        changes = entry.model_dump(
            include={"source", "choices"}, exclude_unset=True, exclude_none=True
        )
        old = known[name].meaning
        meaning = Text(entry.en or old.en, entry.zh or old.zh)
        return replace(known[name].with_value(entry.value), meaning=meaning, **changes)
    if not (words := entry.en or entry.zh):
        raise ValueError(message("plan.new-parameter", cause=unknown("name", name, known)))
    if not name.isidentifier():
        raise ValueError(message("plan.bad-parameter-name"))
    value, unit = literal(entry.value)
    source = entry.source or PROJECT
    return Parameter(value, unit, source, Text(words, entry.zh or words), entry.choices).with_value(
        entry.value
    )
