import csv
import html
import json
import re
import struct
import subprocess
import zlib
from dataclasses import replace

import jsonschema
import junitparser
import openpyxl
import pytest

from crossline.bench.report.export import Edition, export_run
from crossline.bench.report.gather import report_of_run
from crossline.bench.report.render.summary import json_schema
from crossline.bench.store.stored import load_run
from crossline.bench.store.views import RunDocument
from crossline.errors import BadInput
from tests.bench.report.support import AWKWARD, CONTROLS, altered, crossline, pdf_pages, squeezed
from tests.support import tool

ASCII_LOCALE = {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
RIGHT_MARGIN = (210 - 18) / 25.4 * 72


@pytest.fixture
def export(site, tmp_path):
    def export(run, format, language="en"):
        path = tmp_path / f"{language}.{format}"
        if isinstance(run, str):
            export_run(site, run, format, language, path)
        else:
            with path.open("wb") as file:
                Edition(run, language, site.settings.home).write(format, file)
        return path

    return export


def cells(path):
    book = openpyxl.load_workbook(path)
    return [cell for sheet in book for row in sheet.rows for cell in row if cell.value is not None]


def png():
    def chunk(kind, data):
        return (
            struct.pack(">I", len(data)) + kind + data + struct.pack(">I", zlib.crc32(kind + data))
        )

    head = chunk(b"IHDR", struct.pack(">IIBBBBB", 1, 1, 8, 2, 0, 0, 0))
    return (
        b"\x89PNG\r\n\x1a\n" + head + chunk(b"IDAT", zlib.compress(bytes(4))) + chunk(b"IEND", b"")
    )


@pytest.mark.parametrize(
    ("language", "marks", "end"),
    [
        ("en", ["EMULATED EQUIPMENT", "Page {n} of {all}"], "End of the report"),
        ("zh", ["仿真设备", "第 {n} 页 共 {all} 页"], "以下空白"),
        ("both", ["EMULATED EQUIPMENT", "仿真设备", "Page {n} of {all}"], "以下空白"),
    ],
)
def test_every_page_is_numbered_and_marked(export, runs, language, marks, end):
    path = export(runs.failing, "pdf", language)
    pages = [squeezed(page) for page in pdf_pages(path)]
    for n, page in enumerate(pages, 1):
        for mark in (*marks, f"RUN-{runs.failing}"):
            assert squeezed(mark.format(n=n, all=len(pages))) in page
    assert squeezed(end) in pages[-1]
    assert "[U+" not in "".join(pages), "the font lacks a character of the bench's own wording"
    assert b"<pdfaid:part>2</pdfaid:part>" in path.read_bytes()
    assert b"/Outlines" in path.read_bytes()


def test_a_long_name_wraps_inside_its_cell(export, site, runs):
    report = report_of_run(site, runs.passing)
    run = altered(report.runs[0], lambda run: run["specimen"].update(model="m" * 90))
    pdf = export(replace(report, runs=[run]), "pdf")
    boxes = subprocess.check_output([tool("pdftotext"), "-bbox", pdf, "-"], encoding="utf-8")
    pieces = re.findall(r'xMax="([\d.]+)"[^>]*>(mm+)<', boxes)
    assert sum(len(text) for _, text in pieces) == 2 * 90  # on the cover and in the summary
    assert max(float(right) for right, _ in pieces) < RIGHT_MARGIN


def test_the_labs_name_and_logo_are_settings(export, runs, home):
    (home / "logo.png").write_bytes(png())
    (home / "lab.yaml").write_text("format: 1\nname: {zh: 甲实验室, en: Lab A}\nlogo: logo.png\n")
    pdf = export(runs.passing, "pdf", "zh")
    assert all("甲实验室" in page for page in pdf_pages(pdf))
    assert b"/Subtype/Image" in pdf.read_bytes().replace(b" ", b"")
    assert "data:image/png;base64," in export(runs.passing, "html").read_text()


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("timezone: Asia/Shanghi", "Asia/Shanghai"),
        ("logo: lab.yaml", "not a PNG or JPEG"),
        ("logo: gone.png", "gone.png"),
        ("nmae: x", "did you mean 'name'"),
    ],
)
def test_a_mistake_in_the_labs_file_leaves_the_old_report(site, runs, home, text, cause):
    (home / "lab.yaml").write_text(f"format: 1\n{text}\n")
    (home / "old.html").write_text("old")
    with pytest.raises(BadInput, match=cause):
        export_run(site, runs.passing, "html", "en", home / "old.html")
    assert (home / "old.html").read_text() == "old"


def test_html_is_self_contained_and_its_links_lead_somewhere(export, runs):
    page = export(runs.failing, "html", "both").read_text()
    assert "<script" not in page
    assert "<svg" in page
    links = re.findall(r'(?:href|src)="([^"]*)"', page)
    assert links
    assert all(link.startswith("#") and f'id="{link[1:]}"' in page for link in links)


def test_json_is_the_run_document_and_fits_its_schema(export, site, runs):
    document = json.loads(export(runs.failing, "json").read_bytes())
    assert document == load_run(site.db, runs.failing).document
    schema = json_schema(RunDocument)
    jsonschema.validate(document, schema)
    with pytest.raises(jsonschema.ValidationError):
        jsonschema.validate(document | {"verdict": "fine"}, schema)


@pytest.mark.parametrize(
    ("verdict", "kind"),
    [
        ("pass", None),
        ("fail", junitparser.Failure),
        ("inconclusive", junitparser.Error),
        ("error", junitparser.Error),
        ("skipped", junitparser.Skipped),
    ],
)
def test_junitparser_reads_the_verdicts(export, site, runs, verdict, kind):
    report = report_of_run(site, runs.passing)
    run = altered(report.runs[0], lambda run: run["cases"][0].update(verdict=verdict))
    (suite,) = junitparser.JUnitXml.fromfile(str(export(replace(report, runs=[run]), "junit")))
    (case,) = suite
    assert (case.classname, case.name) == ("end-switching", "within-20-s[ctcs,a]")
    assert [type(result) for result in case.result] == ([kind] if kind else [])
    assert suite.failures + suite.errors + suite.skipped == (verdict != "pass")


def test_measurements_are_numbers(export, runs):
    book = openpyxl.load_workbook(export(runs.failing, "xlsx"))
    assert book.sheetnames == ["Summary", "Clauses", "Cases", "Measurements"]
    _, header, *rows = book["Measurements"].values
    found = {row[1]: dict(zip(header, row, strict=True)) for row in rows}["end_switch_time"]
    assert (found["Verdict"], found["Unit"], found["Limit"]) == ("Fail", "s", "≤ 20 s")
    assert 20 < found["Low"] <= found["Value"] <= found["High"] < 21


def test_awkward_names_stay_text_in_every_format(site, runs, tmp_path, export):
    pdf = tmp_path / "report.pdf"
    done = crossline("report", runs.awkward, "-o", pdf, **ASCII_LOCALE)
    assert done.returncode == 0, done.stderr
    text = squeezed("".join(pdf_pages(pdf)))
    assert text.count(squeezed(AWKWARD)) >= 3
    assert r"\x00\x01" in text
    assert "[U+1F686]" in text

    page = export(runs.awkward, "html").read_text()
    assert "<script" not in page
    assert "\x1b" not in page
    assert AWKWARD in html.unescape(page)

    (suite,) = junitparser.JUnitXml.fromfile(str(export(runs.awkward, "junit")))
    assert {each.name: each.value for each in suite.properties()}["specimen"] == AWKWARD
    assert AWKWARD in next(iter(suite)).system_out

    found = cells(export(runs.awkward, "xlsx"))
    assert AWKWARD in [cell.value for cell in found]
    assert "f" not in {cell.data_type for cell in found}

    assert json.loads(export(runs.awkward, "json").read_bytes())["specimen"]["name"] == AWKWARD


def test_control_bytes_in_a_cases_own_text_leave_every_format_readable(export, site, runs):
    def spoil(run):
        case = run["cases"][0]
        case["reason"] = case["reason_zh"] = case["checks"][0]["name"] = f"紧急制动{CONTROLS}"

    report = report_of_run(site, runs.awkward)
    report = replace(report, runs=[altered(report.runs[0], spoil)])
    (suite,) = junitparser.JUnitXml.fromfile(str(export(report, "junit")))
    for text in (
        next(iter(suite)).result[0].message,
        " ".join(str(cell.value) for cell in cells(export(report, "xlsx"))),
        export(report, "html").read_text(),
        squeezed("".join(pdf_pages(export(report, "pdf")))),
    ):
        assert r"紧急制动\x00\x01" in text


def test_libreoffice_opens_the_workbook(export, runs, tmp_path):
    every_sheet = "csv:Text - txt - csv (StarCalc):44,34,76,1,,0,false,true,false,false,false,-1"
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    command = [tool("soffice"), profile, "--headless", "--convert-to", every_sheet]
    subprocess.run([*command, export(runs.awkward, "xlsx")], cwd=tmp_path, check=True, timeout=200)
    sheets = {}
    for path in tmp_path.glob("en-*.csv"):
        with path.open(encoding="utf-8", newline="") as file:
            sheets[path.stem] = list(csv.reader(file))
    assert len(sheets) == 4
    assert all("EMULATED" in rows[0][0] for rows in sheets.values())
    summary = dict(row[:2] for row in sheets["en-Summary"])
    assert summary["Specimen *"] == AWKWARD
    assert summary["Model *"].endswith(r"\x1f_x0041_🚆")
    assert [row[3] for row in sheets["en-Clauses"] if row[0] == "VSTR 5.8"] == ["Not met"]


def test_emulation_and_its_defects_are_named_in_every_format(export, site, runs):
    report = report_of_run(site, runs.passing)
    run = altered(report.runs[0], lambda run: run["cases"][0].update(defects=["late-brake"]))
    report = replace(report, runs=[run])
    warning = "EMULATED EQUIPMENT: these results say nothing about any real equipment. "
    warning += "Seeded defects: late-brake."
    assert all(squeezed(warning) in squeezed(page) for page in pdf_pages(export(report, "pdf")))
    assert warning in export(report, "html").read_text()
    assert warning in export(report, "junit").read_text()
    assert all(
        warning in sheet["A1"].value for sheet in openpyxl.load_workbook(export(report, "xlsx"))
    )
    summary = json.loads(export(report, "json").read_bytes())
    assert (summary["emulated"], summary["defects"]) == (True, ["late-brake"])


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        (["nonesuch", "-o", "{tmp}/x.pdf"], "there is no run 'nonesuch'"),
        (["last", "-o", "{tmp}/missing/x.pdf"], "its folder does not exist"),
        (["last", "-o", "{tmp}/x.doc"], "suggests no format"),
    ],
)
def test_the_command_refuses_with_the_cause(site, tmp_path, words, cause):
    done = crossline("report", *(word.format(tmp=tmp_path) for word in words))
    assert (done.returncode, list(tmp_path.iterdir())) == (2, [])
    assert cause in done.stderr
