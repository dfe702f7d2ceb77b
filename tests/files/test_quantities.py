import pytest
from hypothesis import given
from hypothesis import strategies as st

from crossline.files import (
    Model,
    Speed,
    format_chainage,
    parse_quantity,
    quantity_hint,
    quantity_in,
    whole,
)


@pytest.mark.parametrize(
    ("unit", "value", "texts"),
    [
        ("s", 20, ["20s", "20 s", "20000 ms", "2e1 s", "２０ ｓ", "20\xa0s", "20秒", " 20.0 s "]),
        ("s", 0.35, ["350 ms", ".35 s", "350000 µs"]),
        ("s", 180, ["3 min", "0.05 h"]),
        ("m", 12345.6, ["K12+345.6", "k12 + 345.6", "Ｋ12＋345.6", "12.3456 km"]),
        ("km/h", 36, ["36km/h", "10 m/s"]),
        ("m/s3", 0.75, ["0.75 m/s3", "0.75 m/s³", "0.75 m/s^3"]),
        ("‰", -30, ["-30 ‰", "\u221230‰"]),
        ("A", 0.02, ["20 mA"]),
    ],
)
def test_spellings_of_one_quantity_are_exactly_equal(unit, value, texts):
    assert {quantity_in(unit, text) for text in texts} == {value}


@pytest.mark.parametrize(
    ("value", "cause"),
    [
        (20, "no unit"),
        ("20", "no unit"),
        ("2 m", "cannot be converted to s"),
        ("20 secs", "did you mean 'sec'"),
        ("20 MS", "unknown unit"),
        ("10² s", "expected a number"),
        ("1,5 s", "expected a number"),
        ("20 000 ms", "expected a number"),
        ("1e999 s", "unknown unit|expected a number"),
        ("nan s", "expected a number"),
        ("K12+45", "three digits"),
        (True, "expected a number"),
        (None, "not nothing"),
    ],
)
def test_an_unclear_quantity_is_refused(value, cause):
    with pytest.raises(ValueError, match=cause):
        quantity_in("s", value)


@given(st.integers(0, 10**10))
def test_chainage_reads_back_as_written(millimetres):
    assert parse_quantity(format_chainage(millimetres / 1000)) == (millimetres / 1000, "m")


@given(st.floats(0.001, 1e6))
def test_a_model_reads_its_own_json(speed):
    class Limit(Model):
        speed: Speed

    limit = Limit(speed=f"{speed} km/h")
    assert Limit.model_validate_json(limit.model_dump_json()).speed == speed


def test_an_address_as_spreadsheets_and_manuals_write_it():
    assert {whole(value) for value in (16, 16.0, "16", "16.0", "0x10", "0X10", "１６")} == {16}


@pytest.mark.parametrize("value", [16.5, "16,0", "2³", "1_6", True, ""])
def test_what_is_not_a_whole_number_is_refused(value):
    with pytest.raises(ValueError, match="whole number"):
        whole(value)


@pytest.mark.parametrize(
    ("text", "hint"),
    [
        ("20S", "did you mean 's'"),
        ("x > 110 v and y", "did you mean 'V'"),
        ("20 seconds", "unknown unit 'seconds'"),
        ("20,5 s", "a point for decimals"),
        ("２０ s", "２ is a full-width"),
        ("1 min 30 s", "one number and one unit"),
    ],
)
def test_a_slip_in_a_quantity_gets_a_hint(text, hint):
    assert hint in quantity_hint(text)


def test_sound_quantities_get_no_hint():
    assert quantity_hint("a1b < 0.8 m/s2 if n in (1,2) or n == 3 else 1e3 km/h + K1+200") == ""
