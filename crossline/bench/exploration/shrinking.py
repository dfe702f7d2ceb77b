"""The shorter journeys to try in place of one that failed a monitor."""

from collections.abc import Iterator
from itertools import combinations

from crossline.bench.exploration.journey import Course, Journey, Move, play
from crossline.bench.exploration.moves import KINDS
from crossline.bench.exploration.way import Way

Size = tuple[int, int, int]


def size(journey: Journey, course: Course) -> Size:
    """Its steps, its values that are not the simplest, and its length in tens of seconds."""
    unusual = sum(
        value != KINDS[move.kind].choices[name][0]
        for move in journey.moves
        for name, value in move.values.items()
    )
    return len(course.steps), unusual, round(course.trains[-1].seconds / 10)


def smaller(journey: Journey, way: Way) -> list[Journey]:
    """The legal ones, smallest first."""
    course = play(journey, way)
    assert course
    found: dict[str, tuple[Size, Journey]] = {}
    for other in (*_parts(journey, course), *_without_moves(journey), *_simplified(journey)):
        if (played := play(other, way)) and size(other, played) < size(journey, course):
            # Of the places that allow the same moves, only the nearest is worth a try.
            key = repr(
                (other.end, played.trains[0].system, other.moves, other.place == journey.place)
            )
            if key not in found or size(other, played) < found[key][0]:
                found[key] = size(other, played), other
    return [other for _, other in sorted(found.values(), key=lambda entry: entry[0])]


def _parts(journey: Journey, course: Course) -> Iterator[Journey]:
    """Each run of moves by itself, from every place, with the train set going as it then was."""
    prepared = sum(train.phase == "off" for train in course.trains)
    for first, last in combinations(range(prepared, len(journey.moves) + 1), 2):
        train = course.trains[first]
        lead_in = journey.moves[:prepared]
        if train.phase == "running":
            values = {"driving": train.driving, "speed": train.aim}
            lead_in = [*lead_in, Move.model_validate({"kind": "set-off", "values": values})]
        for place, at in train.way.route.places.items():
            if train.way.system_at(at) == train.system:
                moves = lead_in + journey.moves[first:last]
                yield Journey(end=train.way.end, place=place, moves=moves)


def _without_moves(journey: Journey) -> Iterator[Journey]:
    """Without one move, two in a row, or all from some move on."""
    moves = journey.moves
    for first in range(len(moves)):
        for last in (first + 1, first + 2, len(moves)):
            if rest := moves[:first] + moves[last:]:
                yield journey.with_moves(rest)


def _simplified(journey: Journey) -> Iterator[Journey]:
    moves = journey.moves
    for number, move in enumerate(moves):
        choices = KINDS[move.kind].choices
        for name in move.values:
            simpler = Move(kind=move.kind, values=move.values | {name: choices[name][0]})
            yield journey.with_moves([*moves[:number], simpler, *moves[number + 1 :]])
