"""What the models of users' files are made from."""

import re
from typing import Annotated, Any

from pydantic import BaseModel, BeforeValidator, ConfigDict, model_validator

from crossline.files.hints import quoted
from crossline.files.text import narrow

WHOLE = re.compile(r"(?P<decimal>[-+]?[0-9]{1,20})(\.0*)?|0x(?P<hex>[0-9a-f]{1,16})")
YES = ("true", "yes", "y", "1", "是")
NO = ("false", "no", "n", "0", "否")


class Model(BaseModel):
    model_config = ConfigDict(
        extra="forbid", frozen=True, allow_inf_nan=False, coerce_numbers_to_str=True
    )


class Text(Model):
    """Words in English and Chinese. One language alone, or a plain string, serves for both."""

    en: str
    zh: str

    @model_validator(mode="before")
    @classmethod
    def _one_for_both(cls, value: Any) -> Any:
        if isinstance(value, str | int | float) and not isinstance(value, bool):
            return {"en": value, "zh": value}
        if not isinstance(value, dict | cls):
            raise ValueError("expected text, or {en: ..., zh: ...}")
        if isinstance(value, dict) and (words := value.get("en") or value.get("zh")):
            return {"en": words, "zh": words, **value}
        return value

    def pick(self, language: str) -> str:
        if language == "both" and self.en != self.zh:
            return f"{self.zh} / {self.en}"
        return self.zh if language == "zh" else self.en


def folded(value: object) -> str:
    return narrow(value).casefold()


def whole(value: object) -> int:
    """A whole number as spreadsheets and manuals write it: 16, 16.0 or 0x10."""
    if isinstance(value, int) and not isinstance(value, bool):
        return int(value)
    if not (match := WHOLE.fullmatch(folded(value))):
        raise ValueError(f"expected a whole number such as 16 or 0x10, not {quoted(value)}")
    return int(match["hex"], 16) if match["hex"] else int(match["decimal"])


def flag(value: object) -> bool:
    if folded(value) not in YES + NO:
        raise ValueError(f"expected true or false, not {quoted(value)}")
    return folded(value) in YES


Whole = Annotated[int, BeforeValidator(whole)]
Flag = Annotated[bool, BeforeValidator(flag)]
