"""Each kind of file that users write, saved again in each form and spoilt in each way."""

import csv
import io
import re

import pytest

from crossline.bench.campaign.freezing import prepare
from crossline.bench.campaign.snapshot import Request
from crossline.bench.checking import check_file
from crossline.bench.plan.library import Library
from crossline.bench.rig import load_rig, read_rig
from crossline.bench.world.line import load_line
from crossline.drivers.can.codec import load_dbc
from crossline.drivers.modbus.card_model import CARD_MODELS
from crossline.drivers.mvb.loader import load_ports
from crossline.drivers.trdp.config import load_config
from crossline.errors import BadInput
from crossline.testplans import SHIPPED
from tests.files.forms import SAVED_AS, every_form, refusal, workbook

PLAN = """\
id: own
title: {en: Supply, zh: 电源接通试验}
cases:
  - id: supply
    for: {contact: [on, off, NO, 7.1, 7.10]}
    covers: [VSTR 9.1.1]
    steps:
      - set: {supply.voltage: 110 V, supply.output: true}
      - wait: 20 s
      - {check: supply.measured_voltage > 100 V, name: live}
"""
PROCEDURES = """\
procedures:
  pause:
    title: 等待列车停稳
    steps:
      - wait: 20 s
"""
PARAMETERS = """\
id: own
title: 本线工程参数
extends: default
parameters:
  end_switch_limit:
    value: 20 s
"""
RIG = """\
title: 二号试验台
devices:
  io:
    driver: modbus
    host: 127.0.0.1
    timeout: 20 s
    banks:
      do: {direction: out, table: coil, address: 16, count: 8}
signals:
  a.master_power: io do0
"""
CARD = """\
model: 八路继电器板
banks:
  do:
    direction: out
    table: coil
    address: 16
    count: 8
    operate_time: 20 s
"""
TABLE = """\
signal,device,channel,invert,latency
a.desk.key,io,do1,true,20 ms
b.desk.key,io,do2,,
"""


def shipped(name):
    return (SHIPPED / name).read_text(encoding="utf-8")


def plan_of(data):
    return Library().check("own.yaml", data)


def parameters_of(data):
    library = Library()
    library.files["parameters/own.yaml"] = data
    return library.profile("own")


def rig_of(data, **tables):
    rig = load_rig("own.yaml", {"own.yaml": data, **tables})
    wires = {n: (b.device, b.channel, b.invert, b.latency) for n, b in rig.bindings.items()}
    return rig.title, rig.devices["io"].settings, wires


def table_of(data):
    return rig_of(RIG.encode() + b"wiring: table", table=data)


def telegrams_of(data):
    config = load_config("own.xml", data)
    return config.telegrams, repr(config.data_sets)


def procedures_of(data):
    library = Library(uploaded={"own.yaml": PLAN.replace("wait: 20 s", "do: pause").encode()})
    library.files["procedures/own.yaml"] = data
    return library.plan("own")


# The text, and all that a run would take from it.
YAML = {
    "plan": (PLAN, plan_of),
    "procedures": (PROCEDURES, procedures_of),
    "parameters": (PARAMETERS, parameters_of),
    "rig": (RIG, rig_of),
    "line": (shipped("lines/reference.yaml"), lambda data: load_line("own.yaml", data)),
    "ports": (shipped("rigs/mvb-ports.yaml"), lambda data: load_ports("own.yaml", data)),
    "card": (CARD, lambda data: CARD_MODELS.load("own.yaml", data)),
}
KINDS = YAML | {
    "wiring": ("二号试验台接线表\n" + TABLE, table_of),
    "trdp": (shipped("rigs/vehicle-bus.xml").replace('"a.tcms"', '"车辆控制"'), telegrams_of),
    "dbc": (
        'VERSION ""\nBU_: Bench\nBO_ 1 Wheel: 2 Bench\n'
        ' SG_ speed : 0|16@1+ (0.01,0) [0|600] "km/h" Bench\nCM_ SG_ 1 speed "列车速度";\n',
        lambda data: {name: x.channel for name, x in load_dbc("own.dbc", data).fields.items()},
    ),
}
SUFFIXES = {"wiring": ".CSV", "trdp": ".XML", "dbc": ".DBC"}


@pytest.mark.parametrize("kind", KINDS)
def test_every_encoding_and_line_end_reads_the_same(kind):
    text, read = KINDS[kind]
    clean = read(text.encode())
    assert [form for form, save in SAVED_AS.items() if read(save(text)) != clean] == []


@pytest.mark.parametrize("kind", [kind for kind in KINDS if kind != "procedures"])
def test_a_chinese_name_with_spaces_and_a_capital_suffix(kind, tmp_path):
    path = tmp_path / "试验 文件" / f"我的 副本{SUFFIXES.get(kind, '.YML')}"
    path.parent.mkdir()
    path.write_bytes(KINDS[kind][0].encode("gb18030"))
    assert check_file(path)[0] == kind


def test_a_run_takes_its_plan_and_rig_from_such_paths(tmp_path):
    plan, rig = tmp_path / "我的 计划.YML", tmp_path / "二号 台.YML"
    plan.write_bytes(PLAN.encode("utf-16"))
    rig.write_bytes("extends: virtual\r\ntitle: 二号试验台\r\n".encode("gb18030"))
    campaign = prepare(Request(plans=[str(plan)], rig=str(rig)), Library(), paths=True)
    assert (campaign.cases[0].id, campaign.rig.title.zh) == ("own/supply[on]", "二号试验台")


def test_the_lab_s_folder_takes_a_capital_suffix(home):
    (home / "plans").mkdir()
    (home / "plans" / "own.YML").write_bytes(PLAN.encode("utf-8-sig"))
    assert Library(home).plan("own").cases == plan_of(PLAN.encode()).cases


def test_a_rig_finds_its_workbook_by_a_chinese_name(tmp_path):
    (tmp_path / "接线 表.XLSX").write_bytes(workbook(csv.reader(io.StringIO(TABLE))))
    (tmp_path / "rig.yaml").write_text(RIG + "wiring: 接线 表.XLSX", encoding="utf-8")
    assert "b.desk.key" in read_rig(tmp_path / "rig.yaml").signals


@pytest.mark.parametrize(
    "data",
    [
        TABLE.replace(",", ";").encode(),
        TABLE.replace(",", "\t").encode("utf-16"),
        TABLE.replace("\n", "\n,,,,\n\n").encode(),
        TABLE.replace("signal,device,channel", "SIGNAL,Device, Channel").encode(),
        TABLE.replace("signal,device,channel,invert", "信号,板卡,通道,取反").encode("gb18030"),
        TABLE.replace("true,20 ms", "TRUE,0.02s").encode(),
        workbook([["接线表"], *csv.reader(io.StringIO(TABLE))], merge=["A1:E1", "B3:B4"]),
    ],
    ids=["semicolons", "tabs", "empty rows", "case", "Chinese", "spellings", "merged cells"],
)
def test_a_wiring_table_in_each_form_wires_the_same_rig(data):
    assert table_of(data) == table_of(TABLE.encode())


@pytest.mark.parametrize("kind", ["plan", "procedures", "parameters", "rig", "card"])
def test_one_duration_in_three_spellings_and_never_bare(kind):
    text, read = YAML[kind]

    def meaning(spelling):
        found = read(text.replace("20 s", spelling).encode())
        if kind in ("plan", "procedures"):  # a case's version follows how its steps are spelt
            return found.model_dump(exclude={"cases": {"__all__": {"version"}}})
        return found

    assert meaning("20s") == meaning("20000 ms") == meaning("20 s")
    [(line, cause)] = refusal(read, text.replace("20 s", "20").encode())
    assert line in range(line_of(text, "20 s") - 1, line_of(text, "20 s") + 1)
    assert re.search("no unit|a value in s", cause)


@pytest.mark.parametrize(
    ("right", "wrong", "cause"),
    [
        ("20 s", "20S", "did you mean 's'"),
        ("20 s", "20,5 s", "a point for decimals"),
        ("110 V", "110 v", "did you mean 'V'"),
        ("> 100", "≥ 100", "write '>='"),
        ("wait: ", "wait:", "a space after the ':'"),
    ],
)
def test_a_slip_in_a_step_is_refused_with_its_cause(right, wrong, cause):
    [(line, found)] = refusal(plan_of, PLAN.replace(right, wrong).encode())
    assert line == line_of(PLAN, right)
    assert cause in found


@pytest.mark.parametrize("host", ["127.0.0.010", "127.1", "127。0。0。1", "127.0.0.1:502"])
def test_a_host_that_would_reach_another_card_or_none_is_refused(host):
    assert [line for line, _ in refusal(rig_of, RIG.replace("127.0.0.1", host).encode())] == [5]


def test_a_column_of_polarities_is_not_passed_over():
    [(_, cause)] = refusal(table_of, TABLE.replace("invert", "极性").encode())
    assert "did you mean 'invert'" in cause


def line_of(text, words):
    return text[: text.index(words)].count("\n") + 1


def test_words_and_clause_numbers_stay_as_written_in_a_plan():
    """Failure mode 22, as are the next two."""
    labels = [case.id.partition("[")[2][:-1] for case in plan_of(PLAN.encode()).cases]
    assert labels == ["on", "off", "NO", "7.1", "7.10"]


@pytest.mark.parametrize("word", ["off", '"off"', "NO", "on"])
def test_a_word_never_energises_a_relay(word):
    plan = PLAN.replace("supply.output: true", f"a.master_power: {word}")
    assert [line for line, _ in refusal(plan_of, plan.encode())] == [8]


@pytest.mark.parametrize("word", ["off", '"off"', "on"])
def test_a_word_is_no_safe_state(word):
    rig = RIG + f"safe: {{a.master_power: {word}}}"
    assert [line for line, _ in refusal(rig_of, rig.encode())] == [11]


def test_an_address_reads_as_16_or_is_refused_as_unclear():
    for address in ("16.0", "0x10"):
        assert rig_of(RIG.replace("16", address).encode()) == rig_of(RIG.encode())
    for address in ("40001", "00017", "+40001", "４０００１"):
        [(line, cause)] = refusal(rig_of, RIG.replace("16", address).encode())
        assert (line, "reference number" in cause) == (8, True)


@pytest.mark.parametrize("kind", YAML)
@pytest.mark.parametrize(
    ("spoil", "offset", "cause"),
    [
        (lambda indent, key, rest: f"{indent}{key}: 1\n{indent}{key}:{rest}", 1, "duplicate key"),
        (lambda indent, key, rest: f"\t{key}:{rest}", 0, "a tab"),
        (lambda indent, key, rest: f"{indent}{key}：{rest}", 0, "full-width colon"),
        (lambda indent, key, rest: f"{indent}{key}{key[-1]}:{rest}", 0, "did you mean"),
    ],
    ids=["duplicate", "tab", "colon", "misspelt"],
)
def test_a_slip_is_refused_with_its_line_and_cause(kind, spoil, offset, cause):
    text, read = YAML[kind]
    found = re.search(r"(?m)^( +)(steps|value|banks|radio_setup|cycle|direction):(.*)$", text)
    spoilt = text[: found.start()] + spoil(*found.groups()) + text[found.end() :]
    line = text[: found.start()].count("\n") + 1 + offset
    assert {n for n, words in refusal(read, spoilt.encode()) if cause in words} == {line}


@pytest.mark.parametrize(
    ("right", "wrong"), [("scale=", "scael="), ("cycle=", "cylce="), ("<element ", "<elemnt ")]
)
def test_a_misspelt_name_in_trdp_xml_is_not_passed_over(right, wrong):
    text = KINDS["trdp"][0]
    config = load_config("own.xml", text.replace(right, wrong, 1).encode())
    line, cause = next((x.line, x.cause) for x in config.warnings if "did you mean" in x.cause)
    with pytest.raises(BadInput, match="did you mean"):
        [config.layout(telegram) for telegram in config.telegrams]
    assert line == line_of(text, right)
    assert f"did you mean '{right.strip('<= ')}'" in cause


@every_form
def test_an_uploaded_plan_reads_as_one_on_disk(save):
    uploaded = Library(uploaded={"own.yaml": save(PLAN)})
    assert uploaded.plan("own") == plan_of(PLAN.encode())


def test_mistakes_of_every_stage_come_together():
    plan = PLAN.replace("title:", "title：").replace("wait", "wiat").replace("output", "outptu")
    assert sorted(line for line, _ in refusal(plan_of, plan.encode())) == [2, 8, 9]
    table = TABLE.replace("20 ms", "20").replace("b.desk.key", "b.desk.kye")
    [(first, _), (second, cause)] = refusal(table_of, table.encode())
    assert (first, second, "did you mean 'b.desk.key'" in cause) == (2, 3, True)


@pytest.mark.parametrize("key", ["line: {}", "procedures: {{p: {{steps: [do: {}]}}}}"])
def test_a_plan_cannot_name_a_file_of_the_server(key, tmp_path):
    (tmp_path / "secret.yaml").write_text("confidential: words")
    plan = PLAN.replace("wait: 20 s", "do: p") + key.format(tmp_path / "secret.yaml")
    causes = " ".join(cause for _, cause in refusal(plan_of, plan.encode()))
    assert "unknown" in causes
    assert "confidential" not in causes


def test_a_plan_cannot_name_a_device():
    plan = PLAN + "devices: {io: {driver: modbus, host: 127.0.0.1}}"
    assert "unknown key 'devices'" in refusal(plan_of, plan.encode())[0][1]
