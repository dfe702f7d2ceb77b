from typing import Annotated

import typer

from crossline.api.cli import selection
from crossline.api.cli.local import cell, local_actor, print_items
from crossline.api.cli.output import print_json, say
from crossline.api.cli.selection import Json
from crossline.text import message

app = typer.Typer()
schedule = typer.Typer(help="Schedule runs. `crossline serve` starts them.", no_args_is_help=True)
app.add_typer(schedule, name="schedule")


@schedule.command()
def add(
    name: str,
    cron: Annotated[str, typer.Option(help='Such as "0 22 * * 1-5".')],
    timezone: Annotated[str, typer.Option(help="Such as Asia/Shanghai.")],
    plans: Annotated[
        list[str] | None, typer.Argument(metavar="[PLAN]...", help="Ids, or `all`.")
    ] = None,
    explore: Annotated[
        int | None, typer.Option(metavar="JOURNEYS", help="Explore so many, in place of plans.")
    ] = None,
    explore_seed: Annotated[
        int | None, typer.Option(help="Draws the journeys. Default: a new one for each run.")
    ] = None,
    stop_by: Annotated[
        str | None, typer.Option(metavar="HH:MM", help="Skip the cases that are left by then.")
    ] = None,
    rig: selection.Rig = "virtual",
    cases: selection.Cases = None,
    clauses: selection.Clauses = None,
    repeat: selection.Repeat = 1,
    sweep: selection.Sweep = None,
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
    priority: selection.Priority = 0,
    as_json: Json = False,
) -> None:
    """Add a schedule."""
    from crossline.api.actions import schedules
    from crossline.bench.service.schedules.schedules import ScheduleRequest
    from crossline.files import validate

    exploring = {"journeys": explore, "seed": explore_seed}
    given = {
        "name": name,
        "cron": cron,
        "timezone": timezone,
        "stop_by": stop_by,
        "plans": plans or [],
        "explore": {key: x for key, x in exploring.items() if x is not None} or None,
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
    with local_actor() as actor:
        made = schedules.create(actor, validate(ScheduleRequest, given))
    told = message("cli.schedule-added", name=name, next_run_at=cell(made.next_run_at, timezone))
    if as_json:
        print_json(made)
    else:
        say(told)


@schedule.command("list")
def list_schedules(as_json: Json = False) -> None:
    """List the schedules."""
    from crossline.api.actions import schedules
    from crossline.bench.campaign.rounds import EXPLORE

    with local_actor() as actor:
        columns = ("name", "cron", "timezone", "plans", "rig", "paused", "next_run_at")
        found = schedules.search(actor)
    if not as_json:
        found = [x.model_copy(update={"plans": x.plans or [EXPLORE]}) for x in found]
    print_items(found, columns, as_json)


@schedule.command()
def slots(name: str, as_json: Json = False) -> None:
    """Show the run that each recent slot started, or why it was missed."""
    from crossline.api.actions import schedules

    with local_actor() as actor:
        columns = ("due_at", "outcome", "run_id", "reason")
        zone = schedules.get(actor, name).timezone
        print_items(schedules.slots(actor, name), columns, as_json, zone)


@schedule.command()
def pause(name: str) -> None:
    """Start no runs until it is resumed."""
    from crossline.api.actions import schedules

    with local_actor() as actor:
        say(message("cli.schedule-paused", name=schedules.pause(actor, name).name))


@schedule.command()
def resume(name: str) -> None:
    """Go on from the next slot."""
    from crossline.api.actions import schedules

    with local_actor() as actor:
        resumed = schedules.resume(actor, name)
    say(
        message(
            "cli.schedule-resumed",
            name=name,
            next_run_at=cell(resumed.next_run_at, resumed.timezone),
        )
    )


@schedule.command("run")
def run_now(name: str, as_json: Json = False) -> None:
    """Queue its run now."""
    from crossline.api.actions import schedules

    with local_actor() as actor:
        run = schedules.run_now(actor, name)
    waiting = message("cli.but", waiting_for=run.waiting_for) if run.waiting_for else ""
    if as_json:
        print_json(run)
    else:
        say(message("cli.run-queued", run=run.id, waiting=waiting))


@schedule.command()
def remove(name: str) -> None:
    """Remove it, and cancel its waiting run. Its other runs are kept."""
    from crossline.api.actions import schedules

    with local_actor() as actor:
        schedules.remove(actor, name)
    say(message("cli.schedule-removed", name=name))
