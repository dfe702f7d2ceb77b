"""Every test looks at the emulated instruments' own outputs, not at what the bench believes."""

import json
import signal
import threading
import time
from pathlib import Path

import pytest

from crossline.bench.rig import (
    EMERGENCY_STOP,
    Connection,
    NotOpened,
    RigBusy,
    RigUnsafe,
    connection,
    fault,
    make_safe,
    probe,
    read_rig,
)
from crossline.bench.rig.lock import lock_marks
from crossline.bench.rig.safety import record_fault
from crossline.drivers.modbus.device import ModbusDevice
from crossline.emulator.devices.modbus import ModbusServer
from crossline.emulator.devices.pty import Pty
from crossline.errors import BenchError
from tests.drivers.stands import eventually
from tests.support.lab import Heard, beat_for, beat_until, running

pytestmark = pytest.mark.realtime

HOLDER = """
import sys, time
from pathlib import Path
from crossline.bench.rig import Connection, read_rig
from tests.support.lab import ENERGISED, Heard
with Connection(read_rig(Path(sys.argv[1])), Heard()) as connection:
    connection.write(ENERGISED)
    time.sleep(120)
"""


def holding(lab):
    from tests.support import ROOT

    return running("-c", HOLDER, lab.path, cwd=ROOT)


def test_the_safe_state_comes_first_and_last_even_after_an_exception(lab):
    lab.cards["one"].write("coil", 0, [1])
    heard = Heard()
    with pytest.raises(ZeroDivisionError), Connection(lab.rig(), heard) as rig:
        assert lab.live == set()
        assert rig.emulated  # though nothing in the rig file says so
        assert heard.values["a.vehicle.emergency_brake"] is True
        lab.energise(rig)
        raise ZeroDivisionError
    assert lab.live == set()


def test_a_safe_value_holds_between_cases_and_a_case_starts_at_rest(lab):
    with Connection(lab.rig(safe={"a.desk.key": True}), Heard()):
        eventually(lambda: lab.live == set())
    assert lab.live == {"two"}


def test_latency_widens_an_input_backwards_and_an_output_forwards(lab):
    slow = {"device": "two", "latency": "3 s"}
    wires = {"a.desk.key": slow | {"channel": "do0"}, "a.ctcs.claim": slow | {"channel": "di1"}}
    heard = Heard()
    with Connection(lab.rig(wires), heard) as rig:
        before = time.monotonic() * 1e6
        rig.write({"a.desk.key": True})
        lab.cards["two"].set({"di1": True})
        after = time.monotonic() * 1e6
        eventually(lambda: heard.values.get("a.desk.key") and heard.values["a.ctcs.claim"])
    assert heard.intervals["a.desk.key"][0] >= before - 1
    assert heard.intervals["a.desk.key"][1] >= before + 3e6
    assert heard.intervals["a.ctcs.claim"][0] <= after - 3e6


def test_the_ceiling_holds_at_run_time_too(lab):
    with Connection(lab.rig(), Heard()) as rig, pytest.raises(BenchError, match="ceiling"):
        rig.write({"a.desk.key": True, "supply.voltage": 141.0})
    assert lab.supply.voltage == 0


@pytest.mark.parametrize("kind", ["silent", "slow", "wrong", "unplugged"])
def test_a_failed_device_is_named_and_the_next_case_reconnects(lab, kind):
    rig, heard = lab.rig(), Heard()
    with Connection(rig, heard) as first:
        lab.energise(first)
        lab.servers["two"].delay = 1_000_000
        lab.servers["two"].fault = kind
        beat_until(first, lambda: heard.failures)
        assert list(heard.failures) == ["two"]
        with pytest.raises(BenchError, match="two"):
            first.write({"a.desk.key": False})
        lab.servers["two"].fault = None
    assert lab.live == set()
    with Connection(rig, Heard()) as second:
        lab.energise(second)


def test_one_silent_card_keeps_no_other_on_and_faults_the_rig_until_it_is_safe(lab):
    rig = lab.rig(devices={"one": {"timeout": "0.3 s"}})
    with (
        pytest.raises(RigUnsafe, match="state of one is unknown"),
        Connection(rig, Heard()) as opened,
    ):
        lab.energise(opened)
        lab.servers["one"].fault = "silent"
    assert lab.live == {"one"}
    assert "one" in fault(rig)
    with pytest.raises(RigUnsafe):
        Connection(rig, Heard()).open()
    lab.servers["one"].fault = None
    make_safe(rig)
    assert (lab.live, fault(rig)) == (set(), None)


def test_another_user_can_clear_the_note_of_a_fault(lab, locks, monkeypatch):
    def not_the_owner(path):
        raise PermissionError

    record_fault(rig := lab.rig(), "a relay is stuck")
    assert [file.stat().st_mode & 0o777 for file in locks.iterdir()] == [0o666]
    monkeypatch.setattr(Path, "unlink", not_the_owner)
    make_safe(rig)
    assert fault(rig) is None


def test_a_driver_that_hangs_is_noticed_and_keeps_no_other_on(lab, monkeypatch):
    release, heard = threading.Event(), Heard()
    monkeypatch.setattr(connection, "SAFE_WITHIN", 1_500_000)
    monkeypatch.setattr(connection, "CLOSE_WITHIN", 100_000)

    def hanging(method):
        return lambda self: (self.name == "one" and release.wait(30), method(self))[1]

    with pytest.raises(RigUnsafe, match="one is unknown"), Connection(lab.rig(), heard) as rig:
        lab.energise(rig)
        for name in ("poll", "make_safe"):
            monkeypatch.setattr(ModbusDevice, name, hanging(getattr(ModbusDevice, name)))
        beat_until(rig, lambda: heard.failures)
    live = lab.live
    release.set()
    assert "silent for" in heard.failures["one"]
    assert live == {"one"}


def test_when_the_third_device_cannot_open_the_others_are_made_safe_and_freed(lab):
    rig = lab.rig()
    lab.cards["one"].write("coil", 0, [1])
    lab.supply.fault = "unplugged"
    with pytest.raises(BenchError, match="supply"):
        Connection(rig, Heard()).open()
    assert lab.live == set()
    assert not {"one", "two"} & {thread.name for thread in threading.enumerate()}
    lab.supply.fault = None
    with Connection(rig, Heard()) as again:
        lab.energise(again)


def test_a_device_that_fails_its_probe_is_still_driven_safe(lab, monkeypatch):
    def busy(_):
        raise BenchError("busy")

    monkeypatch.setattr(ModbusDevice, "probe", busy)
    lab.cards["one"].write("coil", 0, [1])
    with pytest.raises(NotOpened, match="busy"):
        Connection(lab.rig(), Heard()).open()
    assert lab.live == set()


def test_a_probe_does_not_wipe_out_the_mark_of_a_dead_process(lab):
    rig = lab.rig()
    with holding(lab):
        lab.wait_until_live()
    probe(rig)
    assert len(lock_marks(rig)) == 3
    make_safe(rig)
    assert (lock_marks(rig), lab.live) == ({}, set())


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM, signal.SIGTSTP])
def test_a_signal_ends_safe_however_often_it_comes(lab, number):
    lab.rig()
    with holding(lab) as process:
        lab.wait_until_live()
        lab.servers["one"].delay = 100_000  # so that the tear-down is there to be interrupted
        lab.servers["one"].fault = "slow"
        process.send_signal(number)
        eventually(lambda: "two" not in lab.live)
        eventually(lambda: process.send_signal(number) or not lab.live)
    assert lab.live == set()


def test_a_second_process_is_refused_until_the_first_is_killed(lab, tmp_path):
    lab.rig()
    with holding(lab) as process:
        lab.wait_until_live()
        lab.path = tmp_path / "another-name.yaml"
        other = lab.rig()
        with pytest.raises(RigBusy, match=f"process {process.pid} is driving"):
            make_safe(other)
        assert len(lab.live) == 3
        process.kill()
        process.wait()
    assert len(lab.live) == 3
    with Connection(other, Heard()):
        assert lab.live == set()


def test_a_frozen_holder_loses_its_serial_port_for_long_enough_to_switch_off(lab):
    lab.servers["one"] = lab.enter_context(ModbusServer({1: lab.cards["one"]}, Pty()))
    rig = lab.rig()
    with holding(lab) as process:
        lab.wait_until_live()
        process.send_signal(signal.SIGSTOP)
        make_safe(rig)
        assert lab.live == set()
        with pytest.raises(RigUnsafe, match="another program is using it"):
            Connection(rig, Heard()).open()


def test_a_holder_that_loses_the_lock_is_refused_and_leaves_the_new_holder_alone(lab, locks):
    rig, heard = lab.rig({"a.master_power": "none", "a.desk.key": "none"}), Heard()
    old = Connection(rig, heard)
    old.open()
    for file in locks.iterdir():
        file.unlink()
    with Connection(lab.rig(), Heard()) as new:
        with pytest.raises(BenchError, match="taken away"):
            old.write({"supply.output": True})
        assert "lock" in heard.failures
        lab.energise(new)
        old.close()
        assert len(lab.live) == 3


def test_a_holder_that_loses_one_card_still_makes_the_others_safe(lab, locks):
    with Connection(lab.rig(), Heard()) as old:
        lab.energise(old)
        for file in locks.iterdir():
            file.unlink()
        card = {"devices": {"one": dict(old.rig.devices["one"].written, driver="modbus")}}
        lab.path.write_text(json.dumps(card | {"signals": {"a.desk.key": "one do0"}}))
        with Connection(read_rig(lab.path), Heard()) as new:
            new.write({"a.desk.key": True})
            lab.wait_until_live()
            old.close()
            assert lab.live == {"one"}


def test_the_emergency_stop_ends_the_run(lab):
    heard = Heard()
    lab.cards["two"].set({"di7": True})
    wire = {"bench.emergency_stop": {"device": "two", "channel": "di7", "invert": True}}
    with Connection(lab.rig(wire), heard) as rig:
        lab.energise(rig)
        assert not heard.failures
        lab.cards["two"].set({"di7": False})
        beat_until(rig, lambda: heard.failures)
    assert list(heard.failures) == [EMERGENCY_STOP]
    assert lab.live == set()


def test_the_heartbeat_toggles_with_the_scan_and_a_pause_is_the_benchs_fault(lab):
    heard, card = Heard(), lab.cards["one"]
    with Connection(lab.rig({"bench.heartbeat": "one do9"}), heard) as rig:
        for level in (True, False, True):
            beat_until(rig, lambda level=level: card.outputs["do9"] is level)
        assert not heard.failures
        time.sleep(1.6)
        beat_for(rig, 0.1)
        assert "heartbeat paused" in heard.failures["one"]
    assert card.outputs["do9"] is False
    assert "bench.heartbeat" not in heard.values
