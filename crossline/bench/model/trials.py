"""A trial: one of the repeats of a case, or the case at one value of a sweep."""

import re
from typing import Any

from pydantic import BaseModel, ConfigDict, Field, field_validator

from crossline.bench.model.forms import Form, Label
from crossline.errors import BadInput, Mistake
from crossline.files import quoted, scalar
from crossline.files.text import narrow
from crossline.text import message
from crossline.values import Value

MAX_TRIALS = 5000
MAX_SWEPT_VALUES = 100
_REPEAT = re.compile(r"#\d+$")
_TRIAL = re.compile(r"(\{[^{}]*=[^{}]*\})?(#\d+)?$")


class Sweep(Form):
    name: str = Field(
        min_length=1,
        max_length=100,
        description="A parameter, an option or a setting of the emulator",
        examples=["end_switch_s"],
    )
    values: list[bool | int | float | Label] = Field(
        min_length=1, max_length=MAX_SWEPT_VALUES, examples=[[18, 20.5]]
    )

    @field_validator("values")
    @classmethod
    def _fit_in_an_id(cls, values: list[Value]) -> list[Value]:
        if not all(re.fullmatch(r"[^{}]+", str(value).strip()) for value in values):
            raise ValueError(message("run.swept-value"))
        return values

    def __str__(self) -> str:
        return f"{self.name}={','.join(map(as_written, self.values))}"


class Trial(BaseModel):
    model_config = ConfigDict(frozen=True)

    case: str = Field(description="The id that its plan gives the case")
    number: int = Field(default=1, description="Which repeat it is")
    seed: int | None = Field(default=None, description="The emulator's")
    parameters: dict[str, Value] = Field(default={}, description="A swept parameter or option")
    equipment: dict[str, Value] = Field(default={}, description="A swept setting of the emulator")

    @property
    def swept(self) -> dict[str, Value]:
        return self.parameters | self.equipment

    @property
    def id(self) -> str:
        """Such as `plan/case[a]{limit=20s}#2`. The first repeat has no number."""
        swept = "".join(f"{{{name}={as_written(x)}}}" for name, x in self.swept.items())
        return self.case + swept.replace(" ", "") + (f"#{self.number}" if self.number > 1 else "")


def read_sweep(text: str) -> dict[str, Any]:
    """`NAME=A,B,C`, as the fields of a `Sweep`."""
    name, _, written = narrow(text).replace("、", ",").partition("=")
    if not all(values := [value.strip() for value in written.split(",")]) or not name.strip():
        raise BadInput(Mistake(message("run.bad-sweep", text=quoted(text)), place="sweep"))
    return {"name": name.strip(), "values": list(map(scalar, values))}


def as_written(value: Value) -> str:
    return str(value).lower() if isinstance(value, bool) else str(value)


def without_repeat(case: str) -> str:
    return _REPEAT.sub("", case)


def without_trial(case: str) -> str:
    return _TRIAL.sub("", case, count=1)
