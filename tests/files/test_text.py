import os

import pytest
from hypothesis import given
from hypothesis import strategies as st

from crossline.errors import BadInput
from crossline.files import decode, read_file
from tests.files.forms import every_form, refusal

TEXT = "title: 自动换端，不大于 20 s\ngradient: 30 ‰\njerk: 0.75 m/s³"


@every_form
def test_every_form_reads_the_same(save):
    assert decode("f", save(TEXT)) == TEXT


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        ("a: 1\nlimit: 40 °C", "cp1252"),
        ("a: 1\ndelay: 20 µs", "cp1252"),
        ("a: 1\nname: Tür öffnen", "cp1252"),
        ("a: 1\nname: 緊急制動繼電器輸出", "big5"),
        ("a: 1\nname: 非常ブレーキ", "shift_jis"),
        ("a: 1\nname: Рена Зивугу", "cp1251"),
    ],
)
def test_another_code_page_is_refused_and_not_read_as_chinese(text, encoding):
    [(line, cause)] = refusal(decode, "f", text.encode(encoding))
    assert line == 2
    assert "save the file as UTF-8" in cause


def test_a_format_with_a_code_page_of_its_own_falls_back_on_it():
    assert decode("f", "40 °C".encode("cp1252"), fallback="cp1252") == "40 °C"
    assert decode("f", "紧急制动".encode("gb18030"), fallback="cp1252") == "紧急制动"


def test_a_less_used_character_does_not_make_chinese_foreign():
    assert decode("f", "速度阈值".encode("gb18030")) == "速度阈值"


@pytest.mark.parametrize("word", ["模式", "状态"])
def test_chinese_that_is_also_valid_utf8_is_not_guessed(word):
    [(_, cause)] = refusal(decode, "f", f"title: {word}".encode("gb18030"))
    assert "could be UTF-8 or GB18030" in cause


@pytest.mark.parametrize("text", ["20 µs", "40 °C", "m/s²", "25 MΩ", "±0.3 m"])
def test_utf8_with_only_a_symbol_is_not_taken_for_chinese(text):
    assert decode("f", text.encode()) == text


def test_damaged_utf8_is_refused_on_its_line():
    data = "a: 紧急制动\nb: 牵引切除\n".encode()
    assert refusal(decode, "f", data[:-3] + data[-2:])[0][0] == 2


def test_a_binary_file_is_refused():
    assert "is this a text file?" in refusal(decode, "f", b"\x7fELF\x02\x01\x01 program")[0][1]


@given(st.binary())
def test_any_bytes_are_read_or_refused(data):
    try:
        assert "\r" not in decode("f", data)
    except BadInput as error:
        assert error.mistakes[0].file == "f"


def test_what_is_not_a_file_is_refused_without_waiting(tmp_path):
    os.mkfifo(tmp_path / "pipe")
    assert "not a file" in refusal(read_file, tmp_path)[0][1]
    assert "not a file" in refusal(read_file, tmp_path / "pipe")[0][1]
    assert "No such file" in refusal(read_file, tmp_path / "absent.yaml")[0][1]
