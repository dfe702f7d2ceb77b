"""The cases of a Chinese report read as Chinese."""

import html
import json
import re

import pytest

from crossline.bench.installation.site import Site
from crossline.bench.report.export import export_run
from crossline.bench.report.gather import report_of_run
from crossline.bench.report.layout import cases, figures
from tests.bench.report.support import SPECIMEN, squeezed, store_run

CASES = ("switch[ctcs,a,ato,100km/h]", "stop-code[a,plain]", "rollback[ctcs,b]", "every-driver")
UNTITLED = {
    "format": 2,
    "id": "own",
    "cases": [
        {
            "id": "untitled",
            "steps": [
                {"check": "not train.moving", "name": "stands"},
                {"check": "not train.parted", "name": "whole", "note": "In one piece"},
                {"keep": "once(train.moving, 1 s)", "for": "1 s", "name": "has_moved"},
            ],
        }
    ],
}


@pytest.fixture(scope="module")
def stored(tmp_path_factory):
    home = tmp_path_factory.mktemp("chinese")
    (plan := home / "own.yaml").write_text(json.dumps(UNTITLED))
    words = [f"--case={case}" for case in CASES] + ["--defect=no-sound", "--defect=code-h-ignored"]
    shipped = store_run(home, SPECIMEN, "smoke", "non-stop-switching", "protection", *words)
    return home, shipped, store_run(home, SPECIMEN, plan)


@pytest.fixture
def site(stored, monkeypatch):
    monkeypatch.setenv("CROSSLINE_HOME", str(stored[0]))
    monkeypatch.delenv("CROSSLINE_DATABASE_URL", raising=False)
    with Site.open() as site:
        yield site


def case_section(site, run, language, folder):
    export_run(site, run, "html", language, path := folder / "report.html")
    section = path.read_text(encoding="utf-8").rpartition('id="cases"')[2].partition(">")[2]
    return html.unescape(re.sub("<[^>]*>", " ", section))


@pytest.mark.parametrize("small_report", [figures.SMALL_REPORT, 0], ids=["in full", "briefly"])
def test_the_cases_have_twice_as_much_chinese_as_latin(
    site, stored, tmp_path, monkeypatch, small_report
):
    monkeypatch.setattr(figures, "SMALL_REPORT", small_report)
    monkeypatch.setattr(figures, "PASSES_A_PLAN", 0)
    text = case_section(site, stored[1], "zh", tmp_path)
    assert 2 * len(re.findall("[A-Za-z]", text)) < len(re.findall("[\u4e00-\u9fff]", text))

    results = [attempt.result for attempt in report_of_run(site, stored[1]).attempts]
    assert {result.verdict for result in results} == {"pass", "fail"}
    failed = [x.name for result in results for x in result.checks if x.verdict == "fail"]
    assert all(f"（{name}）" in text for name in failed)
    for result in results:
        stem = result.id.partition("[")[0]
        assert text.count(stem) == 1
        text = text.replace(result.id, "").replace(stem, "")
    words = set(re.findall("[a-z][a-z_-]{2,}", text))
    assert words == set(failed)


def test_a_failure_is_told_with_its_variant_its_states_and_its_picture(site, stored, tmp_path):
    text = squeezed(case_section(site, stored[1], "zh", tmp_path))
    told = [
        "初始制式 CTCS2+ATO，A 端，自动驾驶，速度 100 km/h",
        "预期：A 端施加紧急制动（用时 ≤ 0.75 s）",
        "此时：A 端 CTCS2+ATO 车载设备的声音提示为“无声”",
        "此时：最近 2 s 内未出现过“A 端 CTCS2+ATO 车载设备发出声音提示”",
        "轨道电路低频码 A 端 L4 码 H 码",
        "“地面信息响应时间”不通过时刻前后的信号",
    ]
    assert [x for x in told if squeezed(x) not in text] == []


def test_the_english_quotes_the_plan(site, stored, tmp_path):
    text = case_section(site, stored[1], "en", tmp_path)
    assert "Expect a.vehicle.emergency_brake, in <= 0.75 s" in text
    assert not re.search("[\u4e00-\u9fff]", text)


def test_a_check_with_no_chinese_title_is_called_by_what_it_checks(site, stored):
    [attempt] = report_of_run(site, stored[2]).attempts
    checks = [check for check in attempt.result.checks if check.kind != "monitor"]
    assert [(check.label.en, check.label.zh) for check in checks] == [
        ("stands", "列车静止"),
        ("In one piece", "列车未解编"),
        ("has_moved", "最近 1 s 内出现过“列车在运行”"),
    ]
    names = [cases._check(check, attempt.result)[0].text.zh for check in checks]
    assert names == ["列车静止", "列车未解编", "最近 1 s 内出现过“列车在运行”（has_moved）"]
