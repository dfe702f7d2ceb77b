"""The bases of what users send and of what they are shown."""

import unicodedata
from datetime import datetime
from typing import Annotated

from pydantic import AfterValidator, BaseModel, ConfigDict, StringConstraints

from crossline.files import quoted
from crossline.text import message

_NAME_PUNCTUATION = " .@-_()[]#+:,&"
_JOINERS = "\u200c\u200d"  # part of a word in some scripts


def _check_name(name: str, punctuation: str = _NAME_PUNCTUATION) -> str:
    """Letters and signs of any script. Quoted, such a name is safe as one segment of a URL."""

    def is_allowed(character: str) -> bool:
        if character.isascii():
            return character.isalnum() or character in punctuation
        return unicodedata.category(character)[0] in "LMNPS" or character in _JOINERS

    starts_badly = not name or (name[0] in punctuation and name[0] not in "_([")
    if starts_badly or name[-1] in " ./" or not all(map(is_allowed, name)):
        raise ValueError(message("form.name", given=quoted(name), signs=punctuation.strip()))
    return name


def _check_specimen_id(name: str) -> str:
    """A lab's sample numbers have slashes. A URL would lose a part that is empty or only dots."""
    parts = _check_name(name, _NAME_PUNCTUATION + "/").split("/")
    if not all(part.strip(". ") for part in parts) or (parts[1:] and parts[-1] == "results"):
        raise ValueError(message("form.specimen-id", given=quoted(name)))
    return name


Name = Annotated[str, StringConstraints(max_length=100), AfterValidator(_check_name)]
SpecimenId = Annotated[str, StringConstraints(max_length=100), AfterValidator(_check_specimen_id)]
Label = Annotated[str, StringConstraints(max_length=500)]
Words = Annotated[str, StringConstraints(strip_whitespace=True, min_length=1, max_length=200)]
Statement = Annotated[str, StringConstraints(strip_whitespace=True, min_length=1, max_length=1000)]


class View(BaseModel):
    model_config = ConfigDict(from_attributes=True, frozen=True)


class Remark(View):
    """Something that a person stated, with who recorded it and when."""

    text: str
    by: str
    at: datetime


class Form(BaseModel):
    """What a user sends. A misspelt field is refused, since it would be ignored otherwise."""

    model_config = ConfigDict(extra="forbid", frozen=True, allow_inf_nan=False)
