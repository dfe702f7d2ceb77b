"""Modbus requests, the only replies that fit them, and channels gathered into blocks. No I/O."""

import struct
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import groupby

from pymodbus.pdu import ModbusPDU, bit_message, mei_message, register_message
from pymodbus.pdu.utils import unpack_bitstring

from crossline.drivers.modbus.card_model import BIT_TABLES, Poke, Table
from crossline.drivers.modbus.points import Point
from crossline.errors import BenchError
from crossline.text import message, translate
from crossline.values import Value

EMULATOR_VENDOR = "Crossline emulator"
MARK_ADDRESS, MARK = 0xFE00, b"Crossline!"
"""An emulated card holds this in every table, so it can be told by an ordinary read."""
READS: dict[Table, Callable[..., ModbusPDU]] = {
    "coil": bit_message.ReadCoilsRequest,
    "discrete_input": bit_message.ReadDiscreteInputsRequest,
    "holding_register": register_message.ReadHoldingRegistersRequest,
    "input_register": register_message.ReadInputRegistersRequest,
}
MAX_BITS_READ, MAX_REGISTERS_READ = 2000, 125
MAX_BITS_WRITTEN, MAX_REGISTERS_WRITTEN = 1968, 123
ILLEGAL, DEVICE_FAILURE, BUSY, SILENT_BEHIND_GATEWAY = (1, 2, 3), 4, (5, 6), 11
EXCEPTIONS = {
    1: message("modbus.illegal-function"),
    2: message("modbus.illegal-address"),
    3: message("modbus.illegal-value"),
    DEVICE_FAILURE: message("modbus.device-failure"),
    5: message("modbus.accepted"),
    6: message("modbus.busy"),
    10: message("modbus.no-path"),
    SILENT_BEHIND_GATEWAY: message("modbus.no-answer-behind-gateway"),
}


class Unanswered(BenchError):
    """Nothing that fits came from the card in time. A write may have happened all the same."""


class Refused(BenchError):
    """The card sent an exception reply."""

    def __init__(self, cause: str, code: int) -> None:
        super().__init__(cause)
        self.code = code


@dataclass(frozen=True)
class Request:
    purpose: str
    pdu: bytes
    reply_start: bytes
    reply_length: int | None
    is_optional: bool = False
    """A sound card may refuse it, ignore it or hang up."""

    @property
    def is_read(self) -> bool:
        return self.pdu[0] <= 4

    def fits(self, reply: bytes) -> bool:
        is_sized = self.reply_length in (None, len(reply))
        return self._is_refusal(reply) or (is_sized and reply.startswith(self.reply_start))

    def _is_refusal(self, reply: bytes) -> bool:
        return len(reply) == 2 and reply[0] == self.pdu[0] | 0x80

    def content(self, reply: bytes) -> bytes:
        """What follows the reply's fixed start."""
        if self._is_refusal(reply):
            code, meaning = reply[1], EXCEPTIONS.get(reply[1], translate("unknown"))
            cause = message("modbus.refused", purpose=self.purpose, number=code, meaning=meaning)
            raise Unanswered(cause) if code == SILENT_BEHIND_GATEWAY else Refused(cause, code)
        if not self.fits(reply):
            raise BenchError(
                message("modbus.wrong-reply", purpose=self.purpose, reply=reply.hex(" "))
            )
        return reply[len(self.reply_start) :]


def _bytes(pdu: ModbusPDU) -> bytes:
    return bytes([pdu.function_code]) + pdu.x_encode()


def _where(table: Table, address: int, count: int) -> str:
    name = translate(table)
    if count == 1:
        return message("modbus.cell", table=name, address=address)
    return message("modbus.cells", table=name, first=address, last=address + count - 1)


def read(table: Table, address: int, count: int) -> Request:
    pdu = _bytes(READS[table](address=address, count=count))
    size = (count + 7) // 8 if table in BIT_TABLES else 2 * count
    return Request(
        message("modbus.read", cells=_where(table, address, count)),
        pdu,
        bytes([pdu[0], size]),
        2 + size,
    )


def read_mark(table: Table) -> Request:
    count = 8 * len(MARK) if table in BIT_TABLES else len(MARK) // 2
    return replace(read(table, MARK_ADDRESS, count), is_optional=True)


def write(table: Table, address: int, cells: Sequence[int], single: bool = False) -> Request:
    """A block write even for one cell: a single write's reply cannot be told from an echo."""
    request: ModbusPDU
    if table == "coil":
        bits = [bool(cell) for cell in cells]
        if single:
            request = bit_message.WriteSingleCoilRequest(address=address, bits=bits)
        else:
            request = bit_message.WriteMultipleCoilsRequest(address=address, bits=bits)
    elif single:
        request = register_message.WriteSingleRegisterRequest(address=address, registers=cells)
    else:
        request = register_message.WriteMultipleRegistersRequest(address=address, registers=cells)
    pdu = _bytes(request)
    return Request(
        message("modbus.write", cells=_where(table, address, len(cells))), pdu, pdu[:5], 5
    )


def poke(setting: Poke) -> Request:
    return write(setting.table, setting.address, [setting.value], single=True)


IDENTIFY = Request(
    message("modbus.identify"),
    _bytes(mei_message.ReadDeviceInformationRequest()),
    b"\x2b\x0e",
    None,
    is_optional=True,
)


def identification(content: bytes) -> list[str]:
    """Vendor, product and revision, or as many of them as the reply holds."""
    words, rest = [], content[5:]
    while len(rest) >= 2:
        words.append(rest[2 : 2 + rest[1]].decode(errors="replace"))
        rest = rest[2 + rest[1] :]
    return words


class Block:
    """Channels that one request reads."""

    def __init__(self, points: Sequence[tuple[int, Point]]) -> None:
        self.points = [point for _, point in points]
        first = points[0][0]
        count = max(address + point.bank.span for address, point in points) - first
        self.request = read(self.points[0].bank.table, first, count)
        self._slices = [
            (point, slice(address - first, address - first + point.bank.span))
            for address, point in points
        ]

    def split(self, content: bytes) -> dict[Point, list[int]]:
        cells: Sequence[int]
        if self.points[0].is_bit:
            cells = unpack_bitstring(content)
        else:
            cells = struct.unpack(f">{len(content) // 2}H", content)
        return {point: list(cells[part]) for point, part in self._slices}


def plan_reads(points: Iterable[Point]) -> list[Block]:
    """The fewest requests. They cross a gap only inside a bank: other addresses may be illegal."""
    placed = [(point.read_at, point) for point in points if point.read_at is not None]
    groups: list[list[tuple[int, Point]]] = []
    for address, point in sorted(placed, key=lambda pair: (pair[1].bank.table, pair[0])):
        if groups and _joins(groups[-1], address, point):
            groups[-1].append((address, point))
        else:
            groups.append([(address, point)])
    return [Block(group) for group in groups]


def _joins(group: Sequence[tuple[int, Point]], address: int, point: Point) -> bool:
    last_address, last = group[-1]
    most = MAX_BITS_READ if point.is_bit else MAX_REGISTERS_READ
    return (
        point.bank.table == last.bank.table
        and (point.bank_name == last.bank_name or address <= last_address + last.bank.span)
        and address + point.bank.span - group[0][0] <= most
    )


def plan_writes(
    changed: Iterable[Point], state: Mapping[Point, Value], singly: Collection[Table] = ()
) -> Iterator[Request]:
    """The fewest requests. Outputs of ours in between keep their value; others are not touched."""

    def is_single(point: Point) -> bool:
        return point.bank.single_writes or (point.bank.table in singly and point.bank.span == 1)

    wanted = set(changed)
    ours = sorted(state, key=lambda point: (point.bank.table, point.address))
    for _, points in groupby(ours, key=lambda point: point.bank.table):
        for run in _runs(points, is_single):
            if marks := [index for index, point in enumerate(run) if point in wanted]:
                first, *_ = part = run[marks[0] : marks[-1] + 1]
                cells = [cell for point in part for cell in point.encode(state[point])]
                yield write(first.bank.table, first.address, cells, is_single(first))


def _runs(points: Iterable[Point], is_single: Callable[[Point], bool]) -> Iterator[list[Point]]:
    run: list[Point] = []
    for point in points:
        most = MAX_BITS_WRITTEN if point.is_bit else MAX_REGISTERS_WRITTEN
        if run and (
            is_single(point)
            or is_single(run[-1])
            or point.address != run[-1].address + run[-1].bank.span
            or point.address + point.bank.span - run[0].address > most
        ):
            yield run
            run = []
        run.append(point)
    yield run
