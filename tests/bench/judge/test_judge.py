"""The judge against known truth: edges are blurred and reported late, and it must not be misled."""

import io
from functools import cache
from itertools import accumulate, groupby

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from crossline.bench.judge import judge
from crossline.bench.judge.lasting import kept
from crossline.bench.judge.log import Span
from crossline.bench.judge.memories import memory_of
from crossline.bench.judge.probes import BROKEN, IDLE, MET, UNORDERED, Timeline
from crossline.bench.judge.sweep import Sweep
from crossline.bench.model.results import run_verdict
from crossline.bench.plan.file_set import FileSet
from crossline.bench.plan.steps import Rule
from crossline.bench.plan.terms import Term
from crossline.bench.trace.reader import open_trace
from crossline.bench.trace.records import Header
from crossline.bench.trace.writer import TraceWriter
from tests.support.toy import DOORS, LAMP, library_of, plan_of

MS, END = 1_000, 1_000
# Each edge: the gap since the last, and how far its interval reaches before and after it, in ms.
edges = st.lists(st.tuples(st.integers(1, 60), st.integers(0, 25), st.integers(0, 25)), max_size=6)


@cache
def compiled(step):
    file_set = FileSet(library_of(plan_of(f"- {{{step}, name: x}}")).files)
    return file_set.plan("toy", file_set.profile("default")).case("toy/case")


def judged(step, lamp, doors, exact=False):
    """The check, and the true (lamp, doors) in every millisecond."""
    case, file = compiled(step), io.BytesIO()
    writer = TraceWriter(file)
    writer.begin(Header(case.id))
    writer.changes.append((0, 0, "card", {LAMP: False, DOORS: False}))
    waves = []
    for signal, own in ((LAMP, lamp), (DOORS, doors)):
        times = list(accumulate((gap for gap, _, _ in own), initial=50))[1:]
        waves.append([sum(at <= now for at in times) % 2 == 1 for now in range(END)])
        for number, (at, (_, before, after)) in enumerate(zip(times, own, strict=True)):
            earliest, latest = (at, at) if exact else (at - before, at + after)
            writer.changes.append((earliest * MS, latest * MS, signal, {signal: number % 2 == 0}))
    writer.event("step", 0, step=0)
    writer.event("done", END * MS, step=0, came=True)
    writer.event("end", END * MS, outcome="finished", signal=None)
    writer.event("healthy", END * MS)
    writer.event("closed", END * MS, scan=None)
    writer.close(END * MS)
    with open_trace(file) as trace:
        return judge(case, trace).checks[0], list(zip(*waves, strict=True))


@settings(max_examples=200)
@given(edges, edges, st.sampled_from([0, 10, 40]), st.booleans())
def test_a_rule_is_never_wrongly_passed_or_failed(lamp, doors, grace, exact):
    step = f"keep: not ({LAMP} and {DOORS}), for: 1 s, grace: {grace} ms"
    check, truth = judged(step, lamp, doors, exact)
    longest = max((len(list(run)) for both, run in groupby(map(all, truth)) if both), default=0)
    right = "fail" if longest > grace else "pass"
    assert check.verdict in ({right} if exact else {right, "inconclusive"})


@settings(max_examples=200)
@given(edges, edges, st.booleans())
def test_the_true_time_lies_in_the_interval(lamp, doors, exact):
    check, truth = judged(f"expect: {LAMP} and not {DOORS}, within: 100 ms", lamp, doors, exact)
    first = next((now / 1000 for now, state in enumerate(truth) if state == (True, False)), None)
    right = "pass" if first is not None and first <= 0.1 else "fail"
    assert check.verdict in ({right} if exact else {right, "inconclusive"})
    if first is None:
        assert check.high is None
    else:
        assert check.low <= first <= (check.high or 1)


@pytest.mark.parametrize(
    ("verdicts", "cancelled", "verdict"),
    [
        ("pass not_applicable", False, "pass"),
        ("pass", True, "inconclusive"),
        ("pass skipped", False, "inconclusive"),
        ("inconclusive error", False, "error"),
        ("error fail skipped", True, "fail"),
        ("skipped not_applicable", False, "error"),
        ("", False, "error"),
    ],
)
def test_a_run_takes_its_worst_case(verdicts, cancelled, verdict):
    assert run_verdict(verdicts.split(), cancelled=cancelled) == verdict


@pytest.mark.parametrize(
    ("grace", "verdict"), [(200, "fail"), (400, "inconclusive"), (700, "pass")]
)
def test_the_example_at_the_top_of_probes(grace, verdict):
    rule = Rule(flag("traction", False), flag("door_open", True), grace * MS)
    timeline, sweep, window = Timeline(rule), Sweep({}, (), memory_of), Span(0, 3_000 * MS)
    sweep.follow(timeline, *window)
    changes = [
        (0, 0, "card", {"door_open": False, "traction": True}),
        (1_000 * MS, 1_200 * MS, "card", {"door_open": True}),
        (1_500 * MS, 1_600 * MS, "card", {"traction": False}),
    ]
    sweep.run([changes])
    stretches = timeline.stretches(window.latest)
    assert [(x.start // MS, x.state & ~UNORDERED) for x in stretches] == [
        (0, IDLE),
        (1_000, IDLE | BROKEN),
        (1_200, BROKEN),
        (1_500, BROKEN | MET),
        (1_600, MET),
    ]
    found = kept(rule, stretches, window, True, {})
    assert (found.verdict, found.low, found.high) == (verdict, 0.3, 0.6)


def flag(name, wanted):
    return Term("flag", lambda values: values[name] is wanted, signals=frozenset([name]))
