"""All that can be told of a telegram, whether or not it is valid."""

from typing import Any

from crossline.drivers.balise import packets, shaping
from crossline.drivers.common.frames import InvalidFrame
from crossline.errors import cause_of
from crossline.text import SEMICOLON, join, message


def describe(bits: str) -> dict[str, Any]:
    """`bits` is a telegram, or user data. Its fields are given if a receiver would read them."""
    report: dict[str, Any] = {}
    causes: list[str] = []
    try:
        if shaping.is_shaped(bits):
            upright = shaping.upright(bits)
            report["broken"] = broken = list(shaping.broken(bits))
            is_inverted = upright != bits and not any(shaping.broken(upright))
            causes += [message("balise.inverted")] if is_inverted else map(shaping.why, broken)
            bits = shaping.unshape(bits)
            report["scrambling_bits"], report["extra_shaping_bits"] = shaping.shaping_bits(upright)
        report["user"] = shaping.to_bytes(bits).hex().upper()
        report["telegram"] = {"format": 1} | packets.unpack(bits)
    except InvalidFrame as error:
        causes += [cause_of(error)] if "user" in report else []
    return {"valid": not causes} | ({"reason": join(causes, SEMICOLON)} if causes else {}) | report
