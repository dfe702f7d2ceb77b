import re
from contextlib import suppress

import pytest
from hypothesis import given
from hypothesis import strategies as st

from crossline.drivers.common.frames import InvalidFrame
from crossline.drivers.limits import refusal
from crossline.drivers.trdp.config import load_config
from crossline.drivers.trdp.dataset import CODES, marshal, unmarshal
from crossline.errors import BadInput
from tests.drivers.trdp.wire import data_set, layout, xml


def test_nested_sets_arrays_scales_and_bits_become_flat_channels():
    axles = layout(
        'axle 1001 array-size="2"',
        'load INT16 scale="0.01" offset="-1"',
        "flags BITSET8",
        "door ANTIVALENT8",
        'name CHAR8 array-size="7"',
        "at TIMEDATE48",
        others=data_set("on BOOL8", "speed 9", number=1001),
    )
    values = {"axle[1].on": True, "axle[1].speed": 258.0, "load": 11.34, "flags.bit7": True}
    values |= {"door": False, "name": "车次", "at.seconds": 1, "at.ticks": 2}
    data = bytes.fromhex("00 0000 01 0102 04d2 80 01 e8bda6e6aca100 000000010002")
    assert axles.pack(values) == data
    assert axles.unpack(data).items() >= values.items()
    assert "does not fit in 7 bytes" in refusal(axles.fields["name"].channel("out"), "车次号")
    assert axles.fields["load"].channel("in").accuracy == 0.005


def test_what_is_left_out_is_zero_on_the_wire():
    spare = layout('heat UINT8 offset="40"', "door ANTIVALENT8", 'name UTF16 array-size="2"')
    assert spare.pack({}) == bytes(6)


def test_what_is_not_a_value_is_stale():
    odd = layout("door ANTIVALENT8", "speed REAL32")
    for data in ("00 7fc00000", "03 7f800000"):
        assert odd.unpack(bytes.fromhex(data)) == {"door": None, "speed": None}


@pytest.mark.parametrize("value", [256, -1, 1.5, "1", float("nan")])
def test_a_value_that_does_not_fit_is_never_wrapped(value):
    with pytest.raises(InvalidFrame):
        layout("n UINT8").pack({"n": value})


def test_elements_after_a_variable_array_are_found():
    log = layout("count UINT8", 'items UINT16 array-size="0"', "tail BOOL8")
    assert log.unpack(bytes.fromhex("02 0001 0002 01")) == {"count": 2, "tail": True}
    assert log.pack({"tail": True}) == b"\0\1"
    with pytest.raises(InvalidFrame, match="no room"):
        log.unpack(bytes.fromhex("ff 0001"))


kinds = st.sampled_from([k for k in CODES if not k.startswith(("REAL", "CHAR", "UTF"))])


@given(st.lists(st.tuples(kinds, st.integers(1, 3)), min_size=1, max_size=6), st.data())
def test_marshalling_undoes_unmarshalling(elements, data):
    inner = [f'e{n} {kind} array-size="{size}"' for n, (kind, size) in enumerate(elements)]
    outer = data_set("count UINT8", 'items 1001 array-size="0"', "last 1001")
    sets = load_config("t.xml", xml(outer + data_set(*inner, number=1001))).data_sets
    count = data.draw(st.integers(0, 3))
    size = (count + 1) * sets[1001].size
    wire = bytes([count]) + data.draw(st.binary(min_size=size, max_size=size))
    assert marshal(sets[1000], unmarshal(sets[1000], wire)) == wire


TEXTS = layout("n INT32", 'a UTF16 array-size="0"', "m INT8", 'b TIMEDATE64 array-size="0"')


@given(st.sampled_from([b"", bytes(3)]), st.binary(max_size=20))
def test_any_bytes_are_read_or_refused(start, rest):
    with suppress(InvalidFrame):
        assert set(TEXTS.unpack(start + rest)) == {"n", "a", "m"}


def chain(length, width):
    links = [data_set(f'x {1001 + n} array-size="{width}"', number=1000 + n) for n in range(length)]
    return "".join(links) + data_set("x UINT8", number=1000 + length)


@pytest.mark.parametrize(
    ("data_sets", "cause"),
    [
        (data_set("x uint8"), "did you mean 'UINT8'"),
        (data_set("x 28"), "neither a type nor a data set"),
        (data_set("x 1000"), "contains itself"),
        (data_set('x CHAR8 array-size="0"'), "no count"),
        (data_set('x UINT64 array-size="4000000000"'), "limit is 65388"),
        (chain(5, 1), "5 levels"),
        (chain(2000, 1), "cannot be used"),
        (chain(4, 1000), "cannot be used"),
    ],
    ids=lambda text: text[-20:],
)
def test_an_unusable_data_set_is_a_warning_until_it_is_used(data_sets, cause):
    config = load_config("maker.xml", xml(data_sets))
    assert any("cannot be used" in warning.cause for warning in config.warnings)
    with pytest.raises(BadInput, match=f"maker.xml:4: .*{cause}"):
        config.layout(config.telegram(1000))


def test_all_mistakes_are_told_at_once_with_their_lines():
    telegrams = '<telegram com-id="0x10"/><telegram name="x"/>'
    sets = data_set('x UINT8 scale="nan"') + "\n" + data_set("y UINT8")
    with pytest.raises(BadInput) as refused:
        load_config("maker.xml", xml(sets, telegrams))
    assert [mistake.line for mistake in refused.value.mistakes] == [2, 2, 4, 5]
    for cause in ("decimal number", "'com-id' is missing", "'scale'", "already defined at line 4"):
        assert cause in str(refused.value)


def test_parameters_fall_back_on_the_interface_and_match_in_any_case():
    telegrams = """<pd-com-parameter timeout-value="700" QOS="4"/>
    <md-com-parameter protocol="tcp" confirm-timeout="250000" connect-timeout="9"/>
    <telegram COM-ID="4294967295"><pd-parameter cycle="10"/>
      <source><sdt-parameter smi1="7" udv="512" rx-period="20" tx-period="10"/></source>
      <destination><sdt-parameter smi1="8" udv="56" rx-period="1" tx-period="1"/></destination>
    </telegram><telegram com-id="2"><md-parameter/></telegram><telegram com-id="2"/>"""
    config = load_config("t.xml", xml("", telegrams))
    process, message = config.telegram(4294967295), config.telegram(2)
    assert (process.timeout, process.qos) == (700, 4)
    received, sent = process.sdt_received, process.sdt_sent
    assert (received.smi, received.version, received.window, sent.smi, sent.version) == (
        7,
        2,
        6,
        8,
        56,
    )
    assert (message.is_message, message.tcp, message.qos) == (True, True, 3)
    assert message.confirm_timeout == 250_000
    assert config.com_ids == [2, 4294967295]


@pytest.mark.parametrize(
    ("inside", "cause"),
    [
        ('<pd-parameter cycle="9000" timeout-value="30000"/>', "did you mean 'timeout'"),
        ('<pd-parameter timeout="30000"/>', "'cycle' is missing"),
        ('<pd-parameter cycle="9000" Cycle="5000"/>', "given twice"),
        ('<pd-parameter cycle="9000"/><pd-parameter cycle="5000"/>', "given already"),
        ("<pd-parameter cycle=“9000”/>", "at '“9000”"),
    ],
)
def test_what_the_reference_stack_would_pass_over_is_refused(inside, cause):
    with pytest.raises(BadInput, match=f"t.xml:2: .*{cause}"):
        load_config("t.xml", xml("", f'<telegram com-id="1">{inside}</telegram>'))


SOUND = (
    '<telegram name="good" com-id="1" data-set-id="1000"><pd-parameter cycle="9000"/></telegram>'
)
OTHER = """<telegram name="bad" com-id="2" data-set-id="1001" {}>
<pd-parameter cycle="9000"/>{}</telegram>"""
SDT = '<source><sdt-parameter smi1="1" udv="1" rx-period="9" tx-period="9" {}/></source>'


@pytest.mark.parametrize(
    ("telegram", "its_data_set", "cause"),
    [
        (OTHER.format("", SDT.format('n-rxsaef="3"')), "", "did you mean 'n-rxsafe'"),
        (OTHER.format('com-parameter-id="0x1"', ""), "", "decimal number"),
        (OTHER.format("", "<destinaton/>"), "", "destination"),
        (OTHER.format("", ""), data_set('y UINT8 scael="2"', number=1001), "did you mean 'scale'"),
        (OTHER.format("", ""), data_set("y UINT8", number=1001) * 2, "already defined"),
        (
            OTHER.format("", ""),
            data_set("y 1002", number=1001) + data_set('z UINT8 scale="1,5"', number=1002),
            "'scale'|data set 1002",
        ),
        (
            '<md-com-parameter qos="9"/>'
            + OTHER.format("", "").replace('pd-parameter cycle="9000"', "md-parameter"),
            "",
            "'qos'",
        ),
    ],
    ids=range(7),
)
def test_a_mistake_refuses_only_the_telegrams_that_depend_on_it(telegram, its_data_set, cause):
    sets = data_set("x UINT8") + (its_data_set or data_set("y UINT8", number=1001))
    config = load_config("t.xml", xml(sets, SOUND + telegram))
    assert list(config.layout(config.telegram("good")).fields) == ["x"]
    assert any(re.search(cause, warning.text) for warning in config.warnings)
    with pytest.raises(BadInput, match=cause):
        config.layout(config.telegram("bad"))


@pytest.mark.parametrize("shared", ['<pd-com-paramter qos="1"/>', '<pd-com-parameter ttl="x"/>'])
def test_a_mistake_in_an_interfaces_defaults_refuses_all_that_take_them(shared):
    with pytest.raises(BadInput, match=r"t\.xml:2"):
        load_config("t.xml", xml(data_set("x UINT8"), shared + SOUND))


def test_a_telegram_with_no_parameter_gets_a_note():
    (warning,) = load_config("t.xml", xml(data_set("x UINT8"))).warnings
    assert "t has neither pd-parameter nor md-parameter" in warning.cause


def test_sdt_defaults_are_those_of_the_reference_stacks_reader():
    sdt = load_config("t.xml", xml("", OTHER.format("", SDT.format("")))).telegram(2).sdt_received
    assert (sdt.n_rxsafe, sdt.n_guard, sdt.cm_threshold, sdt.lmi_max) == (3, 100, 10, 33)


def test_a_doubtful_telegram_is_a_warning():
    telegram = '<telegram com-id="1" com-parameter-id="7"><pd-parameter cycle="100"/></telegram>'
    missing, hasty = (each.cause for each in load_config("t.xml", xml("", telegram)).warnings)
    assert missing == "com-parameter 7 is not in this file"
    assert hasty.startswith("100 is under a millisecond")


def test_another_kind_of_xml_is_refused():
    with pytest.raises(BadInput, match="starts with <device>"):
        load_config("t.xml", b"<html/>")
