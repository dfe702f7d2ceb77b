import json

import pytest
import yaml
from hypothesis import assume, given
from hypothesis import strategies as st

from crossline.drivers.balise.fields import BadField
from crossline.drivers.balise.files import read_fields, read_programmer_file, tagged
from crossline.drivers.balise.layouts import HEADER, PACKETS, Number, Repeated, When
from crossline.drivers.balise.packets import pack, unpack
from crossline.drivers.balise.reading import describe
from crossline.drivers.balise.shaping import shape, to_bytes
from crossline.errors import BadInput
from fuzz.targets.balise import FIELDS
from tests.drivers.balise.test_shaping import bits, vectors
from tests.support.harness import crossline

USER = read_fields("a.yaml", FIELDS)
WORKED_OUT = {"NID_PACKET", "Q_DIR", "L_PACKET", "NID_XUSER", "N_ITER", "N_SWITCH"}


def flat(values):
    for name, value in values.items():
        if isinstance(value, list):
            yield from (pair for item in value for pair in flat(item))
        elif name not in ("packet", "Q_DIR"):
            yield name, value


@pytest.mark.parametrize("name", ["ctcs-telegrams", "cbtc-telegrams"])
def test_makers_telegrams_field_for_field(name):
    for case in vectors(name):
        found = unpack(bits(case["user"]))
        assert list(found["header"].values()) == [value for _, _, value in case["header"]]
        for ours, theirs in zip(found["packets"], case["packets"], strict=True):
            assert (ours["packet"], ours["Q_DIR"]) == (theirs["packet"], theirs["fields"][1][2])
            assert list(flat(ours)) == [
                (name, value) for name, _, value in theirs["fields"] if name not in WORKED_OUT
            ]
        assert pack(found) == bits(case["user"])


def test_makers_test_telegrams_come_back_the_same_or_as_user_data():
    cases = [case for case in vectors("balise-real") if "user" in case]
    reports = [describe(bits(case["shaped"])) for case in cases]
    assert [report["user"] for report in reports] == [case["user"] for case in cases]
    users = [bits(report["user"]) for report in reports if report["valid"]]
    assert [pack(unpack(user)) for user in users] == users != []


@st.composite
def values_of(draw, layout):
    values = {}
    for part in layout:
        if isinstance(part, Number):
            values[part.name] = draw(st.integers(0, 2**part.width - 1))
        elif isinstance(part, When):
            values |= draw(values_of(part.layout)) if values[part.name] == part.value else {}
        elif isinstance(part, Repeated):
            values[part.name] = draw(
                st.lists(values_of(part.layout), min_size=part.before, max_size=3)
            )
        else:
            values[part.name] = draw(st.text("站台 A1*", max_size=8))
    return values


@st.composite
def packets(draw):
    name = draw(st.sampled_from(sorted(PACKETS)))
    return {"packet": name, "Q_DIR": draw(st.integers(0, 3))} | draw(values_of(PACKETS[name]))


@given(values_of(HEADER), st.lists(packets(), max_size=3))
def test_any_fields_come_back(header, packets):
    telegram = {"size": "long", "header": header, "packets": packets}
    try:
        user = pack(telegram)
    except BadField as error:
        assume("holds 830" not in str(error))
        raise
    assert unpack(user) == telegram


def test_a_packet_that_does_not_fit_our_layout_is_kept_as_bits():
    odd = [
        {"packet": "CTCS-13", "Q_DIR": 1, "bits": "0" * 50},
        {"packet": "CTCS-77", "Q_DIR": 1, "Q_DIR_INNER": 2, "bits": "0010"},
        {"packet": "ETCS-44", "Q_DIR": 0, "bits": "1"},
    ]
    telegram = unpack(USER) | {"packets": odd, "after_end": "0110"}
    found = unpack(pack(telegram))
    assert "5 bits are left" in found["packets"][0].pop("note")
    assert found == telegram


@pytest.mark.parametrize(
    ("user", "cause"),
    [
        (USER[:60] + "1" * 13 + USER[73:], "ETCS-21, gives its length as 8191 bits"),
        (USER[:60] + "0" * 13 + USER[73:], "length as 0 bits"),
        (USER[:60] + f"{780:013b}" + USER[73:], "end mark"),
    ],
    ids=["too long", "too short", "no end"],
)
def test_user_data_that_cannot_be_split_says_why(user, cause):
    report = describe(shape(user))
    assert (report["valid"], report["broken"], cause in report["reason"]) == (False, [], True)


@pytest.mark.parametrize(
    ("old", "new", "line", "told"),
    [
        ("G_A: 3", "G_A: 256", 4, "packets[1].gradients[1].G_A: 256 is not from 0 to 255"),
        ("G_A: 3", "G_A: 1.5", 4, "G_A: expected a whole number"),
        (", G_A: 3", "", 4, "G_A is missing"),
        ("Q_STOP: 0", "Q_STOP: 0, Q_STPO: 1", 5, "did you mean 'Q_STOP'"),
        ("[{D_GRADIENT: 0, Q_GDIR: 1, G_A: 3}]", "[]", 4, "a list of 1 to 32"),
        ("CTCS-5", "CTCS-77", 5, "Give its body as bits"),
        ("CTCS-5", "ETCS-255", 5, "is not a packet's name"),
        ('"0011"', "0x3", 6, "only the digits 0 and 1"),
        ('"0011"}', f'"{"0" * 60}"}}\nsize: short', 3, "the telegram holds 210"),
    ],
)
def test_a_mistake_in_the_fields_has_its_line_and_cause(old, new, line, told):
    with pytest.raises(BadInput) as refusal:
        read_fields("a.yaml", FIELDS.decode().replace(old, new).encode())
    assert f"a.yaml:{line}: " in str(refusal.value) and told in str(refusal.value)


def test_unquoted_bits_keep_their_leading_zeros():
    assert read_fields("a.yaml", FIELDS.replace(b'"0011"', b"0011")) == USER


@pytest.mark.parametrize("encoding", ["ascii", "utf-16", "utf-8-sig"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_a_programmers_file_as_tools_save_it(encoding, line_end):
    wrapped = tagged([shape(USER), USER]).replace("F ", "F\n")
    text = f".FILETYPE Telegrams\n.REV 1.2\n.NROFTGMS 2\n.TGMID\n{wrapped}.DATE 02/01/07\n"
    data = text.replace("\n", line_end).encode(encoding)
    assert read_programmer_file("a.tgm", data) == [shape(USER), USER]


@pytest.mark.parametrize(
    ("text", "told"),
    [(".REV 1\n.TGML 01 02", "a.tgm:2: .TGML must be followed by 128 bytes"), ("", "has no .TGML")],
)
def test_a_broken_programmers_file_is_refused(text, told):
    with pytest.raises(BadInput, match=told):
        read_programmer_file("a.tgm", text.encode())


def test_what_decode_prints_encode_takes(tmp_path):
    telegram = shape(USER)
    decoded = crossline("decode", "balise", to_bytes(telegram).hex())
    assert yaml.safe_load(decoded.stdout)["packets"][1] == {
        "packet": "CTCS-5",
        "Q_DIR": 2,
        "Q_STOP": 0,
    }
    (tmp_path / "a.yaml").write_text(decoded.stdout)
    assert crossline("encode", "balise", tmp_path / "a.yaml").stdout == tagged([telegram])

    assert crossline("encode", "balise", to_bytes(USER).hex()).stdout == tagged([telegram])

    (tmp_path / "a.tgm").write_text(tagged([telegram, telegram[:-1] + "10"[int(telegram[-1])]]))
    both = crossline("decode", "balise", tmp_path / "a.tgm", "--json")
    good, bad = json.loads(both.stdout)["telegrams"]
    assert (both.returncode, good["valid"], bad["broken"][0]) == (1, True, "check_bits")
    assert crossline("encode", "balise", tmp_path / "a.tgm").returncode == 2
