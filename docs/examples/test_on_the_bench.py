"""Each case of a plan as a test of pytest's. The cases share one run.

BENCH=http://127.0.0.1:8000 CROSSLINE_TOKEN=... pytest test_on_the_bench.py
"""

import os

import pytest

from crossline.client import Client

CASES = ["power-up/start-up[ctcs,a]", "power-up/start-up[cbtc,a]"]


@pytest.fixture(scope="module")
def results():
    with Client(os.environ["BENCH"]) as client:
        run = client.run(["power-up"], rig=os.environ.get("RIG", "virtual"), cases=CASES)
        try:
            ended = run.wait(timeout=1800)
        except BaseException:  # the time is up, or Ctrl-C: leave the rig to the next person
            run.cancel()
            raise
    return {case.id: case for case in ended.cases if not case.superseded}


@pytest.mark.parametrize("case", CASES)
def test_it_passes(results, case):
    assert results[case].verdict == "pass", results[case].reason


@pytest.mark.parametrize("case", CASES)
def test_it_starts_with_a_second_to_spare(results, case):
    [startup] = [check for check in results[case].checks if check.name == "startup_time"]
    assert startup.margin >= 1
