"""A report's metadata: who it is for, its number, and who signed it."""

from datetime import date, datetime
from typing import Annotated, Literal, Self, get_args

from pydantic import BaseModel, ConfigDict, Field, model_validator

from crossline.bench.model.formats import ReportLanguage
from crossline.bench.model.lab import Lab
from crossline.text import message

Role = Literal["tester", "reviewer", "approver"]
ROLES: tuple[Role, ...] = get_args(Role)
ShortText = Annotated[str, Field(max_length=200)]
Passage = Annotated[str, Field(max_length=1000)]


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


class ReportMetadata(BaseModel):
    number: str
    bench_version: str
    lab: Lab
    commission: Commission = Commission()
    replaces: str | None = None
    correction: str = ""
    other_runs: list[OtherRun] = []
    signatures: list[Signature] = []
    issued_at: datetime | None = None
