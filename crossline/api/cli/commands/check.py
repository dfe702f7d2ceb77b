"""`crossline check`"""

import json
import sys
from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from crossline.api.cli.selection import Json

if TYPE_CHECKING:
    from crossline.bench.checking import Checked

app = typer.Typer()

LISTED = 12


@app.command()
def check(
    file: Annotated[Path, typer.Argument(help="A YAML, CSV, XLSX, TRDP XML or DBC file.")],
    as_json: Json = False,
) -> None:
    """Validate a plan, rig, line, signal table or other file. Nothing is energised.

    Exits 2 if the file has mistakes, and 1 if a line is well formed but misses a layout rule.
    """
    from crossline.bench.checking import check_file
    from crossline.errors import BadInput

    try:
        kind, checked = check_file(file)
    except BadInput as error:
        if as_json:
            _dump({"file": str(file), "valid": False, "mistakes": [*map(asdict, error.mistakes)]})
        print(error, file=sys.stderr)
        raise typer.Exit(2) from None
    missed = any(finding.verdict == "fail" for finding in checked.layout)
    if as_json:
        document = {"file": str(file), "kind": kind, "valid": True, **checked.facts}
        if kind == "line":
            document["verdict"] = "fail" if missed else "pass"
            document["layout"] = [asdict(finding) for finding in checked.layout]
        _dump(document | {"warnings": checked.warnings})
    else:
        _print(checked)
        print(f"{file}: a valid {kind} file{', but it misses a layout rule' if missed else ''}")
    if missed:
        raise typer.Exit(1)


def _dump(document: dict[str, Any]) -> None:
    print(json.dumps(document, indent=2))


def _print(checked: "Checked") -> None:
    for name, fact in checked.facts.items():
        if isinstance(fact, list | dict):
            words = ", ".join(map(str, fact))
            fact = words if 0 < len(fact) <= LISTED and len(words) < 80 else len(fact)
        print(f"{name.replace('_', ' ')}: {fact}")
    if checked.layout:
        print(f"\n{'clause':<13}{'verdict':<9}{'required':>12}{'actual':>12}  place: rule")
        for found in checked.layout:
            distances = f"{found.required_m:>10.2f} m{found.actual_m:>10.2f} m"
            print(f"{found.clause:<13}{found.verdict:<9}{distances}  {found.place}: {found.rule}")
        print()
    for warning in checked.warnings:
        print(f"note: {warning}")
