"""A rig's readiness at the terminal."""

from itertools import groupby
from pathlib import Path

from crossline.api.cli.display import plain, print_table
from crossline.bench.readiness import Readiness
from crossline.bench.report.output import whole_file
from crossline.bench.report.render.readiness import render_readiness
from crossline.errors import BadInput, Mistake, both


def print_readiness(found: Readiness) -> None:
    rows = [*found.plans.items(), ("all", found.cases)]
    print_table(
        ("plan", "applicable", "with an operator", "unattended"),
        ((plan, *cases.model_dump().values()) for plan, cases in rows),
    )
    clauses = found.clauses
    lines = [
        f"\nThey reach {len(clauses.reached)} of {clauses.tested} clauses, and test "
        f"{len(clauses.whole)} whole.",
        f"They take about {found.hours:g} h, and at most {found.hours_at_most:g} h.",
    ]
    for heading, entries in (
        ("Monitors that are off:", [f"{x.name}: {_grouped(x.signals)}" for x in found.monitors]),
        ("Add next:", [f"+{x.cases} cases with {_grouped(x.signals)}" for x in found.next]),
        (
            "Wire these to run unattended:",
            [f"+{x.cases} cases with {_grouped(x.signals)}" for x in found.next_unattended],
        ),
        ("Notes:", found.warnings),
    ):
        lines += [f"\n{heading}", *(f"  {entry}" for entry in entries)] if entries else []
    print(plain("\n".join(lines)))


def _grouped(signals: list[str]) -> str:
    """As a shell would write them: a.track.{code,block_1}"""
    names = sorted(name.rpartition(".")[::2] for name in signals)
    groups = ((head, [tail for _, tail in own]) for head, own in groupby(names, lambda x: x[0]))
    return ", ".join(
        f"{head}.{{{','.join(x)}}}" if x[1:] else f"{head}.{x[0]}" for head, x in groups
    )


def write_missing_signals(found: Readiness, path: Path) -> None:
    if path.suffix.lower() != ".xlsx":
        cause = both("name a file that ends in .xlsx", "文件名应以 .xlsx 结尾")
        raise BadInput(Mistake(cause, str(path)))
    with whole_file(path) as target:
        render_readiness(found, "both", target)
