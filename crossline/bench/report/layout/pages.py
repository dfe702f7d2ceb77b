"""Puts the sections in order."""

from crossline.bench.model.formats import ReportLanguage
from crossline.bench.report import words
from crossline.bench.report.blocks import Pages
from crossline.bench.report.clauses import judge_clauses
from crossline.bench.report.conclusion import emulation_warning
from crossline.bench.report.layout import basis, cases, findings, front, gaps
from crossline.bench.report.layout.irregularities import irregularities
from crossline.bench.report.model import Report
from crossline.text import Text


def lay_out(report: Report, language: ReportLanguage) -> Pages:
    clauses = judge_clauses(report)
    numbers = cases.number_attempts(report)
    return Pages(
        title=words.TITLE,
        subject=front.SUBJECT,
        number=report.metadata.number,
        number_label=words.NUMBER,
        lab=front.lab_name(report),
        date=report.date,
        cover=front.cover(report),
        warning=emulation_warning(report),
        watermark=front.watermark(report),
        blocks=[
            *front.statements(report),
            *front.summary(report, clauses),
            *cases.failures(numbers),
            *basis.conditions(report),
            *basis.rules(report),
            *findings.by_clause(report, clauses, numbers),
            *gaps.not_tested(report, clauses),
            *irregularities(report, numbers),
            *cases.cases(report, numbers, language),
        ],
        end=Text("End of the report", "报告结束，以下空白"),
    )
