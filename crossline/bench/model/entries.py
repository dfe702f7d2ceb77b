"""What a lab enters for a clause that the bench does not decide."""

from datetime import date, datetime
from typing import Literal, Self

from pydantic import BaseModel, ConfigDict, Field, model_validator

from crossline.bench.model.forms import Form, Label, Remark, Statement, Words
from crossline.text import message

EntryMethod = Literal["inspection", "analysis", "other_laboratory"]
EntryResult = Literal["met", "not_met", "not_applicable"]


class Attachment(BaseModel):
    model_config = ConfigDict(frozen=True)

    name: str
    sha256: str = Field(pattern=r"^[0-9a-f]{64}$")
    size: int
    photograph: bool


class EntryRequest(Form):
    specimen: Label = Field(description="Its id")
    clauses: list[Label] = Field(min_length=1, max_length=500, examples=[["VSTR 9.4.2"]])
    result: EntryResult
    method: EntryMethod
    finding: Statement = Field(description="What was done and found")
    who: Words = Field(description="The person or the laboratory that did it")
    when: date
    report_number: Words | None = Field(default=None, description="Of the other report")
    any_software: bool = Field(default=False, description="A change of software leaves it valid")

    @model_validator(mode="after")
    def _cited(self) -> Self:
        if self.method == "other_laboratory" and not self.report_number:
            raise ValueError(message("entry.needs-report-number"))
        return self


class Entry(EntryRequest):
    model_config = ConfigDict(extra="ignore")

    number: int
    software_versions: dict[str, str] = Field(description="The specimen's, when it was entered")
    attachments: list[Attachment] = []
    entered_by: str
    entered_at: datetime
    withdrawal: Remark | None = None

    def concerns(self, software_versions: dict[str, str]) -> bool:
        return self.any_software or self.software_versions == software_versions
