"""Decodes recorded frames with the files of the rig that recorded them."""

from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass
from functools import lru_cache, partial

from crossline.bench.plan.signals import catalogue
from crossline.bench.rig import Rig
from crossline.bench.trace.records import Frame
from crossline.drivers.can.codec import ACKNOWLEDGE, COMMIT, Message, load_dbc
from crossline.drivers.can.settings import CanSettings
from crossline.drivers.frames import InvalidFrame
from crossline.drivers.link import frame as link
from crossline.drivers.link.crc import STANDARD, Crc
from crossline.drivers.link.settings import LinkSettings
from crossline.drivers.mvb.layout import PortLayout
from crossline.drivers.mvb.loader import load_ports
from crossline.drivers.mvb.slots import Slots
from crossline.drivers.mvb.table import PortTable, Telegram
from crossline.drivers.trdp import md, pd
from crossline.drivers.trdp.config import Config, TelegramConfig, load_config
from crossline.errors import BadInput, BenchError

Values = Mapping[str, object]
CAN_HEADER = 8
_TELLING = ("commit_restart", "acknowledge_refused", "acknowledge_emulated")


@dataclass(frozen=True)
class Decoded:
    name: str
    """What kind of frame it is, among those of its source."""
    header: Values
    values: Values
    flaw: str | None = None


class Decoder:
    def __init__(self, rig: Rig) -> None:
        self._crcs: dict[str, Crc] = {}
        self._messages: dict[int, Message] = {}
        self._payloads: dict[int, Callable[[bytes], Values]] = {}
        for name, spec in rig.devices.items():
            if isinstance(settings := spec.settings, LinkSettings):
                self._crcs[name] = settings.crc.crc()
            elif isinstance(settings, CanSettings):
                dbc = load_dbc(settings.dbc, rig.files[settings.dbc], None, settings.encoding)
                self._messages |= dbc.messages
            else:
                for file in spec.files:
                    self._learn(file, rig.files[file])

    def _learn(self, file: str, data: bytes) -> None:
        with suppress(BadInput):  # a device's file may be of another kind, such as a card's profile
            if file.lower().endswith(".xml"):
                config = load_config(file, data)
                for each in config.telegrams:
                    self._payloads.setdefault(each.com_id, partial(_data_set, config, each))
            else:
                table = load_ports(file, data)
                self._payloads |= {t.com_id: _ports(table, t) for t in table.telegrams}

    def decode(self, frame: Frame) -> Decoded:
        try:
            return {"link": self._link, "trdp": self._trdp, "can": self._can}[frame.bus](frame)
        except (InvalidFrame, BadInput, BenchError) as error:
            return Decoded("", {}, {}, str(error))

    def _link(self, frame: Frame) -> Decoded:
        crc = self._crcs.get(frame.source.rpartition(".")[0], STANDARD)
        values = link.decode(frame.data, crc).fields()
        return Decoded("", {name: values.pop(name) for name in ("direction", "sequence")}, values)

    def _trdp(self, frame: Frame) -> Decoded:
        telegram = md.decode(frame.data) if frame.data[6:7] == b"M" else pd.decode(frame.data)
        fields, unpack = telegram.fields(), self._payloads.get(telegram.com_id)
        header = {name: fields[name] for name in ("type", "sequence", "length")}
        values = unpack(telegram.data) if unpack and telegram.data else {"data": fields["data_hex"]}
        return Decoded(str(telegram.com_id), header, values)

    def _can(self, frame: Frame) -> Decoded:
        number, data = int.from_bytes(frame.data[:4]), frame.data[CAN_HEADER:]
        header: dict[str, object] = {"id": f"{number:#x}"}
        if (message := self._messages.get(number)) is None:
            return Decoded(f"{number:#x}", header, {"data": data.hex()})
        values = message.described(data)
        if message.name in (COMMIT, ACKNOWLEDGE):  # its counters always change, and are no news
            header |= {name: values.pop(name) for name in list(values) if name not in _TELLING}
        return Decoded(message.name, header, values)


decoder_for = lru_cache(maxsize=8)(Decoder)


def _data_set(config: Config, telegram: TelegramConfig, data: bytes) -> Values:
    size = config.data_set(telegram).size
    sealed = (telegram.sdt_received or telegram.sdt_sent) and len(data) > size
    values = config.layout(telegram).unpack(data[:size] if sealed else data)
    return {name: _named(f"{telegram.name}.{name}", value) for name, value in values.items()}


def _ports(table: PortTable, telegram: Telegram) -> Callable[[bytes], Values]:
    slots = Slots(table, telegram)
    layouts = {name: PortLayout(table.ports[name]) for name in telegram.ports}
    return lambda data: {
        f"{port}.{name}": _named(f"{port}.{name}", value)
        for port, (content, _) in slots.unpack(data).items()
        for name, value in layouts[port].unpack(content).items()
    }


def _named(signal: str, value: object) -> object:
    """On the bus a choice is its number. Where the name is the catalogue's, show its text too."""
    choices = known.choices if (known := catalogue().get(signal)) else ()
    return (
        f"{value} ({choices[value]})" if type(value) is int and 0 <= value < len(choices) else value
    )
