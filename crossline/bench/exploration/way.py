"""What a train that runs one way along the line comes to, in order."""

from functools import cached_property
from typing import Literal, NamedTuple

from crossline.bench.plan.parameters import Profile
from crossline.bench.world.line import Line
from crossline.bench.world.outlook import OVERRUN
from crossline.bench.world.route import Area, Platform, Route

Kind = Literal["station", "switch-point", "limit", "neutral-section", "end"]
BEFORE_ANNOUNCEMENT = 50.0
END_OF_LINE = 1500.0
STEEP = 15.0  # ‰


class Landmark(NamedTuple):
    begins: float
    """Moves on the open line stay short of this."""
    ends: float
    kind: Kind
    platform: Platform | None = None
    area: Area | None = None

    @property
    def signalled_until(self) -> float:
        """World signals such as `train.to_stop` are about this landmark up to here."""
        return (
            self.area.boundary + OVERRUN if self.kind == "switch-point" and self.area else self.ends
        )


class Way:
    def __init__(self, line: Line, profile: Profile, end: str) -> None:
        self.line, self.profile, self.end = line, profile, end
        self.route = Route(line, end)
        self.values = profile.values
        self.length = float(self.values["train_length"])
        self.acceleration = float(self.values["starting_acceleration"])
        self.deceleration = line.design.service_deceleration
        self.landmarks = sorted(self._landmarks(), key=lambda landmark: landmark.begins)

    def __eq__(self, other: object) -> bool:
        """So that what is worked out for a way can be kept."""
        return isinstance(other, Way) and self._basis == other._basis

    def __hash__(self) -> int:
        return hash((self.line.id, self.end))

    @property
    def _basis(self) -> object:
        return self.line, self.values, self.end

    @cached_property
    def back(self) -> "Way":
        other = Way(self.line, self.profile, "b" if self.end == "a" else "a")
        other.back = self
        return other

    def _landmarks(self) -> list[Landmark]:
        route, sign, length = self.route, self.route.sign, self.length
        found = [
            Landmark(x.entry_signal, x.exit_signal + length + 10, "station", x, self._area(x.stop))
            for x in route.platforms
        ]
        found += [
            Landmark(x.announcement - BEFORE_ANNOUNCEMENT, x.execution, "switch-point", area=x)
            for x in route.areas
            if x.announcement is not None and x.execution is not None
        ]
        for limit in self.line.speed_limits:
            start, end = limit.facing(sign)
            found.append(Landmark(start, end + length + 50, "limit"))
        for section in self.line.neutral_sections:
            start, end = section.facing(sign)
            found.append(Landmark(start, end + length, "neutral-section"))
        last = max(end for stretches in route.territories.values() for _, end in stretches)
        begins = max([last - END_OF_LINE, *(landmark.ends for landmark in found)])
        return [*found, Landmark(begins, last, "end")]

    def _area(self, place: float) -> Area | None:
        return next((x for x in self.route.areas if x.entry <= place < x.boundary), None)

    def next_landmark(self, place: float) -> int:
        ahead = (n for n, landmark in enumerate(self.landmarks) if landmark.begins > place)
        return next(ahead, len(self.landmarks) - 1)

    def system_at(self, place: float) -> str | None:
        """Where both are laid, the one that the train came by, unless it is past the switch."""
        if area := self._area(place):
            marks = (x for x in self.landmarks if x.area == area)
            is_past = any(landmark.begins <= place for landmark in marks)
            return area.to if is_past else "ctcs" if area.to == "cbtc" else "cbtc"
        laid = self.route.territories.items()
        return next((x for x, parts in laid if any(a <= place < b for a, b in parts)), None)

    def located_by(self, system: str, place: float) -> float:
        """Where a unit that starts here has its position. Single CBTC balises count in pairs."""
        own = [x.at for x in self.route.balises if x.system == system and x.at > place]
        needed = 1 if system == "ctcs" else 2
        return own[needed - 1] if len(own) >= needed else float("inf")

    @cached_property
    def rises(self) -> list[tuple[float, float]]:
        """Where the cab is while the middle of the train is on a steep rise."""
        sign, half = self.route.sign, self.length / 2
        steep = (x.facing(sign) for x in self.line.gradients if sign * x.gradient >= STEEP)
        return sorted((start + half, end + half) for start, end in steep)

    def chainage(self, place: float) -> str:
        kilometres, metres = divmod(round(self.route.sign * place), 1000)
        return f"K{kilometres}+{metres:03}"
