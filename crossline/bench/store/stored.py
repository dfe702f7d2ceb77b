"""Everything about one stored run: its document, its snapshot, and its traces one at a time."""

import json
import tempfile
import zlib
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

import sqlalchemy as sa

from crossline.bench.campaign.snapshot import Campaign
from crossline.bench.model.results import CaseResult
from crossline.bench.store import runs, tables, traces
from crossline.bench.store.database import Database
from crossline.bench.store.errors import NotFound
from crossline.bench.store.runs import Run
from crossline.bench.store.tables import results
from crossline.bench.store.views import RunDocument, StoredCase
from crossline.text import message

_CASES = sa.select(
    results.c.position,
    results.c.document,
    sa.exists().where(tables.traces.c.result == results.c.number).label("trace"),
).order_by(results.c.position, results.c.attempt)


@dataclass(frozen=True)
class StoredRun:
    db: Database
    row: Run
    json: bytes
    """The run document, as the API sends it."""

    @cached_property
    def document(self) -> dict[str, Any]:
        document: dict[str, Any] = json.loads(self.json)
        return document

    @cached_property
    def model(self) -> RunDocument:
        return RunDocument.model_validate_json(self.json)

    @property
    def results(self) -> list[CaseResult]:
        """Every attempt, in the plans' order."""
        return list(self.model.cases)

    @property
    def specimen(self) -> dict[str, Any] | None:
        specimen: dict[str, Any] | None = self.row.specimen
        return specimen

    @cached_property
    def snapshot(self) -> Campaign:
        with self.db.read() as c:
            return runs.campaign(c, self.row)

    @contextmanager
    def trace(self, case_id: str, attempt: int | None = None) -> Iterator[Path | None]:
        """A temporary copy of the trace, or None if the attempt has none. Default: the last."""
        with tempfile.NamedTemporaryFile(suffix=".mcap") as file:
            with self.db.read() as c:
                number = _attempt(c, sa.select(results.c.number), self.row, case_id, attempt).number
                found = traces.copy(c, number, file.file)
            file.flush()
            yield Path(file.name) if found else None


def load_run(db: Database, run_id: str) -> StoredRun:
    with db.read() as c:
        run = runs.find(c, run_id)
        head = runs.summary(c, run).model_dump_json().encode()
        cases = b",".join(map(_case_json, c.execute(_CASES.where(results.c.run == run.number))))
    # Joined as text: parsing some megabytes of cases only to write them again is most of the cost.
    return StoredRun(db, run, b'%s,"cases":[%s]}' % (head[:-1], cases))


def load_case(c: sa.Connection, run: Run, case_id: str, attempt: int | None = None) -> StoredCase:
    return StoredCase.model_validate_json(_case_json(_attempt(c, _CASES, run, case_id, attempt)))


def load_results(c: sa.Connection, run: Run, case_ids: Collection[str]) -> list[CaseResult]:
    """The last attempts of those cases that have ended."""
    query = sa.select(results.c.document).filter_by(run=run.number, superseded=False)
    found = c.scalars(query.where(results.c.case_id.in_(case_ids)).order_by(results.c.position))
    return [CaseResult.model_validate_json(zlib.decompress(document)) for document in found]


def each_result(c: sa.Connection, run: Run) -> Iterator[CaseResult]:
    """One at a time, since a run of many repeats is large."""
    query = sa.select(results.c.document).filter_by(run=run.number).order_by(results.c.position)
    for document in c.scalars(query):
        yield CaseResult.model_validate_json(zlib.decompress(document))


def stored_form(result: CaseResult) -> bytes:
    return zlib.compress(result.model_dump_json().encode(), 3)


def _case_json(row: sa.Row[*tuple[Any, ...]]) -> bytes:
    stored = zlib.decompress(row.document)
    trace = b"true" if row.trace else b"false"
    return b'%s,"position":%d,"trace":%s}' % (stored[:-1], row.position, trace)


def _attempt(
    c: sa.Connection,
    query: sa.Select[*tuple[Any, ...]],
    run: Run,
    case_id: str,
    attempt: int | None,
) -> sa.Row[*tuple[Any, ...]]:
    query = query.add_columns(results.c.attempt).order_by(results.c.attempt)
    rows = c.execute(query.where(results.c.run == run.number, results.c.case_id == case_id))
    found = [row for row in rows if attempt in (None, row.attempt)]
    if not found:
        which = "" if attempt is None else message("run.attempt-of", attempt=attempt)
        raise NotFound(message("run.no-result", run=run.id, which=which, case=case_id))
    return found[-1]
