"""The shapes in which runs are shown."""

from datetime import datetime

from pydantic import Field

from crossline.bench.campaign.rounds import Explore
from crossline.bench.model.forms import View
from crossline.bench.model.manual import ManualKind
from crossline.bench.model.results import CaseResult, RunState, RunVerdict, Scan
from crossline.bench.model.specimen import Specimen
from crossline.messages.schema import Message, WithMessages
from crossline.values import Value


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


class StoredCase(CaseResult):
    position: int
    trace: bool = Field(description="Its trace can be downloaded")


class RunDocument(RunSummary):
    cases: list[StoredCase]
