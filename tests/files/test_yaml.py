import pickle
from typing import Annotated, Literal

import pytest
import yaml
from hypothesis import given
from hypothesis import strategies as st
from pydantic import Field

from crossline.errors import BadInput
from crossline.files import Flag, Model, Seconds, Whole, load, read_yaml, validate
from crossline.text import Text
from tests.files.forms import refusal


def read(text, **keywords):
    return read_yaml("f.yaml", text.encode(), **keywords)


class Relay(Model):
    kind: Literal["relay"]
    address: Whole
    delay: Seconds = 0
    energised: Flag = False


class Lamp(Model):
    kind: Literal["lamp"]
    colour: Literal["green", "yellow"]


class Panel(Model):
    title: Text
    clauses: str | list[str] = ""
    parts: tuple[Annotated[Relay | Lamp, Field(discriminator="kind")], ...] = ()


def panel(text):
    return load(Panel, "f.yaml", text.encode())[0]


def test_words_stay_words():
    """Failure mode 22a, as are the duplicate key and the word `off` below."""
    data = read("on: off\noff: NO\nNO: yes\nat: 1:30\nday: 2026-01-02\nx: .nan").data
    assert data == {
        "on": "off", "off": "NO", "NO": "yes", "at": "1:30", "day": "2026-01-02", "x": ".nan"
    }  # fmt: skip


def test_numbers_follow_yaml_1_2():
    assert read("n: [010, 1e3, 0x10, -2, .5, 1e999]").data["n"] == [10, 1000, 16, -2, 0.5, "1e999"]


def test_clause_7_10_stays_apart_from_7_1():
    """Failure mode 22b."""
    assert panel("title: t\nclauses: [7.1, 7.10, 007]").clauses == ["7.1", "7.10", "007"]
    assert list(read("7.1: a\n7.10: b").data) == ["7.1", "7.10"]


def test_off_never_energises():
    text = 'title: t\nparts: [{kind: relay, address: 1, energised: "off"}]'
    assert refusal(panel, text) == [(2, "expected true or false, not 'off'")]


def test_merged_keys_yield_to_the_mapping_s_own():
    document = read("a: &a {x: 1, y: 2}\nb: &b {y: 3, z: 4}\nc:\n  x: 0\n  <<: [*a, *b]\n  z: 5")
    assert document.data["c"] == {"x": 0, "y": 2, "z": 5}
    assert [document.line_number("c", key) for key in "xyz"] == [4, 1, 6]


def test_a_document_survives_the_trip_to_another_process():
    document = pickle.loads(pickle.dumps(read("a:\n  - 1\n  - 7.10")))
    assert (document.line_number("a", 1), str(document.data["a"][1])) == (3, "7.10")


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        ("a: 1\nb: 2\na: 3", 3, "duplicate key 'a', first given on line 1"),
        ("a: {16: x, 0x10: y}", 1, "duplicate key"),
        ("a:\n\tb: 1", 2, "indented with a tab"),
        ("a:\n  - x\n\t- y", 3, "indented with a tab"),
        ("a:\n\u3000b: 1", 2, "full-width space"),
        ("a:\n \u3000b: 1", 2, "full-width space"),
        ("a:\n\xa0\xa0b: 1", 2, "no-break space"),
        ("a:\xa01\nb: 2", 2, "no-break space after"),
        ("a: 1\nb：2\nc: 3", 2, "full-width colon"),
        ("a:\n  - wait： 2 s", 2, "full-width colon"),
        ("a: {b：1}", 1, "full-width colon"),
        ("a: [ctcs，cbtc]", 1, "full-width comma"),
        ("a: [开，关]", 1, "full-width comma"),
        ("a: {b: 1，c: 2}", 1, "full-width punctuation"),
        ("a: 1\nb: c: d", 2, "put quotes round"),
        ("a: [1, 2\nb: 3", 2, "starts on line 1"),
        ("a: !!python/object/apply:os.getcwd []", 1, "tags such as"),
        ("a: !include other.yaml", 1, "tags such as"),
        ("a: 1\n---\nb: 2", 2, "second document"),
        ("a: &a [*a]", 1, "names no anchor"),
        ("a: {{end}: 1}", 1, "a key must be a word"),
        ('a: "C:\\bench"', 1, "use single quotes"),
        ("a: {<<: 3}", 1, "takes a mapping"),
        ("a: 1\n门: 车门 #3 opens", 2, "'车门' ends at '#'"),
        ("a: {b:110 V}", 1, "put a space after the ':'"),
        ("a:\n  - x: 1\n  -y: 2", 3, "a space follows each '-'"),
        ("a: @home", 1, "text that starts with @"),
        ("```yaml\na: 1", 1, "text that starts with `"),
        ("a: [草稿] 试验", 1, "text that starts with ["),
        ("# nothing", 1, "empty"),
        ("- a", 1, "key: value"),
    ],
)
def test_a_slip_is_refused_with_its_line_and_cause(text, line, cause):
    [(found_line, found_cause)] = refusal(read, text)
    assert found_line == line
    assert cause in found_cause


def test_a_comment_is_still_a_comment():
    assert read("a: 1#车 # 3\nb: 16 #1\nc: 'Door #3'\nd: x #y").data == {
        "a": "1#车", "b": 16, "c": "Door #3", "d": "x"
    }  # fmt: skip


def test_chinese_punctuation_is_at_home_in_text():
    assert panel("title: {zh: 注意：先停车，再切换}").title.en == "注意：先停车，再切换"


def test_all_mistakes_come_at_once_in_line_order():
    text = """\
titel: Doors
clauses：[a, [b]]
parts:
  - {kind: relay, adress: 3, delay: 20}
  - {kind: lamp, colour: gren}
  - {kind: rely}
  - {kind: relay, address: 1.5, address: 2}
  - {kind: lamp}
"""
    assert refusal(panel, text) == [
        (1, "unknown key 'titel'; did you mean 'title'?"),
        (2, "a full-width colon (：) follows the key; type ':' and a space"),
        (2, "expected text, not a list"),
        (4, "20 has no unit; write it with one, such as '20 s'"),
        (4, "unknown key 'adress'; did you mean 'address'?"),
        (5, "expected 'green' or 'yellow', not 'gren'; did you mean 'green'?"),
        (6, "unknown kind 'rely'; did you mean 'relay'?"),
        (7, "duplicate key 'address', first given on line 7"),
        (7, "expected a whole number such as 16 or 0x10, not '1.5'"),
        (8, "'colour' is missing"),
    ]


def test_a_comma_that_cuts_a_title_short_is_explained():
    assert "needs quotes" in refusal(panel, "title: {en: Stop, then switch}")[0][1]


def test_data_from_no_file_gets_the_same_messages():
    with pytest.raises(BadInput, match=r"request: parts\[1\].colur: unknown key .* 'colour'"):
        validate(Panel, {"title": "t", "parts": [{"kind": "lamp", "colur": 1}]}, name="request")


def test_the_format_is_checked_before_all_else():
    assert panel("format: 1\ntitle: t") == panel("title: t")
    [(line, cause)] = refusal(panel, "new: key\nformat: 2")
    assert (line, "later Crossline" in cause) == (2, True)
    assert "expected the format's number" in refusal(panel, "format: true\ntitle: t")[0][1]


words = st.text(st.characters(categories=["L", "P", "Zs"], max_codepoint=0x9FFF), max_size=8)
values = st.recursive(
    st.none() | st.booleans() | st.integers(-(10**9), 10**9) | words,
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(st.sampled_from("abc"), inner),
)


@given(values, st.booleans())
def test_what_another_library_writes_is_read_back(value, flow):
    assert read(yaml.safe_dump({"v": value}, default_flow_style=flow)).data == {"v": value}


@given(st.lists(st.sampled_from([*"a1:-[]{},&*!|>?#'\"%\n\t ：", "<<", ": ", "\n  ", "---"])))
def test_any_text_is_read_or_refused(pieces):
    try:
        assert isinstance(read("".join(pieces)).data, dict)
    except BadInput as error:
        assert error.mistakes[0].file == "f.yaml"
