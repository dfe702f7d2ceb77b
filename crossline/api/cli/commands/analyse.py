"""`crossline analyse`"""

from collections.abc import Iterator
from contextlib import closing
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from crossline.api.cli import selection
from crossline.api.cli.local import local_actor
from crossline.api.cli.output import print_json, say
from crossline.errors import BadInput, Mistake
from crossline.text import COLON, about, join, message, translate

if TYPE_CHECKING:
    from crossline.bench.model.analysis import Analysis

app = typer.Typer()


def _pairs(metavar: str, help: str) -> Any:
    return typer.Option(metavar=metavar, help=help)


Pairs = list[str] | None


@app.command()
def analyse(
    files: Annotated[
        list[Path],
        typer.Argument(metavar="FILE...", help="The first one's clock is the reference."),
    ],
    rig: Annotated[str, typer.Option(help="The rig's name or file that maps them to signals.")],
    offset: Annotated[Pairs, _pairs("FILE=TIME", "Add this to a file's times.")] = None,
    uncertainty: Annotated[Pairs, _pairs("FILE=TIME", "How far its clock may be off.")] = None,
    device: Annotated[Pairs, _pairs("FILE=DEVICE", "Whose bus or link it holds.")] = None,
    on_change: Annotated[Pairs, _pairs("FILE", "It has a record only for each change.")] = None,
    column: Annotated[Pairs, _pairs("HEADING=SIGNAL", "A table's own name for a signal.")] = None,
    assume: Annotated[Pairs, _pairs("SIGNAL=VALUE", "Its value throughout, or `rest`.")] = None,
    profile: selection.Profile = "default",
    specimen: Annotated[str | None, typer.Option(help="A registered specimen's id.")] = None,
    server: selection.Server = None,
    as_json: selection.Json = False,
) -> None:
    """Judge recordings made elsewhere by the monitors. It is no test, and opens no port.

    It reads pcap, pcapng, CAN logs, captures of the Annex B link, and CSV.
    """
    from crossline.api.cli.client import Client
    from crossline.api.cli.display import EXIT_STATUS
    from crossline.bench.model.analysis import AnalysisRequest
    from crossline.bench.service import analyses
    from crossline.files import readable, validate

    is_distinct = len({file.name for file in files}) == len(files)
    recordings = [(readable(file.name if is_distinct else file), file) for file in files]
    names = {str(file): name for name, file in recordings}
    options: dict[str, dict[str, object]] = {}
    for key, pairs in {"offset": offset, "uncertainty": uncertainty, "device": device}.items():
        for file, value in _split(pairs, f"--{key}").items():
            options.setdefault(names.get(file, file), {})[key] = value
    for file in on_change or []:
        options.setdefault(names.get(file, file), {})["on_change"] = True
    given = {
        "rig": rig,
        "profile": profile,
        "specimen": specimen,
        "files": options,
        "columns": _split(column, "--column"),
        "assume": _split(assume, "--assume"),
    }
    request = validate(AnalysisRequest, given)
    if server:
        with closing(Client(server)) as client:
            analysis = client.analyse(recordings, given)
    else:
        with local_actor() as actor:
            analysis = analyses.make(actor.site, request, recordings, actor.name, terminal=True)
    if as_json:
        print_json(analysis)
    else:
        say(*_summary(analysis))
    raise typer.Exit(EXIT_STATUS[analysis.verdict])


def _split(pairs: Pairs, option: str) -> dict[str, str]:
    found: dict[str, str] = {}
    for pair in pairs or []:
        key, _, value = (part.strip() for part in pair.rpartition("="))
        if not (key and value):
            raise BadInput(Mistake(message("api.expected-pair", text=pair[:80]), place=option))
        if found.setdefault(key, value) != value:
            raise BadInput(Mistake(message("analysis.given-twice", name=key), place=option))
    return found


def _summary(analysis: "Analysis") -> Iterator[str]:
    from crossline.bench.analysis.wording import clock_of, remarks_on
    from crossline.bench.plan.needs import some

    for file in analysis.files:
        counts = message(
            "analysis.file", format=file.format, records=file.records, signals=len(file.signals)
        )
        yield about(file.name, counts)
        yield from ("    " + line for line in (clock_of(file), *remarks_on(file)) if line)
    if analysis.assumed:
        yield message("analysis.assumed", names=some(analysis.assumed))
    for check in analysis.checks:
        if check.verdict != "pass":
            yield join([translate(check.verdict), check.name, check.sentence], COLON)
    yield message(
        "analysis.totals",
        held=sum(check.verdict == "pass" for check in analysis.checks),
        broken=len(analysis.broken),
        idle=len(analysis.monitors_idle),
        off=len(analysis.monitors_off),
    )
    yield about(translate(analysis.verdict), analysis.reason)
    yield message("analysis.no-test", id=analysis.id)
