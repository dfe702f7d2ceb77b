"""An analysis of recordings made elsewhere: what is asked, and what is found."""

from datetime import datetime
from typing import Annotated, Literal

from pydantic import Field

from crossline.bench.model.forms import Form, Label
from crossline.bench.model.results import CheckResult, MonitorOff, Result
from crossline.files import Seconds
from crossline.text import Text
from crossline.values import Value

MAX_FILES = 20
MAX_UNCERTAINTY = 5
"""Seconds. The judge cuts short an interval that reaches much further back."""

AnalysisVerdict = Literal["pass", "fail", "inconclusive"]
Alignment = Literal["reference", "given", "edges", "dates"]


class FileOptions(Form):
    offset: Annotated[Seconds, Field(gt=-1e10, lt=1e10)] | None = Field(
        default=None, description="Added to its times"
    )
    uncertainty: Annotated[Seconds, Field(ge=0, le=MAX_UNCERTAINTY)] | None = Field(
        default=None, description="Of its clock, against the first file's"
    )
    device: Label | None = Field(default=None, description="The rig's device whose bus it holds")
    on_change: bool = Field(default=False, description="It has a record only when a value changes")


class AnalysisRequest(Form):
    rig: Label
    profile: Label = "default"
    specimen: Label | None = Field(default=None, description="A registered one, for its options")
    files: dict[Label, FileOptions] = Field(default={}, description="By the file's name")
    columns: dict[Label, Label] = Field(
        default={}, description="From a table's heading to a signal or a channel"
    )
    assume: dict[Label, Value] = Field(
        default={}, description="From a signal or a glob to its value throughout, or to `rest`"
    )


class Gap(Result):
    start: float
    end: float


class Recording(Result):
    """One file. Its times are seconds from the start of the analysis."""

    name: str
    sha256: str
    size: int
    format: str
    records: int
    signals: list[str] = Field(default=[], description="Those that are taken from it")
    start: float | None = None
    end: float | None = None
    aligned_by: Alignment | None = None
    offset: float | None = Field(default=None, description="As `offset` would have to give it")
    uncertainty: float | None = None
    gaps: list[Gap] = Field(default=[], description="Where it has nothing")
    stopped: Text | None = Field(default=None, description="Where reading stopped, and why")
    notes: list[Text] = []


class MonitorName(Result):
    name: str
    title: Text


class Analysis(Result):
    format: Literal[1] = 1
    kind: Literal["analysis"] = Field(
        default="analysis", description="It is no test, and meets no clause"
    )
    id: str
    created_by: str
    created_at: datetime
    bench_version: str
    rig: str
    request: AnalysisRequest
    verdict: AnalysisVerdict = Field(description="Of the monitors that could run")
    reason: Text
    started_at: datetime | None = Field(description="Time zero, if the first file has a date")
    seconds: float
    files: list[Recording]
    assumed: dict[str, Value]
    broken: list[str] = Field(description="The names of the monitors that failed")
    checks: list[CheckResult]
    monitors_idle: list[MonitorName] = Field(description="They ran, and had nothing to decide")
    monitors_off: list[MonitorOff]
