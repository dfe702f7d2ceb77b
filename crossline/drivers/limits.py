"""What an output can take. A rig asks before a run, and the driver asks again at each write."""

import math
from collections.abc import Callable
from dataclasses import dataclass

from crossline.drivers.device import Channel
from crossline.errors import BadInput, cause_of
from crossline.text import message
from crossline.values import Value


@dataclass(frozen=True)
class BoundedChannel(Channel):
    """A channel with a range, such as a supply's voltage under its ceiling."""

    low: float = -math.inf
    high: float = math.inf
    unit: str = ""
    """What the maker's file says that it is in, if it says."""
    labels: tuple[tuple[float, str], ...] = ()
    """The values that the maker's file has names for."""


@dataclass(frozen=True)
class TextChannel(Channel):
    """A channel that takes only certain texts. `check` raises `BadInput` for the others."""

    check: Callable[[str], object] = str


def refusal(channel: Channel, value: Value) -> str | None:
    """Why the channel cannot be driven to the value, or None if it can."""
    if channel.direction != "out":
        return message("device.is-an-input")
    if channel.type is str:
        return _text_refusal(channel, value)
    if channel.type is bool:  # never by truthiness: the text "off" would close a relay
        return None if value in (0, 1) else message("device.not-a-flag", value=value)
    if isinstance(value, str) or not -math.inf < value < math.inf:
        return message("device.not-finite", value=value)
    if channel.type is int and value != int(value):
        return message("device.not-whole", value=value)
    if isinstance(channel, BoundedChannel) and not channel.low <= value <= channel.high:
        return message("device.out-of-range", value=value, low=channel.low, high=channel.high)
    return None


def _text_refusal(channel: Channel, value: Value) -> str | None:
    if not isinstance(value, str):
        return message("device.not-text", value=value)
    if isinstance(channel, TextChannel):
        try:
            channel.check(value)
        except BadInput as error:
            return cause_of(error)
    return None
