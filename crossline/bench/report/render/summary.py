"""The report's own findings as JSON. The results behind them are in the run documents."""

from typing import Any, Literal

from pydantic import BaseModel

from crossline.bench.model.metadata import ReportMetadata
from crossline.bench.model.results import RunVerdict
from crossline.bench.report.clauses import Outcome, judge_clauses
from crossline.bench.report.model import Report


class ReportSummary(BaseModel):
    format: Literal[1] = 1
    particulars: ReportMetadata
    runs: list[str]
    verdict: RunVerdict
    emulated: bool
    defects: list[str]
    partial: bool
    expired_calibrations: list[str]
    clauses: dict[str, Outcome]


def summarise(report: Report) -> ReportSummary:
    return ReportSummary(
        particulars=report.metadata,
        runs=[run.id for run in report.runs],
        verdict=report.verdict,
        emulated=report.emulated,
        defects=report.defects,
        partial=report.partial,
        expired_calibrations=report.expired_calibrations,
        clauses={clause.requirement.id: clause.outcome for clause in judge_clauses(report)},
    )


def json_schema(model: type[BaseModel]) -> dict[str, Any]:
    dialect = {"$schema": "https://json-schema.org/draft/2020-12/schema"}
    return dialect | model.model_json_schema(mode="serialization")
