"""When things are due."""

from collections.abc import Iterable

from crossline.values import Ticks


def next_due(due: Ticks, period: Ticks, now: Ticks) -> Ticks:
    """The first due time after `now`: no drift, and no burst for the times that were missed."""
    return due + ((now - due) // period + 1) * period


def soonest(dues: Iterable[Ticks | None]) -> Ticks | None:
    return min((due for due in dues if due is not None), default=None)
