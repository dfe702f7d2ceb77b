"""UDP cannot tell a cut cable from a silent unit. A peer that is always on can."""

from crossline.drivers.common.udp import Address, Route
from crossline.drivers.device import Identity, monotonic
from crossline.drivers.settings import in_words
from crossline.drivers.trdp import md
from crossline.drivers.trdp.message_port import QOS
from crossline.drivers.trdp.sessions import Party, Sessions
from crossline.errors import BenchError
from crossline.text import message
from crossline.values import MILLISECOND, SECOND, Ticks

EMULATOR = "crossline-emulator"
PERIOD = 250 * MILLISECOND
ECHO_TIMEOUT = SECOND


class Witness:
    """Asks for echoes. Any reply counts, even the Me of a stack that has no echo service."""

    def __init__(self, sessions: Sessions, peer: Address, now: Ticks) -> None:
        self.identity: Identity | None = None
        self.answered_for = now - 1  # when the latest echo that came back was asked for
        self._sessions, self._peer = sessions, peer
        self._due = now
        self.lost = False

    def ask(self, now: Ticks) -> None:
        party = Party(Route(self._peer, QOS))
        self._sessions.request(
            md.ECHO, party, lambda reply: self._heard(reply, now), now, ECHO_TIMEOUT
        )
        self._due = now + PERIOD

    def keep_asking(self, now: Ticks) -> Ticks:
        if now >= self._due:
            self.ask(now)
        return self._due

    def _heard(self, reply: md.Message | None, asked_at: Ticks) -> None:
        if reply:
            self.answered_for = max(self.answered_for, asked_at)
            name = reply.source_uri or "a TRDP device"
            round_trip = monotonic() - asked_at
            self.identity = Identity(f"{name} at {self._peer}", name == EMULATOR, round_trip)
        elif self.answered_for < asked_at:
            self.lost = True

    def check(self) -> None:
        if self.lost:
            raise BenchError(message("trdp.no-echo", peer=self._peer, time=in_words(ECHO_TIMEOUT)))
