"""The report: what was tested, and what that shows. Every format is rendered from this."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from datetime import date, datetime
from functools import cached_property
from typing import Any

from crossline.bench.campaign.rejudging import TraceOpener
from crossline.bench.campaign.snapshot import Campaign
from crossline.bench.model.lab import Lab, Logo
from crossline.bench.model.metadata import ReportMetadata
from crossline.bench.model.results import (
    CaseResult,
    MonitorOff,
    RunResult,
    RunVerdict,
    Verdict,
    run_verdict,
)
from crossline.bench.model.specimen import Specimen
from crossline.bench.plan.library import CaseEntry
from crossline.bench.plan.method import Method, as_declared, method_of, with_sweep
from crossline.bench.plan.requirements import SHIPPED, Requirement, Standard, load_requirements
from crossline.bench.report.standing import Evidence
from crossline.bench.rig import Instrument, RigRecord
from crossline.bench.store.summaries import CaseSummary, case_summary


@dataclass(frozen=True, eq=False)
class Run:
    """One run's evidence, from the database or from a bundle."""

    document: Mapping[str, Any]
    campaign: Campaign
    trace: TraceOpener

    @cached_property
    def result(self) -> RunResult:
        return RunResult.model_validate(self.document)

    @property
    def id(self) -> str:
        return self.result.id

    @property
    def specimen(self) -> Mapping[str, Any]:
        return self.document.get("specimen") or {}

    @property
    def rigs(self) -> dict[str, RigRecord]:
        """Its own, and those that took some of its cases."""
        used = {case.rig for case in self.result.cases}
        shared = {rig: x.record for rig, x in self.campaign.shared_with.items() if rig in used}
        return {self.result.rig: self.campaign.rig_record, **shared}

    @cached_property
    def method(self) -> Method:
        file_set, sweep = self.campaign.file_set, self.campaign.request.sweep
        method = method_of(file_set, self.campaign.profile)
        return with_sweep(method, file_set, sweep.name) if sweep else method

    @cached_property
    def versions(self) -> dict[str, str | None]:
        return {entry.id: entry.version for entry in self.campaign.catalogue}

    def plan_title(self, plan: str) -> str:
        if plan in self.campaign.unreadable:
            return plan
        return self.campaign.file_set.source(plan).title

    @property
    def started(self) -> datetime:
        return datetime.fromisoformat(self.document["started_at"] or self.document["created_at"])

    @property
    def ended(self) -> datetime:
        finished = self.document["finished_at"]
        return datetime.fromisoformat(finished) if finished else self.started

    @cached_property
    def emulated(self) -> bool:
        """What the devices report decides, so a rig file cannot present the emulator as real."""
        said = any(case.emulated for case in self.result.cases)
        return said or self.campaign.rig_record.own_emulator

    @cached_property
    def defects(self) -> list[str]:
        seen = (defect for case in self.result.cases for defect in case.defects)
        return sorted({*self.campaign.request.defects, *seen})


@dataclass(frozen=True, eq=False)
class Attempt:
    run: Run
    result: CaseResult


@dataclass(frozen=True, eq=False)
class Case:
    """A case of the library, with every attempt at it in the report's runs."""

    entry: CaseEntry
    selected: bool
    verdict: Verdict
    attempts: list[Attempt] = field(default_factory=list)


@dataclass(frozen=True)
class Calibration:
    run: Run
    instrument: Instrument
    used_on: date
    rig: str

    @property
    def expired(self) -> bool:
        due = self.instrument.calibration_due
        return due is not None and due < self.used_on


@dataclass(frozen=True, eq=False)
class Report:
    metadata: ReportMetadata
    runs: list[Run]
    logo: Logo | None = None
    attachment: Callable[[str], bytes] = lambda sha256: b""
    """Gives an entry's file by its hash."""
    format: int = 2
    """Under 1, only the profile could say that a clause deviates. Old bundles are checked so."""

    @property
    def lab(self) -> Lab:
        return self.metadata.lab

    @property
    def campaign(self) -> Campaign:
        """The last run's snapshot. All the runs of a report share their parameters."""
        return self.runs[-1].campaign

    @cached_property
    def specimen(self) -> Specimen:
        """As the last run had it. Blank if it named none."""
        return Specimen.model_validate(self.runs[-1].specimen)

    @property
    def is_of_one_run(self) -> bool:
        """It has no number, and tells nothing of the specimen's other runs and records."""
        return self.metadata.number == f"RUN-{self.runs[0].id}"

    @property
    def date(self) -> datetime:
        return self.lab.local(self.metadata.issued_at or max(run.ended for run in self.runs))

    @property
    def emulated(self) -> bool:
        return any(run.emulated for run in self.runs)

    @property
    def defects(self) -> list[str]:
        return sorted({defect for run in self.runs for defect in run.defects})

    @cached_property
    def evidence(self) -> Evidence:
        """A case's present version is that of the last run whose library had it."""
        entries = {entry.id: entry for run in self.runs for entry in run.campaign.catalogue}
        results: dict[bool, list[CaseSummary]] = {True: [], False: []}
        for run in self.runs:
            for result in run.result.cases:
                is_present = run.versions[result.id] == entries[result.id].version
                results[is_present].append(case_summary(run.id, result))
        method = self._method(entries) if self.format > 1 else as_declared(self.campaign.profile)
        return Evidence(
            entries,
            results[True],
            results[False],
            method,
            self.metadata.entries,
            not self.unreadable,
        )

    def _method(self, entries: Mapping[str, CaseEntry]) -> Method:
        """A change to a case no longer counts once a later run has had another version of it."""
        versions = {name: entry.version for name, entry in entries.items()}
        deviations = (
            each
            for run in self.runs
            for each in run.method.deviations
            if not each.case or run.versions.get(each.case) == versions.get(each.case)
        )
        added = frozenset[str]().union(*(run.method.added_cases for run in self.runs))
        return replace(
            self.runs[-1].method, deviations=list(dict.fromkeys(deviations)), added_cases=added
        )

    @cached_property
    def library(self) -> dict[str, Case]:
        """Every case that could have been run, whether or not it was."""
        selected = {entry.id for run in self.runs for entry in run.campaign.cases}
        cases = {
            name: Case(entry, name in selected, self.evidence.verdict(name))
            for name, entry in self.evidence.cases.items()
        }
        for run in self.runs:
            for result in run.result.cases:
                cases[result.id].attempts.append(Attempt(run, result))
        return cases

    @cached_property
    def cases(self) -> list[Case]:
        return [case for case in self.library.values() if case.selected]

    @cached_property
    def attempts(self) -> list[Attempt]:
        return [attempt for case in self.cases for attempt in case.attempts]

    @property
    def monitors_off(self) -> list[MonitorOff]:
        return self.evidence.monitors_off

    @cached_property
    def not_run(self) -> list[Case]:
        """The applicable cases that were not asked for, or were skipped."""
        return [case for case in self.library.values() if case.verdict == "skipped"]

    @cached_property
    def unreadable(self) -> list[str]:
        """The plans that no run could read, so that the library lacks their cases."""
        return sorted(set.intersection(*(set(run.campaign.unreadable) for run in self.runs)))

    @property
    def partial(self) -> bool:
        return bool(self.not_run or self.unreadable)

    @cached_property
    def verdict(self) -> RunVerdict:
        cut_short = all(run.result.state != "finished" for run in self.runs)
        return run_verdict((case.verdict for case in self.cases), cancelled=cut_short)

    @cached_property
    def standards(self) -> list[tuple[Standard, list[Requirement]]]:
        files = self.campaign.files
        names = [name for name in files if name.startswith("requirements/")]
        order = {f"requirements/{name}": place for place, name in enumerate(SHIPPED)}
        names.sort(key=lambda name: order.get(name, len(order)))
        return [load_requirements(name, files[name]) for name in names]

    @cached_property
    def calibrations(self) -> list[Calibration]:
        """Each instrument as it stood on the last day that it was used."""
        return list(
            {
                (rig, repr(instrument)): Calibration(
                    run, instrument, self.lab.local(run.ended).date(), rig
                )
                for run in sorted(self.runs, key=lambda run: run.ended)
                for rig, record in run.rigs.items()
                for instrument in record.instruments
            }.values()
        )

    @property
    def expired_calibrations(self) -> list[str]:
        return sorted({each.instrument.name for each in self.calibrations if each.expired})
