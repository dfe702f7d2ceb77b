"""Cards behind a Modbus server. It has its own parser, so it shares no bug with the driver."""

import struct
from collections.abc import Collection, Mapping
from typing import Literal

from pymodbus.framer import FramerRTU

from crossline.drivers.device import monotonic
from crossline.drivers.modbus.codec import EMULATOR_VENDOR
from crossline.emulator.devices.card import (
    ILLEGAL_ADDRESS,
    ILLEGAL_FUNCTION,
    ILLEGAL_VALUE,
    EmulatedCard,
    Refusal,
)
from crossline.emulator.devices.pty import Pty
from crossline.emulator.devices.server import StreamServer, Tcp
from crossline.emulator.options import CardHabit
from crossline.values import MILLISECOND, Ticks

TABLES = {1: "coil", 2: "discrete_input", 3: "holding_register", 4: "input_register"}
MBAP = struct.Struct(">HHHB")
BUSY = 6
BUSY_EVERY, LOST_EVERY = 5, 500
SLOW_REPLY, SOCKET_FREED, PAUSE = 40 * MILLISECOND, 200 * MILLISECOND, 530 * MILLISECOND


class ModbusServer(StreamServer):
    def __init__(
        self,
        cards: Mapping[int, EmulatedCard],
        at: Tcp | Pty | None = None,
        framing: Literal["tcp", "rtu"] = "tcp",
        habits: Collection[CardHabit] = (),
    ) -> None:
        self._habits = habits
        self._requests = self._reads = self._deaf_until = 0
        self._usual_latency = self.latency = SLOW_REPLY * ("slow" in habits)
        self.frees_socket_in = SOCKET_FREED if "one-socket" in habits else None
        self.cards = dict(cards)
        self._rtu = framing == "rtu" or isinstance(at, Pty)
        super().__init__(at or Tcp())

    def answer(self, received: bytearray) -> bytes | None:
        self.latency = self._usual_latency
        if monotonic() < self._deaf_until:
            received.clear()
        if not self._rtu:
            return self._answer_tcp(received)
        reply = self._answer_rtu(received)
        return b"\x00" + reply + b"\xff" if reply and "stray-bytes" in self._habits else reply

    def garble(self, reply: bytes) -> bytes:
        """A well-formed frame that answers another function."""
        if self._rtu:
            return _with_crc(bytes([reply[0], 3 if reply[1] == 4 else 4, 2, 0, 0]))
        return reply[:7] + bytes([reply[7] ^ 3]) + reply[8:]

    def tick(self, now: Ticks) -> Ticks | None:
        dues = [card.tick(now) for card in self.cards.values()]
        return min((due for due in dues if due is not None), default=None)

    def execute(self, unit: int, request: bytes) -> bytes:
        """The reply's PDU; nothing for a unit that is not on the line."""
        if not (card := self.cards.get(unit)):
            return b""
        habits, function = self._habits, request[0]
        self._requests += 1
        self._reads += function in TABLES
        if "loses-requests" in habits and function in TABLES and self._reads % LOST_EVERY == 1:
            return b""
        try:
            if "busy" in habits and self._requests % BUSY_EVERY == 1:
                raise Refusal(BUSY)
            lacks_43 = function == 0x2B and any(habit.endswith("unknown") for habit in habits)
            if lacks_43 or (function in (15, 16) and "single-writes" in habits):
                raise Refusal(ILLEGAL_FUNCTION)
            return _execute(card, request)
        except struct.error:
            return bytes([function | 0x80, ILLEGAL_VALUE])
        except Refusal as refusal:
            return self._refuse(function, refusal.code)

    def _refuse(self, function: int, code: int) -> bytes:
        if code in (ILLEGAL_FUNCTION, ILLEGAL_ADDRESS):
            if "hangs-up-on-unknown" in self._habits:
                self.hang_up()
                return b""
            if "ignores-unknown" in self._habits:
                return b""
        if code == ILLEGAL_FUNCTION and "pauses-on-unknown" in self._habits:
            self.latency, self._deaf_until = PAUSE, monotonic() + PAUSE
        return bytes([function | 0x80, code])

    def _answer_tcp(self, received: bytearray) -> bytes | None:
        if len(received) < MBAP.size:
            return None
        transaction, protocol, length, unit = MBAP.unpack_from(received)
        if protocol or not 2 <= length <= 254:
            received.clear()
            return None
        if len(received) < 6 + length:
            return None
        reply = self.execute(unit, bytes(received[MBAP.size : 6 + length]))
        del received[: 6 + length]
        return reply and MBAP.pack(transaction, 0, len(reply) + 1, unit) + reply

    def _answer_rtu(self, received: bytearray) -> bytes | None:
        """A pty keeps no gaps, so a frame ends where its function and CRC say."""
        if len(received) < 7:
            return None
        size = {15: 9 + received[6], 16: 9 + received[6], 0x2B: 7}.get(received[1], 8)
        if len(received) < size:
            return None
        frame = bytes(received[:size])
        if _with_crc(frame[:-2]) != frame:
            del received[0]
            return b""
        del received[:size]
        reply = self.execute(frame[0], frame[1:-2])
        return reply and _with_crc(frame[:1] + reply)


def _with_crc(body: bytes) -> bytes:
    return body + FramerRTU.compute_CRC(body).to_bytes(2, "big")


def _execute(card: EmulatedCard, request: bytes) -> bytes:
    function = request[0]
    if request[:2] == b"\x2b\x0e":
        words = [word.encode() for word in (EMULATOR_VENDOR, card.card_model.model, "1")]
        objects = b"".join(bytes([key, len(word)]) + word for key, word in enumerate(words))
        return bytes([0x2B, 0x0E, 1, 1, 0, 0, len(words)]) + objects
    if function not in (*TABLES, 5, 6, 15, 16):
        raise Refusal(ILLEGAL_FUNCTION)
    address, number = struct.unpack_from(">HH", request, 1)
    body = request[6:]
    match function:
        case 1 | 2 if 1 <= number <= 2000:
            bits = card.read(TABLES[function], address, number)
            packed = sum(1 << place for place, bit in enumerate(bits) if bit)
            data = packed.to_bytes((number + 7) // 8, "little")
            return bytes([function, len(data)]) + data
        case 3 | 4 if 1 <= number <= 125:
            registers = card.read(TABLES[function], address, number)
            return struct.pack(f">BB{number}H", function, 2 * number, *registers)
        case 5 if number in (0, 0xFF00):
            card.write("coil", address, [number >> 15])
        case 6:
            card.write("holding_register", address, [number])
        case 15 if 1 <= number <= 1968 and len(body) == (number + 7) // 8:
            packed = int.from_bytes(body, "little")
            card.write("coil", address, [packed >> place & 1 for place in range(number)])
        case 16 if 1 <= number <= 123:
            card.write("holding_register", address, struct.unpack(f">{number}H", body))
        case _:
            raise Refusal(ILLEGAL_VALUE)
    return request[:5]
