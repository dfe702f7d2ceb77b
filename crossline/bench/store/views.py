"""The shapes in which runs are shown, and the bases of every other view and form."""

from datetime import datetime
from typing import Annotated

from pydantic import BaseModel, ConfigDict, Field, JsonValue, StringConstraints

from crossline.bench.results import CaseResult, RunState, RunVerdict, Scan

Scalar = bool | int | float | str
Name = Annotated[str, StringConstraints(pattern=r"^\w([\w .@-]*\w)?$", max_length=100)]
"""Letters of any script, digits and a little punctuation: safe as one segment of a URL."""
Label = Annotated[str, StringConstraints(max_length=500)]


class View(BaseModel):
    model_config = ConfigDict(from_attributes=True, frozen=True)


class Form(BaseModel):
    """What a user sends. A misspelt field is refused, since it would be ignored otherwise."""

    model_config = ConfigDict(extra="forbid", frozen=True, allow_inf_nan=False)


class Specimen(Form):
    """The equipment under test, as its maker declares it."""

    id: Name | None = None
    name: Label = ""
    maker: Label = ""
    model: Label = ""
    serial_numbers: dict[Label, Label] = Field(default={}, description="By part")
    software_versions: dict[Label, Label] = Field(default={}, description="By part")
    options: dict[Label, Scalar] = Field(default={}, description="Declared options")
    operations: dict[Label, JsonValue] = Field(
        default={}, description="Its own operating sequences by name, each as `{steps: [...]}`"
    )
    notes: str = Field(default="", max_length=10_000)


class RunSummary(View):
    id: str
    plans: list[str]
    rig: str
    state: RunState
    verdict: RunVerdict | None
    reason: str | None = Field(description="Why it ended early")
    bench_seconds: float
    wall_seconds: float
    scan: Scan | None
    profile: str
    defects: list[str]
    equipment: dict[str, Scalar]
    seed: int | None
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
    total: int
    done: int
    counts: dict[str, int] = Field(description="Cases by verdict, without superseded attempts")
    place: int | None = Field(default=None, description="In its rig's queue; 1 is next")
    waiting_for: str | None = Field(default=None, description="What keeps it from going on")

    @property
    def ended(self) -> bool:
        return self.state in ("finished", "cancelled")


class StoredCase(CaseResult):
    position: int
    trace: bool = Field(description="Its trace can be downloaded")


class RunDocument(RunSummary):
    cases: list[StoredCase]
