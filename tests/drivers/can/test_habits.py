"""What makers' DBC files and CAN FD adapters ask of the driver."""

import os
import select
import tty

import can
import cantools
import pytest
from hypothesis import given
from hypothesis import strategies as st

from crossline.drivers.can.codec import Frame, load_dbc
from crossline.drivers.can.inputs import Inputs
from crossline.drivers.can.settings import CanSettings
from crossline.drivers.limits import refusal
from crossline.errors import BadInput
from crossline.files import validate
from tests.drivers.stands import Recorder, make, opened


def dbc_text(*signals, more="", sender="Bench", size=8):
    lines = "".join(f' SG_ {signal} "" Unit\n' for signal in signals)
    return f'VERSION ""\nBU_: Bench Unit\nBO_ 256 M: {size} {sender}\n{lines}{more}'


def dbc(*signals, **more):
    return load_dbc("t.dbc", dbc_text(*signals, **more).encode())


def attribute(name, kind, default, own=None, of="BO_ 256"):
    text = f'BA_DEF_ {of[:3]} "{name}" {kind};\nBA_DEF_DEF_ "{name}" {default};\n'
    return text + (f'BA_ "{name}" {of} {own};\n' if own is not None else "")


def cycle(default=100, own=None):
    return attribute("GenMsgCycleTime", "INT 0 65535", default, own)


@given(st.integers(0, 63), st.integers(1, 64), st.sampled_from(["0+", "0-", "1+", "1-"]), st.data())
def test_bits_lie_where_cantools_puts_them(start, length, kind, data):
    length = min(length, 64 - (start ^ 7 if kind[0] == "0" else start))
    text = dbc_text(f"s : {start}|{length}@{kind} (1,0) [0|0]")
    ours = load_dbc("t.dbc", text.encode()).named["M"]
    theirs = cantools.database.load_string(text, "dbc").messages[0]
    frame = data.draw(st.binary(min_size=8, max_size=8))
    assert ours.decode(frame) == (values := theirs.decode(frame))
    assert ours.encode(values).data == theirs.encode(values)


@pytest.mark.parametrize(
    ("signal", "start", "sent", "note"),
    [
        ("0|8@1+ (1,0) [0|250]", 255, 0xFF, "outside its range"),
        ("0|8@1+ (0.5,10) [20|100]", 0, 0, "outside its range"),
        ("0|8@1- (1,0) [-100|100]", 255, 0xFF, None),
        ("0|8@1- (1,0) [-100|100]", -128, 0x80, "outside its range"),
        ("0|8@1+ (1,0) [0|0]", 300, 0xFF, "does not fit"),
    ],
)
def test_a_start_value_is_sent_as_it_is(signal, start, sent, note):
    more = attribute("GenSigStartValue", "INT -999 999", 0, start, "SG_ 256 s")
    loaded = dbc(f"s : {signal}", "t : 8|8@1+ (1,0) [0|0]", more=more, size=2)
    assert loaded.named["M"].encode({"t": 7}).data == bytes([sent, 7])
    assert [note in each.cause for each in loaded.notes] == [True] * bool(note)


@pytest.mark.parametrize(
    ("signal", "frame", "value"),
    [
        ("0|8@1+ (0.392157,0) [0|100]", "ff", 100),
        ("0|8@1+ (0.392156,0) [0|100]", "ff", 100),
        ("0|8@1- (0.78126,0) [-100|100]", "80", -100),
        ("0|8@1+ (0.4,0) [0|100]", "fa", 100),
        ("0|8@1+ (0.4,0) [0|100]", "fb", None),
        ("0|8@1+ (2,0) [0|255]", "80", None),
        ("0|32@1+ (1,0) [0|0.1]", "cdcccc3d", 0.1),
        ("0|32@1+ (1,0) [0|0.1]", "0000c07f", None),
    ],
)
def test_full_scale_survives_a_rounded_factor_and_the_next_step_does_not(signal, frame, value):
    more = "SIG_VALTYPE_ 256 s : 1;" * (len(frame) == 8)
    loaded = dbc(f"s : {signal}", more=more, size=len(frame) // 2)
    read = loaded.named["M"].decode(bytes.fromhex(frame))["s"]
    assert read == (None if value is None else pytest.approx(value, abs=0.001))
    if value is not None:
        assert refusal(loaded.fields["s"].channel, value) is None
        assert loaded.named["M"].encode({"s": value}).data.hex() == frame


@pytest.mark.parametrize(
    ("send_type", "sent", "expected"),
    [
        *((name, 100, 100) for name in ("Cyclic", "cyclicAndSpontanX", "EventPeriodic", "CE")),
        *((name, 100, 100) for name in ("NoMsgSendType", "not_used", "Own")),
        *((name, 0, 0) for name in ("Event", "spontanX", "OnChange", "NonCyclic", "OnRequest")),
        *((name, 100, 0) for name in ("IfActive", "cyclicIfActive")),
    ],
)
def test_only_a_cyclic_send_type_takes_the_cycle_time(send_type, sent, expected):
    more = cycle() + attribute("GenMsgSendType", f'ENUM "x","{send_type}"', '"x"', 1)
    for sender, milliseconds in (("Bench", sent), ("Unit", expected)):
        loaded = dbc("s : 0|8@1+ (1,0) [0|0]", more=more, sender=sender)
        assert loaded.named["M"].cycle == milliseconds * 1000


@pytest.mark.parametrize(("own_type", "milliseconds"), [(None, 20), (0, 0)])
def test_an_event_with_a_cycle_time_of_its_own_gets_a_note(own_type, milliseconds):
    more = cycle(own=20) + attribute("GenMsgSendType", 'ENUM "Event"', '"Event"', own_type)
    loaded = dbc("s : 0|8@1+ (1,0) [0|0]", more=more)
    assert (loaded.named["M"].cycle, len(loaded.notes)) == (milliseconds * 1000, 1)


PAGED = (
    "page M : 0|8@1+ (1,0) [0|0]",
    "always : 8|8@1+ (1,0) [0|0]",
    "one m1 : 16|8@1+ (1,0) [0|0]",
    "two m2 : 16|8@1+ (1,0) [0|0]",
    "three m3 : 16|8@1+ (1,0) [0|0]",
)


def test_each_page_of_an_input_is_fresh_only_from_its_own_frames():
    heard = Recorder()
    loaded = dbc(*PAGED, more=cycle(1), sender="Unit", size=3)
    inputs = Inputs(loaded, ["always", "one", "two"], 0, heard)

    def after(frame, milliseconds):
        inputs.take(Frame(256, bytes.fromhex(frame)), milliseconds * 1000)
        inputs.settle(milliseconds * 1000)
        return [heard.values[name] for name in ("always", "one", "two")]

    assert after("010507", 0) == [5, 7, None]
    assert after("020608", 1) == [6, 7, 8]
    assert after("090709", 9) == [7, 7, 8]  # a page that the file does not know
    assert after("020708", 10) == [7, None, 8]
    inputs.settle(14_000)
    assert set(heard.values.values()) == {None}


def test_nested_multiplexers_and_ranges():
    signals = (PAGED[0], "inner m1M : 8|8@1+ (1,0) [0|0]", "s m4 : 16|8@1+ (1,0) [0|0]")
    more = "SG_MUL_VAL_ 256 inner page 1-1;\nSG_MUL_VAL_ 256 s inner 4-6;\n"
    read = dbc(*signals, more=more, sender="Unit", size=3).named["M"]
    frames = ("010609", "010709", "020609")
    assert [read.decode(bytes.fromhex(frame)).get("s") for frame in frames] == [9, None, None]
    (sent,) = dbc(*signals, more=more, size=3).named["M"].frames({"s": 9})
    assert sent.data.hex() == "010409"


@pytest.mark.realtime
@pytest.mark.parametrize(("more", "then"), [("", ["020009"]), (cycle(9000), ["010000", "020009"])])
def test_the_mapped_pages_of_an_output_are_sent(more, then):
    files = {"t.dbc": dbc_text(*PAGED, more=more, size=3).encode()}
    with can.Bus("paged", "virtual") as unit:
        device = make("can", files, interface="virtual", channel="paged", dbc="t.dbc")
        with pytest.raises(BadInput, match="page is a multiplexer"):
            device.channel("page")
        with opened(device, safe={"one": 0, "two": 0}) as heard:
            assert [unit.recv(5).data.hex() for _ in range(2)] == ["010000", "020000"]
            device.write({"two": 9})
            heard.edge("two", 9)
            assert [frame.data.hex() for frame in iter(lambda: unit.recv(0), None)] == then


TIMING = {"f_clock": 80_000_000, "nom_brp": 1, "nom_tseg1": 119, "nom_tseg2": 40, "nom_sjw": 40}
TIMING |= {"data_brp": 1, "data_tseg1": 29, "data_tseg2": 10, "data_sjw": 10}
RATES = {"bitrate": 500_000, "data_bitrate": 2_000_000}
FD = attribute("VFrameFormat", 'ENUM "StandardCAN","StandardCAN_FD"', '"StandardCAN"', 1)


@pytest.mark.realtime
@pytest.mark.parametrize(
    ("settings", "options", "switch", "letter"),
    [
        ({}, TIMING, attribute("CANFD_BRS", 'ENUM "0","1"', '"1"'), "b"),
        ({}, {"timing": TIMING}, attribute("CANFD_BRS", 'ENUM "0","1"', '"1"', 0), "d"),
        (RATES, {}, "", "b"),
        ({}, RATES, attribute("CANFD_BRS", "INT 0 1", 0, 1), "b"),
    ],
    ids=["keys", "timing", "rates", "rates as options"],
)
def test_can_fd_rates_and_the_switch_reach_an_slcan_adapter(settings, options, switch, letter):
    adapter, port = os.openpty()
    tty.setraw(port)
    files = {"t.dbc": dbc_text("s : 0|8@1+ (1,0) [0|0]", more=FD + switch, size=12).encode()}
    place = {"interface": "slcan", "channel": os.ttyname(port), "dbc": "t.dbc"}
    device = make("can", files, **place, **settings, options=options | {"sleep_after_open": 0})
    heard = b""
    with opened(device, safe={"s": 1}):
        while b"100901" not in heard and select.select([adapter], [], [], 5)[0]:
            heard += os.read(adapter, 999)
    os.close(adapter), os.close(port)
    assert {"S6", "Y2", f"{letter}100901" + "00" * 11} <= set(heard.decode().split("\r"))


def test_a_data_bit_rate_turns_can_fd_on():
    settings = validate(CanSettings, {"interface": "socketcan", "channel": "can0", **RATES})
    assert settings.hears_fd and settings.arguments["fd"] is True


@pytest.mark.parametrize(
    ("settings", "cause"),
    [
        ({"options": {"f_clock": 80_000_000, "nom_brp": 1}}, "whole numbers for nom_tseg1"),
        ({"data_bitrate": 2_000_000}, "whole numbers for bitrate"),
        ({"options": TIMING, "bitrate": 250_000}, "gives 500000 bit/s"),
        ({"options": TIMING | {"nom_brp": 0}}, "refuses this bit timing"),
    ],
)
def test_a_timing_that_an_interface_would_pass_over_is_refused(settings, cause):
    with pytest.raises(BadInput, match=cause):
        validate(CanSettings, {"interface": "slcan", "channel": "x", **settings})
