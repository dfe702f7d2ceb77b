"""All that has been run on one specimen."""

from collections.abc import Collection
from dataclasses import dataclass
from datetime import datetime
from typing import Any

import sqlalchemy as sa

from crossline.bench.model.specimen import Specimen
from crossline.bench.plan.grammar import REFERENCE_LINE
from crossline.bench.store.manual import IS_TEST
from crossline.bench.store.tables import results, runs

Result = sa.Row[*tuple[Any, ...]]
"""A row of `results` without its document, and with its `run_id`."""

_RESULTS = sa.select(
    runs.c.id.label("run_id"), *(column for column in results.c if column.name != "document")
).join_from(results, runs)


@dataclass(frozen=True)
class SpecimenRun:
    id: str
    number: int
    specimen: Specimen
    """As it was then. Blank if the run named none."""
    emulated: bool
    setup: dict[str, Any]
    verdict: str | None
    at: datetime

    @property
    def emulation(self) -> tuple[object, ...]:
        """With other defects or settings, the emulator is other equipment."""
        return self.emulated, sorted(self.setup["defects"]), self.setup["equipment"]

    @property
    def swept(self) -> bool:
        """A sweep looks for a boundary, and is no evidence for a clause."""
        return bool(self.setup.get("sweep"))

    @property
    def setting(self) -> tuple[str | None, str | None]:
        """The line and the vehicle that were chosen."""
        line = self.setup.get("line")
        return None if line == REFERENCE_LINE else line, self.setup.get("vehicle")


def of_unit(c: sa.Connection, specimen: Specimen) -> list[SpecimenRun]:
    """Those that have begun, oldest first, under whatever id the same unit was registered."""
    found = _begun(c, sa.cast(runs.c.specimen, sa.Text) != "null")
    return [run for run in found if run.specimen.is_same_unit(specimen)]


def without_id(c: sa.Connection) -> list[SpecimenRun]:
    return _begun(c, runs.c.specimen_id.is_(None))


def _begun(c: sa.Connection, condition: sa.ColumnElement[bool]) -> list[SpecimenRun]:
    at = sa.func.coalesce(runs.c.finished_at, runs.c.started_at).label("at")
    columns = (
        runs.c[name] for name in ("id", "number", "specimen", "emulated", "setup", "verdict")
    )
    query = sa.select(*columns, at).where(condition, IS_TEST, runs.c.started_at.is_not(None))
    return [
        SpecimenRun(**{**row._mapping, "specimen": Specimen(**row.specimen or {})})
        for row in c.execute(query.order_by(runs.c.number))
    ]


def distinct_results(c: sa.Connection, numbers: Collection[int]) -> list[Result]:
    """Of those runs, oldest first. Of results that say the same of every clause, only the last."""
    alike = (results.c.case_id, results.c.version, results.c.verdict, results.c.misses)
    last = sa.select(sa.func.max(results.c.number)).where(of_runs(numbers)).group_by(*alike)
    query = _RESULTS.where(results.c.number.in_(last.correlate(None)))
    return list(c.execute(query.order_by(results.c.number)))


def failed_results(c: sa.Connection, number: int) -> list[Result]:
    query = _RESULTS.where(results.c.run == number, results.c.verdict == "fail")
    return list(c.execute(query.order_by(results.c.position, results.c.attempt)))


def last_tried(c: sa.Connection, numbers: Collection[int]) -> dict[str, int]:
    """For each case, the last of those runs in which it began."""
    began = results.c.verdict.not_in(("skipped", "not_applicable"))
    query = sa.select(results.c.case_id, sa.func.max(results.c.run)).where(of_runs(numbers), began)
    return dict(c.execute(query.group_by(results.c.case_id)).all())


def of_runs(numbers: Collection[int]) -> sa.ColumnElement[bool]:
    """Written into the statement, since a database takes only so many parameters."""
    return results.c.run.in_(
        sa.bindparam(None, list(numbers), expanding=True, literal_execute=True)
    )
