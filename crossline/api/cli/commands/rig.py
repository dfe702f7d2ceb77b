"""`crossline rig readiness`, `probe`, `safe`, `watch`, `set` and `calibrate`"""

import json
from collections.abc import Callable
from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from crossline.api.cli import selection
from crossline.api.cli.output import local, print_json, say
from crossline.errors import cause_of
from crossline.messages.documents import with_codes
from crossline.text import about, message, translate

if TYPE_CHECKING:
    from crossline.bench.rig import Rig

LONGEST_SET_S = 600

app = typer.Typer()
commands = typer.Typer(help="Check a rig and its wiring.", no_args_is_help=True)
app.add_typer(commands, name="rig")

RigName = Annotated[str, typer.Argument(metavar="RIG", help="A rig's name, or its file.")]
HeldBy = Annotated[
    str | None, typer.Option(help="The rig is held under this name, and that is you.")
]


@commands.command()
def probe(name: RigName, as_json: selection.Json = False) -> None:
    """Reach each device, without energising anything."""
    from crossline.bench import rig as rigs
    from crossline.errors import BenchError

    rig = _rig(name)
    devices: list[dict[str, object]] = []
    for device, found in rigs.probe(rig).items():
        spec = rig.devices[device]
        entry: dict[str, object] = {"name": device, "driver": spec.instrument.driver}
        if isinstance(found, BenchError):
            entry |= {"reachable": False, "cause": cause_of(found)}
            words = message("cli.device-not-reached", cause=cause_of(found))
        else:
            trip = None if found.round_trip is None else found.round_trip / 1000
            entry |= {"reachable": True, "description": found.description}
            entry |= {"emulated": found.emulated, "round_trip_ms": trip}
            words = message(
                "cli.device-reached",
                trip="" if trip is None else f"{trip:.1f} ms",
                description=found.description,
            )
            words += message("cli.emulated") if found.emulated else ""
        devices.append(with_codes(entry | {"unconfirmed": list(spec.unconfirmed)}))
        if not as_json:
            say(f"{device:<14} {entry['driver']:<8} " + words)
            for doubt in spec.unconfirmed:
                say(message("cli.unconfirmed", doubt=doubt))
    fault = rigs.fault(rig)
    if as_json:
        print_json({"rig": rig.id, "devices": devices, "fault": fault}, indent=2)
    elif fault:
        say(message("cli.last-fault", fault=fault))
    if not all(device["reachable"] for device in devices):
        raise typer.Exit(3)


@commands.command()
def readiness(
    name: RigName,
    specimen: selection.Specimen = None,
    profile: selection.Profile = "default",
    line: selection.Line = None,
    vehicle: selection.Vehicle = None,
    output: Annotated[
        Path | None,
        typer.Option("--output", "-o", help="Write the missing signals to this XLSX file."),
    ] = None,
    as_json: selection.Json = False,
) -> None:
    """Say what the rig can run, and which signals would let it run more. No port is opened."""
    from crossline.api.actions import rigs
    from crossline.api.cli.local import local_actor
    from crossline.api.cli.readiness import print_readiness, write_missing_signals

    with local_actor() as actor:
        found = rigs.readiness(
            actor,
            name,
            selection.specimen_from(specimen),
            profile,
            line=line,
            vehicle=vehicle,
            paths=True,
        )
    if output:
        write_missing_signals(found, output)
    if as_json:
        print_json(found)
    else:
        print_readiness(found)


@commands.command()
def safe(name: RigName) -> None:
    """Drive every output to its safe value. This also clears the rig's fault."""
    from crossline.api.cli.by_hand import make_safe

    make_safe(name)


@commands.command()
def watch(
    name: RigName,
    signals: Annotated[
        list[str] | None, typer.Argument(help="Names or patterns, as a.vehicle.*; default all.")
    ] = None,
    duration: Annotated[
        str | None, typer.Option("--for", help="How long, as '30 s'; default until Ctrl-C.")
    ] = None,
    as_json: selection.Json = False,
) -> None:
    """Show signals as they change, with the rig in its safe state."""
    from crossline.bench.rig.commissioning import chosen, without_heartbeat

    rig = _rig(name)
    ticks = None if duration is None else _ticks("--for", duration, 86_400)
    _follow(without_heartbeat(rig), chosen(rig, signals or ["*"]), {}, ticks, as_json)


@commands.command("set")
def set_(
    name: RigName,
    values: Annotated[list[str], typer.Argument(help="SIGNAL=VALUE, once or more.")],
    duration: Annotated[str, typer.Option("--for", help="How long, up to 10 min.")] = "5 s",
    held_by: HeldBy = None,
    as_json: selection.Json = False,
) -> None:
    """Drive a signal for a limited time, show what changes, and return to the safe state."""
    from crossline.api.cli.by_hand import driving
    from crossline.bench.rig.commissioning import stimuli

    rig = _rig(name)
    ticks = _ticks("--for", duration, LONGEST_SET_S)
    drive = stimuli(rig, values)
    with driving(rig, "rig set", held_by) as check:
        _follow(rig, set(rig.signals), drive, ticks, as_json, check)
    say(message("cli.back-in-safe-state"), error=True)


@commands.command()
def calibrate(
    name: RigName,
    output: Annotated[str, typer.Argument(help="A signal, or DEVICE:CHANNEL.")],
    input_: Annotated[str, typer.Argument(metavar="INPUT", help="The input wired to it.")],
    cycles: Annotated[int, typer.Option(min=1, max=1000, help="Times on and off.")] = 10,
    pause: Annotated[str, typer.Option(help="Rest between edges, to spare the relay.")] = "1.2 s",
    held_by: HeldBy = None,
    as_json: selection.Json = False,
) -> None:
    """Measure a card's real latency through a loop-back wire."""
    from crossline.api.cli.by_hand import driving
    from crossline.bench.rig import commissioning

    rig, ticks = _rig(name), _ticks("--pause", pause, 60)
    commissioning.looped(rig, output, input_)  # refuses wrong channels before anything is driven
    with driving(rig, "rig calibrate", held_by, [output, input_]) as check:
        edges = commissioning.calibrate(rig, output, input_, cycles, ticks, check)
    missing = max((edge.beyond_ms for edge in edges), default=0)
    if as_json:
        print_json({"edges": [asdict(edge) for edge in edges], "missing_ms": missing})
        return
    for edge in edges:
        say(
            message(
                "cli.edges",
                edge=edge.edge,
                count=edge.count,
                median_ms=edge.median_ms,
                low_ms=edge.low_ms,
                high_ms=edge.high_ms,
            )
        )
    if missing:
        longest = max(edge.high_ms for edge in edges)
        say(message("cli.latency-too-short", missing=missing, longest=longest))
    elif edges:
        say(message("cli.latency-agrees"))


def _rig(name: str) -> "Rig":
    from crossline.bench.installation.settings import data_folder
    from crossline.bench.rig.lookup import named_rig

    return named_rig(name, data_folder(), paths=True)


def _ticks(option: str, text: str, longest_s: int) -> int:
    from crossline.errors import BadInput
    from crossline.files import quantity_in
    from crossline.values import SECOND

    try:
        seconds = quantity_in("s", text)
    except ValueError as error:
        raise BadInput(about(option, cause_of(error))) from None
    if not 0 < seconds <= longest_s:
        raise BadInput(message("cli.bad-duration", option=option, longest=longest_s))
    return round(seconds * SECOND)


def _follow(
    rig: "Rig",
    signals: set[str],
    drive: "dict[str, bool | int | float | str]",
    duration: int | None,
    as_json: bool,
    check: Callable[[], None] = lambda: None,
) -> None:
    """While driving, only changes are shown, and not each signal's first value."""
    from concurrent.futures import ThreadPoolExecutor

    from crossline.bench.rig.commissioning import Sample, by_hand

    signals = signals | {pair.name for pair in rig.formulas.pairs if pair.signal in signals}
    changes: list[dict[str, object]] = []
    showing = not drive

    def write(line: str) -> None:
        try:
            print(line, flush=True)
        except OSError:  # nobody reads any more
            session.stopped.set()

    def show(sample: Sample) -> None:
        if not (showing and sample.signal in signals):
            return
        at, value = session.seconds(sample.latest), sample.value
        if as_json:
            changes.append({"seconds": at, "signal": sample.signal, "value": value})
            return
        words = f"{value:g}" if isinstance(value, float) else json.dumps(value).strip('"')
        signal, binding = rig.catalogue.get(sample.signal), rig.bindings.get(sample.signal)
        words = (
            local(translate("stale"))
            if value is None
            else f"{words} {(signal and signal.unit) or ''}"
        )
        place = (
            f"{binding.device} {binding.channel}"
            if binding
            else rig.formulas.texts.get(sample.signal, "")
        )
        printer.submit(write, f"{at:9.3f} s  {sample.signal:<40} {words:<16} {place}")

    # A paused terminal or pager blocks only the printing thread, and never keeps a relay on.
    with ThreadPoolExecutor(1) as printer, by_hand(rig, show, check) as session:
        if drive:
            session.wait(200_000)
            showing = True
            if not session.stopped.is_set():
                session.drive(drive, duration)
        else:
            session.wait(duration)
    if as_json:
        print_json({"rig": rig.id, "changes": changes})
