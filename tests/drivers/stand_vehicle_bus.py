import threading
from contextlib import contextmanager

from crossline.drivers.mvb.loader import load_ports
from crossline.drivers.trdp.config import load_config
from crossline.emulator.devices.mvb import EmulatedGateway
from crossline.emulator.devices.trdp import EmulatedBus
from tests.drivers.stands import Stand
from tests.support import ROOT

XML, PORTS = "vehicle-bus.xml", "mvb-ports.yaml"
FILES = {name: (ROOT / "crossline/testplans/rigs" / name).read_bytes() for name in (XML, PORTS)}


@contextmanager
def running_unit(bus, name="a.ctcs"):
    """A unit that writes its status every 20 ms. Yields a setter."""
    stop = threading.Event()

    def run():
        while not stop.wait(0.02):
            bus.status(name, {})

    def update(**values):
        bus.status(name, values)

    thread = threading.Thread(target=run)
    thread.start()
    try:
        yield update
    finally:
        stop.set()
        thread.join()


@contextmanager
def stand(driver, file, bus, faults, **settings):
    with bus, running_unit(bus) as update:
        yield Stand(
            driver=driver,
            settings=bus.address | {"file": file, **settings},
            files={file: FILES[file]},
            safe={"a.tcms.train_number": 0},
            energised={"a.tcms.train_number": 4021},
            outputs=lambda: {"a.tcms.train_number": 0} | bus.outputs,
            input="a.ctcs.speed",
            values=(12.34, 160.01),
            set_input=lambda speed: update(speed=speed),
            fault=lambda fault: setattr(bus, "fault", fault),
            faults=faults,
        )


def trdp():
    bus = EmulatedBus(load_config(XML, FILES[XML]), ["a.tcms"])
    return stand("trdp", XML, bus, ("silent",), publish=["a.tcms"])


def mvb():
    return stand(
        "mvb", PORTS, EmulatedGateway(load_ports(PORTS, FILES[PORTS])), ("silent", "wrong")
    )


STANDS = {"trdp": trdp, "mvb": mvb}
