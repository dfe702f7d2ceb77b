import json
import sys
from fnmatch import fnmatchcase
from typing import Annotated, Any

import typer

from crossline.api.cli import selection
from crossline.errors import BadInput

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
        print(json.dumps(document))
    elif only_list:
        for name, row in defects.items():
            print(f"{name}  ({', '.join(row['violates'])})\n    {row['description']}")
    else:
        _print_account(document)
    if document.get("escaped"):
        raise typer.Exit(1)


def _chosen(patterns: list[str]) -> dict[str, dict[str, Any]]:
    from crossline.emulator.defects import catalogue
    from crossline.files import unknown

    for pattern in patterns:
        if not any(fnmatchcase(name, pattern) for name in catalogue()):
            raise BadInput(unknown("defect", pattern, catalogue()))
    return {
        name: {
            "name": name,
            "description": defect.description,
            "violates": list(defect.violates),
            "caught_by": [],
        }
        for name, defect in catalogue().items()
        if any(fnmatchcase(name, pattern) for pattern in patterns)
    }


def _try_all(
    defects: dict[str, dict[str, Any]], rig: str, full: bool, jobs: int | None
) -> dict[str, Any]:
    from crossline.bench import qualification
    from crossline.bench.jobs.request import library
    from crossline.bench.site import Site

    with Site.open() as site:
        among = qualification.campaigns(library(site), rig)
    violations = {name: row["violates"] for name, row in defects.items()}
    trials = []
    for trial in qualification.qualify(violations, among, full=full, jobs=jobs):
        trials.append(trial)
        defects[trial.name] |= {"caught_by": trial.caught_by, "cases_run": trial.cases_run}
        outcome = f"caught by {trial.caught_by[0]}" if trial.caught_by else "ESCAPED"
        print(f"{len(trials)}/{len(defects)} {trial.name}: {outcome}", file=sys.stderr)
    found = {"escaped": [trial.name for trial in trials if not trial.caught_by]}
    return found | {"never_failed": qualification.never_failed(trials, among)} if full else found


def _print_account(document: dict[str, Any]) -> None:
    total, escaped = len(document["defects"]), document["escaped"]
    print(f"{total - len(escaped)} of {total} seeded defects caught, against the emulator.")
    if escaped:
        print(f"Escaped: {', '.join(escaped)}")
    if "never_failed" in document:
        print(f"Checks that no defect made fail: {', '.join(document['never_failed']) or 'none'}")
