"""A case asks for a feature, and runs wherever a line has it."""

import json

import pytest

from benchmarks.lines import campaign_on
from benchmarks.missing_signals import run
from crossline.bench.campaign.freezing import prepare
from crossline.bench.campaign.snapshot import Campaign, Request
from crossline.bench.model.way import Ask
from crossline.bench.plan.library import Library
from crossline.bench.plan.method import method_of
from crossline.bench.world.features.finder import Finder
from crossline.errors import BadInput
from crossline.testplans import SHIPPED
from tests.support import is_chinese, shared
from tests.support.lines import TABLES, workbook_of

MAIN = ["power-up", "brake-test", "stopped-switching", "non-stop-switching", "end-switching"]
LIMIT = "protection/speed-limit[ctcs,a,permanent]"
REFERENCE = (SHIPPED / "lines/reference.yaml").read_text()
UNNAMED = REFERENCE[: REFERENCE.index("# Each start")]


def put(home, path, text):
    (home / path).parent.mkdir(exist_ok=True)
    (home / path).write_text(text, encoding="utf-8")


def on_line(home, text, *cases, plans=(), **request):
    put(home, "lines/own.yaml", text.replace("id: reference", "id: own"))
    plans = list(plans or dict.fromkeys(case.partition("/")[0] for case in cases))
    wanted = Request(plans=plans, cases=list(cases), line="own", **request)
    return prepare(wanted, Library(home), preview=True)


def own_plan(home, steps, format=2):
    check = {"check": "train.position > 0 m", "name": "placed"}
    plan = {"format": format, "id": "mine", "cases": [{"id": "one", "steps": [*steps, check]}]}
    put(home, "plans/mine.yaml", json.dumps(plan))


@pytest.fixture
def theirs():
    return shared("reproductions/cabinet/lines/reference.yaml").read_text()


def test_every_case_runs_on_the_reference_line_at_the_places_that_it_names():
    campaign = prepare(Request(plans=["all"]), Library(), preview=True)
    places = campaign.lines[0].places
    assert not [entry.id for entry in campaign.cases if entry.skip]
    for start in (start for entry in campaign.cases for start in entry.starts):
        if start.place in places:
            assert start.position == getattr(places[start.place], start.end)


def test_the_reference_line_needs_no_named_places(home):
    campaign = on_line(home, UNNAMED, plans=["all"])
    skipped = {entry.plan for entry in campaign.cases if entry.skip}
    assert skipped <= {"cbtc-territory", "control-levels"}  # these name the line `branch`


def test_most_cases_find_their_feature_on_a_line_with_one_switching_area(home, theirs):
    campaign = on_line(home, theirs[: theirs.index("places:")], plans=[*MAIN, "protection"])
    skipped = [entry for entry in campaign.cases if entry.skip]
    assert LIMIT in [entry.id for entry in skipped]
    assert len(skipped) < len(campaign.cases) / 3
    assert all(is_chinese(entry.skip.zh) and "own" in entry.skip for entry in skipped)


@pytest.mark.parametrize(
    "case",
    [
        "end-switching/doors-stay-open[cbtc,a]",  # the platform is longer than the train
        "non-stop-switching/switch[cbtc,b,ato,100km/h]",  # its balises are 310 m apart
        "non-stop-switching/lower-speed[ctcs,a,ato,new]",  # it starts 1.5 km from the switch
        "protection/modes[cbtc,a]",
        "protection/start-against-red[ctcs,b]",
    ],
)
def test_sound_equipment_passes_on_another_line(home, theirs, case):
    assert run(on_line(home, theirs, case), case).verdict == "pass"


def test_a_named_place_that_lacks_its_feature_gives_no_pass(home, theirs):
    result = run(on_line(home, theirs, LIMIT), LIMIT)
    assert result.verdict == "skipped"
    assert result.reason.startswith("The line own has no lower speed limit under CTCS")


def test_a_limit_that_the_train_could_not_break_is_no_test(home):
    behind_another = "speed_limits:\n  - {start: K25+500, end: K26+950, speed: 45 km/h}\n"
    line = UNNAMED.replace("speed_limits:\n", behind_another)
    starts = on_line(home, line, LIMIT, every_place=True).cases
    assert all(start.position < 25_500 for entry in starts for start in entry.starts)


@pytest.mark.parametrize("place", ["", "places: {ctcs-before-limit: {a: K25+980, b: K27+520}}"])
def test_a_defect_is_caught_at_the_place_that_was_found(home, place):
    campaign = on_line(home, UNNAMED + place, LIMIT, defects=["no-curve-before-a-limit"])
    result = run(campaign, LIMIT)
    assert result.verdict == "fail"
    assert (result.start == "K25+980") == bool(place)


def test_a_case_that_leaves_its_end_open_is_led_by_the_end_that_meets_the_feature(home, theirs):
    case = "non-stop-switching/selector-not-at-auto[cbtc]"
    campaign = Campaign.model_validate_json(on_line(home, theirs, case).model_dump_json())
    assert campaign.case(case).ends == {"b"}
    assert run(campaign, case).verdict == "pass"


def test_a_line_with_hardly_anything_on_it_runs_the_cases_that_stand_still(home):
    line = shared("reproductions/cabinet/lines/as-engineers-write-it.yaml").read_text()
    campaign = on_line(home, line.replace("id: engineering", "id: own"), plans=["brake-test"])
    case = next(entry.id for entry in campaign.cases if not entry.skip)
    assert run(campaign, case).verdict == "pass"
    assert any(entry.skip for entry in campaign.cases)


def test_waits_grow_with_the_distance(home):
    case = "protection/modes[cbtc,a]"
    sparse = "\n".join(x for x in UNNAMED.splitlines() if "K7+260" not in x)
    sparse = sparse.replace("end: K24+240, every: 250 m", "end: K24+240, every: 900 m")
    near, far = (on_line(home, line, case) for line in (UNNAMED, sparse))
    assert far.entry(case).longest_seconds > near.entry(case).longest_seconds + 200
    assert run(far, case).verdict == "pass"


def test_every_place_repeats_only_the_cases_that_move(home):
    smoke = "smoke/every-driver"
    campaign = on_line(home, UNNAMED, smoke, "brake-test/*", every_place=True)
    repeats = [entry.id for entry in campaign.cases if "@" in entry.id]
    assert {x.partition("[")[0] for x in repeats} == {smoke, "brake-test/refused-while-moving"}
    result = run(Campaign.model_validate_json(campaign.model_dump_json()), repeats[0])
    assert (result.verdict, f"{smoke}[@{result.start}]") == ("pass", repeats[0])


def test_a_frozen_case_keeps_its_start_whatever_a_later_finder_says(home, monkeypatch):
    frozen = on_line(home, UNNAMED, LIMIT).model_dump_json()
    campaign = Campaign.model_validate_json(frozen)
    monkeypatch.setattr(Finder, "_find", lambda *_: pytest.fail("the finder was asked"))
    assert campaign.case(LIMIT).starts == tuple(campaign.entry(LIMIT).starts)


def test_the_projects_line_is_no_deviation_but_asking_less_of_it_is(home):
    def deviating():
        campaign = on_line(home, UNNAMED, LIMIT)
        return {x.case for x in method_of(campaign.file_set, campaign.profile).deviations}

    assert not deviating()
    plan = (SHIPPED / "plans/protection.yaml").read_text()
    put(home, "plans/protection.yaml", plan.replace("      - way: {full_power: true}\n", ""))
    assert LIMIT in deviating()


def test_format_1_takes_a_named_place_on_trust(home, theirs):
    own_plan(home, [{"set": {"train.place": "ctcs-before-limit"}}], format=1)
    assert run(on_line(home, theirs, "mine/one"), "mine/one").start == "K102+790"


def test_a_place_that_the_chosen_line_does_not_name_skips_the_case(home):
    own_plan(home, [{"set": {"train.place": "depot"}}])
    assert "names no place 'depot'" in on_line(home, UNNAMED, "mine/one").entry("mine/one").skip
    with pytest.raises(BadInput, match="depot"):
        prepare(Request(plans=["mine"]), Library(home), preview=True)


def test_a_wait_for_a_missing_feature_skips_its_case_and_leaves_the_plan_readable(home):
    keep = {"keep": "train.moving", "until": "train.in_depot", "within": "way_time", "name": "on"}
    own_plan(home, [{"set": {"train.place": "cbtc-in-depot"}}, keep])
    assert "The line own has no" in on_line(home, UNNAMED, "mine/one").entry("mine/one").skip


def test_way_comes_before_the_train_is_placed(home):
    own_plan(home, [{"do": "prepare"}, {"way": {"room": "900 m"}}])
    with pytest.raises(BadInput, match="must come before"):
        prepare(Request(plans=["mine"]), Library(home), preview=True)


def test_an_unknown_line_is_refused_with_a_hint():
    with pytest.raises(BadInput, match="reference"):
        prepare(Request(plans=["smoke"], line="referense"), Library(), preview=True)


def test_the_reason_names_what_the_nearest_feature_lacks():
    file_set = Library().file_set
    finder = Finder(file_set.line("reference"), file_set.profile("default").performance)
    missing = finder.find("ctcs-before-open-line-switch", "a", Ask(notice=700.0)).missing
    assert missing.endswith("at K8+300, lacks 700 m from the announcement to the switch")


@pytest.mark.parametrize("seed", range(1, 7))
def test_sound_equipment_passes_on_a_drawn_line(seed):
    campaign = campaign_on(seed, ["non-stop-switching", "end-switching", "protection"])
    cases = [entry.id for entry in campaign.cases if entry.applicable and not entry.skip]
    assert {run(campaign, case).verdict for case in cases[seed :: len(cases) // 3]} == {"pass"}


def test_a_switch_passes_on_a_line_that_is_a_workbook_with_a_long_chain(home):
    def rows(system, first, last, step):
        places = (at for at in range(first, last, step) if not 12_470 < at < 12_510)
        return "".join(f"{system},DK{at // 1000}+{at % 1000:03d}\n" for at in places)

    balises = "制式,里程\n" + rows("CTCS", 10_150, 17_400, 400) + rows("CBTC", 14_020, 20_000, 150)
    (home / "lines").mkdir()
    (home / "lines/lake.xlsx").write_bytes(workbook_of(TABLES | {"应答器位置表": balises}))
    case = "non-stop-switching/switch[ctcs,a,ato,100km/h]"
    wanted = Request(plans=["non-stop-switching"], cases=[case], line="lake")
    result = run(prepare(wanted, Library(home), preview=True), case)
    assert (result.verdict, result.start) == ("pass", "DK14+130")


def test_a_limit_that_the_tail_has_left_hides_none_that_still_holds():
    case = "coincidences/ato-fault-twice[cbtc]"
    assert run(campaign_on(18, ["coincidences"]), case).verdict == "pass"
