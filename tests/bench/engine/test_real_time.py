import gc
import os
import threading
import time

import pytest

from crossline.bench.campaign.execution import judge_trace
from crossline.bench.engine import Answer, clocks
from crossline.bench.engine.signal_table import SignalTable
from tests.support.toy import FAILS, KEY, LAMP

pytestmark = pytest.mark.realtime

LIT = f"- set: {{{KEY}: true}}\n- {{expect: {LAMP}, within: 5 s, name: lit}}"
ON = {LAMP: True}


@pytest.fixture(autouse=True)
def patient(monkeypatch):
    monkeypatch.setattr(clocks, "LATEST_SCAN", 5_000_000)


def test_the_interval_holds_the_true_delay(bench):
    seen = []
    result = bench.prepare(LIT, (KEY, 0.6, ON), real=True).run(progress=seen.append)
    assert result.verdict == "pass"
    assert result.checks[0].low <= 0.6 <= result.checks[0].high
    assert result.scan.period_ms == 10 and result.scan.late_p50_ms <= result.scan.late_max_ms
    assert result == judge_trace(bench.campaign, "toy/case", bench.trace)
    now = next(now for now in seen if now.step == 1 and "train.speed" in now.values)
    assert LAMP in now.text.en and now.text.zh.startswith("预期：")
    assert gc.isenabled() and os.sched_getscheduler(0) == os.SCHED_OTHER


def test_stepping_the_wall_clock_changes_no_duration(bench, monkeypatch):
    """Failure mode 20."""
    real, offset = time.time_ns, [0]
    monkeypatch.setattr(time, "time_ns", lambda: real() + offset[-1] * 10**9)
    monkeypatch.setattr(time, "time", lambda: time.time_ns() / 1e9)
    steps = [(KEY, 0.1, lambda: offset.append(3600)), (KEY, 0.2, lambda: offset.append(-3600))]
    result = bench(LIT, *steps, (KEY, 0.4, ON), real=True)
    assert offset == [0, 3600, -3600]
    assert result.verdict == "pass" and result.checks[0].low <= 0.4 <= result.checks[0].high


def test_a_scan_that_is_too_late_is_an_error_whatever_the_equipment_did(bench, monkeypatch):
    monkeypatch.setattr(clocks, "LATEST_SCAN", 200_000)
    stall = lambda table, **_: SignalTable.after(table, 50_000, lambda: time.sleep(0.4))  # noqa: E731
    monkeypatch.setattr("crossline.bench.campaign.execution.World", stall)
    result = bench(f"- {{keep: not {LAMP}, for: 5 s, name: dark}}", (None, 0.3, ON), real=True)
    assert result.verdict == "error"
    assert "ms late" in result.reason


def test_a_failing_device_is_named(bench):
    result = bench(LIT, (KEY, 0.1, FAILS), real=True)
    assert (result.verdict, result.reason) == ("error", "The bench failed: toy: the cable is out")
    assert not any(bench.script.outputs.values())


def test_the_scan_goes_on_during_a_prompt_and_a_stop_withdraws_it(bench):
    stop, withdrawn = threading.Event(), threading.Event()

    def operator(prompt, give_up):
        if prompt.kind == "do":
            time.sleep(0.3)
            return Answer("done", "tester")
        stop.set()
        while not give_up():
            time.sleep(0.01)
        return withdrawn.set()

    bench.prepare(LIT, real=True, by_hand=[KEY, LAMP], request={"attended": True})
    result = bench.run(operator=operator, stop=stop.is_set)
    assert result.verdict == "skipped" and result.scan.scans > 1
    assert result.answers[0].answered - result.answers[0].asked >= 0.29
    assert withdrawn.wait(10)
