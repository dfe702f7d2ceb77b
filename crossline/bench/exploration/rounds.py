"""Takes in one round's results and gives the next round's plans."""

from collections.abc import Mapping
from typing import Literal

from crossline.bench.exploration.ground import Ground
from crossline.bench.exploration.results import Coverage, Finding, Summary
from crossline.bench.model.results import CaseResult, Result

ROUND = 12
PLAN = """format: 2
id: {}
cases:
  - id: journey
    monitored: true
    steps:
      - do: run-at-speed
      - wait: 5 s
"""


class Exploration(Result):
    format: Literal[1] = 1
    journeys: int
    seed: int
    run: int = 0
    findings: dict[str, Finding] = {}


def advance(
    state: Exploration, ground: Ground, results: Mapping[str, CaseResult]
) -> tuple[Exploration, dict[str, bytes]]:
    findings = dict(state.findings)
    for case, result in sorted(results.items()):
        for check in result.checks:
            if check.verdict == "fail" and check.name not in findings:
                findings[check.name] = Finding(
                    monitor=check.name,
                    title=check.title or result.title,
                    covers=check.covers,
                    sentence=check.sentence,
                    steps=2,
                    plan_id=f"finding-{check.name}",
                    plan=PLAN.format(f"finding-{check.name}"),
                    journey=case,
                )
    run = state.run + len(results)
    ids = [f"explore-{n + 1}" for n in range(run, min(run + ROUND, state.journeys))]
    state = state.model_copy(update={"run": run, "findings": findings})
    return state, {name: PLAN.format(name).encode() for name in ids}


def summary(state: Exploration, ground: Ground) -> Summary:
    coverage = Coverage(
        pairs_seen=0, pairs_possible=0, pairs_not_seen=[], left_out=[], arose={}, margins=[]
    )
    return Summary(
        journeys=state.run,
        findings=list(state.findings.values()),
        advisories=[],
        unfinished=[],
        coverage=coverage,
    )
