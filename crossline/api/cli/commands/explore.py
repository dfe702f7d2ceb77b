import sys
from pathlib import Path
from typing import Annotated

import typer

from crossline.api.cli import selection
from crossline.api.cli.output import print_json, say
from crossline.text import message

app = typer.Typer()


@app.command()
def explore(
    journeys: Annotated[int | None, typer.Option(help="How many to draw. Default: 50.")] = None,
    seed: Annotated[
        int | None, typer.Option(help="Draws the journeys. Default: a new one.")
    ] = None,
    rig: Annotated[str, typer.Option(help="A rig's name or file.")] = "virtual",
    save: Annotated[
        Path | None,
        typer.Option(metavar="DIR", help="For the findings' plans. Default: in the data folder."),
    ] = None,
    defects: selection.Defects = None,
    equipment: selection.Equipment = None,
    emulator_seed: selection.Seed = None,
    profile: selection.Profile = "default",
    specimen: selection.Specimen = None,
    attended: selection.Attended = None,
    jobs: selection.Jobs = None,
    server: selection.Server = None,
    priority: selection.Priority = 0,
    as_json: selection.Json = False,
) -> None:
    """Draw journeys, judge them by the monitors, and save a short plan for each finding."""
    from crossline.api.cli import exploring, running
    from crossline.bench.service.runs.processes import default_jobs
    from crossline.bench.service.runs.request import RunRequest
    from crossline.files import validate

    given = {
        "explore": {"seed": seed} | ({} if journeys is None else {"journeys": journeys}),
        "rig": rig,
        "defects": defects or [],
        "equipment": selection.equipment_settings(equipment),
        "seed": emulator_seed,
        "profile": profile,
        "specimen": selection.specimen_from(specimen),
        "attended": sys.stdin.isatty() if attended is None else attended,
        "priority": priority,
    }
    request = validate(RunRequest, given)
    folder = exploring.writable_folder(save)
    if server:
        run = running.run_there(request, server)
    else:
        run = running.run_here(request, jobs or default_jobs())
    found = exploring.fetch(run["id"], server)
    for finding in found["findings"]:
        path = exploring.save(folder, finding["plan_id"], finding["plan"])
        finding |= {"plan": str(path), "repeat": exploring.command(path, request, specimen)}
    if as_json:
        print_json(found)
    else:
        say(*exploring.lines(found))
        if not server:
            say(message("cli.report-command", run=run["id"]))
    raise typer.Exit(exploring.exit_status(found, run))
