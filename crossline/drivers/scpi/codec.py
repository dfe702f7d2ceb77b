"""SCPI replies, read strictly. No I/O."""

import re

from crossline.errors import BenchError
from crossline.files import quoted
from crossline.text import message

EMULATOR_VENDOR = "Crossline emulator"
OVERFLOW = 9.9e37
"""From here up, SCPI means infinity or not-a-number, though the text is an ordinary float."""

NUMBER = re.compile(r"[-+]?([0-9]+\.?[0-9]*|\.[0-9]+)([eE][-+]?[0-9]+)?")
ERROR = re.compile(r'(?P<code>[-+]?[0-9]{1,9})(\s*,.*|[\s:]+"?[A-Za-z]{2}.*)?')
NO_ERROR = re.compile(r'"?no errors?\.?"?', re.I)
PREFIXES = {"": 1.0, "m": 1e-3, "k": 1e3}
ECHO = re.compile(r"(C[0-9]:[A-Z_]+|COUP(LING)?) ")
"""Siglent repeats the header in its reply, and goes on with commas."""
SWITCH = {"0": False, "OFF": False, "1": True, "ON": True}


def wrong_reply(query: str, reply: str) -> BenchError:
    return BenchError(message("scpi.wrong-reply", query=query, reply=quoted(reply)))


def number(query: str, reply: str, unit: str = "") -> float:
    """The reply may name its unit. Another unit means that it answers another query."""
    digits = NUMBER.match(reply)
    factors = {"": 1.0} | {prefix + unit: factor for prefix, factor in PREFIXES.items() if unit}
    factors |= dict.fromkeys((unit.lower(), unit + "DC") if unit else (), 1.0)
    if not digits or (factor := factors.get(reply[digits.end() :].strip())) is None:
        raise wrong_reply(query, reply)
    if abs(value := float(digits[0])) >= OVERFLOW:
        raise BenchError(message("scpi.no-number", query=query, reply=reply))
    return value * factor


def switch(query: str, reply: str) -> bool:
    if (state := SWITCH.get(reply.upper().removeprefix("+"))) is None:
        raise wrong_reply(query, reply)
    return state


def error_code(query: str, reply: str) -> int:
    """0 once the queue is empty. The text after the number differs from maker to maker."""
    if NO_ERROR.fullmatch(reply):
        return 0
    if not (match := ERROR.fullmatch(reply)):
        raise wrong_reply(query, reply)
    return int(match["code"])


def is_identity(reply: str) -> bool:
    """Maker, model and more, with commas between: no other reply looks like that."""
    maker, comma, _ = reply.partition(",")
    return bool(comma) and not (
        NUMBER.fullmatch(maker.strip()) or ERROR.fullmatch(maker) or ECHO.match(maker)
    )
