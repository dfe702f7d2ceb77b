"""What a request selects, what is refused before anything runs, and when a run may go on."""

import pytest

from crossline.api.actions import history, reports, runs, specimens, summaries
from crossline.bench.model.metadata import ReportRequest
from crossline.bench.model.specimen import Specimen
from crossline.bench.service.runs.request import RunRequest
from crossline.bench.store.errors import Conflict
from crossline.bench.store.history import TrendFilter
from crossline.errors import BadInput
from crossline.files import validate
from tests.support.harness import GATED, QUICK, write
from tests.support.records import begin, lease, play, start

pytestmark = pytest.mark.usefixtures("quick_plans")


@pytest.fixture
def database():
    """SQLite alone, unless a test asks for `on_postgres` first."""


def cases(actor, **request):
    return runs.preview(actor, validate(RunRequest, request)).cases


@pytest.mark.parametrize("clause", ["CZJS 6.5.2", "czjs6.5.2", "ＣＺＪＳ　６.５.２"])
def test_a_clause_selects_its_cases(engineer, clause):
    found = cases(engineer, plans=["quick", "gated"], clauses=[clause], cases=["*[2]"])
    assert found == ["quick/start[2]"]


def test_a_clause_alone_looks_in_all_plans_and_cannot_pass_without_an_unreadable_one(
    engineer, home
):
    write(home, "plans/draft.yaml", "cases: [")
    found = cases(engineer, clauses=["CZJS 6.5"])
    assert {"quick/start[1]", "smoke/every-driver", "draft/unreadable"} <= set(found)
    assert not [case for case in found if case.startswith("gated/")]


@pytest.mark.parametrize(
    ("given", "cause"),
    [
        ({"clauses": ["VSTR 5.8"]}, "none of the chosen cases tests"),
        ({"clauses": ["CZJS 6.5.2", "VSTR 5.8"]}, "tests the clause 'VSTR 5.8'"),
        ({"clauses": ["7.1"]}, "several standards"),
        ({"repeat": 2000}, "that makes 6000 cases"),
        ({"sweep": {"name": "startup_limt", "values": ["1 s"]}}, "did you mean 'startup_limit'"),
        ({"sweep": {"name": "startup_limit", "values": ["1 s", "2 m"]}}, "expected a value in s"),
        ({"sweep": {"name": "startup_limit", "values": ["1 s", "1000ms"]}}, "given twice"),
        ({"sweep": {"name": "startup_s", "values": [1, "soon"]}}, "equipment startup_s"),
        ({"plans": [], "explore": {}, "repeat": 2}, "cannot be given with explore"),
    ],
)
def test_what_is_refused(engineer, given, cause):
    with pytest.raises(BadInput, match=cause):
        cases(engineer, **{"plans": ["quick"]} | given)


def test_no_swept_value_may_pass_the_rigs_ceiling(engineer, home, lab):
    write(home, "plans/gated.yaml", GATED.replace("110 V", "$trial_voltage"))
    own = {"trial_voltage": {"value": "110 V", "en": "Supply"}}
    write(
        home,
        "parameters/own.yaml",
        {"id": "own", "title": "Own", "extends": "default", "parameters": own},
    )
    request = {"plans": ["gated"], "rig": "lab", "profile": "own"}
    assert len(cases(engineer, **request, sweep={"name": "trial_voltage", "values": ["77 V"]})) == 3
    with pytest.raises(BadInput, match="140"):
        cases(engineer, **request, sweep={"name": "trial_voltage", "values": ["77 V", "154 V"]})
    with pytest.raises(BadInput, match="not a parameter"):
        cases(engineer, **request, sweep={"name": "startup_s", "values": [1]})


def test_repeats_run_in_rounds(site, engineer):
    number = begin(site, start(engineer, repeat=2))
    order = [lease(site, number).case_id.removeprefix("quick/start") for _ in range(6)]
    assert order == ["[1]", "[2]", "[3]", "[1]#2", "[2]#2", "[3]#2"]


@pytest.mark.parametrize("where", ["quick_plans", "on_postgres"])
def test_resuming_keeps_every_attempt_that_began_and_never_repeats_a_failure(where, request):
    request.getfixturevalue(where)
    site, engineer = request.getfixturevalue("site"), request.getfixturevalue("engineer")
    run_id = play(site, start(engineer), ["fail", "inconclusive", "skipped"])
    assert len(summaries.cases(engineer, run_id)) == 3  # they are cached from here on
    assert runs.resume(engineer, run_id).counts == {"fail": 1}
    with pytest.raises(Conflict, match="has not ended"):
        runs.resume(engineer, run_id)
    play(site, run_id, ["pass", "pass"])
    assert [(x.attempt, x.verdict, x.superseded) for x in summaries.cases(engineer, run_id)] == [
        (1, "fail", False),
        (1, "inconclusive", True),
        (2, "pass", False),
        (1, "pass", False),
    ]
    assert runs.summary(engineer, run_id).verdict == "fail"
    assert len(history.trend(engineer, TrendFilter(name="startup_time"))) == 3
    with pytest.raises(Conflict, match="has decided every case"):
        runs.resume(engineer, run_id)


def test_a_run_does_not_go_on_with_other_software_or_wiring_or_under_a_report(
    site, engineer, lab, tmp_path
):
    def stopped(**more):
        return runs.cancel(engineer, start(engineer, **more)).id

    specimens.save(engineer, Specimen(id="unit", software_versions={"ctcs": "1"}))
    older, wired = stopped(specimen="unit"), stopped(plans=["gated"], rig="lab")
    specimens.save(engineer, Specimen(id="unit", software_versions={"ctcs": "2"}))
    lab.rig({"a.desk.key": "two do1"}, accept_unattended_risk=True)
    (tmp_path / "trace").write_bytes(b"trace")
    reported = play(site, start(engineer), ["pass", "pass", "error"], trace=tmp_path / "trace")
    number = reports.draft(engineer, ReportRequest(runs=[reported])).number
    for run_id, cause in ((older, "software"), (wired, "file of lab"), (reported, number)):
        with pytest.raises(Conflict, match=cause):
            runs.resume(engineer, run_id)


@pytest.mark.parametrize(
    ("other", "unlike"),
    [
        ({"cases": ["*[1]", "*[2]", "*[3]"]}, "cases"),
        ({"defects": ["slow-from-end-b"]}, "defects"),
        ({"equipment": {"startup_s": 61}}, "equipment"),
        ({"seed": 1}, "seed"),
        ({"specimen": {"id": "another"}}, "specimen"),
        ({"line": "branch"}, "line"),
        ({"vehicle": "four-car"}, "vehicle"),
    ],
)
def test_an_unlike_run_in_between_does_not_hide_a_regression(site, engineer, other, unlike):
    good = play(site, start(engineer))
    between = play(site, start(engineer, **other), ["fail"] * 3)
    broken = play(site, start(engineer), ["fail", "pass", "pass"])
    found = history.compare(engineer, broken)
    assert (found.other, len(found.newly_failing), found.unlike) == (good, 1, {})
    assert found.still_failing == found.mended == found.flaky == []
    assert history.compare(engineer, between).other is None
    assert list(history.compare(engineer, broken, between).unlike) == [unlike]
    series = {x.run_id: x.series for x in history.trend(engineer, TrendFilter(name="startup_time"))}
    assert series[good] == series[broken]
    assert (series[between] == series[good]) == (unlike in ("cases", "seed"))


def test_new_software_is_compared_and_a_failure_that_was_not_run_again_is_named(site, engineer):
    def run(version, verdicts, **more):
        specimen = {"id": "unit", "software_versions": {"ctcs": version}}
        return play(site, start(engineer, specimen=specimen, **more), verdicts)

    first = run("1", ["fail", "fail", "pass"])
    run("2", ["skipped", "fail", "pass"])
    [mended] = history.compare(engineer, run("3", ["pass", "fail", "pass"])).mended
    assert (mended.case, mended.run_before) == ("quick/start[1]", first)
    narrower = history.compare(engineer, run("3", ["pass"], cases=["*[3]"]), first)
    assert [(x.case[-2], x.before, x.now) for x in narrower.undecided] == [
        ("1", "fail", "skipped"),
        ("2", "fail", "skipped"),
    ]


def test_repeats_are_compared_by_their_worst(site, engineer):
    request = {"cases": ["*[1]"], "repeat": 3}
    play(site, start(engineer, **request), ["pass", "fail", "pass"])
    found = history.compare(
        engineer, play(site, start(engineer, **request), ["pass", "pass", "fail"])
    )
    assert [x.case for x in found.still_failing] == ["quick/start[1]#3"]
    assert found.newly_failing == found.mended == []


def test_two_runs_show_how_their_files_differ(site, engineer, home):
    first = play(site, start(engineer))
    edited = QUICK.replace("within: startup_limit", "within: 90 s  # 放宽")
    (home / "plans/quick.yaml").write_bytes(edited.replace("\n", "\r\n").encode("gb18030"))
    write(home, "plans/gated.yaml", GATED + "# not used by these runs\n")
    found = history.files(engineer, play(site, start(engineer)))
    [file] = found.files
    assert (found.other, file.path) == (first, "plans/quick.yaml")
    assert [line.replace("  ", "") for line in file.diff if line[0] in "+-"] == [
        "-within: startup_limit",
        "+within: 90 s# 放宽",
    ]
