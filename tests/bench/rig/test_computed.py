"""Signals that a rig computes from channels, and channels that it computes from stimuli."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from crossline.bench.rig import Connection, load_rig
from crossline.bench.rig.computing import SignalComputer
from crossline.bench.rig.translation import Translator
from crossline.errors import BadInput
from tests.support.lab import Heard, Lab, beat_until

HEAD = """\
voltage_ceiling: 140 V
devices:
  io: {driver: modbus, host: 127.0.0.1, tcp_port: 1, banks: &banks {
    do: {direction: out, table: coil, address: 0, count: 16},
    di: {direction: in, table: discrete_input, address: 0, count: 16},
    w: {direction: in, table: input_register, address: 0, count: 4}}}
  two: {driver: modbus, host: 127.0.0.1, tcp_port: 2, banks: *banks}
  ai: {driver: modbus, profile: waveshare-analog-in, host: 127.0.0.1, tcp_port: 3}
  supply: {driver: scpi, host: 127.0.0.1, tcp_port: 4}
"""
BRAKE, LAMP = "a.vehicle.emergency_brake", "a.vehicle.start_lamp"
MS = 1000


def rig(text, **files):
    files = {name.replace("_", "."): data for name, data in files.items()}
    return load_rig("lab.yaml", {"lab.yaml": (HEAD + text).encode(), **files})


class Feed(Heard):
    """Plays the devices' part, with the times in milliseconds."""

    def __init__(self, text, **files):
        super().__init__()
        self.rig, self.log = rig(text, **files), []
        self.computer = SignalComputer(self.rig, self.changed)
        self.computer.start(0)

    def changed(self, device, values, earliest, latest):
        super().changed(device, values, earliest / MS, latest / MS)
        self.log.append((values, earliest / MS, latest / MS))

    def __call__(self, earliest=0, latest=0, device="io", **channels):
        listener = Translator(self.rig, device, self, self.changed, self.computer, self.failed)
        listener.changed(channels, earliest * MS, latest * MS)
        return self.values


@pytest.mark.parametrize(
    ("signal", "entry", "readings"),
    [
        ("a.ctcs.healthy", "= bit(io.w0, 9)", {0x200: True, 0xFDFF: False, None: None}),
        (
            "a.ctcs.mode",
            "{expression: 'bits(io.w0, 4, 4)', codes: FS=0 CO=1 AM=11}",
            {0xF0F: "FS", 0x10: "CO", 0xB0: "AM", 0x20: None},
        ),
        (
            "a.ctcs.brake_test",
            "{device: io, channel: w0, codes: needed=0 needed=1 passed=2|0x10}",
            {0: "needed", 1: "needed", 2: "passed", 16: "passed", 3: None},
        ),
        (
            "a.ctcs.in_control",
            "{device: io, channel: w0, codes: {true: 0xAA, false: 0x55}}",
            {0xAA: True, 0x55: False, 0: None},
        ),
        ("a.ctcs.speed", "= io['w0'] * 0.01 m/s", {1000: 36.0, 0: 0.0}),
        ("a.ctcs.self_test", "= 'passed' if io.w0 > 2 else 'running'", {3: "passed", 2: "running"}),
    ],
)
def test_a_word_is_taken_apart(signal, entry, readings):
    feed = Feed(f"signals:\n  {signal}: {entry}\n")
    for raw, value in readings.items():
        assert feed(w0=raw)[signal] == (pytest.approx(value) if type(value) is float else value)


def test_a_signal_made_of_others_changes_with_them_and_keeps_its_inputs():
    feed = Feed(f"""signals:
  {LAMP}: = a.vehicle.service_brake and {BRAKE}
  a.vehicle.service_brake: = io.di3 and io.di4 and io.di5
  {BRAKE}: {{device: io, channel: di3, invert: false}}
""")
    feed(di3=True, di4=True, di5=False)
    feed(10, 20, di5=True)
    assert feed.log[-1] == ({"io:di5": True, "a.vehicle.service_brake": True, LAMP: True}, 10, 20)
    assert feed(30, 40, di4=None)[LAMP] is None
    assert feed(50, 60, di5=False)[LAMP] is False  # it does not need the stale one now


@given(st.data(), st.sampled_from(["and", "or"]))
def test_an_interval_holds_the_true_moment_whatever_the_order_of_the_news(data, junction):
    feed = Feed(f"signals:\n  {LAMP}: = io.di0 {junction} two.di0\n")
    truths, updates = [], []
    for device in ("io", "two"):
        feed(device=device, di0=False)
        earliest, truth, latest = sorted(data.draw(st.tuples(*[st.integers(1, 40)] * 3)))
        truths.append(truth)
        updates.append((earliest, latest, device))
    for report in data.draw(st.permutations(updates)):
        feed(*report, di0=True)
    rises = [(low, high) for values, low, high in feed.log if values.get(LAMP)]
    truth = max(truths) if junction == "and" else min(truths)
    assert min(low for low, _ in rises) <= truth <= min(high for _, high in rises)


PAIR = f"signals:\n  {BRAKE}: = pair(not io.di0, io.di1, 50 ms)\n"


def test_a_pair_changes_between_its_first_contact_and_its_last():
    feed = Feed(PAIR)
    feed(di0=False, di1=True)
    assert feed(100, 110, di0=True)[BRAKE] is True
    assert feed(120, 130, di1=False)[BRAKE] is False
    assert feed.intervals[BRAKE] == (100, 130)


def test_a_pair_that_stays_apart_is_stale_only_once_its_card_has_vouched_for_that_long():
    feed = Feed(PAIR)
    feed(di0=False, di1=True)
    feed(100, 110, di0=True)
    feed.computer.confirmed("two", 500 * MS)
    feed.computer.confirmed("io", 160 * MS)
    assert (feed.values[BRAKE], feed.values[f"pair:{BRAKE}"]) == (True, False)
    feed.computer.confirmed("io", 161 * MS)
    assert (feed.values[BRAKE], feed.intervals[BRAKE][0]) == (None, 100)
    assert feed(300, 310, di0=False)[BRAKE] is True


def test_accuracy_carries_through_arithmetic_and_a_threshold_waits_until_it_is_sure():
    feed = Feed(f"""signals:
  a.vehicle.effort: = (ai.loop0 - ai.loop1) * 5 %
  {LAMP}: = ai.loop0 > 12
""")
    card = feed.rig.accuracy["ai:loop0"]
    assert card and feed.rig.accuracy["a.vehicle.effort"] == pytest.approx(2 * card * 5)
    feed(device="ai", loop0=4.0, loop1=4.0)
    assert feed(10, 20, "ai", loop0=12 + card / 2)[LAMP] is False
    assert feed(30, 40, "ai", loop0=14.0)[LAMP] is True
    assert (feed.intervals[LAMP], feed.values["a.vehicle.effort"]) == ((10, 40), 50)


def test_a_stimulus_has_taken_effect_only_when_all_of_its_contacts_have():
    feed = Feed("signals: {a.desk.key: io do0}\noutputs: {two do1: not a.desk.key}\n")
    assert feed.computer.to_channels({"a.desk.key": True}) == {"io:do0": True, "two:do1": False}
    assert "a.desk.key" not in feed(5, 10, do0=True)
    assert feed(6, 30, "two", do1=False)["a.desk.key"] is True
    assert feed.intervals["a.desk.key"] == (5, 30)


def test_a_wiring_table_computes_the_same():
    table = f"""信号,设备,通道,表达式,编码
{BRAKE},,,"pair(not io.di0, io.di1, 50 ms)",
a.ctcs.mode,,,"bits(io.w0, 4, 4)",FS=0｜1 AM=11
,io,do6,= not a.desk.key,
"""
    feed = Feed("wiring: w.csv\n", w_csv=table.encode("gbk"))
    values = feed(di0=False, di1=True, w0=0x10)
    assert (values[BRAKE], values["a.ctcs.mode"]) == (True, "FS")
    assert feed.rig.safe_levels["io:do6"] is True


def test_the_record_knows_what_no_check_can_judge_by():
    signals = rig("""signals:
  a.desk.key: io do0
  a.ctcs.cab_active: = a.desk.key
  a.cbtc.cab_active: = not not a.ctcs.cab_active
  a.ctcs.online: = a.desk.key and io.di9
  a.vehicle.left_doors_enabled: io di4
  a.vehicle.right_doors_enabled: = io.di4
  a.ctcs.self_test: {expression: io.w0, codes: running=0 passed=1|2}
  a.ctcs.brake_test: {expression: io.w0, codes: needed=0|1 passed=2}
""").record.signals
    assert signals.assumed == {"a.ctcs.cab_active", "a.cbtc.cab_active"}
    assert signals.shared == ({"a.vehicle.left_doors_enabled", "a.vehicle.right_doors_enabled"},)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (f"signals:\n  {LAMP}: = io.di99", "di99"),
        (f"signals:\n  {LAMP}: = oi.di1", "unknown device 'oi'"),
        (f"signals:\n  {LAMP}: = di1", "with its device"),
        (f"signals:\n  {LAMP}: = io.do1", "is an output"),
        (f"signals:\n  {LAMP}: = {BRAKE}", "on no other channel"),
        (f"signals:\n  {LAMP}: = train.moving", "on no other channel"),
        (f"signals:\n  {LAMP}: = not {BRAKE}\n  {BRAKE}: = {LAMP}", "depends on itself"),
        (f"signals:\n  {LAMP}: {{device: io, channel: di1, expression: io.di2}}", "either"),
        (f"signals:\n  {LAMP}: = pair(io.di1, not io.di1, 50 ms)", "two contacts"),
        (f"signals:\n  {LAMP}: = pair(io.di1, io.di2, 50)", "how long they may differ"),
        (f"signals:\n  {LAMP}: = pair(io.di1, io.di2)", "pair(one, other"),
        (f"signals:\n  {LAMP}: = bit(io.w0, 64)", "0 to 63"),
        (f"signals:\n  {LAMP}: = __import__('os')", "the functions are"),
        (f"signals:\n  {LAMP}: {{device: io, channel: w0, codes: true=1}}", "no code is given"),
        ("signals:\n  a.ctcs.mode: {device: io, channel: w0, codes: FS=1 AM=2|1}", "same code"),
        ("signals:\n  a.ctcs.mode: = 'FS' if io.di1 else 'AN'", "unknown choice 'AN'"),
        ("signals:\n  a.ctcs.speed: = io.w0", "multiply a plain number"),
        ("signals:\n  a.ctcs.speed: = io.di0", "cannot carry"),
        ("signals:\n  supply.power: = ai.loop0 * ai.loop1 * 1 W", "give its `accuracy`"),
        ("signals:\n  a.desk.key: = io.di1", "under 'outputs'"),
        ("signals: {a.desk.key: io do1}\noutputs:\n  io do1: a.master_power", "both on io do1"),
        (f"outputs:\n  io do1: {LAMP}", "computed from stimuli"),
        ("outputs:\n  io do1: bench.heartbeat", "computed from stimuli"),
        ("outputs:\n  io di1: a.desk.key", "is an input"),
        ("outputs:\n  io: a.desk.key", "one channel"),
        ("outputs:\n  supply output: not a.desk.key", "always off"),
        ("outputs:\n  supply voltage: supply.voltage + 200 V", "safe state"),
    ],
)
def test_a_mistake_is_refused_with_its_line(text, cause):
    with pytest.raises(BadInput) as refusal:
        rig(text + "\n")
    mistake = refusal.value.mistakes[-1]
    assert cause in mistake.cause
    assert (mistake.file, mistake.line) == ("lab.yaml", (HEAD + text).count("\n") + 1)


def test_a_computed_voltage_obeys_the_ceiling():
    doubled = rig("outputs:\n  supply voltage: 2 * supply.voltage\n")
    assert doubled.refusal("supply.voltage", 60.0) is None
    assert "outside" in doubled.refusal("supply.voltage", 80.0)


@pytest.mark.realtime
def test_on_real_cards_both_contacts_move_and_return_to_the_safe_state(tmp_path, monkeypatch):
    monkeypatch.setenv("CROSSLINE_LOCKS", str(tmp_path))
    with Lab(tmp_path) as lab:
        one, two, heard = lab.cards["one"], lab.cards["two"], Heard()
        stop = {"bench.emergency_stop": "= one.di5 or two.di5"}
        with Connection(lab.rig(stop, outputs={"one do1": "not a.desk.key"}), heard) as connection:
            assert (two.outputs["do0"], one.outputs["do1"]) == (False, True)
            connection.write({"a.desk.key": True})
            beat_until(connection, lambda: heard.values.get("a.desk.key"))
            assert (two.outputs["do0"], one.outputs["do1"]) == (True, False)
            assert not heard.failures
            two.set({"di5": True})
            beat_until(connection, lambda: "emergency stop" in heard.failures)
        assert (two.outputs["do0"], one.outputs["do1"]) == (False, True)
