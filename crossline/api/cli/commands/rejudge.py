from typing import TYPE_CHECKING, Annotated

import typer

from crossline.api.cli.local import local_actor
from crossline.api.cli.selection import Json, RunId

if TYPE_CHECKING:
    from crossline.bench.rejudging import Rejudged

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
    from crossline.api.cli.display import plain

    with local_actor() as actor:
        found = runs.rejudge(actor, run, profile)
    print(found.model_dump_json() if as_json else plain("\n".join(_account(found))))
    raise typer.Exit(1 if found.changes else 3 if found.without_trace else 0)


def _account(found: "Rejudged") -> list[str]:
    lines = []
    for change in found.changes:
        lines.append(f"{change.case}: {change.before} -> {change.now}")
        for check in change.checks:
            before, now = (
                f"{side.verdict} ({side.limit})" if side and side.limit else side and side.verdict
                for side in (check.before, check.now)
            )
            lines.append(f"    {check.name}: {before or 'absent'} -> {now or 'absent'}")
    lines += [f"{case}: its trace is gone" for case in found.without_trace]
    outcome = f"{len(found.changes)} changed" if found.changes else "every verdict is the same"
    lines.append(f"{found.judged} traces judged again with the profile {found.profile}: {outcome}.")
    return [*lines, f"Run {found.run}: {found.verdict_before} as stored, {found.verdict} now."]
