"""The receiving end of an SDTv2 channel. It gives each packet the validity that TCNOpen's gives.

Like that sink, it knows a packet again by the code that it would have from the active source. So
a packet that changes the source is never one that was seen before.
"""

from typing import Literal

from crossline.drivers.trdp.sdt import ETHERNET, SdtParameters, Trailer, sc32
from crossline.text import message

Validity = Literal["fresh", "tolerated", "unsafe"]

FIRST = message("trdp.sdt-first")
REPEAT = message("trdp.sdt-repeat")
LATE = message("trdp.sdt-drift")
DAMAGED = message("trdp.sdt-bad-code")
NOISY = message("trdp.sdt-too-many-damaged")
FLAPPING = message("trdp.sdt-guard-time")


class Sink:
    """Call `check` once every receive period, on the latest packet.

    `tolerated` means that this packet is of no use, but the last fresh one still stands.
    `cause` says why the last packet was not fresh.
    """

    def __init__(self, parameters: SdtParameters, trailer: Trailer = ETHERNET) -> None:
        self.cause: str | None = None
        self._parameters, self._trailer = parameters, trailer
        self._sids = [parameters.sid(parameters.smi)]  # the active one first
        if parameters.redundant_smi:
            self._sids.append(parameters.sid(parameters.redundant_smi))
        self._validity: Validity = "unsafe"
        self._started = False
        self._counter = 0
        self._missed = 0
        self._code = 0  # of the packet being checked
        self._spent: int | None = None  # of a packet that may not start the channel again
        self._frozen = False  # the last fault found was a repeat, and nothing worse
        self._guard = 0  # calls left
        self._flapping = False
        self._noise = _Noise(parameters.cm_threshold)
        self._lag = _Lag(parameters)

    def check(self, packet: bytes) -> Validity:
        self._missed += 1
        self._guard = max(self._guard - 1, 0)
        cause = self._authenticate(packet) or self._follow(packet)
        if cause is None:
            cause = self._admit_on_ethernet() if self._trailer is ETHERNET else self._admit_on_mvb()
            self._frozen = False
        elif cause != DAMAGED:
            self._frozen = cause == REPEAT and self._is_plain_repeat()
        if self._missed >= self._parameters.n_rxsafe and (
            self._started if cause == DAMAGED else not self._flapping
        ):
            self._stop()
        elif cause != DAMAGED and self._noise.too_much:
            self._frozen = False
        self.cause = FLAPPING if self._flapping else NOISY if self._noise.too_much else cause
        if self.cause in (FLAPPING, NOISY) or not self._started:
            self._validity = "unsafe"
        elif self.cause is None:
            self._validity = "fresh"
        elif self._validity == "fresh":
            self._validity = "tolerated"
        return self._validity

    def _authenticate(self, packet: bytes) -> str | None:
        if len(packet) not in self._trailer.packet_sizes:
            return message("trdp.sdt-no-such-size", count=len(packet))
        body, code = packet[:-4], int.from_bytes(packet[-4:])
        self._code = sc32(self._sids[0], body)
        if self._code == code:
            return None
        if len(self._sids) == 1 or sc32(self._sids[1], body) != code:
            if self._noise.is_new_damage(self._code, self._started):
                self._frozen = False
            return DAMAGED
        self._sids.reverse()
        self._stop()
        self._noise.probation = 0
        too_soon, self._guard = self._guard > 0, self._parameters.n_guard
        self._flapping |= too_soon
        return FLAPPING if too_soon else None

    def _follow(self, packet: bytes) -> str | None:
        trailer = self._trailer
        version, counter = trailer.fields.unpack(packet[-trailer.size : -4])
        if (major := version >> trailer.version_shift) != self._parameters.version:
            return message("trdp.sdt-other-version", found=major, version=self._parameters.version)
        step = (counter - self._counter) % trailer.counter_modulus
        if self._started and step > self._parameters.window:
            return message("trdp.sdt-too-many-lost")
        if not step and (self._started or self._frozen):
            return REPEAT
        if not self._started and self._code == self._spent:
            return REPEAT
        self._counter = counter
        return None

    def _is_plain_repeat(self) -> bool:
        """On Ethernet a repeat also counts towards the guard time and the latency."""
        self._spent = self._code
        if self._trailer is not ETHERNET:
            return True
        return not (self._in_guard_time() or self._lag.is_late(self._counter))

    def _admit_on_ethernet(self) -> str | None:
        """A good packet, in sequence, on a channel that may not be safe again yet."""
        if self._in_guard_time():
            self._take()
            return FLAPPING
        self._noise.sound()
        if self._lag.is_late(self._counter):
            self._spent = self._code
            if not self._noise.too_much:
                return LATE
        return self._take()

    def _admit_on_mvb(self) -> str | None:
        cause = self._take()
        if self._in_guard_time():
            return FLAPPING
        if not cause:
            self._noise.sound()
        return cause

    def _take(self) -> str | None:
        first, self._started = not self._started, True
        self._missed = int(first)
        return FIRST if first else None

    def _in_guard_time(self) -> bool:
        """After repeated changes of source, it starts again once a guard time has had none."""
        held = self._flapping
        if held and not self._guard:
            self._flapping = False
            self._stop()
        return held

    def _stop(self) -> None:
        self._started = False
        self._lag.forget()


class _Noise:
    """A damaged packet starts a count. Another within it makes the channel unsafe as long."""

    def __init__(self, threshold: int) -> None:
        self.too_much = False
        self.probation = 0  # sound packets still to come
        self._threshold = threshold
        self._last = 0

    def is_new_damage(self, code: int, started: bool) -> bool:
        if self.probation and code == self._last:
            return False  # it stays in the buffer, and is one fault however often it is read
        if self.probation or started:
            self.too_much = self.probation > 0
        if started:
            self.probation, self._last = self._threshold, code
        return True

    def sound(self) -> None:
        self.too_much &= self.probation > 0
        self.probation = max(self.probation - 1, 0)


class _Lag:
    """A queue that grows delivers every packet in order, but ever later."""

    def __init__(self, parameters: SdtParameters) -> None:
        self._parameters = parameters
        self._start: int | None = None
        self._calls = 0

    def is_late(self, counter: int) -> bool:
        """Only calls on a sound packet count as time, so unusable packets show as drift too."""
        parameters = self._parameters
        if self._start is None or self._calls >= parameters.lmi_max:
            self._start, self._calls = counter, 0
            return False
        self._calls += 1
        expected = self._start + self._calls * parameters.rx_period // parameters.tx_period
        return abs(counter - expected % ETHERNET.counter_modulus) >= parameters.window

    def forget(self) -> None:
        self._start = None
