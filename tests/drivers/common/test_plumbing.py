import re
import subprocess
import sys
import threading

import pytest

from crossline.drivers.common import registry
from crossline.drivers.device import Channel, Identity, monotonic
from crossline.drivers.streams import open_serial
from crossline.drivers.threaded import ThreadedDevice
from crossline.emulator.devices.pty import Pty
from crossline.emulator.devices.server import StreamServer
from crossline.errors import BadInput, BenchError
from crossline.values import SECOND
from tests.drivers.stands import Recorder, all_stands, eventually, make, opened
from tests.support import ROOT

pytestmark = pytest.mark.realtime
GUIDE = (ROOT / "docs/drivers/writing-a-driver.md").read_text(encoding="utf-8")
SECOND_BENCH = """
import ast, sys
from tests.drivers.stand_can import FILES
from tests.drivers.stands import make
make(sys.argv[1], FILES, **ast.literal_eval(sys.argv[2])).probe()
"""


@pytest.mark.parametrize("name", ["modbus-rtu", "scpi-serial", "can-slcan"])
def test_a_second_bench_on_the_port_is_refused_and_the_first_goes_on(name):
    """Failure mode 5."""
    with all_stands()[name]() as stand:
        device = stand.device(timeout="10 s")
        with opened(device, [stand.input], stand.safe) as heard:
            command = [sys.executable, "-c", SECOND_BENCH, stand.driver, repr(stand.settings)]
            second = subprocess.run(command, capture_output=True, text=True, cwd=ROOT)
            refused = monotonic()
            eventually(lambda: heard.failures or heard.confirmed_at > refused)
    port = stand.settings.get("port") or stand.settings["channel"]
    assert f"dev: cannot open {port}: another program is using it" in second.stderr
    assert not heard.failures


def test_every_use_of_an_unplugged_port_is_a_bench_error_that_names_it():
    with Pty() as pty:
        stream = open_serial(pty.path)
        pty.write(b"\r\n\x00")
        assert stream.read(15 * SECOND) == b"\r\n\x00"
        pty.unplug()
        for use in (stream.read, lambda: stream.write(b"x"), lambda: open_serial(pty.path)):
            with pytest.raises(BenchError, match=pty.path):
                use()
        stream.close()


@pytest.mark.parametrize("port", ["nonsense://x", "socket://127.0.0.1:x", "/dev/null", "a\0b"])
def test_a_port_that_cannot_be_is_a_bench_error(port):
    with pytest.raises(BenchError, match="cannot open"):
        open_serial(port)


def test_a_url_with_no_descriptor_can_be_read():
    stream = open_serial("loop://")
    assert (stream.fileno(), stream.read()) == (None, b"")
    stream.write(b"abc")
    assert stream.read(SECOND) == b"abc"
    stream.close()


class Stuck(ThreadedDevice):
    """Its writes block inside a library, where nothing can interrupt them."""

    safe_within = SECOND // 5

    def __init__(self):
        super().__init__("stuck", None, {})
        self.entered, self.freed, self.lamp = threading.Event(), threading.Event(), None

    def channel(self, name):
        return Channel("out", bool)

    def probe(self):
        return Identity("stuck")

    def connect(self):
        pass

    disconnect = connect

    def send(self, values):
        self.lamp = values["lamp"]
        self.entered.set()
        self.freed.wait()

    def drive_safe(self):
        self.lamp = self.safe["lamp"]

    def poll(self):
        return monotonic() + SECOND


def test_make_safe_gives_up_on_a_blocked_call_but_still_acts_when_it_returns():
    device = Stuck()
    with opened(device, safe={"lamp": False}):
        device.write({"lamp": True})
        device.entered.wait()
        with pytest.raises(BenchError, match="stuck: safe state not confirmed: no answer within"):
            device.make_safe()
        device.write({"lamp": True})
        device.freed.set()
        eventually(lambda: device.lamp is False)
    assert device.lamp is False


def test_a_bug_in_a_driver_is_a_fault_and_not_a_dead_thread():
    device = Stuck()
    with opened(device, safe={"lamp": False, "horn": False}) as heard:
        with pytest.raises(BenchError, match="bell has no safe value"):
            device.write({"bell": True})
        device.write({"horn": True})
        eventually(lambda: heard.failures)
    assert heard.failures == ["KeyError: 'lamp'"]


@pytest.mark.parametrize("name", ["modbus-tcp", "scpi-serial", "can-slcan"])
def test_a_failed_open_names_the_device_and_it_can_still_be_made_safe(name):
    with all_stands()[name]() as stand:
        with opened(stand.device(), safe=stand.energised):
            stand.fault("unplugged")
        device = stand.device()
        with pytest.raises(BenchError, match=r"^dev: "):
            device.open([], stand.safe, Recorder())
        assert stand.shows(stand.energised)
        stand.fault(None)
        device.make_safe()
        assert stand.shows(stand.safe)
        assert device.probe().emulated


def test_an_unknown_driver_gets_a_suggestion():
    with pytest.raises(BadInput, match="did you mean 'modbus'"):
        registry.find_driver("modbsu")


class KeyBox(StreamServer):
    """The instrument that the guide describes."""

    turned = False

    def answer(self, received):
        if b"\n" not in received:
            return None
        command = bytes(received).strip()
        received.clear()
        self.turned = {b"ON": True, b"OFF": False}.get(command, self.turned)
        return b"%d1\n" % self.turned

    def garble(self, reply):
        return b"??\n"


def test_the_guides_example_installs_and_works(tmp_path, monkeypatch, request):
    blocks = dict(reversed(re.findall(r"```(\w+)\n(.*?)```", GUIDE, re.S)))
    (tmp_path / "keybox.py").write_text(blocks["python"])
    (info := tmp_path / "keybox-1.dist-info").mkdir()
    (info / "METADATA").write_text("Name: keybox\nVersion: 1\n")
    entry = blocks["toml"].replace("project.entry-points.", "").replace('"', "")
    (info / "entry_points.txt").write_text(entry)
    monkeypatch.syspath_prepend(tmp_path)
    registry._installed.cache_clear()
    request.addfinalizer(registry._installed.cache_clear)

    with KeyBox(Pty()) as box:
        device = make("keybox", **box.address)
        assert not device.probe().emulated
        with opened(device, ["lamp"], {"key": False}) as heard:
            assert heard.values == {"lamp": True}
            device.write({"key": True})
            heard.edge("key", True)
            assert box.turned
            box.fault = "wrong"
            eventually(lambda: heard.failures)
            box.fault = None
            device.make_safe()
            assert not box.turned
