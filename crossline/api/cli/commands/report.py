"""`report`, `trace`, `verify` and `evidence-key`: what leaves the lab, and checking it."""

import sys
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Literal

import typer

if TYPE_CHECKING:
    from crossline.bench.report.evidence.verify import Verification

app = typer.Typer()

Output = Annotated[Path, typer.Option("--output", "-o", help="The file to write.")]


@app.command()
def report(
    run: Annotated[str, typer.Argument(help="A run's id, `last`, or a report's number.")],
    output: Output,
    format: Annotated[
        Literal["pdf", "html", "xlsx", "junit", "json", "bundle"] | None,
        typer.Option(help="By default, what the file's name suggests."),
    ] = None,
    lang: Annotated[Literal["en", "zh", "both"] | None, typer.Option(help="Default: both.")] = None,
) -> None:
    """Export the report of a stored run, or a numbered report."""
    from crossline.bench.report.export import export_numbered, export_run
    from crossline.bench.report.formats import FORMATS
    from crossline.bench.site import Site
    from crossline.bench.store import reports

    by_suffix = {kind.suffix: name for name, kind in FORMATS.items()}
    chosen = format or by_suffix.get(output.suffix.lower())
    if chosen is None:
        raise typer.BadParameter("the file's name suggests no format", param_hint="--format")
    with Site.open() as site:
        with site.db.read() as c:
            numbered = reports.exists(c, run)
        if numbered:
            export_numbered(site, run, chosen, lang, output)
        else:
            export_run(site, run, chosen, lang or "both", output)


@app.command()
def trace(
    run: Annotated[str, typer.Argument(help="A run's id, or `last`.")],
    case: Annotated[str, typer.Argument(help="A case's id, as the run gives it.")],
    output: Output,
    format: Annotated[
        Literal["mcap", "csv", "vcd", "pcapng"] | None,
        typer.Option(help="By default, what the file's name suggests."),
    ] = None,
    attempt: Annotated[int | None, typer.Option(min=1, help="Default: the last.")] = None,
) -> None:
    """Export a case's trace."""
    from crossline.bench.report.traces import export_case_trace
    from crossline.bench.site import Site
    from crossline.bench.trace.export import MEDIA_TYPES

    chosen = format or {f".{name}": name for name in MEDIA_TYPES}.get(output.suffix.lower())
    if chosen is None:
        raise typer.BadParameter("the file's name suggests no format", param_hint="--format")
    with Site.open() as site:
        export_case_trace(site, run, case, attempt, chosen, output)


@app.command()
def verify(
    bundle: Path,
    key: Annotated[Path | None, typer.Option(help="Require this public key (PEM).")] = None,
    as_json: Annotated[bool, typer.Option("--json", help="Print one JSON document.")] = False,
) -> None:
    """Check an evidence bundle's files and signature, and judge its traces again."""
    from crossline.bench.report.evidence.verify import verify as check
    from crossline.bench.report.phrase import plain

    found = check(bundle, key)
    if as_json:
        print(found.model_dump_json(indent=2))
    else:
        # Names from a stranger's zip must not be able to forge a line.
        print(*(plain(line).replace("\n", "\\n") for line in _account(found)), sep="\n")
    raise typer.Exit(0 if found.valid else 1)


def _account(found: "Verification") -> list[str]:
    lines = [": ".join(filter(None, (problem.file, problem.cause))) for problem in found.problems]
    if found.fingerprint:
        lines.append(f"Signed with the key {found.fingerprint}")
        lines.append(
            "The signer is confirmed: it is the key required."
            if found.signer_confirmed
            else "The signer is unconfirmed: get the lab's public key, and give it with --key."
        )
    if not found.valid:
        return [*lines, "The bundle is NOT VALID."]
    marks = ["issued" if found.issued else "a DRAFT", *["a partial test"] * bool(found.partial)]
    lines.append(f"Report {found.report} ({', '.join(marks)}): {found.verdict}")
    if found.emulated:
        seeded = f", with the seeded defects {', '.join(found.defects)}" if found.defects else ""
        lines.append(f"It was made on EMULATED EQUIPMENT{seeded}.")
    return [
        *lines,
        f"The bundle is valid: {found.files} files match the manifest, "
        f"and judging its traces again ({found.traces_judged}) gives the same results.",
    ]


@app.command()
def evidence_key() -> None:
    """Print the public key that verifies this lab's bundles."""
    from crossline.bench.report.evidence.keys import fingerprint, lab_key, public_pem
    from crossline.bench.settings import Settings

    key = lab_key(Settings.load().home).public_key()
    print(public_pem(key), end="")
    print(fingerprint(key), file=sys.stderr)
