"""The frame of table B.1: 48 bytes, big-endian."""

import struct
from collections.abc import Mapping
from functools import lru_cache
from typing import Any, NamedTuple

from crossline.drivers.common.frames import InvalidFrame
from crossline.drivers.link.crc import CRC_AT, STANDARD, Crc
from crossline.errors import cause_of
from crossline.text import message

SIZE = 48
YES, NO = 0xAA, 0x55
FULL_EFFORT = 16384
NO_POSITION = 0xFFFFFFFF
NO_SPEED = 0xFFFF

DIRECTIONS = {"ctcs": "ctcs_to_cbtc", "cbtc": "cbtc_to_ctcs"}
TYPES = {1: "ctcs_to_cbtc", 2: "cbtc_to_ctcs"}
ATO_STATES = {0x00: "none", 0xAA: "traction", 0x55: "brake", 0xA5: "coast"}
MODES = {
    "ctcs_to_cbtc": {
        **{0: "FS", 1: "CO", 2: "OS", 3: "SH", 5: "SL"},
        **{6: "SB", 7: "TR", 8: "PT", 10: "IS", 11: "AM"},
    },
    "cbtc_to_ctcs": {1: "FAM", 2: "CAM", 3: "AM", 4: "CM", 5: "RM", 6: "RRM", 7: "EUM"},
}

RAW_FIELDS = {
    "type": "B",
    "length": "B",
    "sequence": "B",
    "switch_command": "B",
    "switch_ack": "B",
    "reference_balise": "I",
    "switch_position": "I",
    "switch_limit": "H",
    "ato_state": "B",
    "ato_traction": "H",
    "ato_brake": "H",
    "atp_speed": "H",
    "ato_speed": "H",
    "train_number": "I",
    "driver_number": "Q",
    "healthy": "B",
    "mode": "B",
    "text": "B",
}
RAW = struct.Struct(">" + "".join(RAW_FIELDS.values()))
RESERVED = bytes(CRC_AT - RAW.size)

_HEAD = struct.Struct(">BBB")  # type, length and sequence number
_FLAGS = (YES, NO)
_TYPE_CODES = {name: code for code, name in TYPES.items()}
_ATO_CODES = {name: code for code, name in ATO_STATES.items()}
_MODE_CODES = {way: {name: code for code, name in modes.items()} for way, modes in MODES.items()}


class LinkFrame(NamedTuple):
    """A frame's content. None stands for the table's "default value": not given."""

    direction: str
    sequence: int
    mode: str
    switch_command: bool = False
    switch_ack: bool = False
    reference_balise: int = 0
    switch_position_m: float | None = None
    switch_limit_kmh: float | None = None
    ato_state: str = "none"
    ato_traction_pct: float = 0.0
    ato_brake_pct: float = 0.0
    atp_speed_kmh: float | None = None
    ato_speed_kmh: float | None = None
    train_number: int = 0
    driver_number: int = 0
    healthy: bool = True
    text: int = 0

    def fields(self) -> dict[str, object]:
        """For display. The standard gives the two numbers no encoding, so they show as bytes."""
        return self._asdict() | {
            "train_number": f"{self.train_number:08x}",
            "driver_number": f"{self.driver_number:016x}",
        }


def next_sequence(sequence: int) -> int:
    return sequence % 255 + 1


def encode(frame: LinkFrame, crc: Crc = STANDARD) -> bytes:
    try:
        if frame.sequence == 0:
            raise ValueError(message("link.sequence-zero"))
        head = _HEAD.pack(_TYPE_CODES[frame.direction], SIZE, frame.sequence)
        body = head + _encoded_content(frame.direction, frame[2:])
    except (KeyError, ValueError, OverflowError, struct.error) as error:
        raise InvalidFrame(
            message("link.cannot-carry", frame=frame, cause=cause_of(error))
        ) from None
    return body + crc.of(body)


@lru_cache(maxsize=8)  # most frames differ from the last only in their sequence number
def _encoded_content(way: str, content: tuple[Any, ...]) -> bytes:
    (mode, command, ack, balise, position, limit, state) = content[:7]
    (traction, brake, atp_speed, ato_speed, train, driver, healthy, text) = content[7:]
    raw = (
        YES if command else NO,
        YES if ack else NO,
        balise,
        NO_POSITION if position is None else _below(round(position * 10), NO_POSITION),
        NO_SPEED if limit is None else _below(round(limit * 100), NO_SPEED),
        _ATO_CODES[state],
        _below(round(traction * FULL_EFFORT / 100), 2 * FULL_EFFORT),
        _below(round(brake * FULL_EFFORT / 100), FULL_EFFORT + 1),
        NO_SPEED if atp_speed is None else _below(round(atp_speed * 100), NO_SPEED),
        NO_SPEED if ato_speed is None else _below(round(ato_speed * 100), NO_SPEED),
        train,
        driver,
        YES if healthy else NO,
        _MODE_CODES[way][mode],
        text,
    )
    return RAW.pack(0, 0, 0, *raw)[_HEAD.size :] + RESERVED


@lru_cache(maxsize=8)  # on the virtual rig, the tap and then the other unit read each frame
def decode(data: bytes, crc: Crc = STANDARD, *, check: bool = True) -> LinkFrame:
    """Read a frame. Without `check`, read it as a receiver that ignores B.2.2 would."""
    if len(data) != SIZE:
        raise InvalidFrame(message("link.frame-size", size=SIZE, count=len(data)))
    if check and crc.of(data) != data[CRC_AT:]:
        raise InvalidFrame(
            message("link.bad-crc", found=data[CRC_AT:].hex(), expected=crc.of(data).hex())
        )
    sequence = data[2]
    way, content = _decoded_content(data[:2], sequence > 0, data[3:CRC_AT], check)
    return LinkFrame._make((way, sequence, *content))


@lru_cache(maxsize=8)
def _decoded_content(
    start: bytes, is_numbered: bool, rest: bytes, check: bool
) -> tuple[str, tuple[Any, ...]]:
    raw = RAW.unpack_from(start + bytes([is_numbered]) + rest)
    if check and (reason := _illegal(raw)):
        raise InvalidFrame(reason)
    (kind, _, _, command, ack, balise, position, limit, state) = raw[:9]
    (traction, brake, atp_speed, ato_speed, train, driver, healthy, mode, text) = raw[9:]
    way = TYPES.get(kind, "invalid")
    return way, (
        MODES[way].get(mode, "invalid") if way in MODES else "invalid",
        command == YES,
        ack == YES,
        balise,
        None if position == NO_POSITION else position / 10,
        None if limit == NO_SPEED else limit / 100,
        ATO_STATES.get(state, "invalid"),
        traction * 100 / FULL_EFFORT,
        brake * 100 / FULL_EFFORT,
        None if atp_speed == NO_SPEED else atp_speed / 100,
        None if ato_speed == NO_SPEED else ato_speed / 100,
        train,
        driver,
        healthy == YES,
        text,
    )


def rewritten(data: bytes, fields: Mapping[str, int]) -> bytes:
    """The frame with raw numbers put into some fields, legal or not, and its old CRC."""
    raw = dict(zip(RAW_FIELDS, RAW.unpack_from(data), strict=True))
    raw.update(fields)
    return RAW.pack(*raw.values()) + data[RAW.size :]


def sealed(data: bytes, crc: Crc = STANDARD) -> bytes:
    """The frame with its CRC corrected."""
    return data[:CRC_AT] + crc.of(data)


def _below(number: int, limit: int) -> int:
    if number >= limit:
        raise ValueError(message("link.too-high", number=number, limit=limit - 1))
    return number


def _illegal(raw: tuple[int, ...]) -> str | None:
    kind, length, sequence, command, ack, _, _, _, state, traction, brake = raw[:11]
    healthy, mode = raw[15:17]
    if kind not in TYPES:
        return message("link.bad-type", kind=kind)
    if length != SIZE:
        return message("link.bad-length", length=length, size=SIZE)
    if sequence == 0:
        return message("link.bad-sequence")
    if command not in _FLAGS:
        return message("link.bad-command", command=command)
    if ack not in _FLAGS:
        return message("link.bad-acknowledgement", ack=ack)
    if state not in ATO_STATES:
        return message("link.bad-ato-state", state=state)
    if traction >= 2 * FULL_EFFORT:
        return message("link.bad-traction", traction=traction, limit=2 * FULL_EFFORT - 1)
    if brake > FULL_EFFORT:
        return message("link.bad-braking", brake=brake, limit=FULL_EFFORT)
    if healthy not in _FLAGS:
        return message("link.bad-working-state", state=healthy)
    if mode not in MODES[TYPES[kind]]:
        return message("link.bad-mode", mode=mode, direction=TYPES[kind])
    return None
