"""Judges a bundle's traces again, and compares its results and conclusions with that."""

import json
from collections.abc import Iterator
from contextlib import nullcontext

from crossline.bench.campaign.rejudging import judge_again
from crossline.bench.campaign.snapshot import Campaign
from crossline.bench.model.results import CaseResult, run_verdict
from crossline.bench.report.evidence.archive import Archive, Flaw, as_flaw_of
from crossline.bench.report.evidence.manifest import (
    SUMMARY,
    attachment_file,
    campaign_file,
    run_file,
    trace_file,
)
from crossline.bench.report.model import Report, Run
from crossline.bench.report.render.summary import ReportSummary, summarise
from crossline.errors import BadInput
from crossline.text import about, message

# Wording may improve from release to release. These fields must not change.
_OF_A_CASE = ("verdict", "covers", "emulated", "defects", "warm")
_OF_A_CHECK = ("verdict", "covers", "value", "low", "high", "unit", "limit_low", "limit_high")


class Rejudging:
    def __init__(self, archive: Archive) -> None:
        self._archive = archive
        self._unused_traces = {name for name in archive.sizes if name.split("/")[2:3] == ["traces"]}
        self.traces = 0

    def flaws(self, summary: ReportSummary) -> Iterator[Flaw]:
        runs = [self._load(run_id) for run_id in summary.runs]
        for run in runs:
            with as_flaw_of(run_file(run.id)):
                causes = [*self._cases(run), *_whole_run(run)]
            yield from (Flaw(run_file(run.id), cause) for cause in causes)
        yield from (
            Flaw(name, message("bundle.stray-trace")) for name in sorted(self._unused_traces)
        )
        with as_flaw_of(SUMMARY):
            derived = summarise(Report(summary.particulars, runs, format=summary.format))
        if summary.format == 1 and any(run.campaign.format > 1 for run in runs):
            yield Flaw(SUMMARY, message("bundle.old-rule"))
        yield from self._attachments(summary)
        for name in derived.clauses | summary.clauses:
            said, shown = summary.clauses.get(name), derived.clauses.get(name)
            if said != shown:
                yield Flaw(
                    SUMMARY, message("bundle.summary-differs", name=name, said=said, shown=shown)
                )
        later = ("standards",) if summary.format > 1 else ()
        for field in ("runs", "verdict", "emulated", "defects", "partial", *later):
            if (said := getattr(summary, field)) != (shown := getattr(derived, field)):
                yield Flaw(
                    SUMMARY, message("bundle.summary-differs", name=field, said=said, shown=shown)
                )

    def _attachments(self, summary: ReportSummary) -> Iterator[Flaw]:
        for entry in summary.particulars.entries:
            for attachment in entry.attachments:
                name = attachment_file(attachment)
                if (
                    name not in self._archive.sizes
                    or self._archive.sha256(name) != attachment.sha256
                ):
                    cause = message(
                        "bundle.attachment-missing", name=attachment.name, number=entry.number
                    )
                    yield Flaw(name, cause)

    def _load(self, run_id: str) -> Run:
        with as_flaw_of(campaign_file(run_id)):
            snapshot = json.loads(self._archive.read(campaign_file(run_id)))
            files = {name: self._archive.read(member) for name, member in snapshot["files"].items()}
            campaign = Campaign.model_validate(snapshot | {"files": files})
        with as_flaw_of(run_file(run_id)):
            document = json.loads(self._archive.read(run_file(run_id)))
            run = Run(document, campaign, lambda case, attempt: nullcontext())
            if run.id != run_id:
                raise Flaw(run_file(run_id), message("bundle.other-run", run=run.id))
        return run

    def _cases(self, run: Run) -> Iterator[str]:
        for stored, case in zip(run.document["cases"], run.result.cases, strict=True):
            name = trace_file(run.id, stored["position"], case.attempt)
            again = self._judge(run.campaign, case, name) if name in self._unused_traces else None
            causes = (
                _differences(case, again, name) if again else _without_trace(case, run.campaign)
            )
            yield from (about(case.id, cause) for cause in causes)

    def _judge(self, campaign: Campaign, case: CaseResult, name: str) -> CaseResult | None:
        self._unused_traces.remove(name)
        with as_flaw_of(name), self._archive.unpacked(name) as path:
            try:
                again = judge_again(campaign, case, path)
            except BadInput:
                if case.verdict == "error":
                    return None  # a crash can leave a trace that shows nothing
                raise
        self.traces += 1
        return again


def _differences(said: CaseResult, shown: CaseResult, trace: str) -> Iterator[str]:
    for field in _OF_A_CASE:
        if (given := getattr(said, field)) != (truth := getattr(shown, field)):
            yield message(
                "bundle.result-differs", field=field, said=given, trace=trace, shown=truth
            )
    if [(x.name, x.covers) for x in said.monitors_off] != [
        (x.name, x.covers) for x in shown.monitors_off
    ]:
        yield message("bundle.monitors-differ")
    if [check.name for check in said.checks] != [check.name for check in shown.checks]:
        yield message("bundle.checks-differ", trace=trace)
        return
    for check, again in zip(said.checks, shown.checks, strict=True):
        for field in _OF_A_CHECK:
            if (given := getattr(check, field)) != (truth := getattr(again, field)):
                yield message(
                    "bundle.check-differs",
                    check=check.name,
                    field=field,
                    said=given,
                    trace=trace,
                    shown=truth,
                )


def _without_trace(case: CaseResult, campaign: Campaign) -> Iterator[str]:
    decided = any(check.verdict in ("pass", "fail") for check in case.checks)
    if decided or case.verdict not in ("skipped", "error", "not_applicable"):
        yield message("bundle.no-trace", verdict=case.verdict)
    elif case.verdict == "not_applicable" and campaign.entry(case.id).applicable:
        yield message("bundle.applies")


def _whole_run(run: Run) -> Iterator[str]:
    result = run.result
    standing = [case for case in result.cases if case.counts]
    done = {case.id for case in standing}
    yield from (
        message("bundle.result-missing", case=e.id) for e in run.campaign.cases if e.id not in done
    )
    verdict = run_verdict((case.verdict for case in standing), cancelled=result.state != "finished")
    if verdict != result.verdict:
        yield message("bundle.run-verdict-differs", said=result.verdict, shown=verdict)
    if any(case.emulated for case in result.cases) and not run.document["emulated"]:
        yield message("bundle.was-emulated")
