"""For each kind of file: load it, and say what it holds."""

from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from crossline.bench.campaign.specimen import load_specimen
from crossline.bench.checking.lines import counts, line_at, tables_at
from crossline.bench.installation.settings import Options, Settings
from crossline.bench.model.lab import Lab
from crossline.bench.plan.file_set import LAB_MONITORS, MONITORS
from crossline.bench.plan.grammar import FORMAT
from crossline.bench.plan.library import Library, lab_catalogue, put, renamed
from crossline.bench.plan.requirements import load_requirements
from crossline.bench.rig import check_table
from crossline.bench.rig.lookup import read_lab_rig
from crossline.bench.world.layout import Finding, check_layout
from crossline.bench.world.vehicle_file import load_vehicle
from crossline.drivers.can.codec import load_dbc
from crossline.drivers.generator.profile import GENERATORS, Profile
from crossline.drivers.generator.tones import ToneTable
from crossline.drivers.modbus.card_model import CardModel
from crossline.drivers.modbus.points import lay_out
from crossline.drivers.mvb.loader import load_ports
from crossline.drivers.scpi.profile import SUPPLIES, SupplyProfile
from crossline.drivers.trdp.config import load_config
from crossline.errors import BadInput, cause_of
from crossline.files import in_order, load, read_leniently
from crossline.text import message


@dataclass(frozen=True)
class Checked:
    facts: dict[str, Any] = field(default_factory=dict)
    warnings: list[str] = field(default_factory=list)
    layout: list[Finding] = field(default_factory=list)


def _in_library(path: Path, data: bytes) -> Checked:
    plan = Library(Settings.load().home).check(path.name, data)
    if plan is None:
        return Checked()
    covers = dict.fromkeys(clause for case in plan.cases for clause in case.covers)
    facts = {"id": plan.id, "cases": [case.id for case in plan.cases], "covers": [*covers]}
    is_old = read_leniently(path.name, data, FORMAT)[0].format < FORMAT
    return Checked(facts, [message("plan.format-1")] if is_old else [])


def _shared_steps(folder: str | None) -> Callable[[Path, bytes], Checked]:
    """Procedures and monitors take variables, so their names are checked in the plans' use."""

    def check(path: Path, data: bytes) -> Checked:
        library = Library(Settings.load().home)
        library.check(path.name, data)
        own = put(library.files, folder, path.name, data) if folder else LAB_MONITORS
        library.files[own] = data
        own = own if folder else MONITORS  # as its mistakes name it
        mistakes = []
        for plan in library.plan_ids:
            try:
                library.plan(plan)
            except BadInput as error:
                mistakes += [mistake for mistake in error.mistakes if mistake.file == own]
        if mistakes:
            raise renamed(BadInput(*in_order(mistakes)), {own: path.name})
        return Checked(warnings=[message("file.checked-in-use")])

    return check


def _rig(path: Path, data: bytes) -> Checked:
    rig = read_lab_rig(path, Settings.load().home)
    checked = Checked(
        {
            "id": rig.id,
            "devices": list(rig.devices),
            "signals": sorted(rig.signals),
            "operator": sorted(rig.operator),
        },
        [*rig.unguarded, *dict.fromkeys(x for spec in rig.devices.values() for x in spec.notes)],
    )
    try:
        rig.check_unattended()
    except BadInput as error:
        checked.warnings.append(cause_of(error))
    return checked


def _specimen(path: Path, data: bytes) -> Checked:
    specimen = load_specimen(path.name, data, Library(Settings.load().home))
    return Checked({"options": list(specimen.options), "operations": list(specimen.operations)})


def _wiring(path: Path, data: bytes) -> Checked:
    note = message("file.channels-checked-later")
    return Checked(
        {"signals": check_table(path.name, data, lab_catalogue(Settings.load().home))}, [note]
    )


def _line(path: Path, data: bytes) -> Checked:
    read = line_at(path, data)
    line = read.line
    start, end = line.extent
    facts = {
        "id": line.id,
        "chainage": f"{line.chainage(start)} - {line.chainage(end)}",
        "switching_areas": [area.id for area in line.switching_areas],
        "stations": [station.id for station in line.stations],
    }
    return Checked(facts | counts(line), [note.text for note in read.notes], check_layout(line))


def _line_table(path: Path, data: bytes) -> Checked:
    kinds, notes = tables_at(path, data)
    return Checked({"tables": kinds}, [*(x.text for x in notes), message("table.checked-alone")])


def _vehicle(path: Path, data: bytes) -> Checked:
    """With the figures that take the place of a profile's."""
    vehicle = load_vehicle(path.name, data)
    figures = Library().profile().on(None, vehicle).parameters
    own = {name: figures[name].text for name in vehicle.performance.parameters()}
    return Checked({"id": vehicle.id, "parameters": own})


def _trdp(path: Path, data: bytes) -> Checked:
    config = load_config(path.name, data)
    facts = {"com_ids": config.com_ids, "data_sets": len(config.data_sets)}
    return Checked(facts, [warning.text for warning in config.warnings])


def _dbc(path: Path, data: bytes) -> Checked:
    dbc = load_dbc(path.name, data, node=None)
    facts = {"messages": list(dbc.named), "channels": list(dbc.fields)}
    return Checked(facts, [note.text for note in dbc.notes])


def _ports(path: Path, data: bytes) -> Checked:
    table = load_ports(path.name, data)
    com_ids = sorted(telegram.com_id for telegram in table.telegrams)
    return Checked({"ports": list(table.ports), "com_ids": com_ids})


def _card(path: Path, data: bytes) -> Checked:
    card_model, document = load(CardModel, path.name, data)
    try:
        points = lay_out(card_model.banks, {})
    except BadInput as error:
        placed = (document.mistake(m.cause, *(m.place or "").split(".")) for m in error.mistakes)
        raise BadInput(*placed) from None
    unconfirmed: list[str] = [
        message("file.not-confirmed", fact=fact) for fact in card_model.unconfirmed
    ]
    return Checked({"model": card_model.model, "channels": list(points)}, unconfirmed)


def _generator(path: Path, data: bytes) -> Checked:
    return _profile(GENERATORS.load(path.name, data))


def _supply(path: Path, data: bytes) -> Checked:
    return _profile(SUPPLIES.load(path.name, data))


def _profile(profile: Profile | SupplyProfile) -> Checked:
    notes: list[str] = [message("file.not-confirmed", fact=fact) for fact in profile.unconfirmed]
    return Checked({"model": profile.model}, notes)


def _requirements(path: Path, data: bytes) -> Checked:
    standard, clauses = load_requirements(path.name, data)
    return Checked({"id": standard.id, "clauses": [clause.id for clause in clauses]})


def _conditions(path: Path, data: bytes) -> Checked:
    document = read_leniently(path.name, data, None)[0]
    raise BadInput(document.mistake(message("file.conditions-shipped-only"), "conditions"))


def _template(path: Path, data: bytes) -> Checked:
    # python-docx is slow to import, and most checks do not need it.
    from crossline.bench.report.render.word.document import Template, check_template

    return Checked(warnings=check_template(Template(path.name, data)))


def _fits(model: type) -> Callable[[Path, bytes], Checked]:
    def check(path: Path, data: bytes) -> Checked:
        load(model, path.name, data)
        return Checked()

    return check


CHECKS: dict[str, Callable[[Path, bytes], Checked]] = {
    **dict.fromkeys(("plan", "parameters", "signals"), _in_library),
    "procedures": _shared_steps("procedures"),
    "monitors": _shared_steps(None),
    "conditions": _conditions,
    "rig": _rig,
    "specimen": _specimen,
    "wiring": _wiring,
    "line": _line,
    "line table": _line_table,
    "vehicle": _vehicle,
    "trdp": _trdp,
    "dbc": _dbc,
    "ports": _ports,
    "card": _card,
    "generator": _generator,
    "supply": _supply,
    "tones": _fits(ToneTable),
    "requirements": _requirements,
    "template": _template,
    "settings": _fits(Options),
    "lab": _fits(Lab),
}
