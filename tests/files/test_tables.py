import datetime
import subprocess

import pytest
from openpyxl.styles import Font

from crossline.files import Flag, Model, Whole, load_table
from tests.files.forms import corrected, every_form, refusal, with_part_changed, workbook
from tests.support import tool

COLUMNS = {"signal": ["信号"], "card": ["板卡"], "address": ["地址"], "invert": ["取反"]}
LIKE = {"polarity": "invert"}
CLEAN = "signal,card,address,invert\nbrake,io,16,true\ndoor,io,17,"
HEADER = list(COLUMNS)
WIRES = [("brake", "io", 16, True), ("door", "io", 17, False)]


class Wire(Model):
    signal: str
    card: str
    address: Whole
    invert: Flag = False


def wires(data):
    data = data.encode() if isinstance(data, str) else data
    return [
        tuple(dict(wire).values()) for wire, _ in load_table(Wire, "t", data, COLUMNS, None, LIKE)
    ]


@every_form
def test_every_encoding(save):
    assert wires(save("信号,板卡,地址,取反\nbrake,io,16,是\ndoor,io,17,否\n")) == WIRES


@pytest.mark.parametrize(
    "text",
    [
        CLEAN.replace(",", ";"),
        CLEAN.replace(",", "\t"),
        CLEAN.replace(",", " , "),
        "sep=;\n" + CLEAN.replace(",", ";"),
        "Wiring of rig 2, end A\nSignal\n\n" + CLEAN,
        CLEAN.replace("\n", "\n\n,,,\n") + "\n\n",
        CLEAN.upper().replace("BRAKE,IO", "brake,io").replace("DOOR,IO", "door,io"),
        CLEAN.replace("signal,card", "信号 Signal,Card（板卡）"),
        CLEAN.replace("16", "16.0").replace("17", "0x11"),
        CLEAN.replace("\ndoor", "\nsignal,card,address,invert\ndoor"),
        "信号,板卡,地址,取反\n" + CLEAN,
        *(CLEAN + nothing for nothing in ("/", "／", "-", "——", "无", "N/A")),
        "Rig,2,Date,today\n" + CLEAN,
        CLEAN.replace("invert", "invert,polarity,signal notes"),
        'No.,signal,card,address,invert,remark\n1,brake,io,16,TRUE,"a; b,\nc"\n2,door,io,17',
    ],
)
def test_a_table_as_people_save_it(text):
    assert wires(text) == WIRES


def test_a_workbook_with_a_title_merged_cells_and_a_cover_sheet():
    rows = [["接线表"], [], ["信号", "板卡", "地址", "取反"], [], ["brake", "io", 16.0, True]]
    rows += [[], ["door", "io", "0x11"]]
    data = workbook(
        rows[:5] + rows[6:],
        merge=["A1:D1", "A3:A4", "B3:B4", "C3:C4", "D3:D4", "B5:B6"],
        edit=lambda book: book.create_sheet("Cover", 0).append(["Rig 2"]),
    )
    assert wires(data) == WIRES


def test_a_workbook_saved_by_a_spreadsheet_gives_its_formulas_results(tmp_path):
    rows = [HEADER, ["brake", "io", 16, "=1=1"], ["door", "=B2", "=C2+1", '=""']]
    (tmp_path / "t.xlsx").write_bytes(workbook(rows))
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    command = [tool("soffice"), profile, "--headless", "--convert-to", "xlsx", "--outdir", "out"]
    subprocess.run([*command, "t.xlsx"], cwd=tmp_path, check=True, capture_output=True)
    assert wires((tmp_path / "out" / "t.xlsx").read_bytes()) == WIRES


def test_a_percentage_keeps_the_value_that_is_shown():
    def as_percent(book):
        book.active["A2"].number_format = "0%"

    assert wires(workbook([HEADER, [0.07, "io", 1]], edit=as_percent))[0][0] == "7 %"


def struck_through(book):
    book.active["A2"].font = Font(strike=True)


def second_sheet(book):
    book.create_sheet("End B").append(HEADER)


@pytest.mark.parametrize(
    ("data", "line", "cause"),
    [
        (CLEAN.replace("invert", "invret"), 1, "did you mean 'invert'?"),
        (CLEAN.replace("address", "address (hex)"), 1, "did you mean 'address'?"),
        (CLEAN.replace("invert", "地址"), 1, "two columns both mean 'address'"),
        (CLEAN.replace("invert", "是否取反"), 1, "did you mean 'invert'?"),
        (CLEAN.replace("invert", "Polarity"), 1, "did you mean 'invert'?"),
        (CLEAN.replace("invert", "\n,,,invert"), 2, "not in the header's row"),
        ("axle,io,15\n" + CLEAN, 1, "above the header, which is on line 2"),
        ("signal,card,address", 1, "no rows"),
        (CLEAN.replace(",", "，"), None, "with commas, semicolons or tabs"),
        (workbook([HEADER, ["a", "io", 1]], edit=struck_through), 2, "struck through"),
        (workbook([HEADER, ["a", "io", corrected("1", "5")]]), 2, "C2 holds text that is struck"),
        (workbook([[*HEADER[:3], corrected("取反", "备注")], ["a", "io", 1, 1]]), 1, "struck"),
        ("signal,card\nbrake,io", 1, "the column 'address' is missing"),
        ("brake,io,16", None, "no header row"),
        (CLEAN.replace("16", "16,5"), 2, "more cells than the header"),
        (CLEAN.replace("brake", '"brake'), 2, "quotation mark"),
        (b"\xd0\xcf\x11\xe0 old", None, "save it as .xlsx"),
        (workbook([HEADER])[:200], None, "not a readable .xlsx"),
        (workbook([HEADER, ["a", "io", "=1+1"]]), 2, "no saved result"),
        (workbook([HEADER, ["a", "io", "#REF!"]]), 2, "#REF!"),
        (workbook([HEADER, ["a", datetime.date(2026, 1, 2), 1]]), 2, "turned into a date"),
        (workbook([HEADER, ["a", "io", 1]], merge=["C2:D2"]), 2, "merged across"),
        (workbook([HEADER], edit=second_sheet), None, "several sheets"),
    ],
    ids=lambda value: value if isinstance(value, str) and "\n" not in value else "",
)
def test_an_unclear_table_is_refused(data, line, cause):
    [(found_line, found_cause)] = refusal(wires, data)
    assert found_line == line
    assert cause in found_cause


def test_every_row_s_mistakes_come_at_once_with_the_file_s_own_lines():
    text = 'Title\n\nsignal,card,address,invert\n"a\nb",io,x,\nc,,1,\nd,io,2,perhaps'
    assert [line for line, _ in refusal(wires, text)] == [4, 6, 7]


def test_struck_text_outside_the_columns_that_are_read_does_no_harm():
    rows = [[corrected("Rig 1", "Rig 2")], [*HEADER, corrected("X1", "X2")]]
    assert wires(workbook([*rows, *([*wire, corrected("a", "b")] for wire in WIRES)])) == WIRES


def test_a_formula_does_not_join_partly_struck_text():
    data = workbook([HEADER, ["a", "io", "=E2", None, corrected("1", "5")]])
    saved = with_part_changed(
        data, "sheet1", r'r="C2"(.*?)<v ?/>|r="C2"(.*?)<v></v>', r'r="C2" t="str"\1\2<v>15</v>'
    )
    [(_, cause)] = refusal(wires, saved)
    assert "C2 copies a cell whose text is partly struck" in cause


@pytest.mark.parametrize(
    ("part", "pattern", "replacement"),
    [
        ("styles", "<fill>.*?</fill>", "<fill/>"),
        ("styles", "<family [^>]*>", '<family val="34"/>'),
        ("styles", "<color [^>]*>", '<color rgb="red"/>'),
        ("sheet1", "</sheetData>", '</sheetData><autoFilter ref="A1:"/>'),
        ("sheet1", "<pageMargins [^>]*>", '<pageMargins left=""/>'),
        ("xl/workbook.xml", 'activeTab="0"', 'activeTab=""'),
        ("core", "<dcterms:created(.*?)>[^<]*", r"<dcterms:created\1>today"),
    ],
)
def test_a_flaw_outside_the_cells_refuses_nothing(part, pattern, replacement):
    def saved(rows, **more):
        return with_part_changed(workbook(rows, **more), part, pattern, replacement)

    assert wires(saved([HEADER, *WIRES])) == WIRES
    rows = [HEADER, ["a", "io", 1], ["b", "io", corrected("1", "5")]]
    rows += [["c", datetime.date(2026, 1, 2), 1]]
    assert [line for line, _ in refusal(wires, saved(rows, edit=struck_through))] == [2, 3, 4]


def test_a_sheet_that_is_not_read_may_be_of_any_width():
    def chart(book):
        book.create_sheet("Chart").cell(1, 500, "x")

    assert wires(workbook([HEADER, *WIRES], edit=chart)) == WIRES
