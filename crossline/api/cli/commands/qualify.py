from collections.abc import Mapping
from fnmatch import fnmatchcase
from typing import TYPE_CHECKING, Annotated, Any

import typer

from crossline.api.cli import selection
from crossline.api.cli.output import print_json, say
from crossline.errors import BadInput
from crossline.text import about, message, translate

if TYPE_CHECKING:
    from crossline.bench.campaign.snapshot import Campaign
    from crossline.emulator.alterations import Alteration

app = typer.Typer()

Rows = dict[str, dict[str, Any]]


@app.command()
def qualify(
    patterns: Annotated[
        list[str] | None, typer.Option("--defect", metavar="GLOB", help="Only these defects.")
    ] = None,
    variant_patterns: Annotated[
        list[str] | None, typer.Option("--variant", metavar="GLOB", help="Only these variants.")
    ] = None,
    only_list: Annotated[
        bool, typer.Option("--list", help="Only name the defects and the variants.")
    ] = False,
    full: Annotated[
        bool, typer.Option("--full", help="Run every case, and list what never failed.")
    ] = False,
    rig: Annotated[str, typer.Option(help="A virtual rig's name or file.")] = "virtual",
    line: selection.Line = None,
    vehicle: selection.Vehicle = None,
    warm: Annotated[
        bool, typer.Option("--warm", help="Start each case warm, if it allows that.")
    ] = False,
    jobs: selection.Jobs = None,
    as_json: selection.Json = False,
) -> None:
    """Prove that the plans catch the emulator's seeded defects, and pass its conforming variants.

    Exits 1 if a defect escapes or a variant does not pass.
    """
    every = [] if patterns or variant_patterns else ["*"]
    defects, variants = _defects(patterns or every), _variants(variant_patterns or every)
    document: dict[str, Any] = {
        "emulated": True,
        "defects": list(defects.values()),
        "variants": list(variants.values()),
    }
    if not only_list:
        among = _campaigns(rig, line, vehicle, warm)
        document |= _try_defects(defects, among, full, jobs)
        document |= _try_variants(variants, among[0], full, jobs)
    if as_json:
        print_json(document)
    elif only_list:
        _print_list(defects, variants)
    else:
        _print_summary(document)
    if document.get("escaped") or document.get("rejected"):
        raise typer.Exit(1)


def _defects(patterns: list[str]) -> Rows:
    from crossline.emulator.defects import DEFECTS

    return {
        x.name: {
            "name": x.name,
            "description": x.description,
            "violates": list(x.clauses),
            "caught_by": [],
        }
        for x in _chosen("defect", DEFECTS.all, patterns)
    }


def _variants(patterns: list[str]) -> Rows:
    from crossline.emulator.variants import VARIANTS

    return {
        x.name: {
            "name": x.name,
            "description": x.description,
            "allowed_by": list(x.clauses),
            "options": dict(x.options),
        }
        for x in _chosen("variant", VARIANTS.all, patterns)
    }


def _chosen(
    kind: str, known: Mapping[str, "Alteration"], patterns: list[str]
) -> list["Alteration"]:
    from crossline.files import unknown

    for pattern in patterns:
        if not any(fnmatchcase(name, pattern) for name in known):
            raise BadInput(unknown(kind, pattern, known))
    return [x for name, x in known.items() if any(fnmatchcase(name, p) for p in patterns)]


def _campaigns(rig: str, line: str | None, vehicle: str | None, warm: bool) -> list["Campaign"]:
    from crossline.bench.campaign import qualification
    from crossline.bench.installation.site import Site
    from crossline.bench.service.runs.request import site_library

    with Site.open() as site:
        return qualification.campaigns(site_library(site), rig, line, vehicle, warm)


def _try_defects(
    defects: Rows, among: list["Campaign"], full: bool, jobs: int | None
) -> dict[str, Any]:
    from crossline.bench.campaign import qualification

    violations = {name: row["violates"] for name, row in defects.items()}
    trials = []
    for trial in qualification.qualify(violations, among, full=full, jobs=jobs):
        trials.append(trial)
        defects[trial.name] |= {
            "caught_by": trial.caught_by,
            "caught_warm": trial.caught_warm,
            "fails": trial.fails,
            "cases_run": trial.cases_run,
        }
        outcome = (
            message("cli.caught-by", case=trial.caught_by[0])
            if trial.caught_by
            else message("cli.defect-escaped")
        )
        say(about(f"{len(trials)}/{len(defects)} {trial.name}", outcome), error=True)
    found = {"escaped": [trial.name for trial in trials if not trial.caught_by]}
    if full and trials:
        found["never_failed"] = qualification.never_failed(trials, among)
        found["clauses_never_failed"] = qualification.never_shown(trials)
    return found


def _try_variants(
    variants: Rows, campaign: "Campaign", full: bool, jobs: int | None
) -> dict[str, Any]:
    from crossline.bench.campaign.qualification import VariantTrial, accept

    trials = [VariantTrial(name, x["allowed_by"], x["options"]) for name, x in variants.items()]
    for number, trial in enumerate(accept(trials, campaign, full=full, jobs=jobs), 1):
        variants[trial.name] |= {"cases_run": trial.cases_run, "not_passed": trial.not_passed}
        place = f"{number}/{len(variants)} {trial.name}"
        for case, reason in trial.not_passed.items():
            say(about(place, message("cli.variant-rejected", case=case, reason=reason)), error=True)
        if not trial.not_passed:
            say(about(place, message("cli.variant-passed", cases=trial.cases_run)), error=True)
    return {"rejected": [name for name, row in variants.items() if row["not_passed"]]}


def _print_list(defects: Rows, variants: Rows) -> None:
    for name, row in defects.items():
        say(f"{name}  ({', '.join(row['violates'])})", "    " + row["description"])
    for name, row in variants.items():
        heading = message("cli.variant", name=name, clauses=", ".join(row["allowed_by"]))
        say(heading, "    " + row["description"])


def _print_summary(document: dict[str, Any]) -> None:
    escaped, rejected = document["escaped"], document["rejected"]
    if total := len(document["defects"]):
        say(message("cli.defects-caught", caught=total - len(escaped), total=total))
    if warm := sum(row["caught_warm"] for row in document["defects"]):
        say(message("cli.caught-warm", count=warm))
    if escaped:
        say(message("cli.escaped", names=", ".join(escaped)))
    if variants := document["variants"]:
        passed = sum(bool(row["cases_run"]) for row in variants) - len(rejected)
        say(message("cli.variants-passed", passed=passed, total=len(variants)))
    if rejected:
        say(message("cli.variants-rejected", names=", ".join(rejected)))
    if "never_failed" in document:
        names = ", ".join(document["never_failed"]) or translate("none")
        say(message("cli.never-failed", names=names))
        clauses = ", ".join(document["clauses_never_failed"]) or translate("none")
        say(message("cli.clauses-never-failed", names=clauses))
