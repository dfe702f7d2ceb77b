"""The receiving end of an SDTv2 channel."""

from typing import Literal

from crossline.drivers.trdp.sdt import ETHERNET, SdtParameters, Trailer, sc32

Validity = Literal["fresh", "tolerated", "unsafe"]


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
        self._counter: int | None = None
        self._repeated = b""
        self._missed = 0
        self._guard = self._flapping = 0  # calls left
        self._probation = 0  # good packets left
        self._noisy = False
        self._damaged = b""
        self._reference: tuple[int, int] | None = None  # a counter, and the calls since

    def check(self, packet: bytes) -> Validity:
        self._missed += 1
        self._guard, self._flapping = max(self._guard - 1, 0), max(self._flapping - 1, 0)
        if self._reference:
            self._reference = self._reference[0], self._reference[1] + 1
        self.cause = self._authenticate(packet) or self._follow(packet)
        if not self.cause:
            self._missed = 0
            self._noisy &= self._probation > 0
            self._probation = max(self._probation - 1, 0)
        elif self._missed >= self._parameters.n_rxsafe:
            self._counter = None
            self._validity = "unsafe"
        if self._flapping:
            self.cause, self._validity = "the source changed twice in the guard time", "unsafe"
            self._counter = None
        elif self._noisy:
            self.cause, self._validity = "too many packets are damaged", "unsafe"
        elif not self.cause:
            self._validity = "fresh"
        elif self._validity == "fresh":
            self._validity = "tolerated"
        return self._validity

    def _authenticate(self, packet: bytes) -> str | None:
        if len(packet) not in self._trailer.packet_sizes:
            return f"no packet has {len(packet)} bytes"
        body, code = packet[:-4], int.from_bytes(packet[-4:])
        if sc32(self._sids[0], body) == code:
            return None
        if len(self._sids) > 1 and sc32(self._sids[1], body) == code:
            self._sids.reverse()
            if self._guard or self._flapping:
                self._flapping = self._parameters.n_guard + 1
            self._guard = self._parameters.n_guard
            self._counter, self._probation = None, 0
            return None
        # One damaged packet that stays in the buffer is one fault, however often it is read.
        again = self._probation > 0
        if not again or packet != self._damaged:
            self._noisy |= again
            if self._counter is not None:
                self._probation = self._parameters.cm_threshold
        self._damaged = packet
        return "the safety code is wrong"

    def _follow(self, packet: bytes) -> str | None:
        trailer = self._trailer
        version, counter = trailer.fields.unpack(packet[-trailer.size : -4])
        if (major := version >> trailer.version_shift) != self._parameters.version:
            return f"the user data version is {major}, not {self._parameters.version}"
        if counter == self._counter or (self._counter is None and packet == self._repeated):
            self._repeated = packet
            return "the packet is a repeat"
        if self._counter is None:
            self._counter, self._reference, self._missed = counter, (counter, 0), 1
            return "the first packet only starts the channel"
        if (counter - self._counter) % trailer.counter_modulus > self._parameters.window:
            return "too many packets were lost"
        self._counter = counter
        return self._lag(counter) if trailer is ETHERNET else None

    def _lag(self, counter: int) -> str | None:
        """A queue that grows delivers every packet in order, but ever later."""
        parameters = self._parameters
        start, calls = self._reference or (counter, 0)
        if calls > parameters.lmi_max:
            self._reference = counter, 0
            return None
        expected = calls * parameters.rx_period // parameters.tx_period
        if abs((counter - start) % self._trailer.counter_modulus - expected) >= parameters.window:
            return "the counter has drifted from the time that has passed"
        return None
