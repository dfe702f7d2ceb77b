"""Drawn journeys are legal, compile on both makes, and depend only on the seed and the results."""

from dataclasses import replace

import pytest

from benchmarks.exploration import MAKES, bench
from crossline.bench.exploration import Exploration, advance, summary
from crossline.bench.exploration.drawing import LONGEST_S
from crossline.bench.exploration.journey import Journey, Move, play
from crossline.bench.exploration.moves import KINDS
from crossline.bench.exploration.pairs import possible_pairs
from crossline.bench.model.results import CaseResult, CheckResult, StepResult
from crossline.text import Text

WORDS = Text("words", "文字")
LAST_STEP = StepResult(index=0, kind="wait", text=WORDS, started=0, ended=1)


@pytest.fixture
def ground():
    return replace(bench("virtual")[2], can_run=lambda data: True)


def passed(plan, *checks, **changes):
    result = CaseResult(id=f"{plan}/journey", verdict="pass", title=WORDS, steps=[LAST_STEP])
    return result.changed(checks=list(checks), **changes)


def monitor(name, verdict="pass", **more):
    return CheckResult(name=name, kind="monitor", verdict=verdict, sentence=WORDS, **more)


def explore(ground, journeys, seed=1, answer=passed, order=list):
    """Nothing is run. The state goes through JSON between rounds, as a stored one does."""
    state, results, files = Exploration(journeys=journeys, seed=seed), {}, {}
    while True:
        state, plans = advance(state, ground, results)
        state = Exploration.model_validate_json(state.model_dump_json())
        if not plans:
            return state, files
        files |= plans
        results = {result.id: result for result in map(answer, order(plans))}


def journey(place, *moves, end="a"):
    """Each move has its simplest values."""
    simplest = {kind: {k: v[0] for k, v in KINDS[kind].choices.items()} for kind in moves}
    return Journey(end=end, place=place, moves=[Move(kind=x, values=simplest[x]) for x in moves])


@pytest.mark.parametrize(
    ("rig", "profile"), [*((x, "default") for x in MAKES), ("virtual", "tang")]
)
def test_every_drawn_journey_compiles_and_can_be_run(rig, profile):
    _, checker, ground = bench(rig, profile)
    state, files = explore(ground, 48, seed=len(rig + profile))
    assert len(files) == 48
    for plan, data in files.items():
        assert [entry.skip for entry in checker.entries(plan, data)] == [None]
    for travelled in state.travelled.values():
        assert play(travelled.journey, ground.way).trains[-1].seconds <= LONGEST_S


def test_the_seed_decides_whatever_the_order_of_the_results(ground):
    def answer(plan):
        return passed(plan, monitor("timed", low=0, high=len(plan) / 100, limit_high=1))

    first = explore(ground, 30, answer=answer)
    assert explore(ground, 30, answer=answer, order=reversed) == first
    assert explore(ground, 30, seed=2, answer=answer)[1] != first[1]


def test_steering_comes_to_nearly_every_kind_of_move_under_each_system(ground):
    state, _ = explore(ground, 200)
    possible = possible_pairs(ground.way)
    assert {event for _, event in possible} == KINDS.keys()
    coverage = summary(state, ground).coverage
    assert coverage.pairs_seen > 0.7 * coverage.pairs_possible
    assert len([x for x in coverage.pairs_not_seen if x.context in ("ctcs", "cbtc")]) < 10


def test_a_journey_with_a_small_margin_is_run_again_with_other_values(ground):
    def answer(plan):
        high = 0.99 if plan == "explore-3" else 0.1
        return passed(plan, monitor("timed", low=0, high=high, limit_high=1, arose=2))

    state, _ = explore(ground, 18, answer=answer)
    tight, again = (state.travelled[f"explore-{n}/journey"].journey for n in (3, 18))
    assert again != tight
    assert [move.kind for move in again.moves] == [move.kind for move in tight.moves]
    coverage = summary(state, ground).coverage
    assert [(x.journey, x.margin) for x in coverage.margins] == [("explore-3/journey", 0.01)]
    assert coverage.arose == {"timed": 36}


def test_a_move_that_the_rig_cannot_run_is_left_out_and_reported(ground):
    ground = replace(ground, can_run=lambda data: b"prepare-both-ends" not in data)
    state, files = explore(ground, 24)
    assert len(files) == 24 and all(map(ground.can_run, files.values()))
    assert summary(state, ground).coverage.left_out == [
        "a.prepare-both-ends",
        "b.prepare-both-ends",
    ]


def test_a_rig_that_can_run_nothing_gets_no_journey(ground):
    assert explore(replace(ground, can_run=lambda data: False), 5)[1] == {}


def test_a_journey_that_did_not_reach_its_end_has_seen_nothing(ground):
    def answer(plan):
        never = LAST_STEP.model_copy(update={"started": None, "ended": None})
        advice = monitor("advice", "advisory")
        return passed(plan, advice, verdict="inconclusive", reason=WORDS, steps=[never])

    found = summary(explore(ground, 2, answer=answer)[0], ground)
    assert [x.reason for x in found.unfinished] == [WORDS, WORDS]
    assert [(x.monitor, x.journeys) for x in found.advisories] == [("advice", 2)]
    assert (found.journeys, found.findings, found.coverage.pairs_seen) == (2, [], 0)


@pytest.mark.parametrize(
    ("place", "moves", "is_legal"),
    [
        ("ctcs-before-open-line-switch", ["switch-confirmed-last", "call"], True),
        ("ctcs-before-open-line-switch", ["call"], False),
        ("ctcs-before-open-line-switch", ["switch-not-confirmed", "set-off"], False),
        (
            "ctcs-before-open-line-switch",
            ["switch-not-confirmed", "recover-by-key", "set-off"],
            True,
        ),
        ("ctcs-before-terminus", ["restriction-heeded"], False),
        ("ctcs-before-terminus", ["turn-at-platform"], False),
        ("ctcs-plain", ["authority-cut-back"], False),
        ("cbtc-plain", ["authority-cut-back"], True),
    ],
)
def test_the_model_refuses_what_cannot_be_done(ground, place, moves, is_legal):
    course = play(journey(place, "prepare", "set-off", *moves), ground.way)
    assert (course is not None) == is_legal


def test_a_stored_exploration_opens_though_its_moves_are_no_longer_known(ground):
    state, _ = explore(ground, 1, answer=lambda plan: passed(plan, monitor("m", "fail")))
    older = state.model_dump_json().replace('"kind":"prepare', '"kind":"forgotten')
    found = summary(Exploration.model_validate_json(older), ground)
    assert found.findings == summary(state, ground).findings != []
