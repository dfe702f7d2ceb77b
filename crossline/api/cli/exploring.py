"""The end of `crossline explore`: saving the findings' plans, and saying what was covered."""

import shlex
import tempfile
from collections.abc import Iterator, Sequence
from contextlib import closing
from itertools import count
from pathlib import Path
from typing import Any

from crossline.api.actions import runs
from crossline.api.cli.display import EXIT_STATUS, reservations
from crossline.api.cli.local import local_actor
from crossline.bench.installation.settings import Settings
from crossline.bench.service.runs.request import RunRequest
from crossline.errors import BadInput, BenchError, cause_of
from crossline.messages.documents import translated, unpack
from crossline.text import COLON, about, default_language, join, message, translate

FOLDER = "findings"
NAMED = 6
"""Of a long list. `--json` has it all."""


def writable_folder(given: Path | None) -> Path:
    folder = given or Settings.load().home / FOLDER
    try:
        folder.mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=folder).close()
    except OSError as error:
        raise BadInput(message("file.cannot-write", path=folder, cause=cause_of(error))) from None
    return folder.absolute()


def fetch(run_id: str, server: str | None) -> dict[str, Any]:
    if not server:
        with local_actor() as actor:
            return runs.exploration(actor, run_id).model_dump(mode="json")
    from crossline.api.cli.client import Client

    with closing(Client(server)) as client:
        return dict(client.call("GET", f"/runs/{run_id}/exploration").json())


def save(folder: Path, plan: str, text: str) -> Path:
    """Under another name if that one is taken by a file that differs."""
    data, numbers, path = text.encode(), count(2), folder / f"{plan}.yaml"
    try:
        while path.exists() or path.is_symlink():
            if path.is_file() and path.read_bytes() == data:
                return path
            path = folder / f"{plan}-{next(numbers)}.yaml"
        with path.open("xb") as file:
            file.write(data)
    except OSError as error:
        raise BenchError(message("file.cannot-write", path=path, cause=cause_of(error))) from None
    return path


def command(plan: Path, request: RunRequest, specimen: str | None) -> str:
    """Runs the plan on what was explored."""
    chosen = request.model_dump(include={"rig", "profile", "seed"}, exclude_defaults=True)
    options = [
        *chosen.items(),
        *([("specimen", specimen)] if specimen else []),
        *(("defect", name) for name in request.defects),
        *(("equipment", f"{key}={value}") for key, value in request.equipment.items()),
    ]
    words = (word for name, value in options for word in (f"--{name}", str(value)))
    return shlex.join(["crossline", "run", str(plan), *words])


def exit_status(found: dict[str, Any], run: dict[str, Any]) -> int:
    if found["findings"]:
        return EXIT_STATUS["fail"]
    if run["reason"] or run["counts"].get("error"):
        return EXIT_STATUS["error"]
    return EXIT_STATUS["pass" if _finished(found) else "fail"]


def lines(found: dict[str, Any]) -> Iterator[str]:
    found = translated(found, default_language())
    for finding in found["findings"]:
        yield join([message("cli.explore-finding"), _monitor(finding)], COLON)
        yield "    " + unpack(finding["sentence"])
        yield "    " + message(
            "cli.explore-repeat", steps=finding["steps"], command=finding["repeat"]
        )
    for advisory in found["advisories"]:
        yield join([translate("advisory"), _monitor(advisory)], COLON)
        yield "    " + about(advisory["journey"], unpack(advisory["sentence"]))
    for journey in found["unfinished"][:NAMED]:
        why = unpack(journey["reason"])
        yield message("cli.explore-unfinished", journey=journey["journey"], reason=why)
    yield message(
        "cli.explore-totals",
        rig=found["rig"],
        seed=found["seed"],
        finished=_finished(found),
        asked=found["journeys_asked"],
        findings=len(found["findings"]),
    )
    yield from _coverage(found)
    yield from reservations(found)


def _coverage(found: dict[str, Any]) -> Iterator[str]:
    coverage = found["coverage"]
    yield message(
        "cli.explore-covered",
        seen=coverage["pairs_seen"],
        possible=coverage["pairs_possible"],
        monitors=len(found["monitors_arose"]),
    )
    if names := found["monitors_never_arose"]:
        yield message("cli.explore-never-arose", names=_some(names))
    if names := [monitor["name"] for monitor in found["monitors_off"]]:
        yield message("cli.run-monitors-off", names=_some(names))
    if names := coverage["left_out"]:
        yield message("cli.explore-left-out", names=_some(names))


def _finished(found: dict[str, Any]) -> int:
    return int(found["journeys"]) - len(found["unfinished"])


def _monitor(item: dict[str, Any]) -> str:
    clauses = f" [{', '.join(item['covers'])}]" * bool(item["covers"])
    return about(item["monitor"] + clauses, unpack(item["title"]))


def _some(names: Sequence[str]) -> str:
    return ", ".join(names[:NAMED]) + (f", … (+{len(names) - NAMED})" if names[NAMED:] else "")
