"""What the models of users' files are made from."""

import json
import math
import re
from dataclasses import dataclass
from typing import Annotated, Any

from pydantic import (
    BaseModel,
    BeforeValidator,
    ConfigDict,
    GetCoreSchemaHandler,
    GetJsonSchemaHandler,
)
from pydantic_core import core_schema

from crossline.files.hints import quoted
from crossline.files.text import narrow
from crossline.text import Text, message

WHOLE = re.compile(r"(?P<decimal>[-+]?[0-9]{1,20})(\.0*)?|0x(?P<hex>[0-9a-f]{1,16})")
YES = ("true", "yes", "y", "1", "是")
NO = ("false", "no", "n", "0", "否")


class Model(BaseModel):
    model_config = ConfigDict(
        extra="forbid", frozen=True, allow_inf_nan=False, coerce_numbers_to_str=True
    )


def folded(value: object) -> str:
    return narrow(value).casefold()


def whole(value: object) -> int:
    """A whole number as spreadsheets and manuals write it: 16, 16.0 or 0x10."""
    if isinstance(value, int) and not isinstance(value, bool):
        return int(value)
    if not (match := WHOLE.fullmatch(folded(value))):
        raise ValueError(message("file.expected-whole", value=quoted(value)))
    return int(match["hex"], 16) if match["hex"] else int(match["decimal"])


def scalar(text: str) -> bool | int | float | str:
    """What was typed: a number or a flag if it reads as one, or else the text."""
    try:
        value = json.loads(folded(text))
        return value if isinstance(value, int | float) and math.isfinite(value) else text.strip()
    except (ValueError, OverflowError, RecursionError):
        return text.strip()


def flag(value: object) -> bool:
    if folded(value) not in YES + NO:
        raise ValueError(message("file.expected-flag", value=quoted(value)))
    return folded(value) in YES


@dataclass(frozen=True)
class Matching:
    """For `Annotated[str, ...]`: a pattern, with the words that tell a user what it means."""

    pattern: str
    form: Text

    def __get_pydantic_core_schema__(self, source: Any, handler: GetCoreSchemaHandler) -> Any:
        return core_schema.no_info_after_validator_function(self._check, handler(source))

    def __get_pydantic_json_schema__(self, schema: Any, handler: GetJsonSchemaHandler) -> Any:
        return handler(schema) | {"pattern": self.pattern}

    def _check(self, text: str) -> str:
        if not re.fullmatch(self.pattern, text):
            raise ValueError(
                message("file.expected", wanted=self.form, given=quoted(text), hint="")
            )
        return text


Whole = Annotated[int, BeforeValidator(whole)]
Flag = Annotated[bool, BeforeValidator(flag)]
