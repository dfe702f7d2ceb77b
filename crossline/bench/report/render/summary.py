"""The report's own findings as JSON. The results behind them are in the run documents."""

from typing import Any, Literal

from pydantic import BaseModel, Field

from crossline.bench.model.metadata import ReportMetadata
from crossline.bench.model.results import RunVerdict
from crossline.bench.report.by_standard import StandardConclusion, conclude
from crossline.bench.report.clauses import Outcome, judge_clauses
from crossline.bench.report.model import Report
from crossline.text import Text


class ReportSummary(BaseModel):
    format: Literal[1, 2] = 2
    particulars: ReportMetadata
    runs: list[str]
    verdict: RunVerdict
    emulated: bool
    defects: list[str]
    partial: bool
    expired_calibrations: list[str]
    clauses: dict[str, Outcome]
    deviations: dict[str, list[Text]] = Field(default={}, description="By clause. Since format 2")
    standards: dict[str, StandardConclusion] = Field(default={}, description="Since format 2")


def summarise(report: Report) -> ReportSummary:
    clauses = judge_clauses(report)
    return ReportSummary(
        particulars=report.metadata,
        runs=[run.id for run in report.runs],
        verdict=report.verdict,
        emulated=report.emulated,
        defects=report.defects,
        partial=report.partial,
        expired_calibrations=report.expired_calibrations,
        clauses={clause.requirement.id: clause.outcome for clause in clauses},
        deviations={
            clause.requirement.id: list(dict.fromkeys(each.what for each in clause.deviations))
            for clause in clauses
            if clause.deviations
        },
        standards=conclude(clauses, report.metadata.nonconformities),
    )


def json_schema(model: type[BaseModel]) -> dict[str, Any]:
    dialect = {"$schema": "https://json-schema.org/draft/2020-12/schema"}
    return dialect | model.model_json_schema(mode="serialization")
