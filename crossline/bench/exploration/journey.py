"""A journey: where it starts and its moves. It is played on the model, and written as a plan."""

import json
from collections.abc import Iterable, Iterator, Mapping
from hashlib import sha256
from typing import NamedTuple

import yaml

from crossline.bench.exploration import driving, faults, stations, switching
from crossline.bench.exploration.moves import KINDS, Script, Step
from crossline.bench.exploration.train import Illegal, Train
from crossline.bench.exploration.way import Way
from crossline.bench.model.results import Result
from crossline.text import Text
from crossline.values import Value

FAMILIES = (driving, faults, stations, switching)
"""Importing these fills `KINDS`."""
CASE = "journey"
LINGER_S = 12
"""At the end, for the responses to the last move."""


class Move(Result):
    kind: str
    values: dict[str, Value] = {}


class Journey(Result):
    end: str
    place: str
    moves: list[Move]

    @property
    def digest(self) -> str:
        return sha256(json.dumps(self.model_dump(), sort_keys=True).encode()).hexdigest()[:12]

    def with_moves(self, moves: list[Move]) -> "Journey":
        return Journey(end=self.end, place=self.place, moves=moves)


class Course(NamedTuple):
    """A journey as the model has played it."""

    trains: list[Train]
    """Before each move, and after the last."""
    steps: list[Step]
    pairs: list[tuple[str, str]]
    """Each move's kind, with each of its contexts."""


def starts(way: Way) -> Iterator[tuple[str, Train]]:
    """The train at each named place, for either end."""
    for facing in (way, way.back):
        for place in facing.route.places:
            if train := start_at(facing, place):
                yield place, train


def start_at(way: Way, place: str) -> Train | None:
    at = way.route.places[place]
    system = way.system_at(at)
    return Train(way, system, at, at, way.next_landmark(at)) if system else None


def make(train: Train, move: Move, script: Script | None = None) -> Train:
    """A stored journey may have a move that this release does not know."""
    kind = KINDS.get(move.kind)
    if not kind or train.phase not in kind.phases or move.values.keys() != kind.choices.keys():
        raise Illegal
    return kind.play(train, script or Script(train), **kind.fixed, **move.values)


def play(journey: Journey, way: Way) -> Course | None:
    """None if it is not legal."""
    train = start_at(way if way.end == journey.end else way.back, journey.place)
    if train is None:
        return None
    trains, script, pairs = [train], Script(train), []
    for move in journey.moves:
        pairs += [(context, move.kind) for context in train.contexts]
        try:
            train = make(train, move, script)
        except Illegal:
            return None
        trains.append(train)
    script.wait(LINGER_S)
    return Course(trains, script.steps, pairs)


def plan_file(journey: Journey, way: Way, name: str, title: Text, always: str | None = None) -> str:
    course = play(journey, way)
    assert course
    titles = {"title": {"en": title.en, "zh": title.zh}}
    variables = Script(course.trains[0]).variables | {"place": journey.place}
    case = {"id": CASE, **titles, "with": variables, "monitored": True}
    head = {"format": 2, "id": name, **titles, "line": way.line.id}
    return plan_text(head, case | ({"always": [always]} if always else {}), course.steps)


def plan_text(head: Mapping[str, object], case: Mapping[str, object], steps: Iterable[Step]) -> str:
    """A plan of one case, whose first key is `id`."""
    lines = [f"{key}: {_inline(value)}" for key, value in head.items()] + ["cases:"]
    for key, value in case.items():
        lines.append(f"  {'-' if key == 'id' else ' '} {key}: {_inline(value)}")
    lines.append("    steps:")
    for step in steps:
        for number, (key, value) in enumerate(step.items()):
            lines.append(f"      {' ' if number else '-'} {key}: {_inline(value)}")
    return "\n".join([*lines, ""])


def _inline(value: object) -> str:
    """YAML on one line, as people write it in plans."""
    listed = yaml.safe_dump(
        [value], default_flow_style=True, allow_unicode=True, sort_keys=False, width=10_000
    )
    return listed.strip()[1:-1]
