"""A signal's value, and time."""

Value = bool | int | float | str
Ticks = int
"""Whole microseconds."""

MILLISECOND: Ticks = 1_000
SECOND: Ticks = 1_000_000
