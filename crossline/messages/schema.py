"""Texts and messages as fields of pydantic's models."""

from typing import Annotated, Any, NotRequired, Self

from pydantic import (
    BaseModel,
    ConfigDict,
    Field,
    GetCoreSchemaHandler,
    GetPydanticSchema,
    model_validator,
    with_config,
)
from pydantic_core import CoreSchema, core_schema
from typing_extensions import TypedDict

from crossline.messages.documents import CODES, codes_of, pack, restored, unpack
from crossline.text import Text, message


@with_config(ConfigDict(extra="forbid", coerce_numbers_to_str=True))
class Bilingual(TypedDict):
    """Words in English and Chinese. One language alone, or a plain string, serves for both."""

    en: str
    zh: str


class Packed(TypedDict):
    """Words in English and Chinese. A message has its code and arguments too."""

    en: str
    zh: str
    code: NotRequired[str]
    arguments: NotRequired[dict[str, Any]]


def text_schema(handler: GetCoreSchemaHandler) -> CoreSchema:
    """A field of the type `Text` is written `{en, zh}`."""
    packing = core_schema.plain_serializer_function_ser_schema(
        pack, return_schema=handler.generate_schema(Packed)
    )
    written = handler.generate_schema(Bilingual)
    return core_schema.no_info_wrap_validator_function(_read_text, written, serialization=packing)


def _read_text(value: Any, check: core_schema.ValidatorFunctionWrapHandler) -> Text:
    if isinstance(value, str | int | float) and not isinstance(value, bool):
        return Text.of(value)
    if not isinstance(value, dict):
        raise ValueError(message("file.expected-text"))
    if value.keys() == {"en", "zh", "code", "arguments"}:
        return unpack(value | check({"en": value["en"], "zh": value["zh"]}))
    if words := value.get("en") or value.get("zh"):
        value = {"en": words, "zh": words, **value}
    return Text(**check(value))


def _read_message(value: Any, check: core_schema.ValidatorFunctionWrapHandler) -> Text:
    return value if isinstance(value, Text) else Text(check(value))


def _message_schema(*_: object) -> CoreSchema:
    return core_schema.no_info_wrap_validator_function(_read_message, core_schema.str_schema())


Message = Annotated[Text, GetPydanticSchema(_message_schema)]
"""A field that is written as a plain string. Its model is `WithMessages`."""


class WithMessages(BaseModel):
    codes: dict[str, Any] = Field(
        default={}, description="The stable code and the arguments of each field that is a message"
    )

    @model_validator(mode="before")
    @classmethod
    def _restore_messages(cls, fields: Any) -> Any:
        return restored(fields) if isinstance(fields, dict) else fields

    @model_validator(mode="after")
    def _give_codes(self) -> Self:
        vars(self)[CODES] = codes_of(vars(self))
        return self
