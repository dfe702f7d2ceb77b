"""What a move is, and the steps that several kinds of move share."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, TypeVar

from crossline.bench.exploration.train import Phase, Train, require
from crossline.bench.exploration.way import Landmark
from crossline.values import Value

Step = dict[str, Any]
Play = TypeVar("Play", bound=Callable[..., Train])
AT_REST: tuple[Phase, ...] = ("standing", "at-platform")
TROUBLES = ("no-authority", "unhealthy", "switched-off", "link-lost")
"""What can keep the standby unit from taking over."""
RESTART_S = 20.0


class Script:
    """The steps of a plan so far. Its case has the variables of the train as it starts."""

    def __init__(self, start: Train) -> None:
        self.variables = _variables(start)
        self.steps: list[Step] = []

    def do(self, train: Train, procedure: str, **arguments: Value) -> None:
        changed = {k: v for k, v in _variables(train).items() if self.variables[k] != v}
        given = changed | arguments
        self.steps.append({"do": procedure, "with": given} if given else {"do": procedure})

    def set(self, signal: str, value: Value) -> None:
        self.steps.append({"set": {signal: value}})

    def wait(self, seconds: float) -> None:
        self.steps.append({"wait": f"{seconds:g} s"})


def _variables(train: Train) -> dict[str, Value]:
    return {"leading": train.way.end, "system": train.system}


@dataclass(frozen=True)
class Kind:
    name: str
    phases: tuple[Phase, ...]
    play: Callable[..., Train]
    """Writes the move's steps and gives the train after it, or raises `Illegal`."""
    fixed: Mapping[str, Value]
    choices: Mapping[str, Sequence[Value]]
    """The values that are drawn, the simplest first. One that is repeated is drawn more often."""
    is_service: bool
    """It is part of ordinary service."""


KINDS: dict[str, Kind] = {}


def move(
    name: str,
    *phases: Phase,
    each: Mapping[str, Sequence[Value]] = {},
    service: bool = False,
    **choices: Sequence[Value],
) -> Callable[[Play], Play]:
    """A decorator. Every value in `each` makes a kind of its own, which fills in the name."""

    def register(play: Play) -> Play:
        rows = [{key: value} for key, values in each.items() for value in values] or [{}]
        for fixed in rows:
            kind = Kind(name.format_map(fixed), phases, play, fixed, choices, service)
            KINDS[kind.name] = kind
        return play

    return register


def metres(distance: float) -> str:
    return f"{round(distance)} m"


def kmh(speed: float) -> str:
    return f"{speed:g} km/h"


def run_on(train: Train, script: Script, distance: float) -> Train:
    if distance:
        script.do(train, "run-on", distance=metres(distance))
    return train.run(distance)


def run_to(train: Train, script: Script, place: float) -> Train:
    if train.nearest < place:
        script.do(train, "run-to", chainage=train.way.chainage(place))
    return train.run_to(place)


def stop(train: Train, script: Script) -> Train:
    script.do(train, "brake-to-rest")
    return train.stopped()


def full_power(train: Train, script: Script) -> Train:
    script.do(train, "apply-full-power")
    return train.but(driving="atp", aim=train.way.line.line_speed)


def approach(train: Train, script: Script, kind: str) -> tuple[Train, Landmark]:
    """Run on until the world's signals are about the next landmark, which must be of this kind."""
    landmark = train.landmark
    require(landmark.kind == kind)
    earlier = [x for x in train.way.landmarks[: train.ahead] if x.kind == kind]
    return run_to(train, script, earlier[-1].signalled_until) if earlier else train, landmark


def mend_standby(train: Train, script: Script, trouble: str) -> Train:
    script.do(train, "mend-standby", trouble=trouble)
    if trouble in ("unhealthy", "switched-off", "untested"):
        return train.after(RESTART_S, "power-cycle")
    return train.after(4)
