from typing import TYPE_CHECKING, Annotated

import typer

from crossline.api.cli.local import local_actor
from crossline.api.cli.output import print_json, say
from crossline.api.cli.selection import Json, RunId
from crossline.text import about, join, message, translate

if TYPE_CHECKING:
    from crossline.bench.campaign.rejudging import Rejudged
    from crossline.bench.model.results import CheckResult

app = typer.Typer()


@app.command()
def rejudge(
    run: RunId,
    profile: Annotated[
        str | None, typer.Option(help="Other project parameters: show what would change.")
    ] = None,
    as_json: Json = False,
) -> None:
    """Judge a run again from its stored traces. Nothing is stored.

    Exit status: 0 if nothing changes, 1 if something does, 3 if traces are gone.
    """
    from crossline.api.actions import runs

    with local_actor() as actor:
        found = runs.rejudge(actor, run, profile)
    if as_json:
        print_json(found)
    else:
        say(*_summary_lines(found))
    raise typer.Exit(1 if found.changes else 3 if found.without_trace else 0)


def _side(check: "CheckResult | None") -> str:
    if check is None:
        return translate("absent")
    return translate(check.verdict) + (f" ({check.limit})" if check.limit else "")


def _summary_lines(found: "Rejudged") -> list[str]:
    lines = []
    for change in found.changes:
        lines.append(about(change.case, translate(change.before) + " -> " + translate(change.now)))
        for check in change.checks:
            sides = join(map(_side, (check.before, check.now)), " -> ")
            lines.append("    " + about(check.name, sides))
    lines += [message("cli.trace-gone", case=case) for case in found.without_trace]
    outcome = (
        message("cli.verdicts-changed", count=len(found.changes))
        if found.changes
        else message("cli.verdicts-same")
    )
    lines.append(
        message("cli.judged-again", count=found.judged, profile=found.profile, outcome=outcome)
    )
    return [
        *lines,
        message(
            "cli.verdict-then-and-now",
            run=found.run,
            before=translate(str(found.verdict_before)),
            now=translate(found.verdict),
        ),
    ]
