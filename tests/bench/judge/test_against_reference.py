"""The judge against a plain one, on small random traces.

With exact stamps the two agree. Under doubt the judge may be inconclusive, but it passes or fails
only if no timing that the trace allows says otherwise.
"""

import io
import os
import random
from collections import Counter
from functools import cache
from types import SimpleNamespace

import pytest

from crossline.bench.judge import judge
from crossline.bench.plan.file_set import FileSet
from crossline.bench.trace.reader import open_trace
from crossline.bench.trace.records import Header
from crossline.bench.trace.writer import TraceWriter
from tests.bench.judge import reference as plain
from tests.bench.judge.reference import CELLS, Change, both, either, no
from tests.support.toy import DOORS, KEY, LAMP, POWER, library_of, plan_of

TRACES = int(os.environ.get("JUDGE_TRACES", "40"))
"""For each test. Raise it to search for longer."""
CELL = 10_000
END = CELLS - 1
STIMULUS = 6
SIGNALS = {"a": LAMP, "b": DOORS, "c": "a.vehicle.close_doors", "n": POWER}
ALWAYS = [True] * CELLS


def above(numbers, least):
    return [x is not None and x > least for x in numbers]


# Each as a plan writes it, and as the plain judge works it out. A cell is 10 ms.
CONDITIONS = {
    "{a}": lambda w: w.a,
    "not {b}": lambda w: no(w.b),
    "{c}": lambda w: w.c,
    "{a} and {b}": lambda w: both(w.a, w.b),
    "{b} or not {c}": lambda w: either(w.b, no(w.c)),
    "{a} == {c}": lambda w: [x == y for x, y in zip(w.a, w.c, strict=True)],
    "{n} > 1 W": lambda w: above(w.n, 1),
    "held({a}, 40 ms)": lambda w: plain.held(w.a, 4),
    "not held({b} or {c}, 60 ms)": lambda w: no(plain.held(either(w.b, w.c), 6)),
    "once({b}, 40 ms)": lambda w: plain.once(w.b, 4),
    "once({a} and {c})": lambda w: plain.once(both(w.a, w.c)),
    "not once({a} and not {b})": lambda w: no(plain.once(both(w.a, no(w.b)))),
    "rose({c}, 60 ms)": lambda w: plain.rose(w.c, 6),
    "fell({a} and {c}, 40 ms)": lambda w: plain.fell(both(w.a, w.c), 4),
    "{a} or not held({a} or {b}, 20 ms)": lambda w: either(
        w.a, no(plain.held(either(w.a, w.b), 2))
    ),
    "not fell({a}, 40 ms)": lambda w: no(plain.fell(w.a, 4)),
    "since({a}, {b})": lambda w: plain.since(w.a, w.b),
    "not since(rose({b}, 20 ms), not {c})": lambda w: no(plain.since(plain.rose(w.b, 2), no(w.c))),
    "held(once({c}, 20 ms), 40 ms)": lambda w: plain.held(plain.once(w.c, 2), 4),
    "not stale(last({n}, {a} and {b})) and last({n}, {a} and {b}) > 1 W": lambda w: above(
        plain.last(w.n, both(w.a, w.b)), 1
    ),
}


@cache
def library():
    return library_of(b"").files


@cache
def compiled(steps, extra=""):
    plan = plan_of(steps.format(**SIGNALS), extra.format(**SIGNALS), format=2)
    file_set = FileSet(library() | {"plans/toy.yaml": plan})
    return file_set.plan("toy", file_set.profile("default")).case("toy/case")


def monitor(keys):
    more = f"    always: [x]\nmonitors:\n  x: {{{{title: x, {keys}}}}}"
    return compiled(f"- wait: {END * 10} ms", more)


def draw(rng, doubt):
    """The first values, and a few changes. Stamps are even, to leave room for each order."""
    initial = {name: rng.random() < 0.5 for name in "abc"} | {"n": rng.randrange(4)}
    values, changes, at, last = dict(initial), [], 2, {}
    blurred = 0
    for _ in range(rng.randint(2, 7)):
        names = rng.sample("abcabcn", rng.choice((1, 1, 1, 2)))
        at += rng.choice((0, 2, 2, 4, 6))
        at += 2 * any(last.get(name, Change(0, 0, {})).latest >= at for name in names)
        reach = rng.choice((0, 2, 2, 4)) if doubt and blurred < 4 else 0
        earliest = max(at - reach, 2, *(last[name].earliest for name in names if name in last))
        blurred += earliest < at
        new = {x: (values[x] + rng.randint(1, 3)) % 4 if x == "n" else not values[x] for x in names}
        values |= new
        changes.append(Change(earliest, at, new))
        last |= dict.fromkeys(names, changes[-1])
    return initial, [change for change in changes if change.latest < END - 16]


def judged(case, starts, initial, changes):
    """The case's only check. `starts` has the cell in which each of its steps begins."""
    writer = TraceWriter(file := io.BytesIO())
    writer.begin(Header(case.id))
    for earliest, latest, values in [Change(0, 0, initial), *changes]:
        named = {SIGNALS[name]: value for name, value in values.items()}
        writer.changes.append((earliest * CELL, latest * CELL, "card", named))
    for step, (start, end) in enumerate(zip(starts, [*starts[1:], END], strict=True)):
        writer.event("step", start * CELL, step=step)
        writer.event("done", end * CELL, step=step, came=True)
    writer.event("end", END * CELL, outcome="finished", signal=None)
    writer.event("healthy", END * CELL)
    writer.event("closed", END * CELL, scan=None)
    writer.close(END * CELL)
    with open_trace(file) as trace:
        [check] = judge(case, trace).checks
    return check


def lasting_rule(rng, form, proof_only):
    holds, when = rng.choice(list(CONDITIONS)), rng.choice([None, rng.choice(list(CONDITIONS))])
    grace = rng.choice((0, 2, 4, 8))
    keys = f"grace: {grace * 10} ms, proof_only: {proof_only}" + f', when: "{when}"' * bool(when)
    if form == "monitor":
        case = monitor(f'holds: "{holds}", {keys}')
    else:
        case = compiled(f'- {{{{keep: "{holds}", for: {END * 10} ms, name: x, {keys}}}}}')

    def truth(waves):
        applies = CONDITIONS[when](waves) if when else ALWAYS
        return plain.lasting(CONDITIONS[holds](waves), applies, grace)

    return case, [0], truth


def response_rule(rng, form, proof_only):
    after, expect, when = rng.sample(list(CONDITIONS), 3)
    when, within = rng.choice((None, None, when)), rng.choice((2, 4, 8))
    keys = f'after: "{after}", expect: "{expect}", within: {within * 10} ms'
    case = monitor(f"{keys}, proof_only: {proof_only}" + f', when: "{when}"' * bool(when))

    def truth(waves):
        applies = CONDITIONS[when](waves) if when else ALWAYS
        return plain.response(CONDITIONS[after](waves), CONDITIONS[expect](waves), applies, within)

    return case, [0], truth


def expect_step(rng, form, proof_only):
    condition, pause = rng.choice(list(CONDITIONS)), rng.choice((0, 4, 8))
    not_before, within = rng.choice((0, 0, 4)), rng.choice((6, 12))
    limits = f"within: {within * 10} ms" + f", not_before: {not_before * 10} ms" * bool(not_before)
    case = compiled(
        f"- {{{{set: {{{{{KEY}: true}}}}, mark: m}}}}\n- wait: {pause * 10} ms\n"
        f'- {{{{expect: "{condition}", since: m, {limits}, name: x}}}}'
    )

    def truth(waves):
        wave = CONDITIONS[condition](waves)
        return plain.expected(wave, STIMULUS, STIMULUS + pause, not_before, within), None

    return case, [STIMULUS, STIMULUS, STIMULUS + pause], truth


FORMS = {
    "keep": lasting_rule,
    "monitor": lasting_rule,
    "response": response_rule,
    "expect": expect_step,
}


def trials(form, *, doubt, proof_only=False):
    """Each check, with what the plain judge finds for each timing, and words to reproduce it."""
    for seed in range(TRACES):
        rng = random.Random(f"{form} {doubt} {proof_only} {seed}")
        case, starts, truth = FORMS[form](rng, form, proof_only)
        for _ in range(5):
            initial, changes = draw(rng, doubt)
            found = {truth(SimpleNamespace(**x)) for x in plain.timings(initial, changes)}
            check = judged(case, starts, initial, changes)
            if found:
                yield check, found, f"seed {seed}: {check.sentence}\n{initial}\n{changes}\n{found}"


@pytest.mark.parametrize("form", FORMS)
def test_with_exact_stamps_the_judges_agree(form):
    seen = Counter()
    for check, found, story in trials(form, doubt=False):
        assert {(check.verdict, check.arose)} == found, story
        seen[check.verdict] += 1
    assert min(seen["pass"], seen["fail"], seen["inconclusive"]) >= 10


@pytest.mark.parametrize("form", FORMS)
def test_under_doubt_a_verdict_holds_for_every_timing(form):
    seen = Counter()
    for check, found, story in trials(form, doubt=True):
        verdicts = {verdict for verdict, _ in found}
        if check.verdict != "inconclusive":
            # An answer within the doubt about its cause is taken to have followed the cause, and
            # to have been owed. Another timing may then show nothing, but never the opposite.
            excused = form == "expect" or (form, check.verdict) == ("response", "pass")
            assert verdicts <= {check.verdict, "inconclusive" if excused else None}, story
        seen[check.verdict] += 1
    assert min(seen["pass"], seen["fail"]) >= 10


@pytest.mark.parametrize("form", ["keep", "monitor", "response"])
def test_proof_only_still_fails_only_what_every_timing_fails(form):
    seen = Counter()
    for check, found, story in trials(form, doubt=True, proof_only=True):
        if check.verdict == "fail":
            assert {verdict for verdict, _ in found} == {"fail"}, story
        assert "could not tell" not in check.sentence, story
        seen[check.verdict] += 1
    assert min(seen["pass"], seen["fail"]) >= 10


def verdict_of(keys, initial, *changes):
    initial = dict.fromkeys("abc", False) | {"n": 0} | initial
    return judged(monitor(keys), [0], initial, [Change(*change) for change in changes]).verdict


def test_a_doubt_that_the_past_keeps_alive_is_not_excused_by_the_end_of_the_case():
    race = (4, 8, {"a": True}), (4, 8, {"b": False})
    assert verdict_of('holds: "not once({a} and {b})"', {"b": True}, *race) == "inconclusive"
    at_the_end = (END - 2, END + 2, {"a": True})
    assert verdict_of('holds: "not once({a})"', {}, at_the_end) == "pass"


def test_a_response_that_may_have_been_called_for_is_not_forgotten():
    keys = 'after: "{c} or once({a} and {b})", expect: "{n} > 1 W", within: 40 ms'
    answered = (4, 4, {"c": True, "n": 2}), (8, 8, {"c": False, "n": 0})
    race = (12, 16, {"a": True}), (12, 16, {"b": False})
    assert verdict_of(keys, {"b": True}, *answered) == "pass"
    assert verdict_of(keys, {"b": True}, *answered, *race) == "inconclusive"


def test_a_last_value_that_may_never_have_been_taken_fails_nothing():
    keys = 'when: "not stale(last({n}, {a} and {b}))", holds: "last({n}, {a} and {b}) > 1 W"'
    race = (4, 8, {"a": True}), (4, 8, {"b": False})
    assert verdict_of(keys, {"b": True}, *race) == "inconclusive"


def test_a_short_pulse_proves_nothing_about_a_signal_that_changed_beside_it():
    changes = (6, 8, {"b": True}), (6, 8, {"c": True}), (6, 10, {"c": False})
    assert verdict_of('holds: "not ({b} and {c})"', {}, *changes) == "inconclusive"
    assert verdict_of('holds: "not {c}"', {}, *changes) == "fail"


@pytest.mark.parametrize(
    ("keys", "first", "change"),
    [
        ('when: "held({a}, 40 ms)", holds: "not {b}"', {"a": True}, {"a": False, "b": True}),
        ('when: "{b}", holds: "once({a})"', {}, {"a": True, "b": True}),
        ('when: "since({c}, {a})", holds: "{a}"', {"a": True, "c": True}, {"a": False}),
        ('holds: "not fell({a}, 1 s)"', {}, {"a": True}),
        (
            'holds: "not rose(held({a}, 1 ms), 1 ms) or not {b}"',
            {"a": True},
            {"a": False, "b": True},
        ),
    ],
)
def test_the_past_changes_together_with_its_cause(keys, first, change):
    assert verdict_of(keys, first, (10, 14, change)) == "pass"
