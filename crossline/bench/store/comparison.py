"""What changed between two runs."""

from collections import defaultdict
from itertools import pairwise
from typing import NamedTuple

import sqlalchemy as sa
from pydantic import Field

from crossline.bench.model.forms import View
from crossline.bench.model.results import WORST_FIRST, Verdict
from crossline.bench.model.trials import without_repeat
from crossline.bench.store import likeness
from crossline.bench.store.runs import Run, find
from crossline.bench.store.tables import COUNTS, measurements, results
from crossline.text import COMMA, Text, join, message

RECENT = 10
"""The runs over which a case is called flaky, this one included."""
SHRINKAGE = 0.2
"""The share of its margin that a measurement must lose to be named."""
_FAILING = Text("Failing, with no like run before", "不通过（此前没有同类运行）")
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
    now: Verdict = Field(description="`skipped` too if this run did not have the case")
    run_before: str | None = Field(default=None, description="Where `before` comes from")
    case_before: str | None = None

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
    unlike: dict[str, Text] = Field(default={}, description="What the two runs did not share")
    newly_failing: list[Change]
    still_failing: list[Change]
    mended: list[Change]
    undecided: list[Change] = Field(description="Passed or failed before, and did neither now")
    flaky: list[Flaky]
    shrinking: list[Shrinking]

    @property
    def reservation(self) -> Text:
        return message("run.unlike", names=join(self.unlike.values(), COMMA))

    def listed(self, most: int | None = None) -> Text:
        """Each list that has anything in it, under its heading."""
        parts: list[str] = [self.reservation] if self.unlike else []
        for field, heading in _HEADINGS.items():
            if items := getattr(self, field):
                heading = _FAILING if field == "newly_failing" and not self.other else heading
                parts += ["\n" + heading + f" ({len(items)})"]
                parts += [f"- {item}" for item in items[:most]]
                parts += ["- …"] if most and len(items) > most else []
        return join(parts, "\n")


class _Seen(NamedTuple):
    run: str
    case: str
    verdict: Verdict


def baseline(c: sa.Connection, run: Run) -> Run | None:
    """What a run is compared with by default: the one it repeats, or the last that was like it."""
    if first := run.setup.get("rerun_of"):
        return find(c, first)
    return next(iter(likeness.earlier_like(c, run, 1)), None)


def compare(c: sa.Connection, run: Run, other: Run | None = None) -> Comparison:
    history = [_verdicts(c, past) for past in likeness.earlier_like(c, run, RECENT - 1)]
    # A case that the last run did not reach goes by the last run that did.
    fallback = [] if other else history
    other = other or baseline(c, run)
    present, before = _verdicts(c, run), _verdicts(c, other) if other else {}
    for past in fallback:
        unreached = {x for x, seen in before.items() if seen.verdict == "skipped"}
        before |= {x: past[x] for x in past.keys() & (unreached | present.keys() - before.keys())}
    changes = [_change(now.case, now.verdict, before.get(x)) for x, now in present.items()]
    failing = [change for change in changes if change.now == "fail"]
    left_out = [
        _change(seen.case, "skipped", seen)
        for case, seen in before.items()
        if run.finished_at and case not in present and seen.verdict == "fail"
    ]
    decided = ("pass", "fail")
    is_rerun = other and other.id == run.setup.get("rerun_of")
    unlike = likeness.differences(run, other) if other and not is_rerun else []
    return Comparison(
        run=run.id,
        other=other.id if other else None,
        unlike={name: likeness.NAMES[name] for name in unlike},
        newly_failing=[change for change in failing if change.before != "fail"],
        still_failing=[change for change in failing if change.before == "fail"],
        mended=[change for change in changes if (change.before, change.now) == ("fail", "pass")],
        undecided=[x for x in changes if x.before in decided and x.now not in decided] + left_out,
        flaky=_flaky([*reversed(history), present]),
        shrinking=_shrinking(c, run, other) if other else [],
    )


def _change(case: str, now: Verdict, before: _Seen | None) -> Change:
    if before is None:
        return Change(case=case, before=None, now=now)
    where = {"run_before": before.run, "case_before": before.case}
    return Change(case=case, before=before.verdict, now=now, **where)


def _verdicts(c: sa.Connection, run: Run) -> dict[str, _Seen]:
    """The repeats of a case count as one, by the worst of them."""
    query = sa.select(results.c.case_id, results.c.verdict).filter_by(run=run.number)
    found: dict[str, _Seen] = {}
    for row in c.execute(query.where(COUNTS).order_by(results.c.position)):
        case, seen = without_repeat(row.case_id), _Seen(run.id, row.case_id, row.verdict)
        found[case] = min(found.get(case, seen), seen, key=lambda x: WORST_FIRST.index(x.verdict))
    return found


def _flaky(history: list[dict[str, _Seen]]) -> list[Flaky]:
    """Cases that went from pass to fail and back, or the other way. One change is not flaky."""
    decided: dict[str, list[Verdict]] = defaultdict(list)
    for verdicts in history:
        for case, seen in verdicts.items():
            if seen.verdict in ("pass", "fail"):
                decided[case].append(seen.verdict)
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
