"""A report's metadata: who it is for, its number, and who signed it."""

from datetime import date, datetime
from typing import Annotated, Literal, Self, get_args

from pydantic import BaseModel, ConfigDict, Field, model_validator

from crossline.bench.model.entries import Entry
from crossline.bench.model.formats import ReportLanguage
from crossline.bench.model.forms import Remark, Statement
from crossline.bench.model.lab import Lab
from crossline.bench.model.nonconformities import Nonconformity
from crossline.bench.model.outline import AgreedOutline
from crossline.text import message

Role = Literal["tester", "reviewer", "approver"]
ROLES: tuple[Role, ...] = get_args(Role)
ShortText = Annotated[str, Field(max_length=200)]
Passage = Annotated[str, Field(max_length=1000)]
Reasons = Annotated[
    dict[ShortText, Statement],
    Field(max_length=5000, description="By id, why a run that did not pass is left out"),
]


class Commission(BaseModel):
    """The customer's order for the test."""

    model_config = ConfigDict(extra="forbid", frozen=True)

    customer: ShortText = ""
    customer_contact: ShortText = ""
    category: Literal["commissioned", "type", "supervision"] = "commissioned"
    received: date | None = Field(default=None, description="When the specimen arrived.")
    condition: ShortText = Field(default="", description="The specimen's state on arrival.")
    place: ShortText = Field(default="", description="Where it was tested; by default, at the lab.")
    environment: ShortText = Field(default="", examples=["23 °C, 45 % RH"])
    remarks: Passage = ""


class ReportRequest(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True)

    runs: list[ShortText] = Field(min_length=1, max_length=100, description="Of one specimen")
    language: ReportLanguage = "both"
    commission: Commission = Commission()
    replaces: ShortText | None = Field(
        default=None, description="The issued report that it corrects"
    )
    correction: Passage = Field(default="", description="What changed, and why")
    left_out: Reasons = {}
    outline: ShortText | None = Field(
        default=None, description="Its number. Default: the last that was agreed for the specimen"
    )

    @model_validator(mode="after")
    def _explained(self) -> Self:
        if bool(self.replaces) != bool(self.correction.strip()):
            raise ValueError(message("report.replaces-and-correction"))
        return self


class Signature(BaseModel):
    role: Role
    name: str
    at: datetime


class OtherRun(BaseModel):
    """A run of the same specimen and software that the report does not use."""

    id: str
    plans: list[str]
    verdict: str | None
    at: datetime
    failed_clauses: list[str] = []
    reason: str | None = Field(default=None, description="Why it is left out")

    @property
    def needs_reason(self) -> bool:
        return self.verdict != "pass" and not self.reason


class OtherSoftware(BaseModel):
    """The runs of the same specimen that did not pass with other software."""

    software_versions: dict[str, str]
    runs: list[str]


class ReportMetadata(BaseModel):
    number: str
    bench_version: str
    lab: Lab
    commission: Commission = Commission()
    replaces: str | None = None
    correction: str = ""
    outline: AgreedOutline | None = None
    other_runs: list[OtherRun] = []
    other_software: list[OtherSoftware] = []
    entries: list[Entry] = []
    nonconformities: list[Nonconformity] = []
    signatures: list[Signature] = []
    issued_at: datetime | None = None
    withdrawal: Remark | None = None
