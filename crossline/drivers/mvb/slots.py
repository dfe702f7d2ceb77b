"""Ports and their ages in a gateway's telegram."""

from collections.abc import Mapping

from crossline.drivers.common.frames import InvalidFrame
from crossline.drivers.mvb.table import PortTable, Telegram
from crossline.text import message
from crossline.values import Ticks

Sample = tuple[bytes, Ticks | None]
"""A port's data and its age. None: never heard, or not to be sent."""


class Slots:
    def __init__(self, table: PortTable, telegram: Telegram) -> None:
        age = table.age
        self._size, self._unit, self._never, self._width = (
            telegram.size,
            age.unit,
            age.never,
            age.bytes,
        )
        self._slots = [
            (
                name,
                slice(slot.data_at, slot.data_at + table.ports[name].size),
                None if slot.age_at is None else slice(slot.age_at, slot.age_at + age.bytes),
            )
            for name, slot in telegram.ports.items()
        ]

    def pack(self, samples: Mapping[str, Sample]) -> bytes:
        data = bytearray(self._size)
        for name, data_at, age_at in self._slots:
            data[data_at], age = samples[name]
            if age_at:
                count = self._never if age is None else min(age // self._unit, self._never)
                data[age_at] = count.to_bytes(self._width)
        return bytes(data)

    def unpack(self, data: bytes) -> dict[str, Sample]:
        if len(data) != self._size:
            raise InvalidFrame(message("mvb.telegram-size", count=len(data), size=self._size))
        samples: dict[str, Sample] = {}
        for name, data_at, age_at in self._slots:
            count = int.from_bytes(data[age_at]) if age_at else 0
            samples[name] = data[data_at], None if count == self._never else count * self._unit
        return samples
