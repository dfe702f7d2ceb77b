"""A rough model of the train, which knows just enough to say which moves are legal."""

from dataclasses import dataclass
from math import sqrt
from typing import Any, Literal, Self

from crossline.bench.exploration.way import Landmark, Way

Phase = Literal["off", "standing", "at-platform", "running", "done"]
OTHER = {"a": "b", "b": "a", "ctcs": "cbtc", "cbtc": "ctcs"}
CRAWL, TOP_SPEED = 15, 130  # km/h
LOW_SUPPLY, HIGH_SUPPLY = 80, 135  # V
REACTION_S = 4.0


class Illegal(Exception):
    """The move cannot be made here, or conforming equipment could not cope with it."""


def require(condition: object) -> None:
    if not condition:
        raise Illegal


@dataclass(frozen=True)
class Train:
    """Places are metres along the way, and speeds are in km/h."""

    way: Way
    system: str
    nearest: float
    furthest: float
    """The leading cab is somewhere between these two."""
    ahead: int
    """The next landmark."""
    phase: Phase = "off"
    driving: str = "atp"
    aim: float = 0.0
    speed: float = 0.0
    """It is no faster than this."""
    volts: float = 110
    located: bool = False
    must_switch: bool = False
    """It stands where its system may go no further."""
    both_ends: bool = False
    settings: frozenset[str] = frozenset()
    history: frozenset[str] = frozenset()
    seconds: float = 0.0

    def but(self, **changes: Any) -> Self:
        other = object.__new__(type(self))  # several times as fast as `replace`
        vars(other).update(vars(self), **changes)
        return other

    def after(self, seconds: float, *history: str) -> Self:
        return self.but(seconds=self.seconds + seconds, history=self.history.union(history))

    @property
    def landmark(self) -> Landmark:
        return self.way.landmarks[self.ahead]

    @property
    def other(self) -> str:
        return OTHER[self.system]

    @property
    def contexts(self) -> list[str]:
        found = [self.system, f"end-{self.way.end}", *(f"after-{x}" for x in sorted(self.history))]
        is_running = self.phase == "running"
        facts = {
            "by-hand": is_running and self.driving == "atp",
            "under-ato": is_running and self.driving == "ato",
            "crawl": is_running and self.aim <= CRAWL,
            "top-speed": is_running and self.aim >= TOP_SPEED,
            "low-supply": self.volts <= LOW_SUPPLY,
            "high-supply": self.volts >= HIGH_SUPPLY,
        }
        return found + [name for name, is_so in facts.items() if is_so]

    def braking_distance(self, to: float = 0.0, *, gently: bool = True) -> float:
        """By the line's design figure. A maker's own curves may be as gentle as half of it."""
        rate = self.way.deceleration / (2 if gently else 1)
        speed = self._speed_after(self.speed / 3.6 * REACTION_S + 10) / 3.6
        return speed * REACTION_S + max(speed**2 - (to / 3.6) ** 2, 0) / (2 * rate)

    def _speed_after(self, distance: float) -> float:
        reached = 3.6 * sqrt((self.speed / 3.6) ** 2 + 2 * self.way.acceleration * distance)
        if self.speed <= self.aim:
            return min(reached, self.aim)
        slowed = (self.speed / 3.6) ** 2 - self.way.deceleration * distance
        return max(3.6 * sqrt(max(slowed, 0)), self.aim)

    def run(self, distance: float, *, at_most: bool = False) -> Self:
        speed = self._speed_after(distance)
        mean = max((self.speed + 2 * speed) / 3, 1.0) / 3.6
        return self.but(
            nearest=self.nearest + (0 if at_most else distance),
            furthest=self.furthest + distance,
            speed=speed,
            seconds=self.seconds + distance / mean,
        )

    def run_for(self, seconds: float) -> Self:
        reached = min(self.speed + 3.6 * self.way.acceleration * seconds, self.aim)
        distance = seconds * max(reached, self.speed) / 3.6
        return self.run(distance, at_most=True).but(seconds=self.seconds + seconds)

    def run_to(self, place: float) -> Self:
        ran = self.run(max(place - self.nearest, 0))
        return ran.but(furthest=max(self.furthest, ran.nearest))

    def stopped(self) -> Self:
        speed = self.speed / 3.6
        braking = speed / self.way.deceleration
        return self.but(
            phase="standing",
            driving="atp",
            furthest=self.furthest + speed * (1 + braking / 2),
            speed=0.0,
            seconds=self.seconds + braking + 6,
        )

    def passed(self) -> Self:
        return self.but(ahead=self.ahead + 1)

    def switched(self, how: str) -> Self:
        return self.but(system=self.other, must_switch=False).after(3, how)

    def on_open_line(self) -> Self:
        """Itself, provided that it has not come to the next landmark."""
        require(self.furthest <= self.landmark.begins)
        return self
