"""A message that is stored, or sent to another process, still reads in either language."""

import json
import pickle

import pytest
from hypothesis import given
from hypothesis import strategies as st

from crossline.errors import BadInput, BenchError, Mistake, cause_of, unexpected
from crossline.messages.documents import dumps, loads, translated, with_codes
from crossline.text import COMMA, Text, about, default_language, join, message

USERS_TEXT = st.text() | st.sampled_from(["{who}", "{0.__class__}", '{"en": "x"}', "%s", "\0"])
MESSAGES = st.recursive(
    st.builds(lambda who: message("run.cancelled", who=who), USERS_TEXT)
    | st.builds(lambda x: message("run.hung", seconds=x), st.floats(0, 1e6) | st.integers(0, 99)),
    lambda inner: (
        st.builds(about, USERS_TEXT, inner)
        | st.builds(join, st.lists(inner | USERS_TEXT, min_size=1, max_size=3), st.just(COMMA))
        | st.builds(lambda left, right: left + right, USERS_TEXT, inner)
    ),
    max_leaves=5,
)


def whole(text):
    return text.en, text.zh, text.code


@given(MESSAGES)
def test_a_message_survives_json_and_pickling(text):
    assert whole(loads(dumps(text))) == whole(pickle.loads(pickle.dumps(text))) == whole(text)
    document = json.loads(json.dumps({"items": [with_codes({"reason": text, "all": [text, "x"]})]}))
    for language in ("en", "zh"):
        [item] = translated(document, language)["items"]
        assert (item["reason"], item["all"]) == (text.pick(language), [text.pick(language), "x"])


@given(USERS_TEXT)
def test_users_text_is_never_a_template(who):
    text = message("run.cancelled", who=who)
    assert (text, text.zh) == (f"cancelled by {who}", f"已由 {who} 取消")


@pytest.mark.parametrize(
    "code",
    [
        {"code": "run.from-a-later-release", "arguments": {}},
        {"code": "later.cancelled", "arguments": {}},
        {"code": "../../pyproject.project", "arguments": {}},
        {"code": "run.cancelled", "arguments": {}},
        {"code": "run.hung", "arguments": {"seconds": "many"}},
        {"code": 7},
        [1, 2],
    ],
)
def test_the_stored_english_stands_in_for_a_code_that_cannot_be_rendered(code):
    document = {"reason": "as it was written", "codes": {"reason": code}}
    assert translated(document, "zh") == document


@pytest.mark.parametrize("old", ["the rig is faulted", "20", "[1]", '"quoted"', "{}", '{"en": 1}'])
def test_what_an_earlier_release_stored_still_shows(old):
    assert whole(loads(old)) == (old, old, None)


def test_an_error_keeps_both_languages_and_is_still_a_plain_string_to_a_driver():
    cause = message("file.empty")
    error = BadInput(Mistake(cause, "a.yaml", 3, "cases"), "a driver's own words")
    assert str(error) == "a.yaml:3: cases: the file is empty\na driver's own words"
    assert cause_of(error).zh == "a.yaml:3: cases：文件为空\na driver's own words"
    assert error.mistakes[0].cause == "the file is empty"
    assert cause_of(BenchError(cause)).zh == cause_of(ValueError(cause)).zh == "文件为空"


def test_a_librarys_error_is_explained():
    with pytest.raises(OSError) as caught:
        open("/no/such/folder/file")  # noqa: PTH123, SIM115
    assert cause_of(caught.value).zh == "文件或目录不存在（No such file or directory）"
    assert unexpected(KeyError("x")).zh == "意外错误 KeyError：'x'"


def test_a_label_fills_in_each_language():
    filled = Text("{n} of {what}", "{what}中的 {n} 个").fill(n=2, what=Text("cases", "用例"))
    assert (filled, filled.zh) == ("2 of cases", "用例中的 2 个")


@pytest.mark.parametrize(
    ("value", "language"), [("", "en"), ("en", "en"), ("zh", "zh"), ("ZH_cn.UTF-8", "zh")]
)
def test_the_environment_names_the_language(monkeypatch, value, language):
    monkeypatch.setenv("CROSSLINE_LANG", value)
    assert default_language() == language
