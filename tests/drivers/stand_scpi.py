from contextlib import contextmanager
from functools import partial

from crossline.emulator.devices.pty import Pty
from crossline.emulator.devices.server import Tcp
from crossline.emulator.devices.supply import EmulatedSupply
from tests.drivers.stands import Stand


@contextmanager
def supply_stand(place):
    with EmulatedSupply(place()) as supply:
        yield Stand(
            driver="scpi",
            settings=supply.address | {"max_voltage": "140 V", "poll": "20 ms", "timeout": "0.8 s"},
            safe={"output": False, "voltage": 0.0},
            energised={"output": True, "voltage": 100.0},
            outputs=lambda: {"output": supply.output, "voltage": supply.voltage},
            input="power",
            values=(0.0, 300.0),
            set_input=partial(setattr, supply, "watts"),
            fault=partial(setattr, supply, "fault"),
        )


STANDS = {"scpi-tcp": partial(supply_stand, Tcp), "scpi-serial": partial(supply_stand, Pty)}
