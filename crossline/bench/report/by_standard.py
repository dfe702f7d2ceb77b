"""The conclusion for each standard. It is "conforms" only once no clause of it is open."""

from collections.abc import Iterable, Sequence
from typing import Literal

from pydantic import Field

from crossline.bench.model.forms import View
from crossline.bench.model.nonconformities import Nonconformity
from crossline.bench.report.blocks import Cell
from crossline.bench.report.standing import OPEN, Standing
from crossline.text import Text

Conformity = Literal["conforms", "does_not_conform", "deviates", "open", "not_applicable"]

CONFORMITY: dict[Conformity, Cell] = {
    "conforms": Cell(Text("Conforms", "符合"), "good"),
    "does_not_conform": Cell(Text("Does not conform", "不符合"), "bad"),
    "deviates": Cell(Text("Conformity not shown: deviations", "存在偏离，不能判为符合"), "doubt"),
    "open": Cell(Text("No conclusion yet", "尚不能得出结论"), "doubt"),
    "not_applicable": Cell(Text("Not applicable", "不适用"), "quiet"),
}


class StandardConclusion(View):
    conformity: Conformity
    clauses: int
    not_met: list[str]
    deviations: list[str]
    open: list[str] = Field(description="The clauses with no verdict, or one only in part")
    open_nonconformities: list[str]


def conclude(
    clauses: Iterable[Standing], nonconformities: Sequence[Nonconformity]
) -> dict[str, StandardConclusion]:
    standards: dict[str, list[Standing]] = {}
    for clause in clauses:
        standards.setdefault(clause.requirement.standard, []).append(clause)
    return {name: _conclusion(own, nonconformities) for name, own in standards.items()}


def _conclusion(
    clauses: Sequence[Standing], nonconformities: Sequence[Nonconformity]
) -> StandardConclusion:
    def named(*outcomes: str) -> list[str]:
        return [clause.requirement.id for clause in clauses if clause.outcome in outcomes]

    names = {clause.requirement.id for clause in clauses}
    records = [x.number for x in nonconformities if x.clause in names and not x.retest]
    ranked: list[tuple[object, Conformity]] = [
        (named("not_met"), "does_not_conform"),
        (named("deviation"), "deviates"),
        (named(*OPEN) or records, "open"),
        (len(named("not_applicable")) == len(clauses), "not_applicable"),
    ]
    return StandardConclusion(
        conformity=next((conformity for found, conformity in ranked if found), "conforms"),
        clauses=len(clauses),
        not_met=named("not_met"),
        deviations=named("deviation"),
        open=named(*OPEN),
        open_nonconformities=records,
    )
