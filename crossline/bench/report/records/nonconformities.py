"""From a failure to its record, the maker's answer, and the retest that closes it."""

from collections import defaultdict

import sqlalchemy as sa

from crossline.bench.installation.site import Site
from crossline.bench.model.forms import Remark
from crossline.bench.model.lab import Lab
from crossline.bench.model.nonconformities import Failure, Nonconformity, Retest
from crossline.bench.model.results import CheckResult, first_failure
from crossline.bench.model.specimen import Specimen
from crossline.bench.model.trials import without_trial
from crossline.bench.report import words
from crossline.bench.report.model import Run
from crossline.bench.store import audit, nonconformities, runs, traces
from crossline.bench.store.columns import now
from crossline.bench.store.errors import Conflict
from crossline.text import COMMA, join, message

_NAMED_CASES = 5


def open_for(c: sa.Connection, run: Run, lab: Lab, by: str) -> list[Nonconformity]:
    """A record for each clause that failed. One that is open already takes the new evidence."""
    specimen = Specimen.model_validate(run.specimen)
    if not specimen.id:
        raise Conflict(message("nonconformity.no-specimen", run=run.id))
    runs.lock(c, runs.find(c, run.id).number)
    known = nonconformities.of_specimen(c, specimen.id, run.emulated, lock=True)
    found = []
    for clause, evidence in _failures(run, specimen).items():
        alike = [record for record in known if record.clause == clause]
        if record := next((x for x in alike if any(y.run == run.id for y in x.evidence)), None):
            found.append(record)
            continue
        if record := next((x for x in alike if not x.retest), None):
            record = record.model_copy(update={"evidence": record.evidence + evidence})
            nonconformities.save(c, record)
        else:
            new = Nonconformity(
                number="",
                specimen=specimen.id,
                emulated=run.emulated,
                clause=clause,
                evidence=evidence,
                opened_by=by,
                opened_at=now(),
            )
            record = nonconformities.add(c, f"{lab.report_prefix}-NC-{lab.local(now()).year}", new)
        traces.keep(c, run.id)
        audit.record(c, by, "nonconformity.open", record.number, {"run": run.id, "clause": clause})
        found.append(record)
    return found


def answer(site: Site, number: str, text: str, by: str) -> Nonconformity:
    with site.db.write() as c:
        record = _still_open(c, number)
        answers = [*record.answers, Remark(text=text, by=by, at=now())]
        record = record.model_copy(update={"answers": answers})
        nonconformities.save(c, record)
        audit.record(c, by, "nonconformity.answer", number, {"answer": text})
        return record


def close(site: Site, number: str, run: Run, by: str) -> Nonconformity:
    software = Specimen.model_validate(run.specimen).software_versions
    deviations = run.method.deviations  # before the lock, since it may compile every case
    with site.db.write() as c:
        record = _still_open(c, number)
        _require_later_run(c, record, run)
        cases = cases_to_retest(record, run)
        passed = {result.id for result in run.result.cases if result.verdict == "pass"}
        failures = _failures(run, Specimen()).get(record.clause, [])
        if lacking := sorted(cases - passed | {failure.case for failure in failures}):
            names = join(lacking[:_NAMED_CASES], COMMA)
            raise Conflict(message("nonconformity.not-passed", run=run.id, cases=names))
        if not cases:
            raise Conflict(message("nonconformity.no-case", run=run.id))
        for deviation in deviations:
            if record.clause in deviation.clauses or (
                not record.clause and deviation.case in cases
            ):
                raise Conflict(message("nonconformity.deviates", run=run.id, what=deviation.what))
        retest = Retest(run=run.id, software_versions=software, by=by, at=now())
        record = record.model_copy(update={"retest": retest})
        nonconformities.save(c, record)
        traces.keep(c, run.id)
        audit.record(c, by, "nonconformity.close", number, {"run": run.id})
        return record


def cases_to_retest(record: Nonconformity, run: Run) -> set[str]:
    """Those that failed. If the library no longer has one, then all of the clause's own."""
    failed = {without_trial(failure.case) for failure in record.evidence}
    library = run.campaign.catalogue
    applicable = {entry.id: entry for entry in library if entry.applicable}
    if failed <= applicable.keys():
        return failed
    own = {name for name, entry in applicable.items() if record.clause in entry.covers}
    return own | failed & applicable.keys()


def _still_open(c: sa.Connection, number: str) -> Nonconformity:
    record = nonconformities.get(c, number, lock=True)
    if record.retest:
        raise Conflict(message("nonconformity.closed", number=number))
    return record


def _require_later_run(c: sa.Connection, record: Nonconformity, run: Run) -> None:
    if not record.answers:
        raise Conflict(message("nonconformity.no-answer", number=record.number))
    if (run.specimen.get("id"), run.emulated) != (record.specimen, record.emulated):
        raise Conflict(message("nonconformity.other-specimen", run=run.id))
    failed_runs = {failure.run for failure in record.evidence}
    if runs.find(c, run.id).number <= max(runs.find(c, name).number for name in failed_runs):
        raise Conflict(message("nonconformity.not-later", run=run.id))


def _failures(run: Run, specimen: Specimen) -> dict[str | None, list[Failure]]:
    """By clause. A case whose failed checks are tied to no clause comes under None."""
    found: dict[str | None, list[Failure]] = defaultdict(list)
    for case in run.result.cases:
        failed: list[CheckResult] = [check for check in case.checks if check.verdict == "fail"]
        clauses: list[str | None] = [*dict.fromkeys(x for check in failed for x in check.covers)]
        for clause in clauses or [None] * bool(failed):
            check = first_failure(x for x in failed if clause is None or clause in x.covers)
            found[clause].append(
                Failure(
                    run=run.id,
                    case=case.id,
                    attempt=case.attempt,
                    software_versions=specimen.software_versions,
                    finding=words.cause(check),
                )
            )
    return found
