"""Which pairs of a context and an event can come about on a line."""

from collections.abc import Iterator
from contextlib import suppress
from functools import lru_cache
from heapq import heappop, heappush
from itertools import count

from crossline.bench.exploration.drawing import LONGEST_S
from crossline.bench.exploration.journey import Move, make, starts
from crossline.bench.exploration.moves import KINDS, Kind
from crossline.bench.exploration.train import Illegal, Train
from crossline.bench.exploration.way import Way

_DECISIVE = ("speed", "volts", "driving")
"""The values that change a context. The simplest of any other serves."""


@lru_cache(maxsize=4)
def possible_pairs(way: Way) -> frozenset[tuple[str, str]]:
    """Searches the model, soonest first, going on only from a context that is new to its place."""
    order, pairs = count(), set[tuple[str, str]]()
    queue = [(0.0, next(order), train) for _, train in starts(way)]
    reached: set[tuple[object, ...]] = set()
    while queue:
        train = heappop(queue)[2]
        contexts, place = train.contexts, _place(train)
        if not (new := {(context, *place) for context in contexts} - reached):
            continue
        reached |= new
        for kind in KINDS.values():
            for after in _outcomes(train, kind):
                pairs.update((context, kind.name) for context in contexts)
                heappush(queue, (after.seconds, next(order), after))
    return frozenset(pairs)


def _place(train: Train) -> tuple[object, ...]:
    has_room = train.landmark.begins - train.furthest > 1500
    state = (train.phase, train.must_switch, train.both_ends, train.located)
    return train.way.end, train.ahead, has_room, *state


def _outcomes(train: Train, kind: Kind) -> Iterator[Train]:
    if train.phase not in kind.phases:
        return
    simplest = {name: choices[0] for name, choices in kind.choices.items()}
    changes = [
        {name: x(kind.choices[name])} for name in simplest.keys() & _DECISIVE for x in (min, max)
    ]
    for change in [{}, *sorted(changes, key=str)]:
        with suppress(Illegal):
            after = make(train, Move(kind=kind.name, values=simplest | change))
            if after.seconds <= LONGEST_S:
                yield after
