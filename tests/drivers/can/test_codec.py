import re
from itertools import product

import pytest
from hypothesis import given
from hypothesis import strategies as st

from crossline.drivers.can.codec import Frame, load_dbc
from crossline.drivers.can.commit import Acknowledge, Commit, Receiver
from crossline.drivers.limits import refusal
from crossline.errors import BadInput, BenchError
from crossline.files import UNITS, read_yaml
from tests.drivers.stand_can import DBC, LAB_DBC
from tests.drivers.stands import make
from tests.support import ROOT

SHIPPED = load_dbc("stimulators.dbc", DBC)


def catalogue():
    data = (ROOT / "crossline/testplans/signals.yaml").read_bytes()
    return {
        f"{group['prefix'].format(end=end, unit=unit)}.{name}".replace(".", "_"): (group, signal)
        for group in read_yaml("signals.yaml", data).data["groups"]
        if group.get("via") == "can"
        for end, unit, (name, signal) in product("ab", ("ctcs", "cbtc"), group["signals"].items())
    }


def test_the_shipped_dbc_carries_the_catalogues_can_signals():
    assert SHIPPED.fields.keys() == catalogue().keys()
    for name, (group, signal) in catalogue().items():
        field = SHIPPED.fields[name]
        kind = float if "unit" in signal else int if {"type", "choices"} & signal.keys() else bool
        assert field.channel.type is kind, name
        assert field.channel.direction == ("out" if group["kind"] == "stimulus" else "in"), name
        assert dict(field.channel.labels) == dict(enumerate(signal.get("choices", []))), name
        assert UNITS.get(field.channel.unit) == UNITS.get(signal.get("unit")), name
        if signal.get("unit") == "m":
            assert field.channel.accuracy <= 0.005
            assert field.channel.high > 10_000_000


@given(st.sampled_from(sorted(set(SHIPPED.carrier.values()), key=lambda m: m.id)), st.data())
def test_values_come_back_within_half_a_step(message, data):
    def draw(channel):
        numbers = st.floats(channel.low, channel.high)
        return channel.type(data.draw(numbers if channel.type is float else numbers.map(round)))

    values = {field.name: draw(field.channel) for field in message.fields}
    frame = message.encode(values)
    assert len(frame.data) <= 8
    for name, value in message.decode(frame.data).items():
        assert abs(value - values[name]) <= SHIPPED.fields[name].channel.accuracy + 1e-6


@pytest.mark.parametrize(
    ("name", "value"), [("a_track_code", 10), ("a_track_code", 1.5), ("a_line_speed", -0.01)]
)
def test_what_a_signal_cannot_carry_is_refused(name, value):
    assert refusal(SHIPPED.fields[name].channel, value)


def test_the_dbc_describes_the_handshake_as_it_is_sent():
    batch = [Frame(0x201, b"\x02"), Frame(0x100, b"\x01")]
    assert SHIPPED.commit.decode(Commit.of(513, batch).encode()) == {
        "commit_number": 513,
        "commit_frames": 2,
        "commit_restart": 0,
        "commit_crc": 0x46CA2F87,
    }
    assert SHIPPED.acknowledge.decode(Acknowledge(513, False, True).encode()) == {
        "acknowledge_number": 513,
        "acknowledge_refused": False,
        "acknowledge_emulated": True,
    }
    assert sorted(SHIPPED.messages)[-2:] == [SHIPPED.commit.id, SHIPPED.acknowledge.id]


@given(st.dictionaries(st.integers(0, 0x6FF), st.binary(max_size=8), min_size=1), st.data())
def test_a_batch_is_applied_in_any_order_but_never_in_part(contents, data):
    frames = [Frame(*pair) for pair in contents.items()]
    arrived = data.draw(st.permutations(frames))[data.draw(st.integers(0, 1)) :]
    receiver = Receiver()
    receiver.stage(Frame(0x7FF, b"left over"))
    assert receiver.commit(Commit.of(0xFFFF, [], restart=True)) == []
    for frame in arrived:
        receiver.stage(frame)
    whole = len(arrived) == len(frames)
    assert receiver.commit(Commit.of(0, frames)) == (arrived if whole else None)
    assert receiver.commit(Commit.of(1, [])) == ([] if whole else None)


def test_an_adapter_that_has_restarted_refuses():
    assert Receiver().commit(Commit.of(7, [])) is None


@pytest.mark.parametrize("encoding", ["gbk", "utf-8", "utf-8-sig", "utf-16"])
def test_chinese_labels_read_the_same_however_the_file_was_saved(encoding):
    """Failure mode 9."""
    dbc = load_dbc("lab.dbc", LAB_DBC.replace("\n", "\r\n").encode(encoding), "Rig")
    assert dbc.fields["brake"].channel.labels == ((0, "缓解"), (1, "紧急制动"))
    assert dbc.named["State"].described(b"\1\1") == {"brake": "1 (紧急制动)", "State.count": 1}


@pytest.mark.parametrize(("saved", "named"), [("gbk", "utf-8"), ("utf-8", "ascii")])
def test_a_wrong_encoding_is_a_load_error(saved, named):
    with pytest.raises(BadInput, match=rf"lab\.dbc:\d+: is not {named}"):
        load_dbc("lab.dbc", LAB_DBC.encode(saved), "Rig", named)


def test_a_labs_dbc_has_offsets_repeated_names_and_reserved_values():
    dbc = load_dbc("lab.dbc", LAB_DBC.encode(), "Rig")
    assert dbc.named["Wheel"].encode({"speed": 0.5}) == Frame(0x98FF0001, b"\x03\xed\x00")
    assert dbc.named["State"].decode(b"\x07\x02") == {"brake": None, "State.count": 2}
    with pytest.raises(BenchError, match="1 of its 2 bytes"):
        dbc.named["State"].decode(b"\x01")


def test_a_signal_starts_at_the_files_default_start_value():
    default = 'BA_DEF_ SG_ "GenSigStartValue" INT 0 9999;\nBA_DEF_DEF_ "GenSigStartValue" 1200;\n'
    assert load_dbc("lab.dbc", (LAB_DBC + default).encode(), "Rig").fields["speed"].initial == 20


FD = """BA_DEF_ BO_ "VFrameFormat" ENUM "StandardCAN","StandardCAN_FD";
BA_DEF_DEF_ "VFrameFormat" "StandardCAN";
BA_ "VFrameFormat" BO_ 291 1;
"""


def lab_device(text, **settings):
    files = {"lab.dbc": text.encode()}
    return make(
        "can", files, interface="socketcan", channel="x", dbc="lab.dbc", node="Rig", **settings
    )


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (LAB_DBC.replace("State: 2", "State: 20"), "20 bytes, which no classic CAN frame has"),
        (LAB_DBC + FD, "add `fd: true`"),
    ],
    ids=["long", "fd"],
)
def test_a_message_that_the_bench_cannot_carry_is_refused_only_where_it_is_mapped(text, cause):
    device = lab_device(text)
    assert device.channel("speed").direction == "out"
    for name in ("brake", "State.count"):
        with pytest.raises(BadInput, match=cause):
            device.channel(name)


def test_an_interface_that_is_set_to_can_fd_carries_it():
    assert lab_device(LAB_DBC + FD, options={"fd": True}).channel("brake").direction == "in"


@pytest.mark.parametrize(
    ("text", "node", "cause"),
    [
        (LAB_DBC, "Bench", "unknown node 'Bench'; use one of Rig, Unit"),
        (LAB_DBC.replace("291 State", "291 Wheel"), "Rig", ":8: .*Wheel is already defined"),
        (LAB_DBC.replace("BU_:", "BU_："), "Rig", ":4: .*must be ASCII"),
        (LAB_DBC.replace("BO_ 291 100", "BO 291 100"), "Rig", ":15: not a valid DBC"),
        (LAB_DBC.replace("@1+", "@"), "Rig", r"(?s):7: Wheel: not a valid.*:9: State: not a valid"),
        ("\n", "Rig", "empty"),
        (LAB_DBC.replace("State:", "Commit:"), "Rig", "together or not at all"),
    ],
    ids=lambda value: "" if "\n" in value else value,
)
def test_a_bad_dbc_is_refused_with_its_cause(text, node, cause):
    with pytest.raises(BadInput, match=cause):
        load_dbc("lab.dbc", text.encode(), node)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (LAB_DBC.replace("0|8@1+ (1,0) [0|1]", "0|8@"), r"lab\.dbc:9: State: not a valid DBC"),
        (LAB_DBC.replace("State:", "State："), ":8: .*must be ASCII"),
        (LAB_DBC.replace(" 291 ", " 2910 "), ":8: .*more than 11 bits"),
        (LAB_DBC + "BO_ 291 Other: 1 Unit\n", "the id 291 is already defined on line 8"),
        (LAB_DBC.replace("count : 8|", "brake : 8|"), ":10: .*brake is already defined on line 9"),
        (LAB_DBC.replace("[0|1]", "[300|400]"), ":9: State: brake can carry no value"),
        (LAB_DBC.replace("(1,0) [0|1]", "(1e400,0) [0|1]"), ":9: .*factor of inf"),
        (LAB_DBC.replace("(1,0) [0|1]", "(0,0) [0|1]"), ":9: .*brake has a factor of 0"),
        (LAB_DBC.replace("291 100", "291 -5"), ":8: .*milliseconds, not '-5'"),
        (LAB_DBC + "SIG_VALTYPE_ 291 brake : 1;", ":9: .*a float of 8 bits"),
        (LAB_DBC + "SIG_VALTYPE_ 291 brak : 1;", ":8: .*SIG_VALTYPE_"),
        (LAB_DBC.replace("8|8@1+", "4|8@1+"), ":9: .*brake and count are overlapping"),
        (LAB_DBC.replace("8|8@1+", "9|8@1+"), ":10: .*count does not fit"),
        (LAB_DBC.replace("brake :", "brake m1 :"), ":9: .*does not say by which signal"),
    ],
    ids=lambda value: "" if "\n" in value else value,
)
def test_a_flaw_is_a_note_until_a_signal_that_it_touches_is_mapped(text, cause):
    device = lab_device(text)
    assert device.dbc.named["Wheel"].encode({"speed": 0.5}).data == b"\x03\xed\x00"
    assert device.dbc.named["Wheel"].cycle == 20_000
    assert any(re.search(cause, note) for note in device.notes)
    with pytest.raises(BadInput, match=f"brake cannot be used: .*{cause}"):
        device.channel("State.brake" if "brake : 8" in text else "brake")


@pytest.mark.parametrize(
    ("text", "note"),
    [
        (LAB_DBC.replace('状态";', '状态"'), ":12: .*missing ';'"),
        (LAB_DBC.replace("制动状态", '制动"状态"'), ":11: not a valid DBC"),
        (LAB_DBC + 'BA_ "GenMsgCycleTime" BO_ 292 5;', ":17: no message has the id 292"),
        (LAB_DBC + 'VAL_ 292 gone 0 "x" ;', ":17: no message has the id 292"),
        (LAB_DBC + 'VAL_ 291 gone 0 "x" ;', ":17: these labels are for gone"),
    ],
    ids=lambda value: "" if "\n" in value else value,
)
def test_a_flaw_that_touches_no_signal_is_only_a_note(text, note):
    device = lab_device(text)
    assert device.channel("brake").labels == ((0, "缓解"), (1, "紧急制动"))
    assert device.dbc.named["State"].cycle == 100_000
    (found,) = device.notes
    assert re.search(note, found)
