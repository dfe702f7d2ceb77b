"""What a run found: checks, cases and the run document, and how their verdicts combine."""

from collections.abc import Iterable
from typing import Literal, Self

from pydantic import BaseModel, ConfigDict, Field, model_validator

from crossline.bench.model.manual import ManualKind
from crossline.bench.model.trials import Trial
from crossline.messages.schema import Message, WithMessages
from crossline.text import Text

Verdict = Literal["pass", "fail", "inconclusive", "error", "skipped", "not_applicable"]
CheckVerdict = Literal["pass", "fail", "inconclusive", "error", "advisory", "figure"]
"""`advisory` is a missed "should". A `figure` is a value reported with no limit to meet."""
RunVerdict = Literal["pass", "fail", "inconclusive", "error"]
RunState = Literal["queued", "running", "finished", "cancelled"]
CheckKind = Literal["expect", "keep", "watch", "monitor", "check", "measure", "time"]

PAIR = "pair:"
"""Begins the name of the check that two contacts agree."""

WORST_FIRST = ("fail", "error", "inconclusive", "skipped", "pass", "not_applicable")
NOT_PASSED: tuple[RunVerdict, ...] = ("fail", "error", "inconclusive")
"""The worst first."""


class Result(BaseModel):
    # Unknown fields are ignored, so that results stored by a later release still open.
    model_config = ConfigDict(frozen=True, allow_inf_nan=False)


class Moment(Result):
    """Something happened between these two times, in seconds from the start of the case."""

    earliest: float
    latest: float


class CheckResult(Result):
    name: str
    covers: list[str] = []
    verdict: CheckVerdict
    value: float | None = Field(default=None, description="The middle of [low, high].")
    low: float | None = None
    high: float | None = None
    unit: str | None = None
    limit: str | None = Field(default=None, examples=["<= 20 s"])
    limit_low: float | None = None
    limit_high: float | None = None
    limit_source: Literal["standard", "project"] | None = None
    parameters: list[str] = Field(default=[], description="The parameters in the limit.")
    kind: CheckKind
    level: Literal["shall", "should"] = "shall"
    title: Text | None = Field(default=None, description="A step's note or a monitor's title.")
    expression: str | None = None
    when: str | None = None
    after: str | None = Field(default=None, description="What a monitor's response answers.")
    rule_zh: str | None = Field(
        default=None, description="`expression`, `when` and `after` as one Chinese sentence."
    )
    arose: int | None = Field(
        default=None, description="How often a rule's situation arose. Null in plan format 1."
    )
    signals: list[str] = []
    step: int | None = Field(default=None, description="The step's index. A monitor has none.")
    reached: bool = True
    since: Moment | None = Field(default=None, description="Where the timing or watching began.")
    at: Moment | None = Field(default=None, description="Where the check was decided.")
    seen: dict[str, bool | int | float | str | None] = {}
    sentence: Text = Field(description="What was expected, against what was seen.")

    @property
    def label(self) -> Text:
        """Its title, unless that is a whole sentence. Or else its name, and in Chinese its rule."""
        if self.title and not self.title.en.endswith("."):
            is_english = self.title.zh == self.title.en and self.title.en.isascii()
            return Text(self.title.en, self.rule_zh) if is_english and self.rule_zh else self.title
        return Text(self.name, self.rule_zh)

    @property
    def margin(self) -> float | None:
        """How far inside its nearer limit the whole interval lies. Negative when it is not."""
        if self.low is None or self.high is None:
            return None
        margins = [] if self.limit_low is None else [self.low - self.limit_low]
        if self.limit_high is not None:
            margins.append(self.limit_high - self.high)
        return round(min(margins), 6) if margins else None


class StepResult(Result):
    index: int
    kind: str
    text: Text
    note: Text | None = None
    procedure: str | None = Field(default=None, description="The case's own `do` it is part of.")
    procedure_title: Text | None = None
    started: float | None = Field(default=None, description="Null if it was never reached.")
    ended: float | None = None


class OperatorAnswer(Result):
    signal: str
    value: bool | int | float | str
    by: str
    asked: float
    answered: float
    text_zh: str | None = Field(default=None, description="The signal and its value in Chinese.")


class MonitorOff(Result):
    """A monitor that could not run, wholly or in part."""

    name: str
    title: Text
    covers: list[str] = []
    signals: list[str] = Field(description="What the rig lacks for it.")


class Scan(Result):
    """How late the real-time scan woke."""

    period_ms: float
    late_p50_ms: float
    late_p99_ms: float
    late_max_ms: float
    scans: int = 0
    realtime_priority: bool = False


class CaseResult(Result, WithMessages):
    id: str
    verdict: Verdict
    reason: Message | None = None
    reason_zh: str | None = None
    attempt: int = 1
    superseded: bool = Field(default=False, description="A later attempt takes its place.")
    trial: Trial | None = Field(default=None, description="In a run that repeats or sweeps.")
    title: Text
    covers: list[str] = []
    checks: list[CheckResult] = []
    steps: list[StepResult] = []
    answers: list[OperatorAnswer] = []
    monitors_off: list[MonitorOff] = []
    start: str | None = Field(default=None, description="The chainage where the train was put.")
    bench_seconds: float = 0.0
    warm: bool = Field(default=False, description="It began on equipment that was left powered.")
    rig: str | None = Field(default=None, description="Where it ran. A run may share several.")
    emulated: bool = Field(default=False, description="As the devices said it on the wire.")
    defects: list[str] = []
    devices: dict[str, str] = Field(default={}, description="What each said of itself.")
    scan: Scan | None = None
    stops_run: bool = Field(default=False, description="The rig is unsafe, or was stopped by hand.")
    manual: ManualKind | None = Field(default=None, description="It counts for no clause.")

    @model_validator(mode="after")
    def _give_chinese_reason(self) -> Self:
        vars(self)["reason_zh"] = self.reason.zh if self.reason else None
        return self

    def changed(self, **fields: object) -> Self:
        """Unlike `model_copy`, this keeps the reason's code and its Chinese in step with it."""
        return self.model_validate(dict(self) | fields)

    @property
    def counts(self) -> bool:
        """A failure is final, even if the case was tried again."""
        return not self.superseded or self.verdict == "fail"

    @property
    def plan(self) -> str:
        return self.id.partition("/")[0]


class RunResult(Result):
    """The run document. The store adds its own fields, which are kept."""

    model_config = ConfigDict(extra="allow")

    id: str
    plans: list[str]
    rig: str
    state: RunState
    verdict: RunVerdict | None = None
    bench_seconds: float = 0.0
    wall_seconds: float = 0.0
    scan: Scan | None = None
    cases: list[CaseResult] = []


def failed_only_warm(attempts: Iterable[tuple[str, Verdict, bool]]) -> list[str]:
    """Those that failed warm and then passed cold, from each attempt's id, verdict and `warm`."""
    found = dict.fromkeys(attempts)
    failed = (case for case, verdict, warm in found if verdict == "fail" and warm)
    return [case for case in failed if (case, "pass", False) in found]


def first_failure(failed: Iterable[CheckResult]) -> CheckResult:
    """A pair that disagrees comes first: it makes its signal stale, and so fails other checks.

    A step's own check of a clause tells more than a monitor of format 2 that failed on it too.
    """
    first, *later = sorted(
        failed, key=lambda x: (not x.name.startswith(PAIR), x.at.latest if x.at else 0)
    )
    if first.kind != "monitor" or first.arose is None:
        return first
    alike = (x for x in later if x.kind != "monitor" and set(x.covers) & set(first.covers))
    return next(alike, first)


def merge_off(monitors: Iterable[MonitorOff]) -> list[MonitorOff]:
    """Each monitor once, with all that it lacked in any case."""
    found: dict[str, MonitorOff] = {}
    for monitor in monitors:
        if (first := found.setdefault(monitor.name, monitor)) != monitor:
            signals = sorted({*first.signals, *monitor.signals})
            covers = list(dict.fromkeys(first.covers + monitor.covers))
            found[monitor.name] = first.model_copy(update={"signals": signals, "covers": covers})
    return list(found.values())


def worst(verdicts: Iterable[str]) -> RunVerdict:
    """The order is fail, error, inconclusive, pass. Advisories and figures change nothing."""
    found = set(verdicts)
    return next((verdict for verdict in NOT_PASSED if verdict in found), "pass")


def run_verdict(verdicts: Iterable[Verdict], *, cancelled: bool = False) -> RunVerdict:
    """Combine the verdicts of a run's cases, leaving out superseded attempts beforehand."""
    found = set(verdicts)
    if not found - {"skipped", "not_applicable"}:
        return "error"
    if cancelled or "skipped" in found:
        found.add("inconclusive")
    return worst(found)


def run_scan(scans: Iterable[Scan | None]) -> Scan | None:
    """A run's lateness: each figure is that of the case where it was worst."""
    found = [scan for scan in scans if scan]
    if not found:
        return None
    return Scan(
        period_ms=found[0].period_ms,
        late_p50_ms=max(scan.late_p50_ms for scan in found),
        late_p99_ms=max(scan.late_p99_ms for scan in found),
        late_max_ms=max(scan.late_max_ms for scan in found),
        scans=sum(scan.scans for scan in found),
        realtime_priority=all(scan.realtime_priority for scan in found),
    )
