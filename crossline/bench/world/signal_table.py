"""All that the world may know of the bench: signals and a clock."""

from collections.abc import Callable, Iterable, Mapping
from typing import Any, Protocol

from crossline.values import Ticks, Value


class SignalTable(Protocol):
    @property
    def values(self) -> Mapping[str, Any]:
        """Every signal of the catalogue, live. None while stale, or if the rig lacks an input."""

    @property
    def now(self) -> Ticks: ...

    def set(self, signal: str, value: Value) -> None:
        """Drive a stimulus or a world signal. What is set in one instant leaves together.

        A signal that a plan forces keeps its forced value, and takes this one when released.
        """

    def watch(self, signals: Iterable[str], callback: Callable[[], None]) -> None:
        """Call back once, in the same instant, after any of the signals has changed."""

    def every(self, period: Ticks, callback: Callable[[], None]) -> None: ...

    def after(self, delay: Ticks, callback: Callable[[], None]) -> None: ...
