"""Addresses in the ways that manuals print them.

On the wire each table counts from 0. A reference number is the table's digit and then a count
from 1: 40001, 400001 and 4x0001 are all holding register 0.
"""

import re
from typing import Annotated, Any, Literal

from pydantic import BeforeValidator

from crossline.files import whole
from crossline.files.text import narrow
from crossline.text import message, translate

Table = Literal["coil", "discrete_input", "holding_register", "input_register"]
LAST_ADDRESS = 0xFFFF
TABLES: dict[str, Table] = {
    "0": "coil",
    "1": "discrete_input",
    "3": "input_register",
    "4": "holding_register",
}
_REFERENCE = re.compile(r"([0134])(?:[x:]([0-9]{1,5})|([0-9]{4,5}))")
# Too high for the wire, or marked. 0x0017 is not among these: it is a hexadecimal number.
_SURELY_REFERENCE = re.compile(r"[134]([0-9]{5}|x[0-9]{1,5})|[0134]:[0-9]{1,5}")
_HEX_SUFFIX = re.compile(r"([0-9a-f]{1,5})h")


def _plain(value: object) -> str:
    return re.sub(r"^\+|\.0*$", "", narrow(value).casefold())


def _on_the_wire(value: object) -> int:
    text = _plain(value)
    if _REFERENCE.fullmatch(text) and not text.startswith("0x"):
        raise ValueError(message("modbus.reference-number", value=value))
    digits = _HEX_SUFFIX.fullmatch(text)
    address = int(digits[1], 16) if digits else whole(value)
    if not 0 <= address <= LAST_ADDRESS:
        raise ValueError(message("modbus.word-range", value=value))
    return address


def _read_back(value: object) -> int | str:
    return str(value) if value in ("same", "none") else _on_the_wire(value)


Address = Annotated[int, BeforeValidator(_on_the_wire)]
ReadBack = Annotated[int | Literal["same", "none"], BeforeValidator(_read_back)]


def resolve_references(given: Any) -> Any:
    """Turns `reference`, and an address that can only be one, into `table` and a wire address."""
    if not isinstance(given, dict):
        return given
    entry = dict(given)
    keys = [
        key
        for key in ("address", "read_back")
        if _SURELY_REFERENCE.fullmatch(_plain(entry.get(key)))
    ]
    if "reference" in entry:
        if "address" in entry:
            raise ValueError(message("modbus.address-or-reference"))
        entry["address"] = entry.pop("reference")
        keys.append("address")
    for key in keys:
        match = _REFERENCE.fullmatch(_plain(entry[key]))
        if not match or not 1 <= (number := int(match[2] or match[3])) <= LAST_ADDRESS + 1:
            raise ValueError(message("modbus.bad-reference", value=entry[key]))
        table = TABLES[match[1]]
        if entry.setdefault("table", table) != table:
            raise ValueError(
                message("modbus.other-table", value=entry[key], table=translate(table))
            )
        entry[key] = hex(number - 1)
    return entry
