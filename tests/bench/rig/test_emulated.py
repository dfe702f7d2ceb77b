import json
import os
import subprocess
import threading
import time
from contextlib import contextmanager, suppress
from pathlib import Path

import pytest

from crossline.bench.rig import EMERGENCY_STOP, Connection, Emulation, find_rig, read_rig
from crossline.drivers.device import monotonic
from crossline.emulator.cabinet import CONTACTOR_TIMEOUT, Cabinet
from crossline.emulator.options import Options
from crossline.emulator.rig_file import rig_file
from crossline.emulator.wiring import load_wiring
from crossline.errors import BadInput
from tests.drivers.stands import eventually
from tests.support import ROOT, tool
from tests.support.lab import POWER_UP, Heard, beat_until, emulator, running

pytestmark = pytest.mark.realtime

HOLDER = """
import sys, time
from pathlib import Path
from crossline.bench.rig import Connection, read_rig
from tests.support.lab import POWER_UP, Heard, beat_for, beat_until
heard = Heard()
with Connection(read_rig(Path(sys.argv[1])), heard) as connection:
    connection.write(POWER_UP)
    beat_until(connection, lambda: heard.values.get("supply.power"))
    print("live", flush=True)
    beat_for(connection, 14)
"""


@contextmanager
def cabinet(path, **options):
    options = Options(equipment={"startup_s": 1}, **options)
    with Cabinet(options) as served:
        thread = threading.Thread(target=served.run)
        thread.start()
        path.write_text(rig_file(options, served.addresses, served.wiring), encoding="utf-8")
        try:
            yield served
        finally:
            served.stop()
            thread.join()


def truth(path, signal):
    notes = map(json.loads, path.read_text().splitlines())
    return [
        (n["values"][signal], n["earliest"], n["latest"]) for n in notes if signal in n["values"]
    ]


def children(pid):
    tasks = Path(f"/proc/{pid}/task").iterdir()
    return [int(child) for task in tasks for child in (task / "children").read_text().split()]


def has_ended(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()[0] == "Z"
    except OSError:
        return True


@pytest.mark.parametrize("options", [{}, {"host": "127.0.0.1", "bus": "mvb", "cards": "rtu"}])
def test_every_way_in_and_out_works_and_the_stop_button_cuts_the_supply(tmp_path, options):
    path, log, heard = tmp_path / "rig.yaml", tmp_path / "truth.jsonl", Heard()
    expected = {
        "a.ctcs.granted": True,
        "a.ctcs.self_test": "passed",
        "a.ctcs.speed": 3.0,
        "a.cbtc.link.train_number": 7,
        "supply.measured_voltage": 110.0,
    }
    with (
        cabinet(path, truth=str(log), **options) as served,
        Connection(read_rig(path), heard) as rig,
    ):
        assert rig.emulated
        rig.write(POWER_UP)
        beat_until(rig, lambda: heard.failures or heard.values["a.ctcs.granted"])
        rig.write({"odometry.speed": 3.0, "a.tcms.train_number": 7})
        with suppress(AssertionError):
            beat_until(rig, lambda: heard.failures or expected.items() <= heard.values.items())
        assert {signal: heard.values[signal] for signal in expected} == expected
        rig.write({"a.ctcs.recorder.fetch": True})
        beat_until(rig, lambda: heard.values.get("a.ctcs.recorder.switches"))
        assert not heard.failures
        for signal in ("a.ctcs.granted", "a.master_power"):
            _, earliest, latest = truth(log, signal)[-1]
            assert heard.intervals[signal][0] <= latest and earliest <= heard.intervals[signal][1]
        served.press_stop()
        beat_until(rig, lambda: EMERGENCY_STOP in heard.failures)
        eventually(lambda: served.instruments.supply.terminals() == (0, 0))
    assert not any(served.instruments.relays.outputs.values())
    assert not served.instruments.supply.output


def test_after_kill_9_the_supply_drops_by_itself_within_2_s(tmp_path):
    path, log = tmp_path / "rig.yaml", tmp_path / "truth.jsonl"
    with emulator(path, "--truth", log), running("-c", HOLDER, path, cwd=ROOT) as bench:
        assert bench.stdout.readline() == "live\n"
        bench.kill()
        bench.wait()
        killed = monotonic()
        eventually(lambda: truth(log, "supply.live")[-1][0] is False)
        assert truth(log, "supply.output")[-1][0] is True  # nobody switched it off
        assert truth(log, "supply.live")[-1][1] - killed < 2_000_000
    assert read_rig(path).heartbeat_timeout <= CONTACTOR_TIMEOUT


def test_the_safe_state_never_pulls_the_contactor_in(tmp_path):
    """A bench that died may have left the heartbeat high, and the supply on."""
    with cabinet(tmp_path / "rig.yaml") as served:
        relays, supply = served.instruments.relays, served.instruments.supply
        coil = int(served.wiring.by_signal["bench.heartbeat"].channel[2:])
        relays.write("coil", coil, [1])
        eventually(lambda: supply.contactor)
        eventually(lambda: not supply.contactor)
        relays.write("coil", coil, [0])
        time.sleep(0.2)
        assert not supply.contactor


def test_a_rigs_own_emulator_never_outlives_its_bench():
    with running("-c", HOLDER, find_rig("emulated"), cwd=ROOT) as bench:
        assert bench.stdout.readline() == "live\n"
        [child] = children(bench.pid)
        bench.kill()
        eventually(lambda: has_ended(child))


def test_the_death_of_the_emulator_is_the_benchs_fault():
    heard, before = Heard(), set(children(os.getpid()))
    with Connection(read_rig(find_rig("emulated")), heard, Emulation(seed=1)) as rig:
        [child] = set(children(os.getpid())) - before
        os.kill(child, 15)
        beat_until(rig, lambda: "emulator" in heard.failures)
    assert has_ended(child)


def test_another_modbus_master_powers_a_relay_and_reads_the_brake_wire_as_dead(tmp_path):
    def mbpoll(card, unit, table, channel, *value):
        port = served.addresses[card]["tcp_port"]
        words = f"-1 -0 -o 5 -p {port} -a {unit} -t {table} -r {channel[2:]} 127.0.0.1".split()
        done = subprocess.run([tool("mbpoll"), *words, *value], capture_output=True, text=True)
        assert done.returncode == 0, done.stderr
        return done.stdout.split()[-1]

    with cabinet(tmp_path / "rig.yaml") as served:
        wires = {signal: wire.channel for signal, wire in served.wiring.by_signal.items()}
        mbpoll("relays", 1, 0, wires["a.desk.key"], "1")
        assert served.instruments.relays.outputs[wires["a.desk.key"]] is True
        assert mbpoll("inputs", 2, 1, wires["a.vehicle.emergency_brake"]) == "0"
        assert mbpoll("inputs", 2, 1, wires["bench.emergency_stop"]) == "1"


def test_a_cabinet_that_cannot_be_wired_is_refused():
    table = b"signal,device,channel\na.desk.kye,relays,do1\na.desk.key,inputs,di1\n"
    with pytest.raises(BadInput) as refusal:
        load_wiring("w.csv", table)
    assert [mistake.line for mistake in refusal.value.mistakes] == [2, 3]
