import fcntl
import json
import os
import signal
import threading

import pytest

from crossline.bench.rig.commissioning import calibrate, chosen, stimuli
from crossline.bench.rig.lookup import named_rig
from crossline.emulator.devices.card import EmulatedCard
from crossline.errors import BadInput, BenchError
from tests.drivers.stands import eventually
from tests.support.lab import crossline, running

pytestmark = pytest.mark.realtime


def test_probe_drives_nothing_and_names_what_it_cannot_reach(lab):
    lab.rig()
    lab.cards["one"].write("coil", 0, [1])
    lab.supply.fault = "unplugged"
    done = crossline("rig", "probe", lab.path, "--json")
    one, _, supply = json.loads(done.stdout)["devices"]
    assert done.returncode == 3
    assert one["reachable"] and one["emulated"] and one["round_trip_ms"] > 0
    assert not supply["reachable"] and supply["cause"]
    assert lab.live == {"one"}


def test_set_drives_for_a_while_and_shows_what_answers(lab):
    card = EmulatedCard(lambda coils: card.set({"di0": coils.get("do0", False)}))
    lab.cards["two"] = lab.servers["two"].cards[1] = card
    lab.rig()
    done = crossline("rig", "set", lab.path, "a.desk.key", "on", "--for", "1 s", "--json")
    changes = {change["signal"]: change["value"] for change in json.loads(done.stdout)["changes"]}
    assert changes == {"a.desk.key": True, "a.vehicle.emergency_brake": False}
    assert lab.live == set()


def test_set_ends_in_time_though_nobody_reads_its_output(lab):
    lab.rig()
    unread, full = os.pipe()
    os.write(full, bytes(fcntl.fcntl(full, fcntl.F_GETPIPE_SZ)))
    words = ("rig", "set", lab.path, "a.desk.key=on", "--for=1s")
    with running("-m", "crossline", *words, stdout=full):
        eventually(lambda: lab.live, 60)
        eventually(lambda: not lab.live)
    os.close(unread)
    os.close(full)


def test_set_refuses_before_it_drives(lab):
    words = ["supply.voltage=150 V", "a.desk.kye=on", "a.vehicle.emergency_brake=on", "a.desk.key"]
    with pytest.raises(BadInput) as refusal:
        stimuli(lab.rig(), words)
    for mistake, cause in zip(
        refusal.value.mistakes, ["ceiling", "did you mean", "not drive", "=VALUE"], strict=True
    ):
        assert cause in mistake.cause


def test_watch_shows_changes_and_holds_no_contactor_in(lab):
    lab.rig({"bench.heartbeat": "one do9"})
    driven = []
    lab.servers["one"].cards[1] = EmulatedCard(driven.append)
    driven.clear()
    with running("-m", "crossline", "rig", "watch", lab.path, "a.vehicle.*") as process:
        assert process.stdout.readline().split()[2:4] == ["a.vehicle.emergency_brake", "true"]
        lab.cards["two"].set({"di0": True})
        assert process.stdout.readline().split()[3:] == ["false", "two", "di0"]
        process.send_signal(signal.SIGINT)
        eventually(lambda: process.poll() is not None)
    assert (process.returncode, driven) == (0, [])


def test_calibrate_finds_a_slow_relay_that_the_rig_file_does_not_allow_for(lab):
    def slow_relay(coils):
        if "do5" in coils:
            threading.Timer(0.15, lab.cards["two"].set, [{"di5": coils["do5"]}]).start()

    lab.servers["one"].cards[1] = EmulatedCard(slow_relay)
    edges = calibrate(lab.rig(), "one:do5", "two:di5", 2, 200_000)
    assert [(edge.edge, edge.count) for edge in edges] == [("on", 2), ("off", 2)]
    assert all(edge.high_ms >= 150 and edge.beyond_ms > 0 for edge in edges)


def test_calibrate_says_when_the_wire_is_missing_and_never_toggles_the_supply(lab):
    with pytest.raises(BadInput, match="use another channel"):
        calibrate(lab.rig(), "supply:output", "two:di5", 1, 1000)
    with pytest.raises(BadInput, match="not an input"):
        calibrate(lab.rig(), "a.master_power", "a.desk.key", 1, 1000)
    with pytest.raises(BenchError, match="is the wire in place"):
        calibrate(lab.rig(), "a.master_power", "two:di5", 1, 1000)
    assert lab.live == set()


def test_emulate_refuses_an_unknown_defect():
    done = crossline("emulate", "--defect", "no-such-defect")
    assert (done.returncode, done.stdout) == (2, "")
    assert "no-such-defect" in done.stderr


def test_watch_can_show_the_wires_behind_a_computed_signal():
    found = chosen(named_rig("second-make", None), ["cabinet:a.EB_*", "a.vehicle.effort"])
    assert found == {"cabinet:a.EB_NO", "cabinet:a.EB_NC", "a.vehicle.effort"}
