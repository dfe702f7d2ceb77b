"""However a case ends, the rig is safe and the verdict blames the right party."""

import io
import threading

import pytest

from crossline.bench.campaign.execution import judge_trace, run_case
from crossline.bench.engine import Answer
from crossline.errors import BadInput
from tests.support.toy import BUTTON, FAILS, KEY, LAMP

ENERGISE = f"- set: {{supply.output: true, {KEY}: true}}\n"
DARK = f"{ENERGISE}- {{keep: not {LAMP}, for: 60 s, name: dark}}"
ON = {LAMP: True}


def is_safe(bench):
    assert bench.script.history[0][1]["supply.output"]
    return not any(bench.script.outputs.values())


def raising(error):
    def throw():
        raise error

    return throw


@pytest.mark.parametrize(
    ("trouble", "cause"), [(FAILS, "toy: the cable is out"), (raising(KeyError("x")), "KeyError")]
)
def test_a_fault_of_the_bench_is_an_error(bench, trouble, cause):
    result = bench(DARK, (KEY, 2, ON), (KEY, 2, trouble))
    assert (result.verdict, result.checks[0].verdict) == ("error", "error")
    assert cause in result.reason
    assert is_safe(bench) and not result.stops_run


def test_a_failure_seen_while_the_bench_was_well_stands(bench):
    result = bench(DARK, (KEY, 1, ON), (KEY, 2, FAILS))
    assert result.verdict == "fail"
    assert "the cable is out" in result.reason


def test_a_rig_that_cannot_be_made_safe_stops_the_run(bench):
    result = bench(DARK, sticks=True)
    assert (result.verdict, result.stops_run) == ("error", True)
    assert "welded" in result.reason


@pytest.mark.parametrize(("reactions", "verdict"), [([], "skipped"), ([(KEY, 1, ON)], "fail")])
def test_a_cancelled_case_never_passes(bench, reactions, verdict):
    stop = threading.Event()
    result = bench.prepare(DARK, *reactions, (KEY, 5, stop.set)).run(stop=stop.is_set)
    assert (result.verdict, result.bench_seconds) == (verdict, 6)
    assert is_safe(bench)


def test_an_interrupt_leaves_the_rig_safe_and_the_trace_whole(bench):
    with pytest.raises(KeyboardInterrupt):
        bench(DARK, (KEY, 5, raising(KeyboardInterrupt())))
    assert is_safe(bench)
    assert judge_trace(bench.campaign, "toy/case", bench.trace).verdict == "skipped"


def test_a_trace_that_cannot_be_written_is_an_error(bench, tmp_path):
    bench.prepare(DARK)
    assert run_case(bench.campaign, "toy/case", tmp_path / "gone" / "x").verdict == "error"
    assert not bench.script.history


@pytest.mark.parametrize(("reactions", "worst"), [([], "error"), ([(KEY, 22, ON)], "fail")])
def test_a_trace_cut_anywhere_is_an_error_unless_it_shows_a_failure(bench, reactions, worst):
    whole = bench(DARK, *reactions)
    data = bench.trace.read_bytes()
    assert judge_trace(bench.campaign, "toy/case", io.BytesIO(data)) == whole
    cuts = [*range(0, len(data), len(data) // 60), len(data) - 1]
    found = [judge_trace(bench.campaign, "toy/case", io.BytesIO(data[:n])).verdict for n in cuts]
    assert found == sorted(found) and {*found} == {"error", worst}


def test_the_operator_acts_and_reads_and_is_named(bench):
    steps = f"{ENERGISE}- press: {BUTTON}\n- {{expect: {LAMP}, within: 5 s, name: lit}}"
    bench.prepare(steps, by_hand=[KEY, BUTTON, LAMP], request={"attended": True})
    replies, asked = iter(["done", "done", "no", "是"]), []

    def operator(prompt, give_up):
        asked.append((prompt.kind, prompt.signal))
        with pytest.raises(BadInput):
            prompt.parse("perhaps")
        return Answer(prompt.parse(next(replies)), "tester")

    result = bench.run(operator=operator)
    assert asked == [("do", KEY), ("do", BUTTON), ("read", LAMP), ("read", LAMP)]
    assert (result.verdict, round(result.checks[0].high, 3), result.checks[0].low) == ("pass", 1, 0)
    assert [(answer.value, answer.by) for answer in result.answers][-1] == (True, "tester")


def test_with_no_operator_the_case_is_skipped_and_says_why(bench):
    assert "Nobody is attending" in bench(DARK, by_hand=[LAMP]).reason
    bench.prepare(DARK, by_hand=[LAMP], request={"attended": True})
    result = bench.run(operator=lambda prompt, give_up: None)
    assert (result.verdict, result.reason) == ("skipped", f"No operator answered for {LAMP}")
    assert is_safe(bench)
