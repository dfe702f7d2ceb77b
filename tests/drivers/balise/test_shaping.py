import json

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from crossline.drivers.balise.reading import describe
from crossline.drivers.balise.shaping import (
    LONG,
    SHORT,
    WORDS,
    broken,
    from_bytes,
    shape,
    shaping_bits,
    to_bytes,
    unshape,
)
from crossline.drivers.common.frames import InvalidFrame
from tests.support import vector


def vectors(name, key="telegrams"):
    return json.loads(vector(f"balise/{name}.json").read_bytes())[key]


def bits(digits):
    return from_bytes(bytes.fromhex(digits))


def test_the_words_have_the_standards_sums():
    words = [int(word, 2) for word in WORDS]
    assert (sum(words[:512]), sum(words), words) == (267528, 1048064, sorted(set(words)))
    assert words == vectors("balise-words", "words")


@pytest.mark.parametrize(
    ("name", "key"),
    [
        ("balise-coding", "shaped"),
        ("balise-real", "telegrams"),
        ("ctcs-telegrams", "telegrams"),
        ("cbtc-telegrams", "telegrams"),
    ],
)
def test_other_tools_telegrams_bit_for_bit(name, key):
    cases = [case for case in vectors(name, key) if {"user", "shaped"} <= case.keys()]
    assert cases
    for case in cases:
        assert to_bytes(shape(bits(case["user"]))).hex().upper() == case["shaped"]
        assert to_bytes(unshape(bits(case["shaped"]))).hex().upper() == case["user"]


def test_any_valid_shaping_is_read():
    users = {case["n"]: bits(case["user"]) for case in vectors("balise-coding", "shaped")}
    for case in vectors("balise-coding", "also_valid"):
        telegram = bits(case["shaped"])
        assert (list(broken(telegram)), unshape(telegram)) == ([], users[case["same_user_as"]])
        assert shaping_bits(telegram) == (case["sb"], case["esb"])


def test_an_invalid_telegram_breaks_the_conditions_that_the_reference_names():
    cases = vectors("balise-coding", "corrupted") + vectors("balise-real")
    for case in (case for case in cases if case["reference_code"]):
        report = describe(bits(case["shaped"]))
        assert (report["valid"], report["broken"]) == (False, case["all_failures"])
        assert report["broken"][0] == case["reference_verdict"]


users = st.sampled_from([LONG, SHORT]).flatmap(
    lambda size: st.integers(0, 2**size.user_bits - 1).map(lambda x: f"{x:0{size.user_bits}b}")
)


@settings(max_examples=20)
@given(users, st.integers(0), st.integers(1, 2**74))
def test_a_receiver_reads_it_either_way_up_and_refuses_any_short_burst(user, start, burst):
    telegram = shape(user)
    inverted = telegram.translate(str.maketrans("01", "10"))
    assert unshape(telegram) == unshape(inverted) == user
    assert "inverted" in describe(inverted)["reason"]
    spoilt = int(telegram, 2) ^ burst << start % (len(telegram) - 75)
    with pytest.raises(InvalidFrame):
        unshape(f"{spoilt:0{len(telegram)}b}")
