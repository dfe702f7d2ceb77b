"""The latest values from a cyclic sender, and when they changed."""

from crossline.drivers.common.fields import Layout
from crossline.drivers.common.frames import Changed
from crossline.values import Ticks, Value

ONLINE = "online"


class Reading:
    """A change lies between the last sample that lacked it and the first that had it."""

    def __init__(self, layout: Layout, changed: Changed, prefix: str) -> None:
        self._layout, self._changed = layout, changed
        self._stale: dict[str, Value | None] = dict.fromkeys(layout.fields)
        self._stale[ONLINE] = False
        self._channels = {name: prefix + name for name in self._stale}
        self._values = self._stale
        self._data: bytes | None = None
        self._last_seen: Ticks = 0

    def start(self, now: Ticks) -> None:
        self._changed({self._channels[name]: v for name, v in self._values.items()}, now, now)

    def take(self, data: bytes, earliest: Ticks, latest: Ticks) -> None:
        """The sender held `data` at some moment in the interval. Raises `InvalidFrame`."""
        if data != self._data:
            values = self._layout.unpack(data)
            values[ONLINE] = True
            since = earliest if self._data is None else min(self._last_seen, earliest)
            self._report(values, since, latest)
            self._data = data
        self._last_seen = earliest

    def advance(self, now: Ticks) -> Ticks | None:
        """For a reading that has work of its own to do. Returns when it is next due."""
        return None

    def lose(self, at: Ticks) -> None:
        """The sender stopped at some moment after its last sample."""
        if self._data is not None:
            self._report(self._stale, min(self._last_seen, at), at)
            self._data = None

    def forget(self, at: Ticks) -> None:
        """The values go stale at this very moment."""
        self._last_seen = at
        self.lose(at)

    def _report(self, values: dict[str, Value | None], earliest: Ticks, latest: Ticks) -> None:
        old, channels = self._values, self._channels
        changes = {channels[name]: value for name, value in values.items() if value != old[name]}
        self._values = values
        if changes:
            self._changed(changes, earliest, latest)
