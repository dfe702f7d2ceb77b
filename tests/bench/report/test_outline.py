import json
import socket

import pytest
import yaml

from crossline.api.actions import outlines as actions
from crossline.api.actions.actor import Actor
from crossline.bench.campaign.freezing import prepare
from crossline.bench.campaign.snapshot import Request
from crossline.bench.installation.site import Site
from crossline.bench.model.specimen import Specimen
from crossline.bench.plan import steps
from crossline.bench.plan.library import Library
from crossline.bench.report.departures import departures
from crossline.bench.report.gather import stored_run
from crossline.bench.report.outline.records import Record
from crossline.bench.service import outlines as making
from crossline.bench.service.outlines import OutlineRequest
from crossline.bench.store import outlines
from crossline.bench.store.errors import Conflict
from crossline.testplans import SHIPPED
from tests.bench.report.support import AWKWARD, SPECIMEN, crossline, pdf_pages, squeezed, store_run
from tests.bench.report.word import text_of
from tests.support import is_chinese
from tests.support.harness import write

PLAN = """
format: 2
id: own
title: Own plan
cases:
  - id: first
    for: {leading: [a, b], pause: [1 s, 2 s]}
    steps:
      - wait: $pause
      - repeat: 30
        steps: [{set: {lead.desk.key: true}}, {set: {lead.desk.key: false}}]
      - {expect: not lead.ctcs.in_control, name: idle, within: display_limit, covers: VSTR 5.8}
  - id: second
    steps: [{check: not train.moving, name: still}]
  - id: third
    steps: [{check: not train.moving, name: still}]
"""


@pytest.fixture
def site(home):
    write(home, "plans/own.yaml", PLAN)
    with Site.open() as site:
        yield site


def drafted(site, format="docx", **request):
    outline, files = making.draft(site, OutlineRequest(**request), "tester", format)
    return outline, files[format]


def agreed(site, **request):
    request = {"plans": ["own"], "specimen": Specimen(**SPECIMEN), "language": "en", **request}
    number = making.store(site, OutlineRequest(**request), "tester").number
    actions.agree(Actor.local(site), number, actions.Agreeing(name="customer"))
    with site.db.read() as c:
        return outlines.get(c, number)


def test_the_command_writes_an_outline_in_chinese(home, tmp_path):
    words = ("end-switching", "--case", "within-20-s", "--lang", "zh", "--customer", "示例轨道")
    done = crossline("outline", *words, "--json", "-o", tmp_path / "a.pdf")
    assert len(json.loads(done.stdout)["cases"]) == 4, done.stderr
    pages = [squeezed(page) for page in pdf_pages(tmp_path / "a.pdf")]
    assert all("草稿" in page and "仿真试验台" in page for page in pages)
    for part in ("试验大纲", "示例轨道", "签字（盖章）", "常驻监视项", "前置条件", "在折返站停稳"):
        assert part in "".join(pages)
    record = "".join(pages).partition("end-switching/within-20-s")[2]
    assert all(x in record for x in ("换端时间", "用时≤20s", "VSTR5.8", "计时起点", "大纲结束"))
    assert "cab_active" not in record


def test_combinations_share_the_lines_that_differ_only_in_end_or_system(site):
    lines = text_of(drafted(site, plans=["own"], cases=["first"], language="en")[1]).splitlines()
    told = [lines[n + 1] for n, line in enumerate(lines) if line.startswith("Step ")]
    assert told == [
        "[1, 3] Wait 1 s",
        "[2, 4] Wait 2 s",
        "Set a.desk.key = true",
        "Set a.desk.key = false",
        "Repeat the steps above (the last 2) 29 more times",
        "Judge by criterion 1",
    ]
    assert lines.count("time ≤ 2 s †") == 1


def test_no_shipped_case_loses_a_limit_or_a_clause_by_sharing_its_record(home):
    campaign = prepare(Request(plans=["all"]), Library(home))
    written = {}
    for entry in campaign.cases:
        if entry.applicable:
            written.setdefault(entry.id.partition("[")[0], []).append(campaign.case(entry.id))
    for cases in written.values():
        criteria = Record(cases).criteria
        for n, case in enumerate(cases, 1):
            own = [each for each in criteria if n in each.combinations]
            assert {x for each in own for x in each.clauses} >= set(case.covers), case.id
            limits = " ".join(each.limit for each in own).replace("≤", "<=").replace("≥", ">=")
            for step in case.steps:
                if isinstance(step, steps.Expect | steps.Measure) and step.limit:
                    assert str(step.limit).replace("m/s2", "m/s²").replace("m/s3", "m/s³") in limits


def test_on_hardware_it_opens_no_port_and_says_what_cannot_run(site, monkeypatch):
    monkeypatch.setattr(socket.socket, "connect", lambda *_: pytest.fail("a port was opened"))
    request = OutlineRequest(
        plans=["power-up", "unit-link", "own"],
        rig=str(SHIPPED / "rigs/hardware-example.yaml"),
        specimen=Specimen(name=AWKWARD),
        language="en",
    )
    outline, files = making.draft(site, request, "tester", "docx", terminal=True)
    text = text_of(files["docx"])
    left_out = text.rpartition("What will not be run")[2].partition("Basis of the verdicts")[0]
    counts = [int(line) for line in left_out.splitlines() if line.isdigit()]
    chosen = prepare(Request(plans=request.plans), Library(site.settings.home)).cases
    assert sum(counts) == len(chosen) - len(outline.cases) > 0
    assert AWKWARD in text
    assert "EMULATED" not in text


def test_a_looser_limit_is_shown_as_a_deviation_before_it_is_agreed(site, home):
    profile = {"id": "loose", "title": "Loose", "extends": "default"}
    profile["parameters"] = {"end_switch_limit": {"value": "25 s"}}
    write(home, "parameters/loose.yaml", yaml.safe_dump(profile))
    request = {"plans": ["end-switching"], "cases": ["within-20-s"], "language": "en"}
    text = text_of(drafted(site, profile="loose", **request)[1])
    assert "VSTR\xa05.8" in text.partition("Deviations from")[2].partition("Options that")[0]
    assert "time ≤ 25 s †" in text


def test_a_stored_outline_keeps_its_files_and_is_agreed_once(site, home, tmp_path):
    stored = crossline("outline", "own", "--store", "--json", "-o", tmp_path / "first.pdf")
    number = json.loads(stored.stdout)["number"]
    assert all(number in x and "DRAFT" not in x for x in pdf_pages(tmp_path / "first.pdf"))
    (home / "plans/own.yaml").unlink()
    assert crossline("outline", number, "-o", tmp_path / "again.pdf").returncode == 0
    assert (tmp_path / "again.pdf").read_bytes() == (tmp_path / "first.pdf").read_bytes()
    changed = crossline("outline", number, "--lang", "zh", "-o", tmp_path / "again.pdf")
    assert (changed.returncode, "cannot be changed" in changed.stderr) == (2, True)

    with site.db.read() as c, pytest.raises(Conflict, match="has not been recorded"):
        outlines.get(c, number)
    actions.agree(Actor.local(site), number, actions.Agreeing(name="first"))
    with pytest.raises(Conflict, match="agreed already"):
        actions.agree(Actor.local(site), number, actions.Agreeing(name="second"))
    with site.db.read() as c:
        assert outlines.get(c, number).agreement.name == "first"


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        (["smok", "-o", "{tmp}/a.pdf"], "did you mean 'smoke'"),
        (["smoke", "-o", "{tmp}/a.xlsx"], "suggests no format"),
        (["smoke", "--store", "-o", "{tmp}/missing/a.pdf"], "its folder does not exist"),
        (["smoke", "--specimen", "nobody", "-o", "{tmp}/a.pdf"], "unknown specimen"),
    ],
)
def test_the_command_refuses_with_the_cause(site, tmp_path, words, cause):
    done = crossline("outline", *(word.format(tmp=tmp_path) for word in words))
    assert (done.returncode, list(tmp_path.glob("a.*"))) == (2, [])
    assert cause in done.stderr
    assert actions.search(Actor.local(site), outlines.OutlineFilter()).items == []


def test_runs_that_keep_to_the_outline_have_no_departures(site, home):
    outline = agreed(site)
    parts = (["--case", "first"], ["--case", "second", "--case", "third"])
    runs = [stored_run(site, store_run(home, SPECIMEN, "own", *part)) for part in parts]
    assert departures(outline, runs) == []
    with site.db.read() as c:
        assert outlines.of_specimen(c, SPECIMEN["id"]) == [outline]


def test_each_departure_is_told(site, home):
    early = stored_run(site, store_run(home, SPECIMEN, "own", "--case", "first[a,1s]"))
    outline = agreed(site, cases=["first", "second"])
    write(home, "plans/own.yaml", PLAN.replace("not train.moving", "train.speed < 9 km/h"))
    profile = {"id": "slow", "title": "Slow", "extends": "default"}
    profile["parameters"] = {"display_limit": {"value": "3 s"}}
    write(home, "parameters/slow.yaml", yaml.safe_dump(profile))
    write(home, "rigs/other.yaml", "format: 1\nextends: virtual\n")
    specimen = SPECIMEN | {"software_versions": {"ctcs": "2.2"}, "options": {"system_key": False}}
    words = ("--case", "second", "--case", "third", "--profile", "slow", "--rig", "other")
    late = stored_run(site, store_run(home, specimen, "own", *words))

    found = dict(departures(outline, [early, late]))
    assert found.pop("Runs begun before the agreement").startswith(f"{early.id}. ")
    assert all(is_chinese(what.zh) and is_chinese(how.zh) for what, how in found.items())
    assert found == {
        "Cases not run": "3 in all: own/first [a,2s] [b,1s] [b,2s]",
        "Cases added": "1 in all: own/third",
        "Cases changed since the outline": "1 in all: own/second",
        "Software ctcs": f"agreed: 2.1; used: 2.2 (in {late.id})",
        "Option system_key": f"agreed: yes; used: no (in {late.id})",
        "Parameter display_limit": f"agreed: 2 s; used: 3 s (in {late.id})",
        "Profile": f"agreed: default; used: slow (in {late.id})",
        "Rig": f"agreed: virtual; used: other (in {late.id})",
    }
