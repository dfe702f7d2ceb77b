"""The summary of an exploration, finished or not."""

import re

from crossline.bench.exploration.ground import Ground
from crossline.bench.exploration.journey import plan_file, play
from crossline.bench.exploration.pairs import possible_pairs
from crossline.bench.exploration.results import Coverage, Finding, Pair, Summary, Unfinished
from crossline.bench.exploration.state import Exploration, Failure
from crossline.text import message


def summary(state: Exploration, ground: Ground) -> Summary:
    return Summary(
        journeys=len(state.travelled),
        findings=[_finding(name, failure, ground) for name, failure in state.failures.items()],
        advisories=list(state.advisories.values()),
        unfinished=[
            Unfinished(journey=case, reason=travelled.doubt)
            for case, travelled in state.travelled.items()
            if travelled.doubt
        ],
        coverage=_coverage(state, ground),
    )


def _finding(monitor: str, failure: Failure, ground: Ground) -> Finding:
    name = "finding-" + re.sub(r"[^\w.-]+", "-", monitor)[:90]
    title = message("journey.finding", monitor=failure.title)
    always = monitor if failure.can_be_named else None
    course = play(failure.journey, ground.way)
    assert course
    return Finding(
        monitor=monitor,
        title=failure.title,
        covers=failure.covers,
        sentence=failure.sentence,
        steps=len(course.steps),
        plan_id=name,
        plan=plan_file(failure.journey, ground.way, name, title, always),
        journey=failure.first_seen,
    )


def _coverage(state: Exploration, ground: Ground) -> Coverage:
    """Only a journey that ran to its end has seen its pairs."""
    courses = (play(x.journey, ground.way) for x in state.travelled.values() if x.is_complete)
    seen = {pair for course in courses if course for pair in course.pairs}
    unseen = sorted(possible_pairs(ground.way) - seen, key=lambda pair: pair[::-1])
    return Coverage(
        pairs_seen=len(seen),
        pairs_possible=len(seen) + len(unseen),
        pairs_not_seen=[Pair(context=context, event=event) for context, event in unseen],
        left_out=sorted(key for key, runs in state.runnable.items() if not runs),
        arose=dict(sorted(state.arose.items())),
        margins=sorted(state.margins.values(), key=lambda x: (x.share, x.monitor)),
    )
