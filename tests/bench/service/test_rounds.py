"""From round to round, with written plans in place of drawn ones."""

import pytest

from crossline.api.actions import runs
from crossline.api.actions.actor import Actor
from crossline.bench.campaign import exploring
from crossline.bench.installation.site import Site
from crossline.bench.service.runs.executor import RunExecutor
from crossline.bench.service.runs.foreground import foreground
from crossline.bench.service.runs.request import RunRequest
from crossline.bench.store import attempts
from tests.support.harness import GATED
from tests.support.records import WORKER, appear, begin, start

pytestmark = pytest.mark.usefixtures("quick_plans")

BRIEF = """\
format: 1
id: brief
cases:
  - id: journey
    steps:
      - set: {supply.voltage: 110 V, supply.output: true}
      - wait: 0.2 s
      - check: supply.output
        name: supplied
"""


@pytest.fixture
def rounds(monkeypatch):
    """Takes the plan of each round."""

    def script(*plans):
        def advance(state, ground, results):
            done = max((int(case.split("/")[0].split("-")[1]) for case in results), default=0)
            return state, {f"explore-{done + 1}": x.encode() for x in plans[done : done + 1]}

        monkeypatch.setattr(exploring, "advance", advance)

    return script


@pytest.mark.realtime
def test_a_cabinet_runs_each_round_and_never_gets_a_value_that_it_refuses(lab, rounds):
    rounds(BRIEF, BRIEF, GATED.replace("110 V", "150 V"))
    request = RunRequest(explore={}, rig="lab")
    with Site.open() as site:
        with foreground(site, request, "tester", 1) as started:
            started.executing.result()
        run = runs.get(Actor.local(site), started.run_id)
    assert (run.verdict, run.counts, run.total) == ("error", {"pass": 2}, 2)
    assert "150" in run.reason
    assert lab.live == set()


def test_a_worker_that_assists_takes_no_case_of_a_round_that_it_has_not_loaded(
    site, engineer, rounds
):
    rounds(BRIEF, BRIEF)
    run_id = start(engineer, plans=[], explore={})
    number = begin(site, run_id)
    with site.db.write() as c:
        appear(c, "other")
    with RunExecutor(site, WORKER, 1) as owner, RunExecutor(site, "other", 1) as other:
        first = other._load(number)
        other.assist(number)
        owner._grown(owner._load(number))
        other.lanes.run(first)
        with site.db.read() as c:
            assert attempts.any_free(c, number)
        other.assist(number)
        owner.execute(run_id)
    run = runs.get(engineer, run_id)
    assert (run.verdict, run.counts) == ("pass", {"pass": 2})
