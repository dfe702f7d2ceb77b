import pytest

from crossline.bench.plan.file_set import FileSet
from crossline.errors import BadInput
from tests.support.toy import library_of, plan_of

CHECK = "- {check: train.moving, name: moving}"


def cases(steps, extra=""):
    file_set = FileSet(library_of(plan_of(steps, extra)).files)
    plan = file_set.plan("toy", file_set.profile("default"))
    found = plan.cases()
    assert [plan.case(case.id).fingerprint for case in found] == [c.fingerprint for c in found]
    return found


def mistakes(steps, extra=""):
    with pytest.raises(BadInput) as refusal:
        cases(steps, extra)
    return refusal.value.mistakes


def test_a_matrix_makes_a_case_of_each_combination():
    found = cases(
        "- set: {driver.speed: $speed, lead.active.link.fault: $fault}\n" + CHECK,
        """    title: At ${speed}
    for:
      system: [ctcs, cbtc]
      speed: [40 km/h]
      row: [{id: lost, fault: drop}, {id: 7.10, fault: freeze}]
""",
    )
    assert [case.id for case in found] == [
        f"toy/case[{system},40km/h,{row}]"
        for system in ("ctcs", "cbtc")
        for row in ("lost", "7.10")
    ]
    values = {name: term.value for name, term in found[3].steps[0].values.items()}
    assert values == {"driver.speed": 40, "a.cbtc.link.fault": "freeze"}
    assert found[0].title.zh == "At 40 km/h"


def test_a_loops_passes_do_not_count_as_steps():
    [case] = cases("- {repeat: 4990, steps: [{wait: 1 s}]}\n" + CHECK)
    assert len(case.steps) == 4991


def test_a_procedure_sees_its_callers_variables_and_derives_its_own():
    [case] = cases(
        """
        - do: look
        - do: look
          with: {leading: $rear, limit: = 2 * link_timeout}
        - each: {limit: [5 s]}
          repeat: 2
          steps: [{do: look}]
        - {do: look, if: system == 'cbtc'}
        """,
        """procedures:
  look:
    with: {limit: 1 s}
    steps: [{expect: lead.standby.online, within: limit, name: online}]
""",
    )
    assert [(step.criterion.name, step.term.text, step.limit.high) for step in case.steps] == [
        ("online", "a.cbtc.online", 1),
        ("online#2", "b.cbtc.online", 2),
        ("online#3", "a.cbtc.online", 5),
        ("online#4", "a.cbtc.online", 5),
    ]


@pytest.mark.parametrize("holds", ["lead.ctcs.online", "'${lead}.ctcs.online'"])
def test_a_monitor_follows_the_variables_of_each_case(holds):
    monitors = f"monitors: {{up: {{title: Up, standing: true, holds: {holds}}}}}"
    found = cases(CHECK, "    for: {leading: [a, b]}\n" + monitors)
    assert [case.monitors[0].rules[0].required.text[0] for case in found] == ["a", "b"]


def test_a_check_takes_its_level_from_its_clauses_and_says_whose_limit_it_has():
    [case] = cases("""
        - {expect: train.moving, within: end_switch_limit, name: a, covers: [VSTR 5.8, SHJX 5.1.3b]}
        - {expect: train.moving, within: end_switch_limit + 1 s, name: b, covers: SHJX 5.1.3b}
        - {expect: train.moving, within: link_timeout, name: c, covers: {cbtc: VSTR 5.8}}
    """)
    assert [
        (criterion.level, criterion.source, len(criterion.covers)) for criterion in case.criteria()
    ] == [
        ("shall", "standard", 2),
        ("should", "project", 1),
        ("shall", "project", 0),
    ]


def test_all_mistakes_come_at_once_each_once_with_its_line():
    found = mistakes(
        """
        - sett: {a.desk.key: true}
        - {wait: 20, mark: late}
        - {expect: train.moving, withn: 2 s, name: x}
        - set:
            a.desk.kee: true
            supply.voltage: 110
        - {expect: train.moving, within: 2 s, since: late, name: y, covers: VSTR 5.88}
        """,
        "    for: {system: [ctcs, cbtc]}\n",
    )
    wanted = ["'set'", "no unit", "'within'", "'a.desk.key'", "no unit", "'VSTR 5.8'"]
    assert [mistake.line for mistake in found] == [6, 7, 8, 10, 11, 12]
    assert all(word in mistake.cause for word, mistake in zip(wanted, found, strict=True))
    assert {mistake.file for mistake in found} == {"plans/toy.yaml"}


@pytest.mark.parametrize(
    ("step", "cause"),
    [
        ("set: {a.ctcs.in_control: true}", "can only read it"),
        ("set: {a.feedback.integrity: false}", "use 'hold'"),
        ("set: {a.desk.key: 'off'}", "does not go with"),
        ("set: {train.place: nowhere}", "unknown place"),
        ("set: {a.tcms.train_number: 1.5}", "whole number"),
        ("set: {driver.speed: $sped}", "unknown variable"),
        ("press: driver.speed", "expected true or false"),
        ("wait: -1 s", "between 0 s"),
        ("wait: a.ctcs.link.interval", "known beforehand"),
        ("do: nothing", "unknown procedure"),
        ("unwatch: nothing", "unknown watch"),
        ("uses: a.nothing.*", "unknown signal"),
        ("{time: t, since: later}", "unknown mark"),
        ("{check: 1 < 2, name: x}", "checks nothing"),
        ("{keep: train.moving, name: x}", "either 'for'"),
        ("{keep: train.moving, for: 1 s, grace: 1 s, name: x}", "can never fail"),
        ("{measure: train.speed, at_most: 1 s, name: x}", "expected a value in km/h"),
        ("{expect: train.moving, within: 1 s, not_before: 2 s, name: x}", "lower limit"),
        ("remember: {system: train.speed}", "no variable has"),
        ("{repeat: 1000000000, steps: []}", "at most 5000 steps"),
        ("{repeat: 30, steps: [{wait: 1 h}]}", "may last at most"),
    ],
)
def test_a_step_that_makes_no_sense_is_refused(step, cause):
    [mistake] = mistakes(f"- {step}\n{CHECK}")
    assert cause in mistake.cause


@pytest.mark.parametrize(
    ("steps", "extra", "cause"),
    [
        ("- wait: 1 s", "", "checks nothing"),
        ("- do: again", "procedures: {again: {steps: [{do: again}, {do: again}]}}", "call itself"),
        (CHECK, "    for: {" + ", ".join(f"v{n}: [1, 2]" for n in range(40)) + "}", "combinations"),
        (CHECK, "    for: {n: [1, 1]}", "two cases named"),
        (CHECK, "    for: {leading: [c]}", "use one of a, b"),
        (CHECK, "    always: [nothing]", "unknown monitor"),
        (CHECK, "line: nowhere", "unknown line"),
    ],
)
def test_a_case_that_makes_no_sense_is_refused(steps, extra, cause):
    [mistake] = mistakes(steps, extra)
    assert cause in mistake.cause
