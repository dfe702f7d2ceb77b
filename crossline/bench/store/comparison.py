"""What changed between two runs."""

from collections import defaultdict
from itertools import pairwise

import sqlalchemy as sa
from pydantic import Field

from crossline.bench.model.forms import View
from crossline.bench.model.results import Verdict
from crossline.bench.store.manual import IS_TEST
from crossline.bench.store.runs import Run
from crossline.bench.store.tables import measurements, results, runs
from crossline.text import Text, join

RECENT = 10
"""The runs over which a case is called flaky, this one included."""
SHRINKAGE = 0.2
"""The share of its margin that a measurement must lose to be named."""
_HEADINGS = {
    "newly_failing": Text(en="Newly failing", zh="新增不通过"),
    "still_failing": Text(en="Still failing", zh="仍不通过"),
    "undecided": Text(en="Not decided this time", zh="本次未能判定"),
    "mended": Text(en="Mended", zh="已修复"),
    "flaky": Text(en="Flaky", zh="结果不稳定"),
    "shrinking": Text(en="Margins shrinking", zh="裕量缩小"),
}


class Change(View):
    case: str
    before: Verdict | None = Field(description="Null if the other run did not have the case")
    now: Verdict

    def __str__(self) -> str:
        return self.case


class Flaky(View):
    case: str
    verdicts: list[Verdict] = Field(description="Oldest first")

    def __str__(self) -> str:
        return f"{self.case}: {' '.join(self.verdicts)}"


class Shrinking(View):
    case: str
    name: str
    unit: str | None
    limit: str | None
    value_before: float
    value: float
    margin_before: float
    margin: float

    def __str__(self) -> str:
        values = f"{self.value_before:g} → {self.value:g} {self.unit or ''}".rstrip()
        return f"{self.case} {self.name}: {values} ({self.limit})"


class Comparison(View):
    run: str
    other: str | None = Field(description="Null if there is no earlier run to compare with")
    newly_failing: list[Change]
    still_failing: list[Change]
    mended: list[Change]
    undecided: list[Change] = Field(description="Passed or failed before, and did neither now")
    flaky: list[Flaky]
    shrinking: list[Shrinking]

    def listed(self, most: int | None = None) -> Text:
        """Each list that has anything in it, under its heading."""
        parts: list[str] = []
        for field, heading in _HEADINGS.items():
            if items := getattr(self, field):
                parts += ["\n" + heading + f" ({len(items)})"]
                parts += [f"- {item}" for item in items[:most]]
                parts += ["- …"] if most and len(items) > most else []
        return join(parts, "\n")


def compare(c: sa.Connection, run: Run, other: Run | None = None) -> Comparison:
    """By default with the last finished run of the same plans on the same rig."""
    alike = runs.select().filter_by(rig=run.rig, plans=run.plans, state="finished")
    alike = alike.where(IS_TEST, runs.c.number < run.number).order_by(runs.c.number.desc())
    earlier = c.execute(alike.limit(RECENT - 1)).all()
    other = other or next(iter(earlier), None)
    present = _verdicts(c, run)
    before = _verdicts(c, other) if other else {}
    changes = [Change(case=case, before=before.get(case), now=now) for case, now in present.items()]
    failing = [change for change in changes if change.now == "fail"]
    decided = ("pass", "fail")
    return Comparison(
        run=run.id,
        other=other.id if other else None,
        newly_failing=[change for change in failing if change.before != "fail"],
        still_failing=[change for change in failing if change.before == "fail"],
        mended=[change for change in changes if (change.before, change.now) == ("fail", "pass")],
        undecided=[x for x in changes if x.before in decided and x.now not in decided],
        flaky=_flaky([*(_verdicts(c, past) for past in reversed(earlier)), present]),
        shrinking=_shrinking(c, run, other) if other else [],
    )


def _verdicts(c: sa.Connection, run: Run) -> dict[str, Verdict]:
    query = sa.select(results.c.case_id, results.c.verdict).filter_by(run=run.number)
    rows = c.execute(query.where(~results.c.superseded).order_by(results.c.position))
    return {row.case_id: row.verdict for row in rows}


def _flaky(history: list[dict[str, Verdict]]) -> list[Flaky]:
    """Cases that went from pass to fail and back, or the other way. One change is not flaky."""
    decided: dict[str, list[Verdict]] = defaultdict(list)
    for verdicts in history:
        for case, verdict in verdicts.items():
            if verdict in ("pass", "fail"):
                decided[case].append(verdict)
    return [
        Flaky(case=case, verdicts=verdicts)
        for case, verdicts in decided.items()
        if sum(a != b for a, b in pairwise(verdicts)) >= 2
    ]


def _shrinking(c: sa.Connection, run: Run, other: Run) -> list[Shrinking]:
    inside = measurements.select().where(measurements.c.margin >= 0)
    before = {(m.case_id, m.name): m for m in c.execute(inside.filter_by(run=other.number))}
    found = []
    for now in c.execute(inside.filter_by(run=run.number)):
        was = before.get((now.case_id, now.name))
        if was is None or was.limit != now.limit:
            continue
        # Intervals that overlap may be the same true value, measured less sharply.
        moved = now.low > was.high or now.high < was.low
        if moved and now.margin < was.margin * (1 - SHRINKAGE):
            then = {"value_before": was.value, "margin_before": was.margin}
            found.append(Shrinking.model_validate({**now._mapping, **then, "case": now.case_id}))
    return sorted(found, key=lambda item: item.margin / item.margin_before)
