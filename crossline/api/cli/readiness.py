"""A rig's readiness at the terminal."""

from itertools import groupby
from pathlib import Path

from crossline.api.cli.display import print_table
from crossline.api.cli.output import say
from crossline.bench.campaign.readiness import Readiness
from crossline.bench.report.output import whole_file
from crossline.bench.report.render.readiness import render_readiness
from crossline.errors import BadInput, Mistake
from crossline.text import message


def print_readiness(found: Readiness) -> None:
    rows = [*found.plans.items(), ("all", found.cases)]
    print_table(
        ("plan", "applicable", message("cli.with-an-operator"), "unattended"),
        ((plan, *cases.model_dump().values()) for plan, cases in rows),
    )
    clauses = found.clauses
    lines: list[str] = [
        message(
            "cli.clauses-reached",
            reached=len(clauses.reached),
            tested=clauses.tested,
            whole=len(clauses.whole),
        ),
        message("cli.hours", hours=found.hours, hours_at_most=found.hours_at_most),
    ]
    for heading, entries in (
        (message("cli.monitors-off"), [f"{x.name}: {_grouped(x.signals)}" for x in found.monitors]),
        (
            message("cli.add-next"),
            [
                message("cli.more-cases", cases=x.cases, signals=_grouped(x.signals))
                for x in found.next
            ],
        ),
        (
            message("cli.wire-these"),
            [
                message("cli.more-cases", cases=x.cases, signals=_grouped(x.signals))
                for x in found.next_unattended
            ],
        ),
        ("Notes:", found.warnings),
    ):
        lines += ["\n" + heading, *("  " + entry for entry in entries)] if entries else []
    say(*lines)


def _grouped(signals: list[str]) -> str:
    """As a shell would write them: a.track.{code,block_1}"""
    names = sorted(name.rpartition(".")[::2] for name in signals)
    groups = ((head, [tail for _, tail in own]) for head, own in groupby(names, lambda x: x[0]))
    return ", ".join(
        f"{head}.{{{','.join(x)}}}" if x[1:] else f"{head}.{x[0]}" for head, x in groups
    )


def write_missing_signals(found: Readiness, path: Path) -> None:
    if path.suffix.lower() != ".xlsx":
        cause = message("cli.xlsx-needed")
        raise BadInput(Mistake(cause, str(path)))
    with whole_file(path) as target:
        render_readiness(found, "both", target)
