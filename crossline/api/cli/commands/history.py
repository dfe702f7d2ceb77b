"""`runs`, `compare` and `statistics`: looking at stored runs, with no service."""

from typing import TYPE_CHECKING, Annotated

import typer

from crossline.api.cli.local import local_actor, print_items
from crossline.api.cli.output import print_json, say
from crossline.api.cli.selection import Json, RunId
from crossline.text import about, message

if TYPE_CHECKING:
    from crossline.bench.campaign.file_changes import FileChanges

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
        str | None, typer.Argument(help="Default: the last like run before it.")
    ] = None,
    files: Annotated[bool, typer.Option("--files", help="Show how their files differ.")] = False,
    as_json: Json = False,
) -> None:
    """Compare two runs. Shows what is newly failing, mended, flaky or losing its margin."""
    from crossline.api.actions import history

    with local_actor() as actor:
        found = history.compare(actor, run, other)
        changed = history.files(actor, found.run, found.other)
    if as_json:
        print_json(changed if files else found)
    else:
        against = (
            message("cli.compared-with", other=found.other)
            if found.other
            else message("cli.nothing-to-compare")
        )
        say(message("cli.comparison", run=found.run, against=against))
        if files:
            _print_files(changed)
            return
        say(found.listed() or "\n" + message("cli.nothing-to-note"))
        if changed.files:
            say("", message("cli.files-differ", count=len(changed.files)))


def _print_files(changed: "FileChanges") -> None:
    for run, checkouts in (
        (changed.other, changed.checkouts_before),
        (changed.run, changed.checkouts),
    ):
        for checkout in checkouts:
            say(about(run, checkout.text))
    for file in changed.files:
        say("", about(file.path, file.text), *(file.diff or ()), *["…"] * file.cut)
    if changed.other and not changed.files:
        say(message("cli.same-files"))


@app.command()
def statistics(run: RunId = "last", as_json: Json = False) -> None:
    """Show the failure rates and spreads of a run's repeats, and where its sweep turns."""
    from crossline.api.actions import history
    from crossline.api.cli.spread import print_statistics

    with local_actor() as actor:
        found = history.statistics(actor, run).model_dump(mode="json")
    if as_json:
        print_json(found)
    else:
        print_statistics(found)
