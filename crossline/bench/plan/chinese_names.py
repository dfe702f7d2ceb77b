"""The Chinese for single things: an end, a unit, a signal's state, the value of a variable."""

import re

from crossline.bench.plan.signals import ENDS, SYSTEMS, Catalogue, Signal, labels_of
from crossline.bench.plan.terms import show
from crossline.values import Value

END_NAMES = {"a": "A 端", "b": "B 端"}
SYSTEM_NAMES = {"ctcs": "CTCS2+ATO", "cbtc": "CBTC"}
UNIT = "车载设备"
OUTPUT = "输出侧"
"""A unit's own wires, before the output switching unit."""

_HAN = "[\u3400-\u9fff]"
_GAP = re.compile(rf"(?<={_HAN})(?=[A-Za-z0-9‰%-])|(?<=[A-Za-z0-9‰%²³])(?={_HAN})")
_QUANTITY = re.compile(r"^(-?[\d.]+)(?=[A-Za-z‰%])")


def is_chinese(text: str) -> bool:
    return bool(re.search(_HAN, text))


def spaced(text: str) -> str:
    """With a space wherever Chinese meets a letter or a figure."""
    return _GAP.sub(" ", text)


def owner_of(signal: Signal) -> tuple[str | None, str | None]:
    """Its end and its unit, where it has them."""
    end, unit, *_ = *signal.name.split("."), ""
    return (end, unit if unit in SYSTEMS else None) if end in ENDS else (None, None)


def owner_name(end: str | None, unit: str | None) -> str:
    parts = (end and END_NAMES[end], unit and SYSTEM_NAMES[unit] + UNIT)
    return spaced("".join(filter(None, parts)))


def noun(signal: Signal) -> str:
    """Without its owner."""
    return _side(signal) + _short(signal)


def flag(signal: Signal, value: bool) -> str:
    """Without its owner."""
    if signal.says:
        return _side(signal) + signal.says[not value]
    return f"{_side(signal)}“{_short(signal)}”为{'是' if value else '否'}"


def state(signal: Signal | None, value: Value) -> str:
    """A choice with no Chinese name stays as it is written."""
    if isinstance(value, bool):
        return "是" if value else "否"
    if isinstance(value, str):
        return (signal.states if signal else {}).get(value) or _general(value)
    return show(round(value, 3), signal.unit if signal else None)


def label(signals: Catalogue, variable: str, value: str) -> str:
    """What a plan means by that value of that variable."""
    known = labels_of(signals).get(variable)
    if isinstance(known, dict) and value in known:
        return known[value]
    shown = _QUANTITY.sub(r"\1 ", _general(value))
    return spaced(known + shown) if isinstance(known, str) else shown


def remembered(signals: Catalogue, name: str) -> str:
    known = labels_of(signals).get(name)
    return known if isinstance(known, str) else spaced(f"记录值{name}")


def _general(value: str) -> str:
    return END_NAMES.get(value) or SYSTEM_NAMES.get(value, value)


def _short(signal: Signal) -> str:
    name = signal.short or signal.meaning.zh or signal.name
    return name.removeprefix(UNIT).removeprefix("的") or name if owner_of(signal)[1] else name


def _side(signal: Signal) -> str:
    return OUTPUT if owner_of(signal)[1] and ".out." in signal.name else ""
