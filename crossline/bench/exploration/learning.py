"""Adds what a round's results showed to an exploration's state."""

import re
from collections.abc import Mapping
from functools import partial

from crossline.bench.exploration.ground import Ground
from crossline.bench.exploration.journey import Journey, plan_file, play
from crossline.bench.exploration.results import Advisory, Finding, Margin
from crossline.bench.exploration.shrinking import size
from crossline.bench.exploration.state import Exploration, Failure, Travelled
from crossline.bench.model.results import CaseResult, CheckResult
from crossline.text import Text, message


def learn(state: Exploration, ground: Ground, results: Mapping[str, CaseResult]) -> Exploration:
    """In the order in which the cases were drawn. One that has no result is forgotten."""
    travelled, failures = dict(state.travelled), dict(state.failures)
    advisories, arose, margins = dict(state.advisories), dict(state.arose), dict(state.margins)
    for case, journey in (state.journeys_out | state.tries_out).items():
        if (result := results.get(case)) is None:
            continue
        for check in result.checks:
            if check.verdict == "fail":
                failures[check.name] = _failure(
                    failures.get(check.name), check, case, journey, ground
                )
        if case not in state.journeys_out:
            continue
        travelled[case] = _travelled(journey, result)
        for check in result.checks:
            name = check.name
            arose[name] = arose.get(name, 0) + (check.arose or 0)
            if check.verdict == "advisory":
                advisories[name] = _advisory(advisories.get(name), check, case)
            if margin := _smaller_margin(margins.get(name), check, case):
                margins[name] = margin
    learnt = {"travelled": travelled, "failures": failures, "advisories": advisories}
    counted = {"arose": arose, "margins": margins}
    return state.model_copy(update=learnt | counted | {"journeys_out": {}, "tries_out": {}})


def _travelled(journey: Journey, result: CaseResult) -> Travelled:
    is_complete = bool(result.steps) and result.steps[-1].ended is not None
    is_decided = result.verdict in ("pass", "fail")
    doubt = None if is_decided else result.reason or Text(result.verdict)
    return Travelled(journey=journey, is_complete=is_complete, doubt=doubt)


def _failure(
    known: Failure | None, check: CheckResult, case: str, journey: Journey, ground: Ground
) -> Failure:
    course = play(journey, ground.way)
    assert course
    if known and known.size <= size(journey, course):
        return known
    name = "finding-" + re.sub(r"[^\w.-]+", "-", check.name)[:90]
    title = check.title or Text(check.name)
    write = partial(plan_file, journey, ground.way, name, message("journey.finding", monitor=title))
    named = write(always=check.name)
    finding = Finding(
        monitor=check.name,
        title=title,
        covers=check.covers,
        sentence=check.sentence,
        steps=len(course.steps),
        plan_id=name,
        # `always` needs every signal of every combination, and this rig may lack some.
        plan=named if ground.can_run(named.encode()) else write(),
        journey=known.finding.journey if known else case,
    )
    tried = known.tried if known else []
    return Failure(finding=finding, journey=journey, size=size(journey, course), tried=tried)


def _advisory(known: Advisory | None, check: CheckResult, case: str) -> Advisory:
    if known:
        return known.model_copy(update={"journeys": known.journeys + 1})
    return Advisory(
        monitor=check.name,
        title=check.title or Text(check.name),
        covers=check.covers,
        sentence=check.sentence,
        journey=case,
        journeys=1,
    )


def _smaller_margin(known: Margin | None, check: CheckResult, case: str) -> Margin | None:
    if check.verdict != "pass" or check.margin is None or not check.limit_high:
        return None
    margin = Margin(monitor=check.name, margin=check.margin, limit=check.limit_high, journey=case)
    return margin if known is None or margin.share < known.share else None
