"""Draws legal journeys, with a liking for pairs of situations that have not been tried."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from random import Random

from crossline.bench.exploration.journey import Journey, Move, make, play, starts
from crossline.bench.exploration.moves import KINDS, Kind
from crossline.bench.exploration.train import Illegal, Train
from crossline.bench.exploration.way import Way

LONGEST_S = 400
EVENTS = (4, 7)
"""How many moves follow the preparation, unless the time runs out."""
CANDIDATES = 10
SHARES = {
    "off": (0.6, 0.0),
    "standing": (0.75, 0.0),
    "at-platform": (0.5, 0.0),
    "running": (0.25, 0.45),
    "done": (0.0, 0.0),
}
"""The shares of the moves that are kept for ordinary service, which gives the train a history, and
for the next landmark, which offers chances that the open line does not."""
DRAWS_OF_VALUES = 3


class Drawing:
    def __init__(self, way: Way, random: Random, allows: Callable[[str, str], bool]) -> None:
        """`allows` says whether an end may make a kind of move."""
        self.way, self.random, self.allows = way, random, allows
        self.starts = list(starts(way))
        self.tried = Counter[tuple[str, str]]()

    def note(self, journey: Journey) -> None:
        if course := play(journey, self.way):
            self.tried.update(course.pairs)

    def fresh(self) -> Journey | None:
        """Of several, the one that brings the most that is new for its length."""
        drawn = [journey for _ in range(CANDIDATES) if (journey := self._one())]
        return max(drawn, key=self._worth, default=None)

    def varied(self, journey: Journey) -> Journey | None:
        """The same moves, with about half of their values drawn again."""
        for _ in range(CANDIDATES):
            other = journey.with_moves([self._varied(move) for move in journey.moves])
            course = play(other, self.way)
            if other != journey and course and course.trains[-1].seconds <= LONGEST_S:
                return other
        return None

    def _varied(self, move: Move) -> Move:
        drawn = self._move(KINDS[move.kind]).values
        changed = {name: value for name, value in drawn.items() if self.random.random() < 0.5}
        return Move(kind=move.kind, values=move.values | changed)

    def _worth(self, journey: Journey) -> float:
        course = play(journey, self.way)
        assert course
        return self._novelty(dict.fromkeys(course.pairs)) / (LONGEST_S + course.trains[-1].seconds)

    def _novelty(self, pairs: Iterable[tuple[str, str]]) -> float:
        # Each system has its own unit, so it matters more than any other context.
        weights = {"ctcs": 4, "cbtc": 4}
        return sum(weights.get(pair[0], 1) / (1 + self.tried[pair]) ** 2 for pair in pairs)

    def _one(self) -> Journey | None:
        if not self.starts:
            return None
        place, train = self.random.choice(self.starts)
        end, moves, events = train.way.end, [], self.random.randint(*EVENTS)
        while events and (found := self._next(train)):
            events -= train.phase != "off"
            move, train = found
            moves.append(move)
        return None if train.phase == "off" else Journey(end=end, place=place, moves=moves)

    def _next(self, train: Train) -> tuple[Move, Train] | None:
        """The first legal move of the sort that is wanted, or else the first of any."""
        service, landmark = SHARES[train.phase]
        drawn, first = self.random.random(), None
        for move, after in self._legal(train):
            if drawn < service:
                is_wanted = KINDS[move.kind].is_service
            else:
                is_wanted = drawn >= service + landmark or after.ahead != train.ahead
            if is_wanted:
                return move, after
            first = first or (move, after)
        return first

    def _legal(self, train: Train) -> Iterator[tuple[Move, Train]]:
        """In random order, and the newer a kind is in these contexts, the sooner."""
        contexts = train.contexts

        def rank(kind: Kind) -> float:
            return self.random.expovariate(self._novelty((x, kind.name) for x in contexts))

        kinds = (kind for kind in KINDS.values() if train.phase in kind.phases)
        for kind in sorted((x for x in kinds if self.allows(train.way.end, x.name)), key=rank):
            for _ in range(DRAWS_OF_VALUES if kind.choices else 1):
                with suppress(Illegal):
                    after = make(train, move := self._move(kind))
                    if after.seconds <= LONGEST_S:
                        yield move, after
                        break

    def _move(self, kind: Kind) -> Move:
        values = {name: self.random.choice(choices) for name, choices in kind.choices.items()}
        return Move(kind=kind.name, values=values)
