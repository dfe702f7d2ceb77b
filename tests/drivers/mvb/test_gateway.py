"""The host against the traffic store, on a simulated clock."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from crossline.drivers.mvb.host import Host
from crossline.drivers.mvb.loader import load_ports
from crossline.emulator.devices.traffic_store import TrafficStore
from crossline.errors import BenchError
from crossline.values import MILLISECOND, SECOND
from tests.drivers.stand_vehicle_bus import FILES, PORTS
from tests.drivers.stands import Recorder

SHIPPED = load_ports(PORTS, FILES[PORTS])
SLOW = load_ports(
    PORTS, FILES[PORTS].replace(b"period: 32", b"period: 128").replace(b"256 ms", b"512 ms")
)
SAFE = load_ports(
    PORTS,
    FILES[PORTS].replace(
        b"direction: sink",
        b"direction: sink\n    sdt: {smi: 5, version: 1, rx_period: 100 ms, tx_period: 100 ms}",
    ),
)


class Train:
    def __init__(self, table=SHIPPED):
        self.now, self.cable = 0, lambda datagram: datagram
        self.bench, self.units = Recorder(), Recorder()
        self.store = TrafficStore(table, self.to_bench, self.units.changed)
        self.host = Host(table, lambda data: self.store.receive(data, self.now), self.bench.changed)
        self.host.start(0)

    def to_bench(self, datagram):
        self.host.receive(self.cable(datagram), self.now, self.now)

    def wait(self, ticks):
        end = self.now + ticks
        while self.now < end:
            self.store.advance(self.now)
            self.now = min(self.host.advance(self.now), self.store.advance(self.now), end)

    def run_unit(self, cycles, **values):
        for _ in range(cycles):
            self.store.status("a.ctcs", values, self.now)
            self.wait(100 * MILLISECOND)


@given(st.sampled_from([SHIPPED, SLOW]), st.integers(0, 128_000))
def test_intervals_hold_the_truth_at_any_phase(table, phase):
    train, period = Train(table), table.ports["a.ctcs"].period
    train.wait(phase)
    train.run_unit(5, speed=1)
    changed_at = train.now
    train.run_unit(3, speed=2)
    earliest, latest = train.bench.edge("a.ctcs.speed", 2)
    # The unit's state changed at some moment since it last wrote its port.
    assert earliest <= changed_at - 100 * MILLISECOND
    assert changed_at <= latest <= earliest + period + 103 * MILLISECOND

    written_at = train.now
    train.host.write({"a.tcms.far_mode": 3}, written_at)
    wait = table.ports["a.tcms"].period
    train.wait(SECOND)
    assert written_at <= train.units.edge("a.tcms.far_mode", 3)[1] <= written_at + wait


def test_a_port_gone_stale_behind_a_live_gateway_is_stale():
    train = Train()
    train.run_unit(3, speed=80.25, in_control=True)
    assert train.bench.values["a.ctcs.speed"] == 80.25
    assert train.bench.values["a.cbtc.online"] is False
    train.wait(100 * SECOND)  # longer than an age can count
    assert {v for name, v in train.bench.values.items() if "online" not in name} == {None}
    assert [v["a.ctcs.online"] for v, *_ in train.bench.changes if "a.ctcs.online" in v] == [
        *(False, True, False)
    ]


def test_the_units_supervise_a_silenced_port():
    train = Train()
    train.host.write({"a.tcms.train_number": 7}, 0)
    train.wait(SECOND)
    assert train.units.values["a.tcms.train_number"] == 7
    train.host.write({"a.tcms.silent": True}, train.now)
    train.wait(200 * MILLISECOND)
    assert train.units.values["a.tcms.online"]
    train.wait(200 * MILLISECOND)
    assert train.units.values["a.tcms.train_number"] is None
    assert train.units.values["b.tcms.online"]


def test_the_gateway_stops_speaking_for_a_dead_bench():
    train = Train()
    train.wait(SECOND)
    assert train.units.values["a.tcms.online"]
    train.store.advance(3 * SECOND)
    assert not train.units.values["a.tcms.online"]
    with pytest.raises(BenchError, match=r"2002 is .* late"):
        train.now = 3 * SECOND
        train.wait(SECOND)


@pytest.mark.parametrize("frozen", [False, True])
def test_a_dead_gateway_is_the_benchs_failure_and_no_units_silence(frozen):
    train, passed = Train(), []
    train.cable = lambda datagram: passed.append(datagram) or datagram
    train.run_unit(3, speed=1)
    train.cable = lambda datagram: passed[-1] if frozen else b""
    with pytest.raises(BenchError, match="no telegram 2001 for 1 s"):
        train.wait(2 * SECOND)
    assert train.bench.values["a.ctcs.online"]


def test_a_safe_port_is_believed_only_once_its_counter_moves():
    train = Train(SAFE)
    train.run_unit(1, speed=5)
    assert train.bench.values["a.ctcs.speed"] is None
    train.run_unit(3, speed=5)
    assert train.bench.values["a.ctcs.speed"] == 5
