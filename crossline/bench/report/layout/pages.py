"""Puts the sections in order."""

from crossline.bench.report import words
from crossline.bench.report.clauses import judge_clauses
from crossline.bench.report.conclusion import emulation_warning
from crossline.bench.report.formats import Language
from crossline.bench.report.layout import basis, cases, findings, front, gaps
from crossline.bench.report.layout.blocks import Pages
from crossline.bench.report.model import Report
from crossline.bench.report.phrase import Phrase


def lay_out(report: Report, language: Language) -> Pages:
    clauses = judge_clauses(report)
    numbers = cases.number_attempts(report)
    return Pages(
        title=words.TITLE,
        subject=front.SUBJECT,
        number=report.particulars.number,
        number_label=words.NUMBER,
        lab=front.lab_name(report),
        date=report.date,
        cover=front.cover(report),
        warning=emulation_warning(report),
        watermark="" if report.particulars.issued_at else words.DRAFT,
        blocks=[
            *front.statements(report),
            *front.summary(report, clauses),
            *cases.failures(numbers),
            *basis.conditions(report),
            *basis.rules(report),
            *findings.by_clause(report, clauses, numbers),
            *gaps.not_tested(report, clauses),
            *gaps.irregularities(report, numbers),
            *cases.cases(report, numbers, language),
        ],
        end=Phrase("End of the report", "报告结束，以下空白"),
    )
