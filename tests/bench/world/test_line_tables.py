"""A line as tables is the same line as YAML, and each slip is told by its sheet and row."""

import pytest

from crossline.bench.checking import check_file
from crossline.bench.checking.bad_files import bad_files
from crossline.bench.plan.library import Library
from crossline.bench.plan.line_files import LineFiles
from crossline.bench.world.line import load_line
from crossline.bench.world.line.reading import read_line
from crossline.bench.world.route import Route
from crossline.drivers.balise import files, packets, shaping
from crossline.drivers.balise.layouts import HEADER
from crossline.errors import BadInput
from crossline.testplans import SHIPPED
from tests.files.forms import corrected, every_form
from tests.support import is_chinese
from tests.support.lines import TABLES, YAML, workbook_of

LAKE = load_line("lake.yaml", YAML.encode())


def read(tables=TABLES, edit=None):
    return read_line("lake.xlsx", workbook_of(tables, edit))


def changed(sheet, right, wrong):
    assert right in TABLES[sheet]
    return TABLES | {sheet: TABLES[sheet].replace(right, wrong)}


def told(mistakes):
    assert all(is_chinese(mistake.cause.zh) for mistake in mistakes)
    return [str(mistake).removeprefix("lake.xlsx") for mistake in mistakes]


def save(folder, contents):
    for name, data in contents.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(data if isinstance(data, bytes) else data.encode())


def telegram(**header):
    fields = {x.name: 0 for x in HEADER} | {"NID_C": 79 * 8 + 5, "NID_BG": 12 * 256 + 1} | header
    return shaping.shape(packets.pack({"size": "short", "header": fields}))


def test_a_workbook_is_the_same_line_and_a_sound_line_has_no_notes():
    assert (read().line, read().notes) == (LAKE, [])
    assert read_line("lake.yaml", YAML.encode()).notes == []
    assert read_line("x.yaml", (SHIPPED / "lines/reference.yaml").read_bytes()).notes == []


@every_form
def test_a_folder_of_csv_files_is_the_same_line(save):
    lines = LineFiles({f"lines/lake/{name}.csv": save(text) for name, text in TABLES.items()})
    assert lines.line("lake") == LAKE


def test_english_headings_tell_a_table_whatever_its_name():
    tables = {
        "a.csv": "Start;End;Gradient (‰)\nDK10+000;DK12+000;0\n",
        "b.tsv": "gradient\tfrom\tlength / km\n-6.5 ‰\tDK12+000\t1.02\n12 ‰\tDK13+000\t0.8\n",
    }
    text = YAML[: YAML.index("gradients:")] + YAML[YAML.index("speed_limits:") :]
    text += "tables: [a.csv, b.tsv]"
    assert load_line("lake.yaml", text.encode(), lambda name: tables[name].encode()) == LAKE


def test_merged_headings_and_sections_between_their_signals():
    staggered = (
        "信号点,,,轨道区段,,\n名称,里程,类型,名称,载频,长度(m)\n"
        "X,DK10+400,进站\n,,,IG,1700-1,880\nXI,DK11+280,出站\n,,,113G,2300-1,1210\n"
        "分割点,DK12+490a,无\n,,,125G,1700-2,1030\n0135,DK13+500,通过\n"
    )

    def merge(book):
        sheet = book["信号数据表"]
        for cells in ("A1:C1", "D1:F1"):
            sheet.merge_cells(cells)
        for column, first in zip("ABCDEF", (3, 3, 3, 4, 4, 4), strict=True):
            for row in range(first, 10, 2):
                sheet.merge_cells(f"{column}{row}:{column}{row + 1}")

    tables = TABLES | {"信号数据表": staggered}
    assert read(tables, merge).line == read(tables).line == LAKE


def test_a_number_that_excel_shows_as_chainage_is_that_chainage():
    def as_number(book):
        book["分相表"]["B2"].value, book["分相表"]["B2"].number_format = 13100, '"DK"0"+"000'

    assert read(edit=as_number).line == LAKE


def test_only_this_tracks_sheets_are_read():
    others = dict.fromkeys(("上行坡度表", "下行反向坡度表"), TABLES["坡度表"])
    found = read(TABLES | others | {"封面": "东湖线列控工程数据表\n版本,V1.0"})
    assert found.line == LAKE
    assert [x.partition(": not read")[0] for x in told(found.notes)] == [
        *(": [封面]", ":1: [上行坡度表]", ":1: [下行反向坡度表]")
    ]


@pytest.mark.parametrize(
    ("sheet", "right", "wrong", "mistake"),
    [
        ("坡度表", "DK13+000", "DK13+00", ":3: [坡度表] 终点里程: 'DK13+00' is no chainage"),
        ("坡度表", "DK13+000", "13000", ":3: [坡度表] 终点里程: '13000' could be metres"),
        ("坡度表", "1020", "1020 x", ":3: [坡度表] 长度（m）: unknown unit"),
        ("坡度表", "序号", "上行坡度表\n序号", ":2: [坡度表]: this is for the other track"),
        ("坡度表", "-6.5", "", ":3: [坡度表] 坡度（‰）: this needs a value"),
        ("坡度表", "坡度（‰）", "坡度(‰，下坡为正)", ":1: [坡度表]: unknown column"),
        (
            "分相表",
            "起始里程,终点里程",
            "甲,乙",
            ":1: [分相表]: the table “Neutral sections” needs",
        ),
        ("应答器位置表", "490b", "490", ":4: [应答器位置表] 里程: the line has chainage"),
        ("应答器位置表", "001-2", "001-1", ":3: [应答器位置表] 应答器编号: this is given twice"),
        ("应答器位置表", "DK12+490b", "DK15+300", ":5: [应答器位置表] 里程: another group"),
        ("信号数据表", "2300-1", "2400-1", ":5: [信号数据表] 轨道区段 载频: expected a carrier"),
        ("信号数据表", "进站信号机", "进站信号", ":4: [信号数据表] 信号点 类型: expected block"),
        ("断链表", "长链,DK12", "短链,DK12", ":2: [断链表]: these chainages make a long chain"),
        (
            "站台表",
            "DK11+000,DK11+220",
            "DK11+220,DK11+000",
            ":2: [站台表]: this is written against",
        ),
        ("切换区表", "DK15+300", "", ":2: [切换区表] 下行执行点: this needs a value"),
        (
            "线路概况",
            "司机确认时间,5,s\n",
            "",
            ": the table “General” needs a row for “driver_conf",
        ),
        ("线路概况", "160,km/h", "160,m", ":4: [线路概况] 值: "),
        ("线路概况", "行别,下行", "格式版本,2", ":3: [线路概况] 值: "),
        ("控制区域表", TABLES["控制区域表"], "", ": the line needs the table “Territories”"),
    ],
)
def test_a_mistake_is_told_by_sheet_row_and_column(sheet, right, wrong, mistake):
    with pytest.raises(BadInput) as caught:
        read(changed(sheet, right, wrong))
    assert told(caught.value.mistakes)[0].startswith(mistake)


def test_a_sheet_of_chainages_that_is_not_understood_is_not_passed_over():
    with pytest.raises(BadInput, match=r":2: \[Sheet9\]: cannot tell which table"):
        read(TABLES | {"Sheet9": "起点里程,终点里程\nDK13+400,DK13+450"})


@pytest.mark.parametrize(
    ("sheet", "right", "wrong", "note"),
    [
        ("坡度表", "1020", "1000", ":3: [坡度表]: a gap of 20 m lies before this, from DK12+000"),
        ("坡度表", "12,800", "12,900", ":4: [坡度表]: this overlaps another by 100 m"),
        ("坡度表", "12,800", "120,800", ":4: [坡度表] 坡度（‰）: steeper than"),
        ("坡度表", "长度（m）", "长度", ":1: [坡度表] 长度: the heading gives no unit"),
        ("坡度表", "备注", "竖曲线", ":1: [坡度表]: these columns were not read"),
        ("信号数据表", "1030", "1010", ":6: [信号数据表] 轨道区段 长度(m): the length is 1010 m"),
        ("信号数据表", "1700-2", "2300-2", ":6: [信号数据表] 轨道区段 载频: the section before"),
        ("站台表", "80,60", "80,50", ":5: [信号数据表] 信号点 里程: this exit signal is 60 m"),
        ("线路速度表", "45,", "450,", ":3: [线路速度表] 速度(km/h): above the line's speed"),
        ("应答器位置表", "12-003", "12-005", ":5: [应答器位置表]: '079-5-12-005' is also at"),
        ("应答器位置表", "DK15+300", "DK51+300", ":5: [应答器位置表]: this lies outside"),
        ("应答器位置表", "DK15+300", "DK15+301", ":5: [应答器位置表] 里程: another group lies 1 m"),
        ("分相表", "DK13+100,DK13+300", "DK13+300,DK13+100", ":2: [分相表]: written against"),
        ("分相表", "DK13+100", "K13+100", ":2: [分相表] 起始里程: K is read as the same"),
        ("切换区表", "CTCS", "CBTC", ":2: [切换区表] 小里程侧制式: the territories have the other"),
        ("控制区域表", "DK14+000", "DK14+100", ":2: [切换区表]: the territories of both"),
    ],
)
def test_a_likely_slip_gets_a_note(sheet, right, wrong, note):
    [found] = told(read(changed(sheet, right, wrong)).notes)
    assert found.startswith(note)


def test_a_groups_rows_name_its_files_and_yaml_adds_packets():
    own = [telegram(N_PIG=n, N_TOTAL=1) for n in range(2)]
    table = (
        "应答器编号,里程,报文文件\n079-5-12-001-2,DK10+375,报文\\2.tgm\n"
        "079-5-12-001-1,DK10+370,报文/1.tgm\n079-5-12-005,DK15+300,\n079-5-12-007,DK16+000,报文/1.tgm"
    )
    text = YAML[: YAML.index("balises:\n")] + (
        "tables: data/b.csv\n"
        "balises: [{system: ctcs, at: DK15+300, packets: [{packet: CTCS-77, Q_DIR: 1, bits: '1'}]}]"
    )
    contents = {"lines/lake.yaml": text, "lines/data/b.csv": table}
    contents |= {f"lines/data/报文/{n}.tgm": files.tagged([x]) for n, x in enumerate(own, 1)}
    spare = {"lines/data/报文/3.tgm": b""}
    lines = LineFiles({name: x.encode() for name, x in contents.items()} | spare)
    named = {x.name: x for x in Route(lines.line("lake"), "a").balises}
    assert (named["079-5-12-001"].at, named["079-5-12-001"].telegrams) == (10_370, tuple(own))
    assert (named["079-5-12-005"].role, len(named["079-5-12-005"].packets)) == ("execution", 1)
    assert [(x.line, x.cause.code) for x in lines.read("lake").notes] == [
        *((5, "slip.group-order"), (5, "slip.other-number"))
    ]
    assert (lines.ids, set(lines.paths("lake"))) == (["lake"], set(contents))
    assert lines.unused(["lake"]) == set(spare)


def test_the_library_finds_each_form_and_a_bad_line_stops_no_other(tmp_path):
    contents = {f"csv/{name}.csv": text for name, text in TABLES.items()}
    contents |= {"book.xlsx": workbook_of(TABLES), "~$book.xlsx": b"lock", "bad.xlsx": b"PK\3\4"}
    contents |= {"named.yaml": "id: x\ntables: [data.xlsx]", "data.xlsx": workbook_of(TABLES)}
    save(tmp_path / "lines", contents | {"drawing.pdf": bytes(100_000)})
    library = Library(tmp_path)
    lines = library.file_set.lines
    assert lines.ids == ["bad", "book", "branch", "csv", "named", "reference"]
    for name in ("book", "csv", "named"):
        kept = {x: data for x, data in library.files.items() if x not in lines.unused([name])}
        frozen = LineFiles(kept)
        assert (frozen.ids, frozen.line(name).balises) == ([name], LAKE.balises)
    library.files = {x: data for x, data in library.files.items() if not x.startswith("plans/")}
    del library.file_set
    assert [mistake.file for mistake in bad_files(library)] == ["lines/bad.xlsx"]


def test_a_labs_workbook_takes_the_place_of_the_shipped_line(tmp_path):
    save(tmp_path, {"lines/reference.xlsx": workbook_of(TABLES)})
    assert Library(tmp_path).file_set.line("reference").title == LAKE.title


def test_check_takes_a_workbook_a_folder_and_one_table(tmp_path):
    save(tmp_path, {f"lake/{name}.csv": text for name, text in TABLES.items()})
    save(tmp_path, {"lake.xlsx": workbook_of(TABLES)})
    kind, checked = check_file(tmp_path / "lake")
    assert (kind, checked) == check_file(tmp_path / "lake.xlsx")
    assert (kind, checked.facts["chainage"]) == ("line", "DK10+000 - DK20+000")
    assert {check_file(path)[0] for path in (tmp_path / "lake").iterdir()} == {"line table"}
    save(tmp_path, {"one.csv": TABLES["坡度表"].replace("-6.5", "x")})
    with pytest.raises(BadInput, match=r"one\.csv:3: 坡度（‰）: "):
        check_file(tmp_path / "one.csv")


@pytest.mark.parametrize("name", ["../outside.csv", "{}/outside.csv", "missing.csv"])
def test_a_line_names_only_files_in_its_folder(tmp_path, name):
    text = YAML + f"tables: ['{name.format(tmp_path)}']"
    save(tmp_path, {"outside.csv": TABLES["分相表"], "lines/lake.yaml": text})
    for reads in (
        lambda: check_file(tmp_path / "lines/lake.yaml"),
        lambda: Library(tmp_path).file_set.line("lake"),
    ):
        with pytest.raises(BadInput, match=r"tables\[1\]: there is no file"):
            reads()


@pytest.mark.parametrize(
    ("sheet", "right", "typed", "notes"),
    [
        ("信号数据表", "-,-,-", "无,／,N/A", 0),
        ("信号数据表", "没有信号机", "无", 0),
        ("控制区域表", "CBTC,", "（二）城轨段,,\nCBTC,", 1),
        ("控制区域表", "CBTC,", ",城轨段,\nCBTC,", 1),
        ("控制区域表", "DK20+000", "DK20+000\n批 准：王五,2026-03-01,日期", 0),
        ("控制区域表", "CBTC,DK14+000", "ｃｂｔｃ,ＤＫ１４＋０００", 0),
    ],
)
def test_marks_headings_and_signatures_change_no_line(sheet, right, typed, notes):
    found = read(changed(sheet, right, typed))
    assert (found.line, len(found.notes)) == (LAKE, notes)


def test_a_heading_that_may_start_the_other_track_is_refused():
    with pytest.raises(BadInput, match="may start another track's rows"):
        read(changed("线路速度表", "2,45", "二、上行线,,,\n2,45"))


@pytest.mark.parametrize(
    ("cell", "old", "new"),
    [("B3", "4", "5"), ("B1", "限速", "速度"), ("C1", "长度(km)", "长度(m)")],
)
def test_partly_struck_text_is_never_joined(cell, old, new):
    def edit(book):
        book["线路速度表"][cell] = corrected(old, new)

    with pytest.raises(BadInput, match=f"{cell} holds text that is struck through"):
        read(edit=edit)
