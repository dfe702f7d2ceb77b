"""Reads a wiring table's rows and names as a person would."""

import re
from collections.abc import Collection, Mapping
from contextlib import suppress

from crossline.drivers.device import Device
from crossline.errors import BadInput, Mistake
from crossline.files.model import folded
from crossline.files.remarks import is_blank, is_signature, lone_text, shown

_SIGNAL = re.compile(r"[a-z}][._][a-z*{]|^via |^\*$")
_ONE_SIGNAL = re.compile(r"[a-z*{][a-z0-9*{}]*[._][!-~]*|via .*|\*")
_SPARE = re.compile(r"(备用|预留|保留|未用|未使用|空|spare|reserved|not used) ?[0-9]*")
_LEADING_ZEROS = re.compile(r"(?<=[a-z])0+(?=[0-9])")


def is_remark(cells: list[str | Mistake], read: Mapping[str, str | Mistake]) -> bool:
    """A signature, a section's heading or a spare terminal. No row that names a signal is one."""
    texts = [folded(shown(cell)) for cell in cells]
    if any(_ONE_SIGNAL.fullmatch(text) for text in texts):
        return False
    if "channel" in read and (formula := shown(read.get("expression", ""))) and formula.isascii():
        return False  # a computed output, which has no signal
    if is_signature(cells) or _SPARE.fullmatch(folded(shown(read.get("signal", "")))):
        return True
    is_first = lone_text(cells) and not is_blank(cells[0])
    is_heading = is_first or (read.keys() == {"signal"} and shown(read["signal"]))
    return bool(is_heading) and not any(_SIGNAL.search(text) for text in texts)


def as_known(name: str, known: Collection[str]) -> str:
    """The one known name that it is in another case or width, or else itself."""
    alike = [each for each in known if folded(each) == folded(name)] if name not in known else []
    return alike[0] if len(alike) == 1 else name


def as_channel(name: str, device: Device | None) -> str:
    """`DI01` is `di1`, on a device that has no `DI01`."""
    if device is None or device.is_case_sensitive:
        return name
    for spelt in dict.fromkeys([name, folded(name), _LEADING_ZEROS.sub("", folded(name))]):
        with suppress(BadInput, ValueError):
            device.channel(spelt)
            return spelt
    return name
