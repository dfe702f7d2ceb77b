"""Starting runs and analyses, following them, and fetching what they give."""

import os
from collections.abc import Iterable, Iterator
from contextlib import closing
from pathlib import Path
from typing import Any, Self
from urllib.parse import quote

from pydantic_core import to_jsonable_python

from crossline.bench.model.analysis import Analysis
from crossline.bench.model.formats import FORMATS, Format, ReportLanguage
from crossline.bench.model.results import RunResult
from crossline.bench.model.updates import Update
from crossline.client.connection import Connection
from crossline.errors import BadInput, Mistake
from crossline.text import message
from crossline.values import Value

File = str | os.PathLike[str]


class Client:
    def __init__(self, url: str, token: str | None = None) -> None:
        """The token is `CROSSLINE_TOKEN` unless it is given."""
        self._connection = Connection(url, token)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        self._connection.close()

    def run(
        self,
        plans: str | Iterable[str] = (),
        *,
        rig: str = "virtual",
        cases: str | Iterable[str] = (),
        idempotency_key: str | None = None,
        **fields: Any,
    ) -> "Run":
        """Queue a run. `fields` are the others of `POST /runs`. The same key gives the same run."""
        request = {"plans": _listed(plans), "rig": rig, "cases": _listed(cases), **fields}
        key = {} if idempotency_key is None else {"Idempotency-Key": quote(idempotency_key, " /:")}
        reply = self._connection.call(
            "POST", "/runs", json=to_jsonable_python(request), headers=key
        )
        return Run(self._connection, reply.json()["id"])

    def get(self, run_id: str) -> "Run":
        """By its id, by the start of its id, or as `last`."""
        return Run(self._connection, Run(self._connection, run_id).result().id)

    def analyse(self, files: File | Iterable[File], *, rig: str, **fields: Any) -> Analysis:
        """Upload recordings, and wait for the result. `fields` are those of its request."""
        paths = [files] if isinstance(files, str | os.PathLike) else files
        named = [(Path(path).name, Path(path)) for path in paths]
        return self._connection.analyse(named, to_jsonable_python({"rig": rig, **fields}))


class Run:
    def __init__(self, connection: Connection, run_id: str) -> None:
        self.id = run_id
        self._connection = connection
        self._path = f"/runs/{_segment(run_id)}"

    def __repr__(self) -> str:
        return f"Run({self.id!r})"

    def result(self) -> RunResult:
        """As it stands. Its verdict is None until the run has ended."""
        return RunResult.model_validate(self._connection.call("GET", self._path).json())

    def follow(self, timeout: float | None = None) -> Iterator[Update]:
        """Its events from the first to `end`, across a restart of the service."""
        return self._connection.follow(_segment(self.id), timeout)

    def wait(self, timeout: float | None = None) -> RunResult:
        """After `timeout` seconds it raises `TimeoutError`, and the run goes on."""
        with closing(self._connection.follow(_segment(self.id), timeout)) as updates:
            for _ in updates:
                pass
        return self.result()

    def cancel(self) -> None:
        """A run that has begun ends when its rig is safe: `wait` for that."""
        self._connection.call("POST", f"{self._path}/cancel")

    def answer(self, prompt_id: str, value: Value) -> None:
        path = f"{self._path}/prompts/{_segment(prompt_id)}"
        self._connection.call("POST", path, json={"value": value})

    def report(
        self, file: File, *, format: Format | None = None, lang: ReportLanguage = "both"
    ) -> Path:
        """Download its report. By default the format is that of the file's suffix."""
        by_suffix = {kind.suffix: name for name, kind in FORMATS.items()}
        if (format := format or by_suffix.get(Path(file).suffix.lower())) is None:
            raise BadInput(Mistake(message("cli.no-format"), str(file)))
        query = {"format": format, "lang": lang}
        return self._connection.download(f"{self._path}/report", query, Path(file))

    def trace(self, case: str, file: File, *, format: str | None = None) -> Path:
        """Download a case's trace. By default the format is the file's suffix."""
        query = {"case": case, "format": format or Path(file).suffix[1:].lower() or "mcap"}
        return self._connection.download(f"{self._path}/trace", query, Path(file))


def _listed(names: str | Iterable[str]) -> list[str]:
    return [names] if isinstance(names, str) else list(names)


def _segment(name: str) -> str:
    """Dots too, or `..` would lead to another route."""
    return quote(name, safe="").replace(".", "%2E") or "%20"
