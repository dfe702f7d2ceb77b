"""The kinds of feature that only CBTC has: its boundaries, depots and intermittent level."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise
from typing import Self

from crossline.bench.model.way import Ask
from crossline.bench.world.features.approach import MARGIN, Approach, Track
from crossline.bench.world.features.kinds import (
    LEAST_RISE,
    LEAST_ROOM,
    NEAR_SPEED,
    Conditions,
    Feature,
    Station,
    is_clear,
    sets_off,
)
from crossline.bench.world.performance import KMH
from crossline.bench.world.route import Boundary

NOTICE = 100.0
"""A train is located at least so far before a boundary."""
EXIT_NOTICE = 600.0


@dataclass(frozen=True)
class _OfCbtc(Feature):
    systems = ("cbtc",)


@dataclass(frozen=True)
class Fall(_OfCbtc):
    """A falling gradient that holds a run up to speed and a stop. `at` is its foot."""

    top: float
    takes_nearest_start = False

    @classmethod
    def on(cls, track: Track, system: str) -> Iterator[Self]:
        half = track.train.length / 2
        falls = (x for x in track.slopes if x[2] <= -LEAST_RISE)
        return (cls(end + half, start + half) for start, end, _ in falls)

    def conditions(self, run: Approach, ask: Ask) -> Conditions:
        yield self.top - LEAST_ROOM <= run.located <= self.at - ask.room, "room"
        yield from sets_off(run, self.at)
        yield is_clear(run, self.at), "clear"

    def cost(self, run: Approach, ask: Ask) -> float:
        return abs(run.located - self.top) + 20 * min(run.track.gradients(self.top, self.at - 1))


@dataclass(frozen=True)
class EntryFromLine(_OfCbtc):
    boundary: Boundary
    from_depot = False

    @classmethod
    def on(cls, track: Track, system: str) -> Iterator[Self]:
        for x in track.route.boundaries:
            in_depot = any(low < x.at - 1 < high for low, high in track.route.depots)
            if x.kind == "entry" and in_depot == cls.from_depot:
                yield cls(x.at, x)

    def last_place(self, run: Approach, ask: Ask) -> float:
        return self.boundary.transfer_track

    def conditions(self, run: Approach, ask: Ask) -> Conditions:
        track, last = run.track, self.last_place(run, ask)
        yield run.located + NOTICE <= self.at, "balises"
        earlier = (high for _, high in track.route.territories["cbtc"] if high < self.at)
        yield all(high + LEAST_ROOM < run.start for high in earlier), "territory"
        yield last - self.at >= NOTICE and track.territory_end("cbtc", self.at) > last, "room"
        yield track.has_power(run.start, last), "power"


@dataclass(frozen=True)
class EntryFromDepot(EntryFromLine):
    from_depot = True


@dataclass(frozen=True)
class Exit(_OfCbtc):
    boundary: Boundary

    @classmethod
    def on(cls, track: Track, system: str) -> Iterator[Self]:
        return (cls(x.at, x) for x in track.route.boundaries if x.kind == "exit")

    def last_place(self, run: Approach, ask: Ask) -> float:
        return self.at + NOTICE

    def conditions(self, run: Approach, ask: Ask) -> Conditions:
        zone = self.boundary.transfer_track
        yield self.at - zone >= 2 * NOTICE, "room"
        yield run.located + NOTICE <= min(zone, self.at - EXIT_NOTICE), "balises"
        yield from sets_off(run, self.at - 1)
        yield is_clear(run, self.at, 0.0), "clear"
        yield run.track.has_power(run.start, self.last_place(run, ask)), "power"


@dataclass(frozen=True)
class ProtectedDepot(_OfCbtc):
    """A depot under ATP, with a limit of its own. `at` is where a train leaves it."""

    start: float

    @classmethod
    def on(cls, track: Track, system: str) -> Iterator[Self]:
        depots = track.route.depots
        return (
            cls(end, start) for start, end in depots if track.territory_end(system, start) > end
        )

    def conditions(self, run: Approach, ask: Ask) -> Conditions:
        track = run.track
        yield self.start <= run.start - track.train.length, "room"
        yield run.located + LEAST_ROOM <= self.at, "balises"
        own = (x for x in track.route.limits if x.start <= run.start and self.at <= x.end)
        yield any(x.speed * KMH + 2 * MARGIN < track.route.line_speed * KMH for x in own), "limit"
        yield track.has_power(run.start, self.at), "power"


@dataclass(frozen=True)
class ControllerBoundary(_OfCbtc):
    between = "controllers"

    @classmethod
    def on(cls, track: Track, system: str) -> Iterator[Self]:
        boundaries = track.line.controller_boundaries
        return (cls(track.route.sign * x.at) for x in boundaries if x.between == cls.between)

    def last_place(self, run: Approach, ask: Ask) -> float:
        return self.at + LEAST_ROOM

    def conditions(self, run: Approach, ask: Ask) -> Conditions:
        track, last, speed = run.track, self.last_place(run, ask), NEAR_SPEED * ask.speed * KMH
        yield run.located + max(ask.before, NOTICE) <= self.at, "room"
        yield from sets_off(run, last + LEAST_ROOM)
        others = (x for x in track.route.controller_boundaries if x != self.at)
        is_next = not any(run.start - LEAST_ROOM < x < last for x in others)
        yield is_next and is_clear(run, last), "clear"
        yield track.has_power(run.start, last), "power"
        yield run.speed_at(self.at - LEAST_ROOM) >= speed <= track.permitted("cbtc", last), "speed"


@dataclass(frozen=True)
class LineBoundary(ControllerBoundary):
    """Between two CBTC lines that both have the intermittent level."""

    between = "lines"

    def conditions(self, run: Approach, ask: Ask) -> Conditions:
        yield from super().conditions(run, ask)
        yield _has_variable_balises(run, self.at - NOTICE, self.last_place(run, ask)), "variable"


@dataclass(frozen=True)
class IntermittentStation(Station):
    systems = ("cbtc",)

    def conditions(self, run: Approach, ask: Ask) -> Conditions:
        yield from super().conditions(run, ask)
        platform = self.platform
        at_exit = any(self.at < x < platform.exit_signal for x in run.track.variable_balises)
        first_by = platform.entry_signal - LEAST_ROOM
        is_laid = _has_variable_balises(run, first_by, self.last_place(run, ask))
        yield at_exit and is_laid, "variable"


def _has_variable_balises(run: Approach, first_by: float, last: float) -> bool:
    """One soon after the train is located, and one at each signal from there to `last`."""
    met = {at: x for at, x in run.track.variable_balises.items() if at >= run.located}
    first = min(met, default=last)
    signals = [x for x in run.track.route.signals if first < x < last]
    is_unbroken = all(a in met.values() or b in met.values() for a, b in pairwise(signals))
    return first <= min(first_by, run.located + LEAST_ROOM) and is_unbroken
