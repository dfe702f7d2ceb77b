import math

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from crossline.bench.plan.signals import catalogue
from crossline.bench.rig import Emulation, check_table, find_rig, list_rigs, load_rig, read_rig
from crossline.bench.rig.addresses import addresses
from crossline.errors import BadInput
from crossline.testplans import SHIPPED
from tests.files.forms import workbook

HEAD = """\
format: 1
voltage_ceiling: 140 V
devices:
  io: {driver: modbus, profile: emulated, host: 127.0.0.1, tcp_port: 1}
  supply: {driver: scpi, host: 127.0.0.1, tcp_port: 2}
"""


def rig(text, **files):
    files = {name.replace("_", "."): data for name, data in files.items()}
    return load_rig("lab.yaml", {"lab.yaml": (HEAD + text).encode(), **files})


def mistakes(text, **files):
    with pytest.raises(BadInput) as refusal:
        rig(text, **files)
    return refusal.value.mistakes


LATER_TERMINALS = [
    *("ctcs.clock", "cbtc.clock", "feedback.doors_locked", "feedback.traction_cut"),
    *("desk.door_bypass", "desk.mode_up_button", "desk.mode_down_button", "vehicle.holding_brake"),
    *(f"desk.{x}_button" for x in ("open_left", "open_right", "close_left", "close_right")),
    *(f"vehicle.{x}_doors" for x in ("open_left", "open_right", "close_left", "close_right")),
]


@pytest.mark.parametrize("name", sorted(list_rigs().keys() - {"second-make"}))
def test_a_shipped_rig_carries_every_signal_and_reloads_from_its_snapshot(name):
    shipped = read_rig(find_rig(name))
    wired = {name for name, signal in catalogue().items() if signal.via and signal.since == 1}
    if name.endswith("trackside"):
        wired -= {x for x in wired if ".track.block_" in x or ".temporary_ctcs." in x}
        wired |= {x for x, signal in catalogue().items() if signal.via == "air"}
    if shipped.simulated:
        wired |= {x for x, signal in catalogue().items() if signal.via == "adapter"}
        wired |= {f"{end}.{x}" for end in "ab" for x in LATER_TERMINALS}
    assert shipped.signals == wired
    assert shipped.own_emulator
    assert shipped.simulated == name.startswith("virtual")
    assert shipped.bus == ("mvb" if name.endswith("mvb") else "trdp")
    again = load_rig(shipped.file, shipped.files)
    assert (again.devices_of, again.accuracy) == (shipped.devices_of, shipped.accuracy)


def test_the_shipped_rigs_read_brakes_as_de_energised_and_effort_in_three_ways():
    rigs = [read_rig(find_rig(name)) for name in ("emulated", "emulated-rtu", "emulated-mvb")]
    assert [r.bindings["a.vehicle.effort"].channel for r in rigs] == ["loop0", "ai0", "duty0"]
    for signal in ("a.vehicle.emergency_brake", "b.cbtc.out.traction_cut"):
        assert all(r.bindings[signal].from_terminal(False) is True for r in rigs)


def test_the_hardware_example_is_valid_and_is_no_rig_that_a_request_could_name():
    example = read_rig(SHIPPED / "rigs" / "hardware-example.yaml")  # opens no port
    assert not any(signal.startswith("b.") for signal in example.signals)
    assert "a.ctcs.display.sound" in example.operator - example.signals
    assert str(example.instruments[1].calibration_due) == "2027-02-28"
    example.check_unattended()
    assert example.id not in list_rigs()


def test_all_mistakes_come_at_once_each_with_its_line():
    found = mistakes("""\
  card: {driver: modbos}
  other: {driver: modbus, profile: emulated, host: 127.0.0.1, timeuot: 1 s}
signals:
  a.desk.key: io do1
  a.master_power: io do1
  a.vehicle.traction: io do2
  b.desk.key: io di2
  a.desk.kye: io do3
  a.vehicle.effort: io di4
  a.vehicle.braking: oi di5
  a.vehicle.open_doors: io di999
  "{end}.{unit}.power": io do5 do6
  train.speed: io ai0
  b.vehicle.effort: {device: io, channel: loop0, scale: 4..20 -> 0..100}
  b.vehicle.braking: {device: io, channel: di9, latency: 5}
  b.master_power: card do0
safe: {supply.output: true}
wirring: x.csv
""")
    expected = {
        6: "modbus",
        7: "did you mean 'timeout'",
        10: "a.desk.key and a.master_power are both on io do1",
        11: "io do2 is an output",
        12: "io di2 is an input",
        13: "did you mean 'a.desk.key'",
        14: "cannot carry",
        15: "unknown device 'oi'",
        16: "no channel 'di999'",
        17: "2 channels are given for a.ctcs.power, a.cbtc.power, b.ctcs.power, b.cbtc.power",
        18: "has no wire",
        19: "has no unit",
        20: "has no unit",
        22: "drives no such signal",
        23: "did you mean 'wiring'",
    }
    assert [(m.file, m.line) for m in found] == [("lab.yaml", line) for line in expected]
    for mistake in found:
        assert expected[mistake.line] in mistake.cause


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("wiring: ../secret.csv", "name alone"),
        ("wiring: absent.csv", "there is no file"),
        ("extends: lab", "extend itself"),
        ("signals: {'supply.*': supply *}\nsafe: {supply.output: true}", "always off"),
        ("signals: {'supply.*': supply *}\nsafe: {supply.voltage: 150 V}", "ceiling"),
        ("signals: {a.desk.key: io do0, '{end}.desk.key': io do1 do2}", "mapped already"),
        ("signals: {a.vehicle.effort: {device: io, channel: ai0, invert: true}}", "not apply"),
        ("signals: {bench.heartbeat: operator}", "unknown device"),
        ("signals: {via cna: io}", "did you mean 'can'"),
        ("signals: {a.desk.key: }", "a.desk.key"),
        ("signals: [a]", "signals"),
        ("  bad: {driver: scpi, host: x, calibrated: 3/1/2026}", "a date such as"),
    ],
)
def test_refusals(text, cause):
    [mistake] = mistakes(text + "\n")
    assert cause in str(mistake)
    assert mistake.line


def test_a_wiring_table_reads_the_same_from_csv_and_xlsx(tmp_path):
    rows = [
        ["一号机柜接线表"],
        ["信号", "设备", "通道", "取反", "量程", "延时", "备注"],
        ["a.vehicle.emergency_brake", "io", "di3", "是", None, "8 ms", "X1:4"],
        ["a.vehicle.effort", "io", "loop1", None, "4..20 -> 0..100 %", None, None],
        ["{end}.desk.key", "io", "do4 do9", None, None, None, None],
        ["a.ctcs.display.sound", "operator", None, None, None, None, None],
    ]
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    book.save(tmp_path / "w.xlsx")
    text = "\r\n".join(";".join(cell or "" for cell in row) for row in rows)
    from_csv = rig("wiring: w.csv\n", w_csv=text.encode("gb18030"))
    from_xlsx = rig("wiring: w.xlsx\n", w_xlsx=(tmp_path / "w.xlsx").read_bytes())
    assert from_csv.bindings == from_xlsx.bindings
    brake = from_csv.bindings["a.vehicle.emergency_brake"]
    assert (brake.channel, brake.invert, brake.latency) == ("di3", True, 8000)
    assert from_csv.bindings["b.desk.key"].channel == "do9"
    assert from_csv.operator == {"a.ctcs.display.sound"}


WIRING = """\
序号,信号,设备,通道,表达式,量程
1,a.desk.key,io,do1,,
2,a.vehicle.effort,io,loop1,,4..20 -> 0..100 %
"""


@pytest.mark.parametrize(
    "table",
    [
        WIRING.upper(),
        WIRING.replace("do1", "DO01").replace("loop1", "Loop 1"),
        WIRING.replace("a.desk.key,io,do1", "ａ．ｄｅｓｋ．ｋｅｙ,ＩＯ,ｄｏ１"),
        WIRING.replace("4..20 -> 0..100 %", "４～２０ → ０～１００％"),
        WIRING.replace("do1,,", "do1,/,无"),
        WIRING.replace("\n2", "\n二、模拟量输入,,,,,\n,Analogue inputs,,,,\n2"),
        WIRING + "3,备用,io,do7,,\n4,/,/,/,/,/\n",
        WIRING + ",编 制：,张三,审核：,李四,2026-03-01,批准：\n注：a.desk.key 低电平有效\n",
    ],
    ids=range(8),
)
def test_a_wiring_table_reads_as_a_person_would_read_it(table):
    clean = rig("wiring: w.csv\n", w_csv=WIRING.encode()).bindings
    assert rig("wiring: w.csv\n", w_csv=table.encode()).bindings == clean
    rows = [line.split(",") for line in table.splitlines()]
    assert rig("wiring: w.xlsx\n", w_xlsx=workbook(rows)).bindings == clean


def test_a_heading_merged_across_a_wiring_table_is_passed_over():
    rows = [line.split(",") for line in WIRING.replace("\n2", "\n模拟量\n2").splitlines()]
    assert len(rig("wiring: w.xlsx\n", w_xlsx=workbook(rows, merge=["A3:F3"])).bindings) == 2


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ("3,b.desk.key,,,,", "'device' is missing"),
        ("3,b.desk.key,/,/,,", "'device' is missing"),
        (",b.desk.key;io;do2,,,,", "is missing"),
        ("3,b desk key,io,do2,,", "unknown signal"),
        ("#3,设计速度,io,do2,,", "unknown signal"),
        ("注,b.desk.key,io,DO001,,", "do1"),
        ("注,,io,DO1,true,", "do1"),
        (",,,,,4..20 -> 0..100 %", "is missing"),
    ],
)
def test_a_row_that_may_be_a_wire_is_never_passed_over(row, cause):
    found = mistakes("wiring: w.csv\n", w_csv=(WIRING + row).encode())
    assert found[-1].line == 4 and cause in found[-1].cause


def test_a_mistake_in_a_table_names_its_row():
    table = b"signal,device,channel\na.desk.key,io,do1\nb.desk.key,io,do1\n"
    [mistake] = mistakes("wiring: w.csv\n", w_csv=table)
    assert (mistake.file, mistake.line) == ("w.csv", 3)
    with pytest.raises(BadInput) as alone:
        check_table("w.csv", table, catalogue())
    assert alone.value.mistakes == (mistake,)
    mended = table.replace(b"b.desk.key,io", b"b.desk.key,io_b")
    assert check_table("w.csv", mended, catalogue()) == 2


def test_a_file_that_extends_another_overrides_it(tmp_path):
    path = tmp_path / "one-end.YML"
    path.write_text("extends: virtual\nsignals: {'b.*': none, a.desk.key: operator}\n")
    partial = read_rig(find_rig("one-end", [tmp_path]))
    assert "a.master_power" in partial.signals
    assert not {"b.master_power", "a.desk.key"} & partial.signals
    assert load_rig(partial.file, partial.files).operator == {"a.desk.key"}


LOOP = "signals: {a.vehicle.effort: {device: io, channel: loop0, scale: 4..20 -> 0..100 %%%s}}\n"


def test_scaling_carries_the_accuracy_and_a_broken_loop_is_no_value():
    scaled = rig(LOOP % ", accuracy: 0.5 %")
    effort = scaled.bindings["a.vehicle.effort"]
    assert effort.from_terminal(12.0) == 50
    assert scaled.accuracy["a.vehicle.effort"] == pytest.approx(0.5 + 0.01 * 100 / 16)
    assert [effort.from_terminal(raw) for raw in (0.0, 25.0, math.nan, None)] == [None] * 4


@given(st.floats(0, 100))
def test_scaling_goes_both_ways(percent):
    effort = rig(LOOP % "").bindings["a.vehicle.effort"]
    assert effort.from_terminal(effort.to_terminal(percent)) == pytest.approx(percent, abs=1e-9)


def test_choices_take_the_makers_codes_and_an_unknown_code_is_no_value():
    coded = rig(
        "  bus: {driver: trdp, file: v.xml, listen: '127.0.0.1:0', peer: '127.0.0.1:1'}\n"
        "signals:\n  a.ctcs.display.sound: {device: bus, codes: none=0 chime=0x10 alarm=32}\n",
        v_xml=(SHIPPED / "rigs" / "vehicle-bus.xml").read_bytes(),
    )
    sound = coded.bindings["a.ctcs.display.sound"]
    assert [sound.from_terminal(code) for code in (16, 32, 1)] == ["chime", "alarm", None]


def test_a_64_bit_number_keeps_its_last_digits():
    bindings, number = read_rig(find_rig("emulated")).bindings, 0x0102030405060708
    assert bindings["a.tcms.driver_number"].to_terminal(number) == number
    assert bindings["a.ctcs.link.driver_number"].from_terminal(number) == number


def test_no_value_gets_past_the_ceiling():
    for limited in (rig("signals: {'supply.*': supply *}\n"), read_rig(find_rig("virtual"))):
        limited.check_value("supply.voltage", 140.0)
        for volts in (140.01, math.nan):
            with pytest.raises(BadInput, match="140 V ceiling"):
                limited.check_value("supply.voltage", volts)


@pytest.mark.parametrize(
    "emulation", [Emulation(defects=["x"]), Emulation({"startup_s": 5}), Emulation(seed=0)]
)
def test_hardware_refuses_emulator_settings(emulation):
    with pytest.raises(BadInput, match="does not start one"):
        rig("signals: {a.desk.key: io do0}\n").check_emulation(emulation)


@pytest.mark.parametrize("name", ["virtual", "emulated"])
def test_emulator_settings_are_checked_beforehand(name):
    shipped = read_rig(find_rig(name))
    shipped.check_emulation(Emulation({"startup_s": "5"}, seed=3))
    for wrong in (Emulation(defects=["no-such-thing"]), Emulation({"no_such_thing": 1})):
        with pytest.raises(BadInput, match=r"no.such.thing"):
            shipped.check_emulation(wrong)


def test_unattended_runs_need_a_heartbeat_a_watchdog_or_an_accepted_risk():
    wires = "signals:\n  a.desk.key: io do0\n  'supply.*': supply *\n"
    guarded = "  %s: {driver: %s, host: 127.0.0.1, tcp_port: 3, watchdog: 1 s}\n"
    rig(wires + "  bench.heartbeat: io do1\n").check_unattended()
    rig(wires + "accept_unattended_risk: true\n").check_unattended()
    rig(guarded % ("psu", "scpi") + wires.replace(": supply", ": psu")).check_unattended()
    idle_card = guarded % ("spare", "modbus, profile: emulated")
    inverted = "signals: {a.desk.key: {device: spare, channel: do0, invert: true}}\n"
    for text in (wires, idle_card + wires, idle_card + inverted):
        with pytest.raises(BadInput, match="would stay energised"):
            rig(text).check_unattended()


def test_a_card_is_locked_by_the_port_that_its_profile_gives():
    text = b"""accept_unattended_risk: true
devices: {io: {driver: modbus, host: 127.0.0.1, profile: waveshare-eth-relay}}
signals: {a.cbtc.system_key: io do0}"""
    assert list(addresses(load_rig("lab.yaml", {"lab.yaml": text}))) == ["127.0.0.1:4196"]
