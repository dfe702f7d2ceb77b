"""`crossline emulate`"""

from pathlib import Path
from typing import Annotated

import typer

from crossline.api.cli.output import say
from crossline.api.cli.selection import equipment_settings
from crossline.errors import cause_of
from crossline.text import message

app = typer.Typer()


@app.command()
def emulate(
    output: Annotated[
        Path | None, typer.Option("--output", "-o", help="Write the rig file here.")
    ] = None,
    mvb: Annotated[bool, typer.Option("--mvb", help="Put the units on MVB.")] = False,
    rtu: Annotated[bool, typer.Option("--rtu", help="Put the cards on a serial line.")] = False,
    card_habit: Annotated[
        list[str] | None, typer.Option(help="Give the cards a habit of real ones, such as busy.")
    ] = None,
    trackside: Annotated[
        bool, typer.Option("--trackside", help="Give the CTCS units telegrams, tones and pulses.")
    ] = False,
    defect: Annotated[list[str] | None, typer.Option(help="Seed this defect.")] = None,
    equipment: Annotated[list[str] | None, typer.Option(help="A setting, KEY=VALUE.")] = None,
    seed: Annotated[int | None, typer.Option(help="Vary what the standards leave free.")] = None,
    wiring: Annotated[Path | None, typer.Option(help="Wire the cabinet from this table.")] = None,
    host: Annotated[
        str | None,
        typer.Option(help="Serve at this address of this machine, with sockets in place of ptys."),
    ] = None,
    truth: Annotated[
        Path | None, typer.Option(help="Log when wires really change, for tests and benchmarks.")
    ] = None,
    as_json: Annotated[
        bool, typer.Option("--json", help="Print the addresses and the rig file as JSON.")
    ] = False,
) -> None:
    """Serve the emulated rig to any client until stopped, and print a rig file for it."""
    import json

    from crossline.bench.rig.interrupts import stop_on_signals
    from crossline.emulator.cabinet import Cabinet, favour_this_process
    from crossline.emulator.options import Layout, Options
    from crossline.emulator.rig_file import rig_file
    from crossline.files import validate

    options = Options(
        bus="mvb" if mvb else "trdp",
        cards="rtu" if rtu else "tcp",
        card_habits=validate(Layout, {"card_habits": card_habit or []}).card_habits,
        trackside=trackside,
        equipment=equipment_settings(equipment),
        defects=defect or [],
        seed=seed,
        host=host,
        wiring=str(wiring) if wiring else None,
        truth=str(truth) if truth else None,
    )
    with Cabinet(options) as cabinet, stop_on_signals(cabinet.stop):
        text = rig_file(options, cabinet.addresses, cabinet.wiring)
        if output:
            _write_whole(output, text)
        if as_json:
            print(json.dumps({"devices": cabinet.addresses, "rig": text}), flush=True)
        elif not output:
            print(text + "...", flush=True)
        rig = output or message("cli.rig-file-above")
        say(message("cli.emulator-running", rig=rig), error=True)
        favour_this_process()
        cabinet.run()


def _write_whole(path: Path, text: str) -> None:
    """A script that waits for the file never finds half of it."""
    from crossline.errors import BadInput

    try:
        if path.exists() and not path.is_file():
            path.write_text(text, encoding="utf-8")
            return
        draft = path.with_name(f".{path.name}.part")
        draft.write_text(text, encoding="utf-8")
        draft.replace(path)
    except OSError as error:
        raise BadInput(message("file.cannot-write", path=path, cause=cause_of(error))) from None
