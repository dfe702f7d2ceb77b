"""The summary of an exploration, finished or not."""

from crossline.bench.exploration.ground import Ground
from crossline.bench.exploration.journey import play
from crossline.bench.exploration.pairs import possible_pairs
from crossline.bench.exploration.results import Coverage, Pair, Summary, Unfinished
from crossline.bench.exploration.state import Exploration


def summary(state: Exploration, ground: Ground) -> Summary:
    return Summary(
        journeys=len(state.travelled),
        findings=[failure.finding for failure in state.failures.values()],
        advisories=list(state.advisories.values()),
        unfinished=[
            Unfinished(journey=case, reason=travelled.doubt)
            for case, travelled in state.travelled.items()
            if travelled.doubt
        ],
        coverage=_coverage(state, ground),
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
