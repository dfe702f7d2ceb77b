"""When things are due."""

from collections.abc import Iterable

from crossline.drivers.device import Ticks


def next_due(due: Ticks, period: Ticks, now: Ticks) -> Ticks:
    """The first turn after `now`: no drift, and no burst to make up for turns missed."""
    return due + ((now - due) // period + 1) * period


def soonest(dues: Iterable[Ticks | None]) -> Ticks | None:
    return min((due for due in dues if due is not None), default=None)
