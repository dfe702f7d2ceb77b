import errno
import time
from contextlib import contextmanager

import can
import pytest
from can.interfaces.virtual import VirtualBus

from crossline.drivers.can import port
from crossline.drivers.can.blocks import blocks_in
from crossline.drivers.can.codec import load_dbc
from crossline.drivers.device import monotonic
from crossline.emulator.devices.can import EmulatedAdapter
from crossline.emulator.devices.server import Tcp
from crossline.errors import BenchError
from crossline.testplans import SHIPPED as SHIPPED_FILES
from tests.drivers.stand_can import DBC, FILES, LAB_DBC
from tests.drivers.stands import eventually, make, opened

pytestmark = pytest.mark.realtime
SHIPPED = load_dbc("stimulators.dbc", DBC)
REST = {name: f.initial for name, f in SHIPPED.fields.items() if f.channel.direction == "out"}
BALISE = {"a_balise_count": 1, "a_balise_id": 4711, "a_balise_position": 1234567.89}
YEAR = 365 * 86400


def driver(adapter):
    return make("can", FILES, **adapter.address, timeout="3 s")


@pytest.mark.parametrize("place", [None, Tcp()])
def test_a_write_over_several_frames_arrives_as_one_change(place):
    seen = []
    with EmulatedAdapter(DBC, place, seen.append) as adapter:
        device = driver(adapter)
        with opened(device, safe=REST) as heard:
            device.write(BALISE)
            heard.edge("a_balise_id", 4711)
    assert seen == [BALISE]


def test_a_lost_frame_is_a_fault_and_nothing_of_its_batch_is_applied():
    with EmulatedAdapter(DBC) as adapter:
        device, take = driver(adapter), adapter.take
        with opened(device, safe=REST) as heard:
            lost = SHIPPED.carrier["a_balise_id"].id
            adapter.take = lambda frame: b"" if frame.id == lost else take(frame)
            device.write(BALISE)
            eventually(lambda: heard.failures)
    assert "a frame was lost" in heard.failures[0]
    assert adapter.outputs == REST


def test_an_idle_bus_carries_only_odometry_and_the_handshake():
    with EmulatedAdapter(DBC) as adapter, opened(driver(adapter), safe=REST) as heard:
        eventually(lambda: len(heard.frames) > 25)
    sent = {data[:5].hex() for bus, source, data, _ in heard.frames if source == "bench"}
    assert sent == {"0000010008", "0000070008"}


def test_first_values_are_there_when_it_opens():
    with EmulatedAdapter(DBC) as adapter:
        adapter.set({"b_cbtc_radio_calling": True})
        with opened(driver(adapter), ["b_cbtc_radio_calling", "a_ctcs_radio_plan"]) as heard:
            assert heard.values == {"b_cbtc_radio_calling": True, "a_ctcs_radio_plan": 0}


@contextmanager
def lab_bus(queue=0, **settings):
    """A lab's own DBC, with no handshake, on python-can's in-process bus."""
    options = {"channel": "lab", "interface": "virtual"}
    files = {"lab.dbc": LAB_DBC.encode("gbk")}
    with can.Bus(**options, rx_queue_size=queue, preserve_timestamps=True) as unit:
        yield unit, make("can", files, **options, dbc="lab.dbc", node="Rig", **settings)


def state(brake, **more):
    return can.Message(arbitration_id=291, is_extended_id=False, data=[brake, 0], **more)


@pytest.mark.parametrize("skew", [None, 3600, 28 * YEAR])
def test_an_adapters_clock_moves_no_edge(skew):
    """Failure mode 8."""
    with lab_bus() as (unit, device), opened(device, ["brake"]) as heard:
        before = monotonic()
        unit.send(state(1, timestamp=time.time() + skew if skew else 0))
        after = monotonic()
        eventually(lambda: any(values == {"brake": 1} for values, *_ in heard.changes))
        ((earliest, latest),) = [edge for values, *edge in heard.changes if values == {"brake": 1}]
        assert earliest <= after
        assert before <= latest <= monotonic()


def test_a_cyclic_input_that_stops_turns_stale_on_a_healthy_bench():
    with lab_bus() as (unit, device), opened(device, ["brake"]) as heard:
        unit.send(state(1))
        eventually(lambda: len(heard.changes) == 3)
    assert [values["brake"] for values, *_ in heard.changes] == [None, 1, None]
    assert not heard.failures


def test_a_missing_heartbeat_is_a_fault():
    with lab_bus(heartbeat="State", timeout="0.4 s") as (unit, device):
        with pytest.raises(BenchError, match=r"dev: no State message for 0\.4 s"):
            device.probe()
        beating = unit.send_periodic(state(0), 0.02)
        with opened(device, ["brake"]) as heard:
            beating.stop()
            eventually(lambda: heard.failures)
    assert heard.failures == ["no State message for 0.4 s"]


def test_a_heartbeat_that_is_cut_short_is_none():
    with lab_bus(heartbeat="State", timeout="0.4 s") as (unit, device):
        unit.send_periodic(can.Message(arbitration_id=291, is_extended_id=False, data=b""), 0.02)
        with pytest.raises(BenchError, match="no State message"):
            device.probe()


def test_a_frame_that_an_slcan_adapter_refuses_is_a_fault(monkeypatch):
    monkeypatch.setattr(port, "OPENING_REPLIES", 0)
    with EmulatedAdapter(LAB_DBC.replace("Rig", "Bench").encode()) as adapter:
        device = make(
            "can", {"lab.dbc": LAB_DBC.encode()}, dbc="lab.dbc", node="Rig", **adapter.address
        )
        with opened(device, safe={"speed": 0.0}) as heard:
            adapter.take = lambda frame: b"\a"
            eventually(lambda: heard.failures)
    assert heard.failures == ["the adapter refused a frame, so it was not sent"]


def test_an_error_frame_is_a_fault_when_nothing_acknowledges():
    with lab_bus() as (unit, device), opened(device, ["brake"]) as heard:
        unit.send(state(1, is_error_frame=True))
        eventually(lambda: heard.failures)
    assert heard.values == {"brake": None}


def fail_once(monkeypatch, failure):
    send, pending = VirtualBus.send, [failure]

    def failing(bus, message, timeout=None):
        if pending:
            pending.pop()()
        send(bus, message, timeout)

    monkeypatch.setattr(VirtualBus, "send", failing)
    return pending


def raises(code):
    def failure():
        raise can.CanOperationError("cannot transmit", code)

    return failure


@pytest.mark.parametrize(
    ("failure", "cause"),
    [(raises(errno.ENETDOWN), "cannot send"), (lambda: time.sleep(0.5), "Wheel stopped")],
)
def test_a_cyclic_stimulus_that_stops_is_a_fault(monkeypatch, failure, cause):
    """Failure mode 7a."""
    with lab_bus(timeout="0.4 s") as (_, device), opened(device, safe={"speed": 0}) as heard:
        fail_once(monkeypatch, failure)
        eventually(lambda: heard.failures)
    assert cause in heard.failures[0]


def test_a_cyclic_stimulus_resumes_after_a_full_buffer(monkeypatch):
    with lab_bus() as (_, device), opened(device, safe={"speed": 0}) as heard:
        pending = fail_once(monkeypatch, raises(errno.ENOBUFS))
        eventually(lambda: not pending)
        sent = len(heard.frames)
        eventually(lambda: len(heard.frames) > sent + 2)
    assert not heard.failures


@pytest.mark.parametrize("drained", [True, False])
def test_a_burst_into_a_small_queue_arrives_in_order_or_is_reported(drained):
    """Failure mode 7b."""
    with (
        lab_bus(queue=10, timeout="5 s" if drained else "0.3 s") as (unit, device),
        opened(device, safe={"Wheel.count": 0}) as heard,
    ):
        for count in range(1, 101):
            device.write({"Wheel.count": count})
        if not drained:
            eventually(lambda: heard.failures)
        counts = []
        while 100 not in counts and (message := unit.recv(5 if drained else 0)):
            counts.append(message.data[2])
        last = counts[-1]
        eventually(lambda: heard.values.get("Wheel.count", 0) == last)
    assert list(dict.fromkeys(counts)) == list(range(last + 1))
    assert (last == 100, not heard.failures) == (drained, drained)


def test_a_telegram_arrives_whole_and_one_too_long_is_refused():
    dbc, name = (SHIPPED_FILES / "rigs/telegrams.dbc").read_bytes(), "b_balise_telegram"
    block, seen = blocks_in(load_dbc("telegrams.dbc", dbc))[name], []
    sent = [bytes(range(255, 127, -1)), bytes(range(43)), b""]
    with EmulatedAdapter(
        dbc, None, lambda _: seen.append(block.joined(adapter.outputs))
    ) as adapter:
        device = make("can", {"t.dbc": dbc}, **adapter.address, dbc="t.dbc", timeout="3 s")
        with opened(device, safe={name: ""}):
            for data in sent:
                device.write({name: data.hex()})
            eventually(lambda: len(seen) == len(sent))
            for wrong in ("00" * 129, "0", "zz"):
                with pytest.raises(BenchError, match="at most 128 bytes"):
                    device.write({name: wrong})
    assert seen == sent
