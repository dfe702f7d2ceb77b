"""What a report says that no run knows: who it is for, its number, and who signed it."""

from datetime import date, datetime
from typing import Annotated, Literal, Self, get_args

from pydantic import BaseModel, ConfigDict, Field, model_validator

from crossline.bench.report.formats import Language
from crossline.bench.report.lab import Lab

Role = Literal["tester", "reviewer", "approver"]
ROLES: tuple[Role, ...] = get_args(Role)
Line = Annotated[str, Field(max_length=200)]
Passage = Annotated[str, Field(max_length=1000)]


class Commission(BaseModel):
    """The job, as the lab took it on."""

    model_config = ConfigDict(extra="forbid", frozen=True)

    customer: Line = ""
    customer_contact: Line = ""
    category: Literal["commissioned", "type", "supervision"] = "commissioned"
    received: date | None = Field(default=None, description="When the specimen arrived.")
    condition: Line = Field(default="", description="The specimen's state on arrival.")
    place: Line = Field(default="", description="Where it was tested; by default, at the lab.")
    environment: Line = Field(default="", examples=["23 °C, 45 % RH"])
    remarks: Passage = ""


class ReportRequest(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True)

    runs: list[Line] = Field(min_length=1, max_length=100, description="Of one specimen")
    language: Language = "both"
    commission: Commission = Commission()
    replaces: Line | None = Field(default=None, description="The issued report that it corrects")
    correction: Passage = Field(default="", description="What changed, and why")

    @model_validator(mode="after")
    def _explained(self) -> Self:
        if bool(self.replaces) != bool(self.correction.strip()):
            raise ValueError("`replaces` and `correction` go together")
        return self


class Signature(BaseModel):
    role: Role
    name: str
    at: datetime


class OtherRun(BaseModel):
    """A run of the same specimen and software that the report does not draw on."""

    id: str
    plans: list[str]
    verdict: str | None
    at: datetime


class Particulars(BaseModel):
    number: str
    bench_version: str
    lab: Lab
    commission: Commission = Commission()
    replaces: str | None = None
    correction: str = ""
    other_runs: list[OtherRun] = []
    signatures: list[Signature] = []
    issued_at: datetime | None = None
