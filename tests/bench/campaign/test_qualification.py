import json
import subprocess
import sys

import pytest

from crossline.bench.campaign import qualification
from crossline.bench.campaign.execution import run_case
from crossline.bench.campaign.freezing import prepare
from crossline.bench.campaign.snapshot import Request
from crossline.bench.model.results import CheckResult
from crossline.bench.plan.library import Library
from crossline.bench.plan.requirements import requirements
from crossline.emulator.defects import DEFECTS
from crossline.emulator.variants import VARIANTS
from crossline.text import Text


def crossline(*arguments):
    command = [sys.executable, "-m", "crossline", *arguments]
    return subprocess.run(command, capture_output=True, text=True)


def test_every_tested_shall_clause_has_a_defect_and_every_defect_a_tested_clause():
    tested = {id: r for id, r in requirements().items() if r.method == "test"}
    violated = {clause for defect in DEFECTS.all.values() for clause in defect.clauses}
    assert violated <= tested.keys()
    assert {id for id, r in tested.items() if r.level == "shall"} <= violated


@pytest.mark.parametrize(
    ("verdict", "covers", "violated", "caught"),
    [
        ("fail", "VSTR 5.8", "VSTR 5.8", True),
        ("fail", "VSTR 6.3", "VSTR 5.8", False),
        ("error", "VSTR 5.8", "VSTR 5.8", False),
        ("inconclusive", "VSTR 5.8", "VSTR 5.8", False),
        ("advisory", "VSTR 5.8", "VSTR 5.8", False),
        ("advisory", "CZJS 7.19.4", "CZJS 7.19.4", True),
    ],
)
def test_only_a_missed_check_of_a_violated_clause_catches(verdict, covers, violated, caught):
    check = CheckResult(
        name="x", kind="check", verdict=verdict, covers=[covers], sentence=Text(en="", zh="")
    )
    assert qualification.catches(check, [violated]) is caught


def test_a_defect_that_no_check_of_its_clause_sees_escapes():
    among = qualification.campaigns(Library())
    wrongly_labelled = {"switch-not-recorded": ["VSTR 9.1.2"]}
    [trial] = qualification.qualify(wrongly_labelled, among, full=False, jobs=1)
    assert (trial.cases_run, trial.caught_by) == (2, [])


def test_a_defect_shows_only_the_clauses_whose_checks_it_fails():
    campaign = prepare(Request(plans=["supervision"], cases=["continuous-curve*"]), Library())
    defects = {"curve-in-steps": ["CZJS 7.2.1", "VSTR 9.1.2"]}
    [trial] = qualification.qualify(defects, [campaign], full=True, jobs=1)
    assert {clause: len(cases) for clause, cases in trial.fails.items()} == {"CZJS 7.2.1": 2}
    assert qualification.never_shown([trial]) == ["VSTR 9.1.2"]


def test_a_check_that_always_fails_catches_nothing():
    plan = """\
format: 1
id: hopeless
title: Hopeless
cases:
  - {id: never, title: Never, steps: [{check: train.moving, name: moves, covers: VSTR 5.8}]}
"""
    campaign = prepare(Request(plans=["hopeless"]), Library(uploaded={"hopeless": plan.encode()}))
    defects = {"switch-not-recorded": ["VSTR 5.8"]}
    [trial] = qualification.qualify(defects, [campaign], full=True, jobs=1)
    assert (trial.cases_run, trial.caught_by, trial.checks_failed) == (1, [], set())


def test_a_train_that_neither_switches_nor_stops_in_time_fails_that_check(tmp_path):
    """No one defect does both. Past the boundary, `to_boundary` soon counts to the next one."""
    case = "non-stop-switching/balise-missed-from-cbtc[cbtc,a,execution]"
    defects = ["command-never-sent", "authority-runs-past-the-boundary"]
    campaign = prepare(Request(plans=["non-stop-switching"], defects=defects), Library())
    checks = run_case(campaign, case, tmp_path / "trace.mcap").checks
    assert [check.verdict for check in checks if check.name == "switches_or_stops"] == ["fail"]


def test_the_command_says_which_case_caught_each_defect():
    done = crossline("qualify", "--defect", "standby-does-not-f*", "--json")
    [defect] = json.loads(done.stdout)["defects"]
    assert (done.returncode, defect["violates"]) == (0, ["VSTR 5.8"])
    assert defect["caught_by"][0].startswith("end-switching/")


def test_an_unknown_defect_is_refused_with_a_suggestion():
    done = crossline("qualify", "--defect", "crc-not-cheked")
    assert done.returncode == 2
    assert "did you mean 'crc-not-checked'" in done.stderr


def test_every_variant_cites_tested_clauses_and_declares_known_options():
    tested = {id for id, r in requirements().items() if r.method == "test"}
    options = Library().profile().options
    assert len(VARIANTS.all) >= 30
    for variant in VARIANTS.all.values():
        assert variant.clauses and set(variant.clauses) <= tested
        assert variant.options.keys() <= options.keys()
        assert variant.description.en != variant.description.zh


@pytest.mark.parametrize("name", ["overlapping-claims", "standby-releases-brake-wire"])
def test_an_arguable_variant_passes_only_where_it_is_declared(name):
    request = Request(plans=["vehicle-bus"], cases=["both-on-line[ctcs,a]"])
    declared = dict(VARIANTS.all[name].options)
    trials = [qualification.VariantTrial(name, ["VSTR 9.3.2"], x) for x in (declared, {})]
    tried = qualification.accept(trials, prepare(request, Library()), full=False, jobs=1)
    assert [(x.cases_run, len(x.not_passed)) for x in tried] == [(1, 0), (1, 1)]


def test_the_command_says_that_a_variant_passes():
    done = crossline("qualify", "--variant", "short-sou*", "--json")
    document = json.loads(done.stdout)
    [variant] = document["variants"]
    assert (done.returncode, document["defects"], document["rejected"]) == (0, [], [])
    assert (variant["cases_run"], variant["not_passed"]) == (qualification.CASES_A_VARIANT, {})
