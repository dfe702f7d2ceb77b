import json

import pytest
from hypothesis import given
from hypothesis import strategies as st

from crossline.drivers.common.frames import InvalidFrame
from crossline.drivers.mvb.host import Source
from crossline.drivers.mvb.layout import PortLayout
from crossline.drivers.mvb.loader import load_ports
from crossline.errors import BadInput


def table(variables, slot=None, **port):
    port = {"address": 1, "f_code": 2, "period": "32 ms", "timeout": "128 ms"} | port
    telegram = {"com_id": 1, "cycle": "32 ms", "timeout": "1 s", "size": 40}
    document = {
        "format": 1,
        "telegrams": [telegram | {"ports": {"p": slot or {"age_at": 0, "data_at": 2}}}],
        "ports": {"p": {"direction": "sink", "variables": variables} | port},
    }
    return load_ports("ports.yaml", json.dumps(document, indent=1).encode())


def layout(**variables):
    return PortLayout(table(variables).ports["p"])


@pytest.mark.parametrize(
    ("variable", "value", "data"),
    [
        ({"type": "BOOLEAN1", "bit": 7}, True, "0080"),
        ({"type": "ANTIVALENT2", "bit": 2}, False, "0004"),
        ({"type": "ANTIVALENT2", "bit": 2}, True, "0008"),
        ({"type": "BCD4", "bit": 4}, 9, "0090"),
        ({"type": "CHARACTER8"}, "G", "0047"),
        ({"type": "UNSIGNED16"}, 258, "000102"),
        ({"type": "UNSIGNED16", "little_endian": True}, 258, "000201"),
        ({"type": "INTEGER16", "scale": 0.01}, -0.02, "00fffe"),
        ({"type": "UNIPOLAR2_16"}, 3.0, "00c000"),
        ({"type": "BIPOLAR2_16"}, -1.0, "00c000"),
        ({"type": "BIPOLAR4_16"}, 1.0, "001000"),
        ({"type": "REAL32"}, -1.5, "00bfc00000"),
        ({"type": "TIMEDATE48"}, 1.5, "00000000018000"),
        ({"type": "ENUM8", "check": {"byte": 0, "bit": 6}}, 5, "4005"),
    ],
)
def test_each_type_has_its_place_and_its_bits(variable, value, data):
    port, data = layout(x={"byte": 1} | variable), bytes.fromhex(data).ljust(8, b"\0")
    assert port.pack({"x": value}) == data
    assert port.unpack(data) == {"x": value}


def test_only_a_valid_check_variable_vouches_for_its_value():
    port = layout(x={"type": "ENUM8", "byte": 1, "check": {"byte": 0}})
    assert [port.unpack(bytes([check, 5]) + bytes(6))["x"] for check in range(4)] == [
        *(None, 5, None, None)
    ]


def test_a_lifesign_counts_every_telegram_and_wraps():
    source = Source(table({"x": {"type": "UNSIGNED8", "byte": 0}}, lifesign="x").ports["p"])
    assert [source.sample(0)[0][0] for _ in range(257)] == [*range(1, 256), 0, 1]


NEIGHBOURS = layout(
    a={"type": "ENUM4", "byte": 0},
    b={"type": "ENUM4", "byte": 0, "bit": 4},
    c={"type": "INTEGER8", "byte": 1},
    d={"type": "INTEGER32", "byte": 2, "little_endian": True},
)


@given(st.tuples(*[st.integers(-20, 20)] * 2, st.integers(-300, 300), st.integers(-(2**32), 2**32)))
def test_a_value_comes_back_or_is_refused_and_never_spills_into_its_neighbour(numbers):
    values = dict(zip("abcd", numbers, strict=True))
    fields = NEIGHBOURS.fields
    if all(fields[name].low <= value <= fields[name].high for name, value in values.items()):
        assert NEIGHBOURS.unpack(NEIGHBOURS.pack(values)) == values
    else:
        with pytest.raises(InvalidFrame):
            NEIGHBOURS.pack(values)


WORD = {"type": "WORD16", "byte": 0}
SDT = {"smi": 1, "version": 1, "rx_period": "64 ms", "tx_period": "64 ms"}


@pytest.mark.parametrize(
    ("variables", "changes", "cause"),
    [
        ({"x": WORD, "y": WORD | {"byte": 1}}, {}, "'y' overlaps 'x'"),
        ({"x": WORD | {"check": {"byte": 1}}}, {}, "check variable .* overlaps 'x'"),
        ({"x": WORD | {"byte": 7}}, {}, "runs past the 8 bytes"),
        ({"x": WORD | {"bit": 1}}, {}, "cannot start at bit 1"),
        ({"x": WORD | {"type": "WORD61"}}, {}, "did you mean"),
        ({"x": WORD | {"byte": 1}}, {"sdt": SDT}, "overlaps the SDTv2 trailer"),
        ({"online": WORD}, {}, "its own channel"),
        ({}, {"timeout": "32 ms"}, "longer than the period"),
        ({"x": WORD}, {"lifesign": "x"}, "UNSIGNED"),
        ({}, {"period": 32}, "unit"),
        ({}, {"address": 4096}, "4096"),
        ({}, {"slot": {"data_at": 0}}, "needs `age_at`"),
        ({}, {"slot": {"data_at": 0, "age_at": 7}}, "overlaps"),
        ({}, {"slot": {"data_at": 33, "age_at": 0}}, "runs past the telegram"),
        ({}, {"direction": "source"}, "no sink port"),
    ],
)
def test_a_flaw_in_the_table_is_refused_with_its_line(variables, changes, cause):
    with pytest.raises(BadInput, match=rf"ports.yaml:\d+: .*{cause}"):
        table(variables, **changes)
