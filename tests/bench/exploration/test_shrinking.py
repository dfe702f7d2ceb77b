"""A long journey that shows a seeded defect becomes a short plan that shows it too."""

from functools import partial
from itertools import starmap

import yaml

from benchmarks.exploration import bench, run_plan
from crossline.bench.exploration import Exploration, advance, summary
from crossline.bench.exploration.journey import Journey, Move, plan_file
from crossline.text import Text
from tests.support import is_chinese

DEFECT, CLAUSE = "doors-on-the-wrong-side", "CZJS 7.12.1"
LONG = Journey(
    end="b",
    place="ctcs-far-from-terminus",
    moves=[
        Move(kind="wheel-error", values={"percent": 0.5}),
        Move(kind="prepare", values={"volts": 77}),
        Move(kind="restart-standby", values={"impatient": False}),
        Move(kind="set-off", values={"driving": "atp", "speed": 60}),
        Move(kind="confirm-pressed-in-motion", values={"after": 30}),
        Move(kind="call"),
        Move(kind="platform-door-at-rest"),
    ],
)


def test_a_finding_is_shrunk_to_a_plan_that_stands_alone():
    ground, run = bench("virtual")[2], partial(run_plan, defects=[DEFECT])
    state = Exploration(journeys=1, seed=1, drawn=1, journeys_out={"explore-1/journey": LONG})
    plans = {"explore-1": plan_file(LONG, ground.way, "explore-1", Text("long")).encode()}
    while plans:
        results = {result.id: result for result in starmap(run, plans.items())}
        state, plans = advance(state, ground, results)

    found = summary(state, ground)
    finding = next(x for x in found.findings if CLAUSE in x.covers)
    assert (found.journeys, finding.journey) == (1, "explore-1/journey")
    (case,) = yaml.safe_load(finding.plan)["cases"]
    assert case["always"] == [finding.monitor] and is_chinese(case["title"]["zh"])
    assert case["with"]["place"] == "ctcs-before-terminus"
    assert [x.get("do") for x in case["steps"]] == ["prepare", "set-off", "call-at-station", None]
    assert finding.steps == len(case["steps"])
    assert run(finding.plan_id, finding.plan.encode()).verdict == "fail"
    assert run_plan(finding.plan_id, finding.plan.encode()).verdict == "pass"
