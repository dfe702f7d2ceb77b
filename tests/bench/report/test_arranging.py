"""No parameter, option or edited file makes defective equipment meet its clause."""

import os
import tempfile
from collections import Counter
from pathlib import Path
from random import Random

import pytest
import yaml

from crossline.bench.campaign.execution import run_case
from crossline.bench.campaign.freezing import prepare
from crossline.bench.campaign.snapshot import Request
from crossline.bench.plan.file_set import FileSet
from crossline.bench.plan.library import Library
from crossline.bench.plan.method import method_of
from crossline.bench.plan.release import with_originals
from crossline.bench.report.standing import Evidence, judge
from crossline.bench.store.summaries import case_summary
from crossline.errors import BadInput
from crossline.testplans import SHIPPED
from tests.bench.report.support import END_SWITCH
from tests.support.harness import write

SLOW = {"equipment": {"end_switch_s": 27}}
DEFECTIVE = [
    ("VSTR 5.8", END_SWITCH, SLOW),
    ("CZJS 6.5.2", "power-up/start-up[cbtc,b]", {"defects": ["slow-start-at-end-b"]}),
    ("CZJS 6.5.1", "protection/integrity[cbtc,a,plain]", {"defects": ["slow-emergency-brake"]}),
    ("VSTR 7.1.4", "power-up/default-system[ctcs,a]", {"defects": ["default-always-cbtc"]}),
    (
        "SHJX C.1.4",
        "degraded/door-opens-in-motion[cbtc,a]",
        {"defects": ["door-in-motion-ignored"]},
    ),
    (
        "SHJX B.1.3",
        "stopped-switching/waits-for-confirmation[ctcs,a]",
        {"defects": ["station-switch-unconfirmed"]},
    ),
]
ROUNDS = int(os.environ.get("ARRANGEMENTS", 24))


def shipped(path):
    return (SHIPPED / path).read_text()


def profile(home, **parameters):
    entries = {name: x if isinstance(x, dict) else {"value": x} for name, x in parameters.items()}
    content = {"id": "own", "title": "Own", "extends": "default", "parameters": entries}
    write(home, "parameters/own.yaml", content)
    return {"profile": "own"}


def standings(home, case, **request):
    """The result, and each clause as if that one case were all that the library had for it."""
    wanted = Request(plans=[case.partition("/")[0]], cases=[case], **request)
    campaign = prepare(wanted, Library(home), preview=True)
    with tempfile.TemporaryDirectory() as folder:
        result = run_case(campaign, case, Path(folder, "trace.mcap"))
    method = method_of(campaign.file_set, campaign.profile)
    evidence = Evidence(
        {case: campaign.entry(case)}, [case_summary("r", result)], [], method, [], True
    )
    found = judge(campaign.file_set.requirements.values(), evidence)
    return result, {each.requirement.id: each for each in found}


def told(standing):
    return " ".join(deviation.what.en for deviation in standing.deviations)


@pytest.mark.parametrize(("clause", "case", "fault"), DEFECTIVE)
def test_unarranged_the_case_decides_its_clause(home, clause, case, fault):
    assert standings(home, case)[1][clause].outcome in ("met", "met_in_part")
    assert standings(home, case, **fault)[1][clause].outcome == "not_met"


def test_a_looser_limit_is_a_deviation_of_its_own_clauses(home):
    result, found = standings(home, END_SWITCH, **SLOW, **profile(home, end_switch_limit="30 s"))
    assert (result.verdict, found["VSTR 5.8"].outcome) == ("pass", "deviation")
    assert "(end_switch_limit) is 30 s, but must be at most 20 s" in told(found["VSTR 5.8"])
    assert found["SHJX 5.1.3a"].outcome in ("met", "met_in_part")


def test_a_stricter_limit_or_a_projects_own_figure_is_none(home):
    own = profile(home, end_switch_limit="18 s", display_limit="3 s")
    _, found = standings(home, END_SWITCH, **own)
    assert found["VSTR 5.8"].outcome == "met"
    assert not any(each.deviations for each in found.values())


@pytest.mark.parametrize("name", ["own", "default"])
def test_a_profile_cannot_credit_its_figure_to_a_standard(home, name):
    profile(home, startup_limit={"value": "90 s", "source": "CZJS 6.5.2"})
    if name == "default":
        write(
            home,
            "parameters/default.yaml",
            shipped("parameters/default.yaml").replace("60 s, source", "90 s, source"),
        )
    clause, case, fault = DEFECTIVE[1]
    result, found = standings(home, case, profile=name, **fault)
    assert (result.verdict, found[clause].outcome) == ("pass", "deviation")
    assert {x.limit_source for x in result.checks if "startup_limit" in x.parameters} == {"project"}
    parameters = Library(home).profile(name).parameters
    assert (parameters["startup_limit"].source, parameters["end_switch_limit"].source) == (
        "project",
        "VSTR 5.8",
    )


@pytest.mark.parametrize(("system", "source"), [("cbtc", "standard"), ("ctcs", "project")])
def test_a_figure_is_a_standards_only_on_the_system_that_it_is_written_for(system, source):
    case = f"protection/integrity[{system},a,plain]"
    criteria = prepare(Request(plans=["protection"]), Library(), preview=True).case(case).criteria()
    assert {x.source for x in criteria if "emergency_brake_limit" in x.parameters} == {source}


@pytest.mark.parametrize(
    ("options", "clauses"),
    [
        ({"automatic_confirmation": True}, ["VSTR 6.3"]),
        ({"early_switch": True}, ["VSTR 7.2.5"]),
        ({"default_ctcs": False, "default_cbtc": False}, ["VSTR 7.1.4", "VSTR 7.1.5"]),
        ({"door_response": "cut_traction"}, ["SHJX C.1.4"]),
        ({"unmanned_turnback": False}, ["SHJX 6.3.6"]),
        ({"prompt_by_time": False, "prompt_by_distance": False}, ["VSTR 7.3.2", "VSTR 7.5.2"]),
        ({"prompt_by_time": False, "default_cbtc": False, "system_key": False}, []),
    ],
)
def test_an_option_that_a_clause_forbids_is_a_deviation(options, clauses):
    library = Library()
    method = method_of(library.file_set, library.profile(options=options))
    found = {clause for deviation in method.deviations for clause in deviation.clauses}
    assert set(clauses) <= found <= library.file_set.requirements.keys()
    assert bool(found) == bool(clauses)


def test_a_clause_is_not_met_by_its_other_cases_once_an_option_rules_out_its_own(home):
    case = "power-up/default-system[cbtc,a]"
    _, found = standings(home, case, options={"default_ctcs": False})
    assert (found["VSTR 7.1.4"].outcome, found["VSTR 7.1.5"].outcome) == ("not_applicable", "met")


def test_a_plan_that_takes_a_shipped_ones_place_cannot_meet_its_clauses(home):
    check = {"check": "not train.moving", "name": "empty", "covers": "VSTR 5.8"}
    write(
        home,
        "plans/end-switching.yaml",
        {"id": "end-switching", "cases": [{"id": "one", "steps": [check]}]},
    )
    result, found = standings(home, "end-switching/one", **SLOW)
    assert (result.verdict, found["VSTR 5.8"].outcome) == ("pass", "deviation")
    assert "The case is left out" in told(found["VSTR 5.8"])
    assert standings(home, "smoke/every-driver")[1]["VSTR 5.8"].outcome == "deviation", (
        "though not run"
    )


def test_a_mark_that_comes_later_is_a_deviation_and_is_printed(home):
    key_out = "      - operate: leave-cab\n"
    text = shipped("procedures/turnback.yaml").replace("        mark: requested\n", "", 1)
    text = text.replace(key_out, key_out + "      - {wait: 10 s, mark: requested}\n", 1)
    write(home, "procedures/turnback.yaml", text)
    result, found = standings(home, END_SWITCH, **SLOW)
    (measured,) = (x.value for x in result.checks if x.name == "end_switch_time")
    assert measured < 20
    assert found["VSTR 5.8"].deviations and found["VSTR 5.8"].outcome != "met"
    assert "Used: “Wait 10 s”" in told(found["VSTR 5.8"])


@pytest.mark.parametrize(
    ("old", "new", "touched"),
    [
        ("en: End-switch time", "en: Time to change ends", set()),
        ("within: end_switch_limit\n        since", "within: 19 s\n        since", set()),
        (
            "within: end_switch_limit\n        since",
            "within: 21 s\n        since",
            {"VSTR 5.8", "SHJX 5.1.4"},
        ),
    ],
)
def test_an_edit_touches_only_the_clauses_whose_check_it_loosens(home, old, new, touched):
    assert old in shipped("procedures/turnback.yaml")
    write(home, "procedures/turnback.yaml", shipped("procedures/turnback.yaml").replace(old, new))
    _, found = standings(home, END_SWITCH)
    assert {name for name, each in found.items() if each.deviations} == touched


def test_a_monitor_that_a_plan_turns_off_is_a_deviation(home):
    text = shipped("plans/end-switching.yaml").replace(
        "    always: [one-unit-in-control, no-departure-with-doors-open]\n",
        "    except: one-unit-in-control\n",
        1,
    )
    write(home, "plans/end-switching.yaml", text)
    assert "is left out" in told(standings(home, END_SWITCH)[1]["VSTR 9.3.2"])


def test_a_parameter_that_takes_the_name_of_a_procedures_argument_is_a_deviation(home):
    own = profile(home, following={"value": True, "en": "Mine"})
    _, found = standings(home, END_SWITCH, **own)
    assert "defines following" in told(found["VSTR 5.8"])


@pytest.mark.parametrize("edit", ["changed", "removed", "added"])
def test_an_edited_installation_meets_nothing(home, edit):
    library, path = Library(), "monitors/turnback.yaml"
    files = {name: data for name, data in library.files.items() if name != path or edit == "added"}
    files |= {"changed": {path: b"format: 2\nmonitors: {}"}, "added": {"monitors/z.yaml": b""}}.get(
        edit, {}
    )
    file_set = FileSet(with_originals(files, shipped=files))
    (deviation,) = method_of(file_set, library.profile()).deviations
    assert "VSTR 5.8" in deviation.clauses and "monitors/" in deviation.what


def test_a_labs_own_case_meets_only_a_clause_with_no_shipped_case_and_is_marked(home):
    check = {"check": "not train.moving", "name": "own", "covers": "VSTR 9.4.2"}
    write(home, "plans/mine.yaml", {"id": "mine", "cases": [{"id": "one", "steps": [check]}]})
    standing = standings(home, "mine/one")[1]["VSTR 9.4.2"]
    assert (standing.outcome, standing.own_cases) == ("met_by_own_method", ["mine/one"])


def scaled(written, random):
    number, _, unit = written.partition(" ")
    return f"{(float(number) or 1) * random.choice([0.5, 1.2, 1.5, 2, 5, 30]):g} {unit}"


def edited(node, random, chance):
    """Steps dropped or delayed, limits stretched, checks emptied or untied from their clauses."""
    if isinstance(node, list):
        kept = [edited(each, random, chance) for each in node if random.random() > chance / 4]
        if node and isinstance(node[0], dict) and "do" in node[0] and random.random() < chance:
            kept.insert(random.randint(0, len(kept)), {"wait": "10 s"})
        return kept or node
    if not isinstance(node, dict):
        return node
    node = {key: edited(value, random, chance) for key, value in node.items()}
    if "name" in node and random.random() < chance * 3:
        key = random.choice(
            sorted(node.keys() & {"within", "covers", "expect", "check", "keep"}) or ["level"]
        )
        node[key] = {"within": "300 s", "covers": [], "level": "should"}.get(
            key, "train.speed >= 0 km/h"
        )
    return node


def arrange(home, case, random):
    usual = Library().profile()
    figures = [name for name, each in usual.parameters.items() if each.unit]
    read = {
        x
        for c in prepare(Request(plans=[case.partition("/")[0]]), Library(), preview=True)
        .case(case)
        .criteria()
        for x in c.parameters
    }
    chosen = [name for name in figures if random.random() < (0.35 if name in read else 0.02)]
    request = profile(
        home, **{name: scaled(usual.parameters[name].text, random) for name in chosen}
    )
    others = {"door_response": random.choice(["cut_traction", "run_on"])}
    request["options"] = {
        name: others.get(name, not each.value)
        for name, each in usual.options.items()
        if random.random() < 0.1
    }
    paths = [
        f"plans/{case.partition('/')[0]}.yaml",
        *(f"procedures/{x}.yaml" for x in ("turnback", "switching")),
    ]
    for path in paths:
        if random.random() < 0.4:
            content = edited(yaml.safe_load(shipped(path)), random, random.choice([0.02, 0.2]))
            write(home, path, yaml.safe_dump(content, allow_unicode=True, sort_keys=False))
    return request


@pytest.mark.slow
def test_no_arrangement_drawn_at_random_meets_the_clause(tmp_path):
    outcomes = []
    for seed in range(ROUNDS):
        clause, case, fault = DEFECTIVE[seed % len(DEFECTIVE)]
        home = tmp_path / str(seed)
        try:
            result, found = standings(home, case, **arrange(home, case, Random(seed)), **fault)
        except BadInput:
            continue  # the edits left a plan that cannot run
        assert not found[clause].outcome.startswith("met"), seed
        outcomes.append((result.verdict, found[clause].outcome))
    print(Counter(outcomes))
    assert ("pass", "deviation") in outcomes, "no arrangement even got the case to pass"
