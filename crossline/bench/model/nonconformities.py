"""The numbered record of a failure, from its evidence to the retest that closes it."""

from datetime import datetime

from pydantic import Field

from crossline.bench.model.forms import Remark, View
from crossline.text import Text


class Failure(View):
    run: str
    case: str
    attempt: int
    software_versions: dict[str, str]
    finding: Text


class Retest(View):
    run: str
    software_versions: dict[str, str]
    by: str
    at: datetime


class Nonconformity(View):
    number: str
    specimen: str
    emulated: bool
    clause: str | None = Field(description="Null if the check that failed is tied to none")
    evidence: list[Failure]
    opened_by: str
    opened_at: datetime
    answers: list[Remark] = Field(default=[], description="The maker's, oldest first")
    retest: Retest | None = Field(default=None, description="Null while it is open")
