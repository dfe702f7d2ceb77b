"""`crossline coverage`"""

import json
import re
import sys
from collections import Counter
from typing import Annotated, Any, Literal

import typer

from crossline.api.cli.selection import Json
from crossline.errors import BadInput

app = typer.Typer()


@app.command()
def coverage(
    clause: Annotated[
        str | None,
        typer.Argument(help="A standard, section or clause to show in full, such as 'VSTR 7.3'."),
    ] = None,
    lang: Annotated[Literal["en", "zh"], typer.Option(help="Of the statements.")] = "en",
    as_json: Json = False,
) -> None:
    """Show each clause with the cases that test it. Exit 1 if a testable clause has none."""
    from crossline.bench.coverage import coverage
    from crossline.bench.jobs.request import library
    from crossline.bench.site import Site

    with Site.open() as site:
        document = coverage(library(site))
    if clause:
        document = _only(clause, document)
    if as_json:
        print(json.dumps(document, ensure_ascii=False, indent=2))
    else:
        for entry in document["requirements"]:
            _print(entry, lang, in_full=bool(clause))
        _print_totals(document)
    if document["mistakes"]:
        print(*document["mistakes"], sep="\n", file=sys.stderr)
        raise typer.Exit(2)
    if document["uncovered"]:
        raise typer.Exit(1)


def _only(clause: str, document: dict[str, Any]) -> dict[str, Any]:
    from crossline.files import unknown

    # 7.1 takes 7.1.1 and 7.1a, but not 7.10.
    within = re.compile(re.escape(" ".join(clause.split())) + r"(?:$|[ .]|[a-z]$)", re.IGNORECASE)
    chosen = [entry for entry in document["requirements"] if within.match(entry["id"])]
    if not chosen:
        raise BadInput(unknown("clause", clause, (e["id"] for e in document["requirements"])))
    uncovered = list(filter(within.match, document["uncovered"]))
    return document | {"requirements": chosen, "uncovered": uncovered}


def _print(entry: dict[str, Any], lang: str, in_full: bool) -> None:
    if entry["method"] == "outside" and not in_full:
        return
    cases = f"{len(entry['cases'])} cases" if entry["method"] == "test" else ""
    head = f"{entry['id']:<14}{entry['level']:<8}{entry['method']:<8}{cases:>10}"
    if not in_full:
        plans = dict.fromkeys(case.partition("/")[0] for case in entry["cases"])
        print(f"{head}  {', '.join(plans)}{' (in part)' if entry['part'] else ''}".rstrip())
        return
    print(f"{head.rstrip()}\n  {entry['statement'][lang]}")
    for key, label in (("part", "Shown"), ("reason", "Not tested")):
        if entry[key]:
            print(f"  {label}: {entry[key][lang]}")
    print("".join(f"    {case}\n" for case in entry["cases"]))


def _print_totals(document: dict[str, Any]) -> None:
    methods = Counter(entry["method"] for entry in document["requirements"])
    print(
        f"{methods['test'] - len(document['uncovered'])} of {methods['test']} testable clauses "
        f"have cases; {methods['layout']} are checked on a line file; "
        f"{methods['outside']} are outside the bench."
    )
    if document["uncovered"]:
        print(f"No case covers {', '.join(document['uncovered'])}.")
