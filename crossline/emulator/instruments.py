"""The emulated rig's instruments, each on a free port or a fresh pty."""

import socket
from collections.abc import Callable, Mapping, Sequence
from contextlib import ExitStack
from functools import partial
from typing import Any, NamedTuple

from crossline.drivers.can.blocks import blocks_in
from crossline.drivers.can.codec import load_dbc
from crossline.drivers.common.udp import parse_address
from crossline.drivers.mvb.loader import load_ports
from crossline.drivers.trdp.config import load_config
from crossline.emulator.devices.can import EmulatedAdapter
from crossline.emulator.devices.card import EmulatedCard
from crossline.emulator.devices.generator import EmulatedGenerator
from crossline.emulator.devices.link import EmulatedLink
from crossline.emulator.devices.modbus import ModbusServer
from crossline.emulator.devices.mvb import EmulatedGateway
from crossline.emulator.devices.pty import Pty
from crossline.emulator.devices.server import OnChange, StreamServer, Tcp
from crossline.emulator.devices.supply import EmulatedSupply
from crossline.emulator.devices.trdp import EmulatedBus
from crossline.emulator.options import Options
from crossline.emulator.terminals import ENDS, RIGS, SYSTEMS, TCMS
from crossline.errors import BadInput
from crossline.text import message
from crossline.values import Value


class Callbacks(NamedTuple):
    relays: OnChange
    supply: OnChange
    stimulators: OnChange
    bus: Callable[[Mapping[str, Value | None]], object]
    link: Callable[[str, str, bytes], object]
    recorder: Callable[[str], Mapping[str, Value] | None]
    telegram: Callable[[str, bytes], object]


class Instruments:
    """`resources` closes them. `addresses` has, by a rig file's device name, what reaches each."""

    def __init__(self, options: Options, calls: Callbacks, resources: ExitStack) -> None:
        self._resources = resources
        self._tcp = Tcp(0, _resolved(options.host)) if options.host else Tcp()
        self._ptys = options.host is None
        self.addresses: dict[str, dict[str, Any]] = {}
        self.relays, self.inputs = EmulatedCard(calls.relays), EmulatedCard()
        self._serve_cards(options)
        self.supply = resources.enter_context(_Supply(self._tcp, calls.supply, options.defects))
        dbc = (RIGS / "stimulators.dbc").read_bytes()
        self.stimulators = resources.enter_context(
            EmulatedAdapter(dbc, self._serial_port(), calls.stimulators)
        )
        self.links = {end: self._link(partial(calls.link, end)) for end in ENDS}
        self.addresses |= {"supply": self.supply.address, "stimulators": self.stimulators.address}
        self.addresses |= {f"link_{end}": link.address for end, link in self.links.items()}
        self.bus = self._serve_bus(options.bus == "mvb", calls)
        if options.trackside:
            self._serve_trackside(calls.telegram)

    def _serve_trackside(self, on_telegram: Callable[[str, bytes], object]) -> None:
        enter, dbc = self._resources.enter_context, (RIGS / "telegrams.dbc").read_bytes()
        blocks = blocks_in(load_dbc("telegrams.dbc", dbc))

        def play(changed: Mapping[str, Value]) -> None:
            for name, block in blocks.items():
                if not changed.keys().isdisjoint((block.length, *block.parts)):
                    on_telegram(name[0], block.joined(balises.outputs))

        balises = enter(EmulatedAdapter(dbc, self._serial_port(), play))
        self.track = enter(EmulatedGenerator("rigol", self._tcp))
        self.wheel = enter(EmulatedGenerator("keysight", self._tcp))
        self.addresses |= {"track": self.track.address, "wheel": self.wheel.address}
        self.addresses["balises"] = balises.address

    def _serial_port(self) -> Tcp | Pty:
        return Pty() if self._ptys else self._tcp

    def _serve_cards(self, options: Options) -> None:
        cards = {"relays": {1: self.relays}, "inputs": {2: self.inputs}}
        framing, habits = options.cards, options.card_habits
        if framing == "rtu" or "one-socket" in habits:
            at = self._serial_port() if framing == "rtu" else self._tcp
            server = ModbusServer(cards["relays"] | cards["inputs"], at, framing, habits)
            address = self._resources.enter_context(server).address | {"framing": framing}
            self.addresses |= dict.fromkeys(cards, address)
            return
        for name, units in cards.items():
            self.addresses[name] = self._resources.enter_context(
                ModbusServer(units, self._tcp, habits=habits)
            ).address

    def _link(self, on_receive: Callable[[str, bytes], object]) -> "EmulatedLink | _SocketLink":
        if self._ptys:
            return self._resources.enter_context(EmulatedLink(on_receive))
        ports = (_UnitPort(self._tcp, partial(on_receive, system)) for system in SYSTEMS)
        return _SocketLink(
            dict(zip(SYSTEMS, map(self._resources.enter_context, ports), strict=True))
        )

    def _serve_bus(self, mvb: bool, calls: Callbacks) -> EmulatedBus | EmulatedGateway:
        at = parse_address(f"{self._tcp.host}:0")
        config = load_config("vehicle-bus.xml", (RIGS / "vehicle-bus.xml").read_bytes())
        network = EmulatedBus(config, () if mvb else TCMS, calls.bus, calls.recorder, at, at)
        # A bench on another machine cannot send from its own loopback address.
        anywhere = {} if at.host.startswith("127.") else {"listen": "0.0.0.0:0"}
        address = self._resources.enter_context(network).address | anywhere
        if not mvb:
            self.addresses["bus"] = address
            return network
        table = load_ports("mvb-ports.yaml", (RIGS / "mvb-ports.yaml").read_bytes())
        gateway = self._resources.enter_context(EmulatedGateway(table, calls.bus, at))
        self.addresses |= {"bus": gateway.address | anywhere, "recorders": address}
        return gateway


def _resolved(host: str) -> str:
    try:
        address = socket.gethostbyname(host)
    except (OSError, UnicodeError):
        raise BadInput(message("emulator.bad-host", host=host)) from None
    if address == "0.0.0.0":
        raise BadInput(message("emulator.host-unreachable"))
    return address


class _Supply(EmulatedSupply):
    """Names the seeded defects on the wire, so that they are on record in any bench's run."""

    def __init__(self, at: Tcp, on_change: OnChange, defects: Sequence[str]) -> None:
        self._defects = f" with seeded defects: {' '.join(defects)}" if defects else ""
        super().__init__(at, on_change)

    def query(self, header: str) -> str:
        return super().query(header) + (self._defects if header == "*IDN?" else "")


class _UnitPort(StreamServer):
    """A unit's serial port behind a terminal server."""

    def __init__(self, at: Tcp, on_receive: Callable[[bytes], object]) -> None:
        self._on_receive = on_receive
        super().__init__(at)

    def answer(self, received: bytearray) -> bytes:
        self._on_receive(bytes(received))
        received.clear()
        return b""

    def garble(self, reply: bytes) -> bytes:
        return reply[::-1]


class _SocketLink(NamedTuple):
    ports: Mapping[str, _UnitPort]

    @property
    def address(self) -> dict[str, Any]:
        url = "socket://{host}:{tcp_port}"
        return {system: url.format(**port.address) for system, port in self.ports.items()}

    def send(self, system: str, data: bytes) -> None:
        self.ports[system].announce(data)
