"""The arguments and options that several commands share."""

from pathlib import Path
from typing import Annotated, Any

import typer

from crossline.errors import BadInput
from crossline.text import Language, message

Rig = Annotated[str, typer.Option(help="The rig.")]
Cases = Annotated[
    list[str] | None, typer.Option("--case", metavar="GLOB", help="Only the cases that match.")
]
Clauses = Annotated[
    list[str] | None, typer.Option("--clause", metavar="ID", help="Only the cases of that clause.")
]
Repeat = Annotated[
    int,
    typer.Option(metavar="N", help="Each case so often. With --seed, under the next each time."),
]
Sweep = Annotated[
    list[str] | None,
    typer.Option(metavar="NAME=A,B,C", help="Each case at each value of a parameter or setting."),
]
Defects = Annotated[
    list[str] | None, typer.Option("--defect", metavar="NAME", help="Seed it in the emulator.")
]
Equipment = Annotated[
    list[str] | None, typer.Option(metavar="KEY=VALUE", help="A setting of the emulator.")
]
Seed = Annotated[int | None, typer.Option(help="Vary the emulator's timings within their limits.")]
Profile = Annotated[str, typer.Option(help="The project parameters.")]
Line = Annotated[str | None, typer.Option(metavar="ID", help="The line. Default: the plans' own.")]
Vehicle = Annotated[
    str | None, typer.Option(metavar="ID", help="The vehicle. Default: the parameters' own.")
]
EveryPlace = Annotated[
    bool, typer.Option("--every-place", help="Repeat each case wherever the line has its feature.")
]
Specimen = Annotated[
    str | None, typer.Option(help="A registered specimen's id, or a YAML file that describes one.")
]
Priority = Annotated[int, typer.Option(help="In the queue: -100 to 100, higher first.")]
LeaveOut = Annotated[
    bool,
    typer.Option("--leave-out-unrunnable", help="List what the rig cannot run as not tested."),
]
LeastRecent = Annotated[
    bool, typer.Option("--least-recent-first", help="Begin with the cases run longest ago.")
]
Warm = Annotated[
    bool, typer.Option("--warm", help="Keep the equipment powered between cases that allow it.")
]
Hours = Annotated[
    float | None, typer.Option(help="Only the most needed cases that fit in so many hours.")
]
ShareWith = Annotated[
    list[str] | None,
    typer.Option("--share-with", metavar="RIG", help="A like rig that takes some of the cases."),
]
Jobs = Annotated[
    int | None, typer.Option(min=1, help="Virtual cases at once. Default: one for each core.")
]
Attended = Annotated[
    bool | None,
    typer.Option("--attended/--unattended", help="Answer prompts. Default: at a terminal."),
]
Server = Annotated[
    str | None, typer.Option(metavar="URL", help="Run it there, with the token in CROSSLINE_TOKEN.")
]
RunId = Annotated[str, typer.Argument(help="A run's id, its start, or `last`.")]
Lang = Annotated[
    Language | None, typer.Option(help="Of titles and clauses. Default: CROSSLINE_LANG.")
]
Json = Annotated[bool, typer.Option("--json", help="Print one JSON document.")]


def equipment_settings(pairs: list[str] | None) -> dict[str, str]:
    settings: dict[str, str] = {}
    for pair in pairs or []:
        key, equals, value = (part.strip() for part in pair.partition("="))
        if not (key and equals and value):
            raise BadInput(message("cli.bad-setting", pair=pair))
        if settings.setdefault(key, value) != value:
            raise BadInput(message("cli.setting-twice", key=key))
    return settings


def sweep_from(given: list[str] | None) -> dict[str, Any] | None:
    from crossline.bench.model.trials import read_sweep

    if given and given[1:]:
        raise BadInput(message("run.one-sweep"))
    return read_sweep(given[0]) if given else None


def specimen_from(given: str | None) -> Any:
    from crossline.bench.campaign.specimen import load_specimen
    from crossline.bench.installation.settings import Settings
    from crossline.bench.plan.library import Library
    from crossline.files import is_yaml, read_file

    if given is None or not is_yaml(given):
        return given
    return load_specimen(given, read_file(Path(given)), Library(Settings.load().home))
