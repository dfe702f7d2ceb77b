"""What a DBC file's attributes say of when and how a message is sent."""

import re
from typing import Any

from crossline.files import quoted
from crossline.text import message
from crossline.values import MILLISECOND, Ticks

LONGEST_CYCLE = 3_600_000
# Each maker has its own list of send types. These are matched in turn, on their letters alone.
SEND_TYPES = {
    "unset": re.compile(r"^(|none|nomsgsendtype|nosendtype|notused|undefined|vectorleerstring)$"),
    "at times": re.compile(r"active|enabled|^(baf|ca)$"),
    "cyclic": re.compile(r"^(?!(a|no|non|not)(cycl|period)).*(cycl|period)|^ce$"),
    "event": re.compile(r"event|spontan|change|write|request|trigger|cycl|period"),
}


def is_own(source: Any, name: str) -> bool:
    """Whether a message or signal has its own value of an attribute, and not the default."""
    return name in (source.dbc.attributes or {})


def cycle_flaw(source: Any) -> str | None:
    cycle = source.cycle_time or 0
    if isinstance(cycle, str) or not 0 <= cycle <= LONGEST_CYCLE:
        return message("can.bad-cycle", cycle=quoted(cycle))
    return None


def cycle_of(source: Any, outgoing: bool) -> tuple[Ticks, str | None]:
    """0 for a message that is not repeated, and a note where the file leaves a doubt."""
    cycle, named = round((source.cycle_time or 0) * MILLISECOND), str(source.send_type or "")
    letters = re.sub(r"[\W\d_]", "", named.lower())
    kind = next((kind for kind, form in SEND_TYPES.items() if form.search(letters)), None)
    own_type, own_cycle = is_own(source, "GenMsgSendType"), is_own(source, "GenMsgCycleTime")
    if not cycle:
        return 0, message("can.no-cycle", type=named) if kind == "cyclic" and own_type else None
    if kind == "at times":
        return cycle * outgoing, message("can.cyclic-at-times", type=named)
    if kind == "event" and (own_type or not own_cycle):
        return 0, message("can.cycle-unused", type=named) if own_cycle else None
    if kind in ("event", None):
        return cycle, message("can.taken-as-cyclic", type=named)
    return cycle, None


def switches_bit_rate(source: Any) -> bool | None:
    """None if the file does not say."""
    definition = (source.dbc.attribute_definitions or {}).get("CANFD_BRS")
    if definition is None:
        return None
    value = definition.default_value
    if is_own(source, "CANFD_BRS"):
        value = source.dbc.attributes["CANFD_BRS"].value
        value = dict(enumerate(definition.choices or ())).get(value, value)
    return None if value is None else str(value).lower() not in ("0", "no", "off", "false")
