"""`runs` and `compare`: looking at stored runs, with no service."""

from typing import Annotated

import typer

from crossline.api.cli.local import local_actor, print_items
from crossline.api.cli.output import print_json, say
from crossline.api.cli.selection import Json, RunId
from crossline.text import message

app = typer.Typer()


@app.command("runs")
def list_runs(
    plan: Annotated[str | None, typer.Option(help="Only the runs of this plan.")] = None,
    rig: Annotated[str | None, typer.Option(help="Only those on this rig.")] = None,
    verdict: Annotated[str | None, typer.Option(help="Only those with this verdict.")] = None,
    limit: Annotated[int, typer.Option(help="How many, up to 500.")] = 20,
    as_json: Json = False,
) -> None:
    """List the stored runs, newest first."""
    from crossline.api.actions import runs
    from crossline.bench.store.runs import RunFilter
    from crossline.files import validate

    wanted = validate(RunFilter, {"plan": plan, "rig": rig, "verdict": verdict, "limit": limit})
    with local_actor() as actor:
        columns = ("id", "created_at", "plans", "rig", "emulated", "state", "verdict", "counts")
        print_items(runs.search(actor, wanted).items, columns, as_json)


@app.command()
def compare(
    run: RunId = "last",
    other: Annotated[
        str | None, typer.Argument(help="Default: the run before it, of the same plans and rig.")
    ] = None,
    as_json: Json = False,
) -> None:
    """Compare two runs. Shows what is newly failing, mended, flaky or losing its margin."""
    from crossline.api.actions import history

    with local_actor() as actor:
        found = history.compare(actor, run, other)
    if as_json:
        print_json(found)
    else:
        against = (
            message("cli.compared-with", other=found.other)
            if found.other
            else message("cli.nothing-to-compare")
        )
        changes = found.listed() or "\n" + message("cli.nothing-to-note")
        say(message("cli.comparison", run=found.run, against=against), changes)
