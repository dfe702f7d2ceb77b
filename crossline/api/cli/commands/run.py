import sys
from typing import Annotated

import typer

from crossline.api.cli import selection
from crossline.api.cli.output import print_json, say
from crossline.errors import BadInput
from crossline.text import message

app = typer.Typer()


@app.command()
def run(
    plans: Annotated[
        list[str] | None, typer.Argument(metavar="[PLAN]...", help="Ids, files or `all`.")
    ] = None,
    rig: Annotated[str, typer.Option(help="A rig's name or file.")] = "virtual",
    cases: selection.Cases = None,
    clauses: selection.Clauses = None,
    repeat: selection.Repeat = 1,
    sweep: selection.Sweep = None,
    resume: Annotated[
        str | None, typer.Option(metavar="RUN", help="Go on with the cases that it did not decide.")
    ] = None,
    defects: selection.Defects = None,
    equipment: selection.Equipment = None,
    seed: selection.Seed = None,
    profile: selection.Profile = "default",
    line: selection.Line = None,
    vehicle: selection.Vehicle = None,
    every_place: selection.EveryPlace = False,
    specimen: selection.Specimen = None,
    leave_out_unrunnable: selection.LeaveOut = False,
    least_recent_first: selection.LeastRecent = False,
    warm: selection.Warm = False,
    hours: selection.Hours = None,
    share_with: selection.ShareWith = None,
    preview: Annotated[
        bool, typer.Option("--preview", help="Only count the cases, and estimate their hours.")
    ] = False,
    attended: selection.Attended = None,
    jobs: selection.Jobs = None,
    server: selection.Server = None,
    priority: selection.Priority = 0,
    as_json: selection.Json = False,
) -> None:
    """Run plans on a rig, and store the run. The exit status follows its verdict."""
    from crossline.api.cli import display, running, spread
    from crossline.bench.service.runs.processes import default_jobs
    from crossline.bench.service.runs.request import RunRequest
    from crossline.files import validate

    given = {
        "plans": plans or [],
        "rig": rig,
        "cases": cases or [],
        "clauses": clauses or [],
        "repeat": repeat,
        "sweep": selection.sweep_from(sweep),
        "defects": defects or [],
        "equipment": selection.equipment_settings(equipment),
        "seed": seed,
        "profile": profile,
        "line": line,
        "vehicle": vehicle,
        "every_place": every_place,
        "specimen": selection.specimen_from(specimen),
        "leave_out_unrunnable": leave_out_unrunnable,
        "least_recent_first": least_recent_first,
        "warm": warm,
        "hours": hours,
        "share_with": share_with or [],
        "priority": priority,
    }
    request: RunRequest | str
    if resume is None:
        is_attended = sys.stdin.isatty() if attended is None else attended
        request = validate(RunRequest, given | {"attended": is_attended})
    elif extra := [x for x, value in given.items() if value != RunRequest.model_fields[x].default]:
        raise BadInput(message("run.resume-alone", names=", ".join(extra)))
    else:
        request = resume
    if preview:
        if isinstance(request, str):
            raise BadInput(message("run.resume-alone", names="preview"))
        found = running.preview(request, server)
        print_json(found) if as_json else display.print_preview(found, request.rig)
        return
    if server:
        document = running.run_there(request, server)
    else:
        document = running.run_here(request, jobs or default_jobs())
    if as_json:
        print_json(document)
    else:
        display.print_summary(document)
        if statistics := document.get("statistics"):
            spread.print_statistics(statistics)
        if not server:
            say(message("cli.report-command", run=document["id"]))
    raise typer.Exit(display.EXIT_STATUS[document["verdict"]])
