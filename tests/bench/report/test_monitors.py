"""How a report shows the monitors."""

import html
import re
from dataclasses import replace

import pytest

from crossline.bench.installation.site import Site
from crossline.bench.report.blocks import Table
from crossline.bench.report.export import export_run
from crossline.bench.report.gather import report_of_run
from crossline.bench.report.layout.monitors import monitors
from tests.bench.report.support import altered, copy_home, pdf_pages, squeezed
from tests.support.monitored import store_monitored_run

TOLD = {
    "en": [
        "A long dwell follows VSTR 5.8 2 4 Fail A parted train stands VSTR 6.7 2 4 Pass",
        "Standing monitors that judged no case Never called for",
        "Monitors that held standing monitors: 2 (see section 4)",
        "not train.parted, after each train.moving (≤ 2 s)",
        "service.dwell > 50 s, after each train.parted, whenever not train.moving",
        "answered in 1.500",
    ],
    "zh": [
        "随后延长停站 VSTR 5.8 2 4 不通过 解编列车保持静止 VSTR 6.7 2 4 通过",
        "未对任何用例作出判定的常驻监视项 从未出现",
        "全程满足的监视项 常驻监视项 2 项",
        "当列车静止时，每当列车解编，随后计划停站时间大于 50 s",
        "响应用时 1.500",
    ],
}


@pytest.fixture(scope="module")
def stored(tmp_path_factory):
    home = tmp_path_factory.mktemp("monitored")
    return home, store_monitored_run(home, tmp_path_factory.mktemp("scratch"))


@pytest.fixture
def site(stored, home):
    copy_home(stored[0], home)
    with Site.open() as site:
        yield site


@pytest.mark.parametrize("language", TOLD)
@pytest.mark.parametrize("format", ["html", "pdf"])
def test_a_report_counts_each_monitors_cases_and_occasions(
    site, stored, tmp_path, format, language
):
    export_run(site, stored[1], format, language, path := tmp_path / f"report.{format}")
    if format == "pdf":
        text = squeezed("".join(pdf_pages(path)))
    else:
        text = squeezed(html.unescape(re.sub("<[^>]*>", "", path.read_text())))
    assert [x for x in TOLD[language] if squeezed(x) not in text] == []
    assert "None" not in text.replace("None.", "")  # an empty section says so


def rows(report):
    [table] = (block for block in monitors(report, "4.1") if isinstance(block, Table))
    return [[cell.text for cell in row[2:]] for row in table.rows]


def changing(report, **fields):
    def change(document):
        for case in document["cases"]:
            for check in case["checks"]:
                check.update(fields)

    return altered(report.runs[0], change)


def test_a_case_counts_once_and_its_failure_stands(site, stored):
    report = report_of_run(site, stored[1])
    for verdict in ("error", "pass"):
        twice = replace(report, runs=[changing(report, verdict=verdict), *report.runs])
        assert rows(twice) == [["2", "4", "Fail"], ["2", "4", "Pass"]]


def test_results_of_format_1_have_no_count(site, stored):
    report = report_of_run(site, stored[1])
    assert rows(replace(report, runs=[changing(report, arose=None)]))[0] == ["2", "–", "Fail"]
