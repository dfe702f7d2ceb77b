"""The shapes in which runs are shown."""

from datetime import datetime

from pydantic import Field

from crossline.bench.campaign.rounds import Explore
from crossline.bench.model.checkouts import Checkout
from crossline.bench.model.forms import View
from crossline.bench.model.manual import ManualKind
from crossline.bench.model.results import CaseResult, RunState, RunVerdict, Scan
from crossline.bench.model.specimen import Specimen
from crossline.bench.model.trials import Sweep
from crossline.messages.schema import Message, WithMessages
from crossline.values import Value

_BENCH_AT_FAULT = ("run.bench-failed", "rig.not-known-safe")


class Resumed(View):
    by: str
    at: datetime


class RunSummary(View, WithMessages):
    id: str
    plans: list[str]
    rig: str
    state: RunState
    verdict: RunVerdict | None
    reason: Message | None = Field(description="Why it ended early")
    bench_seconds: float
    wall_seconds: float
    scan: Scan | None
    profile: str
    line: str | None = Field(default=None, description="If it was chosen for the run")
    vehicle: str | None = None
    every_place: bool = False
    clauses: list[str] = []
    repeat: int = 1
    sweep: Sweep | None = None
    warm: bool = False
    share_with: list[str] = []
    checkouts: list[Checkout] = Field(default=[], description="Of the lab's files, if in git")
    rerun_of: str | None = Field(default=None, description="The run whose failed cases it took")
    resumed: list[Resumed] = []
    defects: list[str]
    equipment: dict[str, Value]
    seed: int | None
    explore: Explore | None = Field(default=None, description="With the seed that was used")
    manual: ManualKind | None = Field(default=None, description="A person controls it")
    emulated: bool = Field(description="The equipment was the emulator")
    specimen: Specimen | None
    priority: int
    schedule: str | None
    stop_by: datetime | None
    created_by: str
    created_at: datetime
    started_at: datetime | None
    finished_at: datetime | None
    cancelled_by: str | None
    total: int = Field(description="That of an exploration grows")
    done: int
    counts: dict[str, int] = Field(description="Cases by verdict, without superseded attempts")
    place: int | None = Field(default=None, description="In its rig's queue; 1 is next")
    waiting_for: Message | None = Field(default=None, description="What keeps it from going on")

    @property
    def ended(self) -> bool:
        return self.state in ("finished", "cancelled")

    @property
    def decided_nothing(self) -> bool:
        """Its verdict is `error` only because every case was skipped. Nothing broke."""
        is_broken = self.counts.get("error") or self.done < self.total
        code = self.reason.code if self.reason else None
        return self.verdict == "error" and not is_broken and code not in _BENCH_AT_FAULT

    @property
    def has_trials(self) -> bool:
        return self.repeat > 1 or self.sweep is not None


class StoredCase(CaseResult):
    position: int
    trace: bool = Field(description="Its trace can be downloaded")


class RunDocument(RunSummary):
    cases: list[StoredCase]
