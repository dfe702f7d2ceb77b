"""Writes that wait for a frame to carry them. No I/O and no clock."""

from collections.abc import Callable, Mapping

from crossline.values import Value


class Outbox:
    """A write has no effect while its telegram is silenced, unasked for or not yet sealed."""

    def __init__(self, carrier_of: Callable[[str], str | None]) -> None:
        """`carrier_of` names a channel's telegram or port, or gives None if it needs no frame."""
        self._carrier_of = carrier_of
        self._held: list[dict[str, Value]] = []
        self._waiting: set[str | None] = set()
        self._sent: set[str | None] = set()

    def hold(self, values: Mapping[str, Value]) -> None:
        self._held.append(dict(values))
        self._waiting.update(map(self._carrier_of, values))
        self._sent = {None}

    def sent(self, carrier: str) -> None:
        """A frame has left with the newest values of that telegram or port."""
        self._sent.add(carrier)

    def release(self) -> list[dict[str, Value | None]]:
        """The writes that have left, in order. A value that was replaced before then is None."""
        sent, self._sent = self._sent & self._waiting, set()
        if not sent:
            return []
        self._waiting -= sent
        left = [
            {name: write.pop(name) for name in list(write) if self._carrier_of(name) in sent}
            for write in self._held
        ]
        self._held = list(filter(None, self._held))
        newest = {name: value for write in left for name, value in write.items()}
        return [
            {name: value if value == newest[name] else None for name, value in write.items()}
            for write in left
            if write
        ]

    def clear(self) -> None:
        self._held, self._waiting, self._sent = [], set(), set()
