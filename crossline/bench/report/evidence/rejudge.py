"""Judges a bundle's traces again, and holds its results and conclusions against that."""

import json
from collections.abc import Iterator
from contextlib import nullcontext

from crossline.bench.campaign import Campaign
from crossline.bench.execution import judge_trace
from crossline.bench.report.evidence.archive import Archive, Flaw, blamed_on
from crossline.bench.report.evidence.manifest import SUMMARY, campaign_file, run_file, trace_file
from crossline.bench.report.model import Report, Run
from crossline.bench.report.render.summary import ReportSummary, summarise
from crossline.bench.results import CaseResult, run_verdict
from crossline.errors import BadInput

# Wording may improve from release to release. These must not move.
_OF_A_CASE = ("verdict", "covers", "emulated", "defects")
_OF_A_CHECK = ("verdict", "covers", "value", "low", "high", "unit", "limit_low", "limit_high")


class Rejudging:
    def __init__(self, archive: Archive) -> None:
        self._archive = archive
        self._unclaimed = {name for name in archive.sizes if name.split("/")[2:3] == ["traces"]}
        self.traces = 0

    def flaws(self, summary: ReportSummary) -> Iterator[Flaw]:
        runs = [self._load(run_id) for run_id in summary.runs]
        for run in runs:
            with blamed_on(run_file(run.id)):
                causes = [*self._cases(run), *_whole_run(run)]
            yield from (Flaw(run_file(run.id), cause) for cause in causes)
        yield from (Flaw(name, "belongs to no result") for name in sorted(self._unclaimed))
        with blamed_on(SUMMARY):
            derived = summarise(Report(summary.particulars, runs))
        for name in derived.clauses | summary.clauses:
            said, shown = summary.clauses.get(name), derived.clauses.get(name)
            if said != shown:
                yield Flaw(SUMMARY, f"gives {name} as {said}, but the results make it {shown}")
        for field in ("runs", "verdict", "emulated", "defects", "partial"):
            if (said := getattr(summary, field)) != (shown := getattr(derived, field)):
                yield Flaw(SUMMARY, f"gives {field} as {said}, but the results make it {shown}")

    def _load(self, run_id: str) -> Run:
        with blamed_on(campaign_file(run_id)):
            snapshot = json.loads(self._archive.read(campaign_file(run_id)))
            files = {name: self._archive.read(member) for name, member in snapshot["files"].items()}
            campaign = Campaign.model_validate(snapshot | {"files": files})
        with blamed_on(run_file(run_id)):
            document = json.loads(self._archive.read(run_file(run_id)))
            run = Run(document, campaign, lambda case, attempt: nullcontext())
            if run.id != run_id:
                raise Flaw(run_file(run_id), f"is of another run, {run.id}")
        return run

    def _cases(self, run: Run) -> Iterator[str]:
        for stored, case in zip(run.document["cases"], run.result.cases, strict=True):
            name = trace_file(run.id, stored["position"], case.attempt)
            again = self._judge(run.campaign, case, name) if name in self._unclaimed else None
            causes = (
                _differences(case, again, name) if again else _without_trace(case, run.campaign)
            )
            yield from (f"{case.id}: {cause}" for cause in causes)

    def _judge(self, campaign: Campaign, case: CaseResult, name: str) -> CaseResult | None:
        self._unclaimed.remove(name)
        with blamed_on(name), self._archive.unpacked(name) as path:
            try:
                again = judge_trace(campaign, case.id, path, attempt=case.attempt)
            except BadInput:
                if case.verdict == "error":
                    return None  # a crash can leave a trace that shows nothing
                raise
        self.traces += 1
        # A trace shows that its case was stopped, but not that a dying worker stopped it.
        broken_off = (case.verdict, again.verdict) == ("error", "skipped")
        return again.model_copy(update={"verdict": "error"}) if broken_off else again


def _differences(said: CaseResult, shown: CaseResult, trace: str) -> Iterator[str]:
    for field in _OF_A_CASE:
        if (claim := getattr(said, field)) != (truth := getattr(shown, field)):
            yield f"{field} is given as {claim}, but {trace} shows {truth}"
    if [(x.name, x.covers) for x in said.monitors_off] != [
        (x.name, x.covers) for x in shown.monitors_off
    ]:
        yield "the monitors that it gives as off are not those that the rig left off"
    if [check.name for check in said.checks] != [check.name for check in shown.checks]:
        yield f"its checks are not those that the plan and {trace} give"
        return
    for check, again in zip(said.checks, shown.checks, strict=True):
        for field in _OF_A_CHECK:
            if (claim := getattr(check, field)) != (truth := getattr(again, field)):
                yield f"{check.name}: {field} is given as {claim}, but {trace} shows {truth}"


def _without_trace(case: CaseResult, campaign: Campaign) -> Iterator[str]:
    decided = any(check.verdict in ("pass", "fail") for check in case.checks)
    if decided or case.verdict not in ("skipped", "error", "not_applicable"):
        yield f"is given as {case.verdict}, but has no trace to show it"
    elif case.verdict == "not_applicable" and campaign.entry(case.id).applicable:
        yield "is given as not applicable, but applies to this specimen"


def _whole_run(run: Run) -> Iterator[str]:
    result = run.result
    standing = [case for case in result.cases if not case.superseded or case.verdict == "fail"]
    done = {case.id for case in standing}
    yield from (f"{e.id}: its result is missing" for e in run.campaign.cases if e.id not in done)
    verdict = run_verdict((case.verdict for case in standing), cancelled=result.state != "finished")
    if verdict != result.verdict:
        yield f"the run's verdict is given as {result.verdict}, but its cases make it {verdict}"
    if any(case.emulated for case in result.cases) and not run.document["emulated"]:
        yield "the run is given as on real equipment, but its cases ran on the emulator"
