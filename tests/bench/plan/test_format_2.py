"""What format 2 adds to the language, as it is compiled: its meanings and its mistakes."""

import pytest

from crossline.bench.checking import check_file
from crossline.bench.plan.file_set import FileSet
from crossline.errors import BadInput
from tests.support.toy import DOORS, KEY, LAMP, POWER, library_of, plan_of

CONDITIONS = f"""
    format: 1
    conditions:
      lit: {{title: Lit, of: [end], means: end.vehicle.start_lamp}}
      both_lit: {{title: Both, means: "lit('a') and lit('b')"}}
      long_lit: {{title: Long, of: [end, time], means: "held(lit(end), time)"}}
      above: {{title: Above, of: [least], means: {POWER} > least}}
      nosy: {{title: Nosy, means: lead.vehicle.start_lamp}}
      hen: {{title: Hen, means: egg()}}
      egg: {{title: Egg, means: {LAMP} and hen()}}
"""
CHECK = f"- {{check: {LAMP}, name: x}}"


def case_of(steps, extra="", format=2):
    library = library_of(plan_of(steps, extra, format), {"conditions.yaml": CONDITIONS})
    file_set = FileSet(library.files)
    return file_set.plan("toy", file_set.profile("default")).cases()[0]


def checks_of(*expressions):
    return case_of("\n".join(f'- {{check: "{x}", name: x}}' for x in expressions)).steps


def cause(compile, *args, **kwargs):
    with pytest.raises(BadInput) as refusal:
        compile(*args, **kwargs)
    [mistake] = refusal.value.mistakes
    assert mistake.line and mistake.cause.zh != mistake.cause.en
    return mistake.cause


def test_a_named_condition_reads_the_signals_that_its_arguments_choose():
    lead, rear, both = (x.term for x in checks_of("lit(lead)", "lit(rear)", "both_lit()"))
    assert (lead.signals, lead.text) == ({LAMP}, "lit('a')")
    assert both.signals == {LAMP, "b.vehicle.start_lamp"} == lead.signals | rear.signals
    assert both.evaluate({LAMP: True, "b.vehicle.start_lamp": False}) is False


def test_uses_of_the_past_are_one_only_if_they_mean_the_same():
    written = "long_lit(lead, 1 s)", "long_lit('a', 1000 ms)", "long_lit(rear, 1 s)"
    names = [step.term.past[0].name for step in checks_of(*written, "long_lit(lead, 2 s)")]
    assert names[0] == names[1] and len(set(names)) == 3


def test_a_check_names_the_parameters_of_its_past_and_its_conditions():
    limit = "link_timeout"
    seconds = FileSet(library_of(b"").files).profile("default").terms()[limit].value
    written = f"long_lit(lead, {seconds} s)", f"long_lit(lead, {limit})", f"rose({LAMP}, {limit})"
    assert [x.criterion.parameters for x in checks_of(*written)] == [(), (limit,), (limit,)]


def test_an_arguments_unit_is_checked_at_each_call():
    assert "a value in V" in cause(checks_of, "above(5 W)", "above(5 V)")


@pytest.mark.parametrize(
    ("expression", "words"),
    [
        (f"held({LAMP})", "held(condition, time)"),
        (f"rose({LAMP})", "rose(condition, time)"),
        (f"since({LAMP})", "since(event, condition)"),
        (f"held({LAMP}, 0 s)", "how far to look back"),
        (f"once({LAMP}, 3 m)", "how far to look back"),
        (f"fell({LAMP}, 3)", "how far to look back"),
        (f"held({LAMP}, service.dwell)", "how far to look back"),
        (f"held({LAMP}, 999999999 s)", "how far to look back"),
        (f"held({POWER}, 1 s)", "expected true or false"),
        (f"last({LAMP}, {DOORS})", "expected a number"),
        (f"last({POWER}, {DOORS}) > 1 V", "a value in V"),
        ("held(true, 1 s)", "reads no signal"),
        (f"driven({LAMP})", f"`driven` takes a stimulus, and {LAMP} is none"),
        (f"driven(not {KEY})", "driven(stimulus)"),
        ("lit()", "write lit(end), with arguments that read no signal"),
        (f"above({POWER})", "write above(least)"),
        ("lit('c')", "lit: unknown signal"),
        ("nosy()", "nosy: unknown signal"),
        ("hen()", "the condition hen calls itself"),
        ("unheard_of()", "the named conditions"),
    ],
)
def test_a_mistake_in_an_expression_is_explained(expression, words):
    assert words in cause(checks_of, expression)


@pytest.mark.parametrize(
    "keys",
    [
        f"when: {LAMP}",
        f"after: {DOORS}, expect: {LAMP}",
        f"expect: {LAMP}, within: 1 s",
        f"holds: {LAMP}, within: 1 s",
        f"after: {DOORS}, expect: {LAMP}, within: 1 s, grace: 1 s",
        f"after: {DOORS}, expect: {LAMP}, within: 1 s, holds: {LAMP}",
    ],
)
def test_a_monitor_has_one_of_two_forms(keys):
    extra = f"monitors:\n  m: {{title: M, standing: true, {keys}}}"
    assert "either `holds`" in cause(case_of, CHECK, extra)


@pytest.mark.parametrize("within", ["3 m", "''", "-1 s"])
def test_a_response_needs_a_time(within):
    keys = f"after: {DOORS}, expect: {LAMP}, within: {within}"
    assert cause(case_of, CHECK, f"monitors:\n  m: {{title: M, standing: true, {keys}}}")


def test_only_a_monitored_case_may_have_no_check():
    assert case_of("- wait: 1 s", "    monitored: true").covers == []
    assert "checks nothing" in cause(case_of, "- wait: 1 s")


def test_a_later_format_is_refused():
    assert "up to format 2, not 3" in cause(case_of, CHECK, format=3)


@pytest.mark.parametrize(("format", "warnings"), [(1, 1), (2, 0)])
def test_check_says_what_format_2_would_change(tmp_path, format, warnings):
    (path := tmp_path / "toy.yaml").write_bytes(plan_of(CHECK, format=format))
    found = check_file(path)[1].warnings
    assert [("`format: 2`" in warning) for warning in found] == [True] * warnings
