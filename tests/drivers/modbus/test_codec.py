import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from crossline.drivers.modbus import codec
from crossline.drivers.modbus.card_model import CARD_MODELS, Bank
from crossline.drivers.modbus.framing import RtuFraming, TcpFraming, with_crc
from crossline.drivers.modbus.points import lay_out
from crossline.errors import BadInput, BenchError
from crossline.files import read_yaml
from tests.drivers.stands import make
from tests.support import ROOT

REGISTERS = {"direction": "in", "table": "input_register", "address": 0, "count": 1}
COILS = {"direction": "out", "table": "coil", "address": 0, "count": 1}


def points(**banks):
    return lay_out({name: Bank(**bank) for name, bank in banks.items()}, {})


def test_requests_are_the_protocols_bytes():
    assert codec.read("discrete_input", 196, 22).pdu.hex(" ") == "02 00 c4 00 16"
    assert codec.write("coil", 16, [1, 0, 1]).pdu.hex(" ") == "0f 00 10 00 03 01 05"
    assert codec.write("coil", 16, [1], single=True).pdu.hex(" ") == "05 00 10 ff 00"
    assert codec.write("holding_register", 1, [258]).pdu.hex(" ") == "10 00 01 00 01 02 01 02"


@pytest.mark.parametrize(
    ("reply", "cause"),
    [
        ("02 01 ff", "wrong reply"),  # 8 bits for 32
        ("01 04 00 00 00 00", "wrong reply"),
        ("02 04 00 00 00", "wrong reply"),
        ("82 02", "exception 2 .illegal address"),
    ],
)
def test_a_reply_that_does_not_fit_is_an_error(reply, cause):
    with pytest.raises(BenchError, match=cause):
        codec.read("discrete_input", 0, 32).content(bytes.fromhex(reply))


@pytest.mark.parametrize(
    ("bank", "cells", "value"),
    [
        ({"format": "float32"}, [0x4148, 0], 12.5),
        ({"format": "float32", "word_order": "low_first"}, [0, 0x4148], 12.5),
        ({"format": "int32", "word_order": "low_first"}, [0xFFFE, 0xFFFF], -2),
        ({"format": "int16"}, [0x8000], -32768),
        ({"raw": [0, 65535], "range": [-10, 10]}, [0], -10),
        ({"raw": [0, 20000], "range": [0, 20], "valid": [3.6, 21]}, [12000], 12),
        ({"raw": [0, 20000], "range": [0, 20], "valid": [3.6, 21]}, [0], None),
        ({"period_offset": 1}, [500, 2000], 25),
        ({"period_offset": 2, "format": "uint32"}, [1, 0, 4, 0], 25),
        ({"period_offset": 1}, [0, 0], None),
        ({"period_offset": 1, "without_pulses": 0}, [0, 0], 0),
    ],
)
def test_registers_become_values(bank, cells, value):
    assert points(x=REGISTERS | bank)["x0"].decode(cells) == value


@pytest.mark.parametrize(
    ("bank", "cells"), [({"format": "float32"}, [0x7FC0, 0]), ({"period_offset": 1}, [9, 5])]
)
def test_an_impossible_reading_is_the_cards_fault(bank, cells):
    with pytest.raises(BenchError, match="x0 reads"):
        points(x=REGISTERS | bank)["x0"].decode(cells)


@given(st.floats(-10, 10), st.sampled_from(["uint16", "int16", "uint32", "int32"]), st.booleans())
def test_a_value_comes_back_within_its_accuracy(value, form, swapped):
    order = "low_first" if swapped else "high_first"
    bank = {"format": form, "word_order": order, "raw": [0, 4095], "range": [-10, 10]}
    point = points(x=REGISTERS | bank)["x0"]
    assert abs(point.decode(point.encode(value)) - value) <= point.channel().accuracy + 1e-9


def test_reads_are_blocks_within_the_protocols_limit_and_never_cross_unknown_addresses():
    laid = points(
        a=REGISTERS | {"count": 100, "format": "uint32"}, b=REGISTERS | {"address": 201, "count": 9}
    )
    blocks = codec.plan_reads(laid[name] for name in ("a0", "a61", "a62", "a99", "b0", "b8"))
    assert [block.request.purpose for block in blocks] == [
        "read input registers 0 to 123",
        "read input registers 124 to 199",
        "read input registers 201 to 209",
    ]


@given(st.dictionaries(st.integers(0, 19), st.booleans(), min_size=1), st.data())
def test_block_writes_carry_every_change_and_touch_only_our_outputs(ours, data):
    laid = points(do=COILS | {"count": 20})
    changed = data.draw(st.sets(st.sampled_from(sorted(ours)), min_size=1))
    state = {laid[f"do{index}"]: value for index, value in ours.items()}
    written = {}
    for request in codec.plan_writes([laid[f"do{index}"] for index in changed], state):
        address, count = request.pdu[2], request.pdu[4]
        bits = int.from_bytes(request.pdu[6:], "little")
        written |= {address + place: bool(bits >> place & 1) for place in range(count)}
    assert changed <= written.keys()
    assert written.items() <= ours.items()


def test_a_register_write_stops_at_123():
    laid = points(ao=COILS | {"table": "holding_register", "count": 124})
    state = dict.fromkeys(laid.values(), 1)
    assert [request.pdu[4] for request in codec.plan_writes(state, state)] == [123, 1]


def profile_at(address):
    bank = f"{{direction: out, table: holding_register, address: {address}, count: 1}}"
    return CARD_MODELS.load("card.yaml", f"format: 1\nmodel: x\nbanks:\n  ao: {bank}\n".encode())


@pytest.mark.parametrize("address", ["40001", "30001.0", "00017", "10001"])
def test_an_address_of_unclear_base_is_refused_with_its_line(address):
    with pytest.raises(BadInput, match=r"card\.yaml:4.*reference number"):
        profile_at(address)


@pytest.mark.parametrize(
    ("text", "address"),
    [
        *(("16.0", 16), ("0016", 16), ("0x10", 16), ("0010H", 16), ("0x9C41", 40001)),
        *(("400001", 0), ("404102", 0x1005), ("4x0017", 16), ("４Ｘ００１７", 16)),
    ],
)
def test_clear_addresses_are_taken(text, address):
    assert profile_at(text).banks["ao"].address == address


@pytest.mark.parametrize(
    ("reference", "table", "address"),
    [
        ("00017", "coil", 16),
        ("04145", "coil", 0x1030),
        ("10001", "discrete_input", 0),
        ("30009", "input_register", 8),
        ("41025", "holding_register", 1024),
        ("465536", "holding_register", 0xFFFF),
    ],
)
def test_a_reference_number_gives_the_table_and_the_address(reference, table, address):
    text = f"model: x\nbanks: {{k: {{direction: in, reference: {reference}, count: 1}}}}"
    bank = CARD_MODELS.load("card.yaml", text.encode()).banks["k"]
    assert (bank.table, bank.address) == (table, address)


@pytest.mark.parametrize(
    ("place", "cause"),
    [
        ("reference: 40000", "no reference number"),
        ("reference: 17", "no reference number"),
        ("reference: 40001, address: 0", "not both"),
        ("reference: 30001, table: holding_register", "in the input register table"),
        ("address: 300001, table: holding_register", "in the input register table"),
    ],
)
def test_a_reference_number_that_does_not_fit_is_refused_with_its_line(place, cause):
    text = f"model: x\nbanks:\n  k: {{direction: in, {place}, count: 1}}"
    with pytest.raises(BadInput, match=rf"card\.yaml:3.*{cause}"):
        CARD_MODELS.load("card.yaml", text.encode())


def test_moxas_floats_have_the_high_word_first():
    assert (
        lay_out(CARD_MODELS.shipped("moxa-e1240").banks, {})["scaled0"].decode([0x4148, 0]) == 12.5
    )


def test_every_real_cards_profile_says_what_is_unconfirmed():
    assert [name for name in CARD_MODELS.names() if not CARD_MODELS.shipped(name).unconfirmed] == [
        "emulated"
    ]


@pytest.mark.parametrize(
    ("settings", "cause"),
    [
        ({"profile": "adam-6061"}, "did you mean 'adam-606"),
        ({"port": "502", "host": None}, "goes in `tcp_port`"),
        ({"port": "/dev/null"}, "either `host`"),
        ({"timeout": 1}, "no unit"),
        ({"profile": "waveshare-eth-relay", "unit": 0}, "every card"),
        ({"profile": "waveshare-relay", "watchdog": "1 s"}, "none is known"),
        ({"profile": "wago-750", "watchdog": "250 ms"}, "times 0.1 s"),
        ({"channels": {"do999": {}}}, "unknown channel"),
        ({"banks": {"lamp": COILS}}, "lamp0 and do0 share address 0"),
        ({"banks": {"x": REGISTERS | {"direction": "out"}}}, "cannot be written"),
        ({"banks": {"x": REGISTERS | {"raw": [0, 1]}}}, "both `raw` and `range`"),
    ],
)
def test_bad_settings_are_refused_with_their_cause(settings, cause):
    with pytest.raises(BadInput, match=cause):
        make("modbus", **{"host": "127.0.0.1", "profile": "emulated"} | settings)


def test_the_manuals_examples_are_valid_settings():
    page = (ROOT / "docs/drivers/modbus.md").read_text(encoding="utf-8")
    cards, banks = (
        read_yaml("modbus.md", block.encode()).data
        for block in re.findall(r"```yaml\n(.*?)```", page, re.S)
    )
    devices = [make(**card) for card in cards.values()]
    assert [device.channel("do0").direction for device in devices[:2]] == ["out", "out"]
    assert make("modbus", host="127.0.0.1", **banks).channel("duty1").accuracy == 0.5
    assert all(f"`{name}`" in page for name in CARD_MODELS.names())


READ = codec.read("input_register", 0, 1)
REPLY = bytes.fromhex("04021068")


def trickled(framing, data):
    """What is found as the bytes come one at a time."""
    framing.frame(1, READ)
    return [pdu for byte in data if (pdu := framing.reply(bytes([byte]), 1, READ))]


@given(st.binary(max_size=6), st.binary(max_size=6))
def test_an_rtu_reply_is_found_among_stray_bytes_and_other_replies(before, after):
    others = with_crc(b"\x02" + REPLY) + with_crc(bytes.fromhex("01040400010002"))
    assert trickled(RtuFraming(), others + before + with_crc(b"\x01" + REPLY) + after) == [REPLY]


def test_an_rtu_reply_with_any_bit_wrong_or_any_end_missing_is_none():
    frame = with_crc(b"\x01" + REPLY)
    for bit in range(8 * len(frame)):
        assert not trickled(RtuFraming(), (int.from_bytes(frame) ^ 1 << bit).to_bytes(len(frame)))
    assert not trickled(RtuFraming(), frame[:-1])


@pytest.mark.parametrize(
    ("header", "found"),
    [
        ("0001 0000 0005 01", [REPLY]),
        ("0002 0000 0005 01", []),
        ("0001 0001 0005 01", []),
        ("0001 0000 0006 01", []),
        ("0001 0000 0005 02", []),
    ],
)
def test_a_tcp_reply_needs_its_number_protocol_length_and_unit(header, found):
    assert trickled(TcpFraming(), bytes.fromhex(header) + REPLY) == found
