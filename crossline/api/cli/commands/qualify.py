from fnmatch import fnmatchcase
from typing import Annotated, Any

import typer

from crossline.api.cli import selection
from crossline.api.cli.output import print_json, say
from crossline.errors import BadInput
from crossline.text import about, message, translate

app = typer.Typer()


@app.command()
def qualify(
    patterns: Annotated[
        list[str] | None, typer.Option("--defect", metavar="GLOB", help="Only these defects.")
    ] = None,
    only_list: Annotated[bool, typer.Option("--list", help="Only name the defects.")] = False,
    full: Annotated[
        bool, typer.Option("--full", help="Run every case, and list checks that never failed.")
    ] = False,
    rig: Annotated[str, typer.Option(help="A virtual rig's name or file.")] = "virtual",
    jobs: selection.Jobs = None,
    as_json: selection.Json = False,
) -> None:
    """Prove that the plans catch the emulator's seeded defects. Exits 1 if one escapes."""
    defects = _chosen(patterns or ["*"])
    document: dict[str, Any] = {"emulated": True, "defects": list(defects.values())}
    if not only_list:
        document |= _try_all(defects, rig, full, jobs)
    if as_json:
        print_json(document)
    elif only_list:
        for name, row in defects.items():
            say(f"{name}  ({', '.join(row['violates'])})", "    " + row["description"])
    else:
        _print_summary(document)
    if document.get("escaped"):
        raise typer.Exit(1)


def _chosen(patterns: list[str]) -> dict[str, dict[str, Any]]:
    from crossline.emulator.defects import DEFECTS
    from crossline.files import unknown

    for pattern in patterns:
        if not any(fnmatchcase(name, pattern) for name in DEFECTS.all):
            raise BadInput(unknown("defect", pattern, DEFECTS.all))
    return {
        name: {
            "name": name,
            "description": defect.description,
            "violates": list(defect.clauses),
            "caught_by": [],
        }
        for name, defect in DEFECTS.all.items()
        if any(fnmatchcase(name, pattern) for pattern in patterns)
    }


def _try_all(
    defects: dict[str, dict[str, Any]], rig: str, full: bool, jobs: int | None
) -> dict[str, Any]:
    from crossline.bench.campaign import qualification
    from crossline.bench.installation.site import Site
    from crossline.bench.service.runs.request import site_library

    with Site.open() as site:
        among = qualification.campaigns(site_library(site), rig)
    violations = {name: row["violates"] for name, row in defects.items()}
    trials = []
    for trial in qualification.qualify(violations, among, full=full, jobs=jobs):
        trials.append(trial)
        defects[trial.name] |= {"caught_by": trial.caught_by, "cases_run": trial.cases_run}
        outcome = (
            message("cli.caught-by", case=trial.caught_by[0])
            if trial.caught_by
            else message("cli.defect-escaped")
        )
        say(about(f"{len(trials)}/{len(defects)} {trial.name}", outcome), error=True)
    found = {"escaped": [trial.name for trial in trials if not trial.caught_by]}
    return found | {"never_failed": qualification.never_failed(trials, among)} if full else found


def _print_summary(document: dict[str, Any]) -> None:
    total, escaped = len(document["defects"]), document["escaped"]
    say(message("cli.defects-caught", caught=total - len(escaped), total=total))
    if escaped:
        say(message("cli.escaped", names=", ".join(escaped)))
    if "never_failed" in document:
        say(
            message(
                "cli.never-failed", names=", ".join(document["never_failed"]) or translate("none")
            )
        )
