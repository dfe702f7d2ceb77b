"""What the codecs of the link and the vehicle bus share."""

from collections.abc import Callable, Mapping
from typing import TYPE_CHECKING, TypeAlias

if TYPE_CHECKING:
    from crossline.values import Ticks, Value

Changed: TypeAlias = "Callable[[Mapping[str, Value | None], Ticks, Ticks], None]"
"""`Listener.changed`, for the parts that need no more of a listener."""


class InvalidFrame(ValueError):
    """Bytes that the protocol does not allow, or values that it cannot carry."""
