"""Publishing and subscribing to process data, with no I/O and no clock."""

from collections.abc import Mapping

from crossline.drivers.common.fields import Layout
from crossline.drivers.common.frames import Changed, InvalidFrame
from crossline.drivers.common.reading import Reading
from crossline.drivers.trdp import pd
from crossline.drivers.trdp.header import UNUSED, Topography
from crossline.drivers.trdp.safety import SafeReading, Safety
from crossline.errors import cause_of
from crossline.text import message
from crossline.values import Ticks, Value

_SEQUENCES = 1 << 32


class Sender:
    """Numbers the telegrams of one comId. Each type of telegram has its own counter."""

    def __init__(self, com_id: int, topography: Topography = UNUSED) -> None:
        self.com_id = com_id
        self._topography = topography
        self._sequences = dict.fromkeys(pd.TYPES.values(), 0)

    def telegram(self, data: bytes, kind: str = "Pd", reply_com_id: int = 0) -> bytes:
        sequence = self._sequences[kind]
        self._sequences[kind] = (sequence + 1) % _SEQUENCES
        etb, op = self._topography
        if kind == "Pp":
            return pd.encode(
                pd.Telegram(reply_com_id or self.com_id, data, sequence, kind, etb, op)
            )
        return pd.encode(pd.Telegram(self.com_id, data, sequence, kind, etb, op, reply_com_id))


class Publisher:
    """Holds a telegram's values. A field that was never given is zero."""

    def __init__(self, com_id: int, layout: Layout, topography: Topography = UNUSED) -> None:
        self.sender = Sender(com_id, topography)
        self.data = layout.pack({})
        self._layout = layout
        self._values: dict[str, Value] = {}

    def update(self, values: Mapping[str, Value]) -> bool:
        """Returns whether the telegram's data has changed."""
        merged = {**self._values, **values}
        if merged == self._values:
            return False
        old, self.data = self.data, self._layout.pack(merged)
        self._values = merged
        return self.data != old

    def telegram(self) -> bytes:
        return self.sender.telegram(self.data)


class Sequences:
    """Tells new telegrams from repeated and overtaken ones, for each source and type."""

    def __init__(self) -> None:
        self._last: dict[tuple[str, str], int] = {}

    def is_new(self, telegram: pd.Telegram, source: str) -> bool:
        key, sequence = (source, telegram.type), telegram.sequence
        last = self._last.get(key)
        # 0 is a sender that has restarted.
        if last is None or sequence == 0 or 0 < (sequence - last) % _SEQUENCES < _SEQUENCES // 2:
            self._last[key] = sequence
            return True
        return False

    def forget(self) -> None:
        self._last.clear()


class Subscriber:
    """Reports the fields that change, and `online`. After the timeout the fields are stale.

    `refusal` says why a telegram was last refused: a wrong data set looks like silence otherwise.
    """

    def __init__(
        self,
        com_id: int,
        layout: Layout,
        timeout: Ticks,
        changed: Changed,
        prefix: str = "",
        topography: Topography = UNUSED,
        safety: Safety | None = None,
    ) -> None:
        self.com_id = com_id
        self.due: Ticks | None = None
        self.refusal: str | None = None
        self._timeout, self._topography = timeout, topography
        self._reading = (
            SafeReading(layout, changed, prefix, safety)
            if safety
            else Reading(layout, changed, prefix)
        )
        self._sequences = Sequences()

    def start(self, now: Ticks) -> None:
        self._reading.start(now)

    def receive(self, datagram: bytes, earliest: Ticks, latest: Ticks) -> bool:
        try:
            telegram = pd.decode(datagram)
        except InvalidFrame as error:
            self.refusal = cause_of(error)
            return False
        return self.accept(telegram, earliest, latest)

    def accept(
        self, telegram: pd.Telegram, earliest: Ticks, latest: Ticks, source: str = ""
    ) -> bool:
        if telegram.com_id != self.com_id or telegram.type not in ("Pd", "Pp"):
            return False
        self.advance(earliest)
        try:
            counters = telegram.etb_topo, telegram.op_topo
            if counters != UNUSED and not self._topography.admits(*counters):
                own = tuple(self._topography)
                raise InvalidFrame(message("trdp.topography", counters=counters, own=own))
            if not self._sequences.is_new(telegram, source):
                return False
            self._reading.take(telegram.data, earliest, latest)
        except InvalidFrame as error:
            self.refusal = cause_of(error)
            if self.due is None:
                self._sequences.forget()
            return False
        self.due = latest + self._timeout
        return True

    def take(self, data: bytes, now: Ticks) -> None:
        """The data alone, from a sender in this process, whose header needs no check."""
        if self.due is not None and now >= self.due:
            self.advance(now)
        self._reading.take(data, now, now)
        self.due = now + self._timeout

    def advance(self, now: Ticks) -> Ticks | None:
        if self.due is not None and now >= self.due:
            self._reading.lose(self.due)
            self._sequences.forget()
            self.due = None
        check = self._reading.advance(now)
        return self.due if check is None else min(check, self.due or check)
