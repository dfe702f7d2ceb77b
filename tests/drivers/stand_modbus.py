from contextlib import contextmanager
from functools import partial

from crossline.emulator.devices.card import EmulatedCard
from crossline.emulator.devices.modbus import ModbusServer
from crossline.emulator.devices.pty import Pty
from crossline.emulator.devices.server import Tcp
from tests.drivers.stands import Stand


@contextmanager
def card_stand(place, framing):
    card = EmulatedCard()
    with ModbusServer({1: card}, place(), framing) as server:
        yield Stand(
            driver="modbus",
            settings=server.address
            | {"profile": "emulated", "framing": framing, "baud": 115200, "timeout": "0.8 s"},
            safe={"do0": False, "do1": True, "do9": False, "ao2": 0.0},
            energised={"do0": True, "do1": False, "do9": True, "ao2": 7.5},
            outputs=lambda: card.outputs,
            input="di5",
            values=(False, True),
            set_input=lambda value: card.set({"di5": value}),
            fault=partial(setattr, server, "fault"),
        )


STANDS = {
    "modbus-tcp": partial(card_stand, Tcp, "tcp"),
    "modbus-rtu": partial(card_stand, Pty, "rtu"),
    "modbus-rtu-over-tcp": partial(card_stand, Tcp, "rtu"),
}
