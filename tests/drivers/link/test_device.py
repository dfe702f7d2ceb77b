import random
import socket
import time
from collections import defaultdict
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from types import SimpleNamespace

import pytest
import serial
from serial import rfc2217

from crossline.drivers.device import monotonic
from crossline.drivers.limits import refusal
from crossline.drivers.link.crc import VARIANTS
from crossline.drivers.link.deframer import Deframer
from crossline.drivers.link.frame import sealed
from crossline.emulator.devices.link import EmulatedLink
from crossline.emulator.devices.pty import Pty
from crossline.errors import BadInput, BenchError
from crossline.values import SECOND
from tests.drivers.link.frames import cbtc, ctcs
from tests.drivers.stands import eventually, make, opened
from tests.drivers.trdp.wire import free_port, udp_socket

pytestmark = pytest.mark.realtime
INPUTS = ["ctcs.alive", "ctcs.text", "ctcs.discarded"]


@pytest.fixture
def units():
    got = defaultdict(bytearray)
    with EmulatedLink(lambda unit, data: got[unit].extend(data)) as units:
        units.got = got
        yield units


def traced(heard, source="dev.ctcs"):
    return b"".join(data for _, name, data, _ in heard.frames if name == source)


def test_an_unplugged_adapter_is_a_bench_error_and_the_link_can_be_reopened(units):
    """Failure mode 4."""
    device = make("link", **units.address, timeout="60 s")
    with opened(device, INPUTS) as heard:
        units.send("ctcs", ctcs(text=1))
        heard.edge("ctcs.text", 1)
        units.plug(False)
        pulled = monotonic()
        eventually(lambda: heard.failures)
        assert "/tty" in heard.failures[0]
        # The old value is vouched for no longer, and the silence is not put down to the unit.
        assert heard.confirmed_at <= pulled
        assert heard.values["ctcs.alive"]
    with pytest.raises(BenchError, match="cannot open"):
        device.probe()
    units.plug(True)
    with opened(device, INPUTS) as heard:
        assert heard.values["ctcs.text"] is None
        units.send("ctcs", ctcs(text=2))
        heard.edge("ctcs.text", 2)


def test_a_second_bench_is_refused_and_the_first_loses_no_frames(units):
    """Failure mode 5."""
    sent = b""
    with opened(make("link", **units.address), INPUTS) as heard:
        for sequence in range(1, 21):
            units.send("ctcs", frame := ctcs(sequence))
            sent += frame
            with pytest.raises(BenchError, match=f"{units.address['ctcs']}: another program"):
                make("link", **units.address).probe()
        eventually(lambda: units.got["cbtc"] == sent)
    assert traced(heard) == sent


def test_frames_in_ragged_batches_with_a_byte_lost(units):
    """Failure mode 6."""
    frames = [ctcs(sequence, text=sequence) for sequence in range(1, 21)]
    frames[9] = frames[9][:30] + frames[9][31:]
    stream, dice = b"".join(frames), random.Random(6)
    with opened(make("link", **units.address, timeout="60 s"), INPUTS) as heard:
        while stream:
            size = dice.randint(1, 120)
            units.send("ctcs", stream[:size])
            stream = stream[size:]
            time.sleep(0.016)
        heard.edge("ctcs.text", 20)
    texts = [values["ctcs.text"] for values, *_ in heard.changes if values.get("ctcs.text")]
    assert texts == [number for number in range(1, 21) if number != 10]
    assert heard.values["ctcs.discarded"] == 1


def test_a_silent_unit_is_stale_and_the_bench_is_well(units):
    with opened(
        make("link", **units.address | {"mode": "listen"}, timeout="100 ms"), INPUTS
    ) as heard:
        units.send("ctcs", ctcs(text=1))
        eventually(lambda: len(heard.changes) == 3)
        values, earliest, latest = heard.changes[-1]
        assert values == {"ctcs.alive": False, "ctcs.text": None}
        assert latest - earliest >= SECOND // 10
        eventually(lambda: heard.confirmed_at > latest)
    assert not heard.failures


def test_a_bench_that_holds_up_the_link_has_failed(units):
    device = make("link", **units.address)
    with opened(device, INPUTS, {"ctcs.fault": "none"}) as heard:
        heard.changed = lambda *_: time.sleep(0.6)  # on the device's thread
        device.write({"ctcs.fault": "none"})
        assert "held up the link" in eventually(lambda: heard.failures)[0]


@pytest.mark.filterwarnings("ignore::DeprecationWarning:serial.rfc2217")
def test_listening_through_an_rfc2217_server_sets_its_line():
    line = serial.serial_for_url("loop://")
    with closing(socket.create_server(("127.0.0.1", 0))) as server, ThreadPoolExecutor() as pool:

        def serve():
            with closing(server.accept()[0]) as client:
                manager = rfc2217.PortManager(line, SimpleNamespace(write=client.sendall))
                clients.append((client, manager))
                while data := client.recv(1024):
                    list(manager.filter(data))

        clients, served = [], pool.submit(serve)
        url = f"rfc2217://127.0.0.1:{server.getsockname()[1]}"
        with opened(make("link", mode="listen", ctcs=url, parity="even"), INPUTS) as heard:
            client, manager = clients[0]
            client.sendall(b"".join(manager.escape(ctcs(text=255))))
            heard.edge("ctcs.text", 255)
            client.shutdown(socket.SHUT_RDWR)
            assert url in eventually(lambda: heard.failures)[0]
        served.result()
    assert (line.baudrate, line.parity) == (115200, "E")


def test_listening_on_one_shared_wire_sends_nothing():
    with Pty() as wire:
        device = make("link", mode="listen", ctcs=wire.path, cbtc=wire.path, crc="mpeg-2")
        with pytest.raises(BadInput, match="only listens"):
            device.channel("ctcs.fault")
        with opened(device, [*INPUTS, "cbtc.text"]) as heard:
            wire.write(
                b"".join(sealed(f, VARIANTS["mpeg-2"]) for f in (ctcs(text=1), cbtc(text=2)))
            )
            heard.edge("ctcs.text", 1)
            heard.edge("cbtc.text", 2)
        assert heard.values["ctcs.discarded"] == 0
        assert wire.read() == b""


def test_standing_in_sends_frames_that_acknowledge_and_can_be_rewritten(units):
    stand_in = {"period": "10 ms", "mode": "AM", "atp_speed": "80 km/h"}
    device = make("link", mode="stand_in", ctcs=units.address["ctcs"], stand_in=stand_in)

    def frames():
        return Deframer().feed(bytes(units.got["ctcs"]))

    with opened(device, INPUTS, {"cbtc.fault": "none", "cbtc.rewrite": ""}):
        first = eventually(frames)[0]
        assert (first.direction, first.mode, first.atp_speed_kmh) == ("cbtc_to_ctcs", "AM", 80)
        assert not first.switch_ack
        units.send("ctcs", ctcs(switch_command=True))
        eventually(lambda: frames()[-1].switch_ack)
        device.write({"cbtc.rewrite": "healthy=0x55", "cbtc.fault": "rewrite"})
        eventually(lambda: not frames()[-1].healthy)
    assert [frame.sequence for frame in frames()[:3]] == [1, 2, 3]


def test_an_echoing_line_with_no_unit_shows_no_unit():
    safe = {"ctcs.fault": "none"}
    device = make("link", mode="stand_in", ctcs="loop://", echo=True, stand_in={"period": "5 ms"})
    with opened(device, INPUTS, safe) as heard:
        eventually(lambda: len(traced(heard, "dev.to_ctcs")) > 5 * 48)
    assert heard.values == {"ctcs.alive": False, "ctcs.text": None, "ctcs.discarded": 0}


def test_in_line_between_udp_and_a_serial_device_server():
    with udp_socket() as unit, closing(socket.create_server(("127.0.0.1", 0))) as server:
        ours = ("127.0.0.1", free_port())
        device = make(
            "link",
            mode="in_line",
            ctcs=f"udp://127.0.0.1:{unit.getsockname()[1]}?listen=127.0.0.1:{ours[1]}",
            cbtc=f"socket://127.0.0.1:{server.getsockname()[1]}",
        )
        with opened(device, INPUTS) as heard:
            with closing(server.accept()[0]) as other:
                unit.sendto(ctcs()[:10], ours)
                unit.sendto(ctcs()[10:], ours)
                assert other.recv(48, socket.MSG_WAITALL) == ctcs()
                other.sendall(cbtc())
                assert unit.recv(100) == cbtc()
            assert "closed by the other end" in eventually(lambda: heard.failures)[0]


def test_a_plans_bad_fault_is_known_before_a_port_is_opened():
    device = make("link", mode="in_line", ctcs="/nowhere/1", cbtc="/nowhere/2")
    assert "0 to 255" in refusal(device.channel("ctcs.rewrite"), "mode=300")
    assert "drop" in refusal(device.channel("cbtc.fault"), "dorp")
    assert refusal(device.channel("ctcs.rewrite"), "mode=9") is None


@pytest.mark.parametrize(
    ("settings", "cause"),
    [
        ({"mode": "in_line", "ctcs": "x", "cbtc": "x"}, "port of their own"),
        ({"mode": "stand_in", "ctcs": "x", "cbtc": "y"}, "only the other"),
        ({"mode": "listen"}, "give the port"),
        ({"mode": "listen", "ctcs": "udp://127.0.0.1:5"}, "listen="),
        ({"mode": "stand_in", "ctcs": "udp://?listen=127.0.0.1:5"}, "address to send to"),
        ({"mode": "listen", "ctcs": "x", "crc": "mpeg2"}, "did you mean 'mpeg-2'"),
        ({"mode": "stand_in", "ctcs": "x", "stand_in": {"mode": "FS"}}, "cbtc mode"),
    ],
)
def test_bad_settings_are_explained(settings, cause):
    with pytest.raises(BadInput, match=cause):
        make("link", **settings)
