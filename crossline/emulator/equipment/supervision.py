"""The most restrictive speed and its braking curves (CZJS 7.2, 7.5; VSTR A.1.10)."""

from collections.abc import Callable
from functools import cache, lru_cache
from math import sqrt
from operator import itemgetter
from typing import NamedTuple

from crossline.emulator.equipment.part import KMH, Inputs, Part
from crossline.emulator.equipment.settings import Settings
from crossline.emulator.equipment.train_data import TrainData

STAND_OFF = 10.0


class Limit(NamedTuple):
    start: float
    end: float
    speed: float


class Curve(NamedTuple):
    """A braking model: how far under a limit it stays, and how it comes down to one."""

    margin: float
    deceleration: float
    reaction_s: float

    def speed(self, target: float, distance: float) -> float:
        margin, deceleration, reaction_s = self
        target = max(target - margin, 0.0)
        if distance <= 0:
            return target
        lost = deceleration * reaction_s
        return max(target, sqrt(lost * lost + target * target + 2 * deceleration * distance) - lost)

    def stopping_distance(self, speed: float) -> float:
        return speed * (self.reaction_s + speed / (2 * self.deceleration))

    def fitted(self, strength: float, slower_s: float) -> "Curve":
        """For a brake that is so many times as strong, and so much slower, as the usual one."""
        return Curve(self.margin, self.deceleration * strength, self.reaction_s + slower_s)


USUAL = Settings()
"""The train that these curves were chosen for."""
PERMITTED = Curve(8 * KMH, 0.6, 3.0)
EMERGENCY = Curve(4 * KMH, 0.9, 2.0)


@cache
def _reader_of(names: tuple[str, ...]) -> Callable[[Inputs], tuple[float, ...]]:
    return itemgetter(*(f"{name}.{field}" for name in names for field in Limit._fields))


@lru_cache(maxsize=8)  # the trackside seldom tells of new ones
def _as_limits(told: tuple[float, ...], facing: int) -> tuple[Limit, ...]:
    each = zip(told[::3], told[1::3], told[2::3], strict=True)
    return tuple(Limit(facing * a, facing * b, speed * KMH) for a, b, speed in each if speed)


class Supervision(Part):
    permitted_curve = PERMITTED
    emergency_curve = EMERGENCY

    def reset(self) -> None:
        settings = self.settings
        self.permitted_curve = type(self).permitted_curve.fitted(
            self.train.weakest_brake / TrainData(USUAL).weakest_brake,
            settings.brake_lag_s - USUAL.brake_lag_s,
        )
        self.emergency_curve = type(self).emergency_curve.fitted(
            settings.emergency_deceleration / USUAL.emergency_deceleration,
            settings.longest_lag_s - USUAL.longest_lag_s,
        )
        self.ceiling = 0.0
        self.limits: list[Limit] = []
        self.permitted = 0.0  # by this unit's own data
        self.shown = 0.0  # the same, lowered to suit the other unit before a switch
        self.intervention = 0.0
        self.platform_barred = False
        self.in_platform = False

    def update(self) -> None:
        unit = self.unit
        position = unit.odometer.position
        self.ceiling = self.find_ceiling()
        self.platform_barred = self.in_platform = False
        self.limits = []
        if unit.odometer.located:
            self.watch_platform(position)
            self.limits = self.find_limits(position)
        self.permitted = self.speed_at(position, self.permitted_curve)
        self.intervention = self.speed_at(position, self.emergency_curve)
        self.shown = min(self.permitted, unit.switch.guidance(position))

    def find_ceiling(self) -> float:
        line: float = self.inputs["line.speed"] * KMH
        return min(line, self.unit.authority.mode_limit or line, self.top_speed() or line)

    def top_speed(self) -> float:
        return float(self.inputs["config.top_speed"] * KMH)

    def watch_platform(self, position: float) -> None:
        self.platform_barred = self.platform_unsafe()
        cleared_at = self.along("platform.end") + self.train.length
        self.in_platform = self.along("platform.start") <= position <= cleared_at

    def platform_unsafe(self) -> bool:
        return bool(self.inputs["platform.doors_open"]) or self.platform_emergency()

    def platform_emergency(self) -> bool:
        """CTCS learns of the emergency button from the track code instead (SHJX 6.3.4)."""
        return self.unit.system == "cbtc" and bool(self.inputs["platform.emergency"])

    def find_limits(self, position: float) -> list[Limit]:
        told = _reader_of(self.limit_names())(self.inputs)
        limits = list(_as_limits(told, self.unit.facing))
        if (end := self.unit.authority.end) is not None:
            limits.append(Limit(end, float("inf"), 0.0))
        if self.platform_barred and position < (start := self.along("platform.start")):
            limits.append(Limit(start, float("inf"), 0.0))
        if (start_of_section := self.unit.neutral_section.wait_at) is not None:
            limits.append(Limit(start_of_section, float("inf"), 0.0))
        return limits

    def target(self) -> tuple[float, float]:
        """The speed of the limit ahead that holds the train back most, and its distance."""
        position, curve = self.unit.odometer.position, self.permitted_curve
        ahead = [(x.speed, x.start - position) for x in self.limits if x.start > position]
        return min(ahead, key=lambda x: curve.speed(*x), default=(self.ceiling, 0.0))

    def limit_names(self) -> tuple[str, ...]:
        return ("limit_1", "limit_2", f"temporary_{self.unit.system}")

    def speed_at(self, position: float, curve: Curve) -> float:
        speed = max(self.ceiling - curve.margin, 0.0)
        reach = position + STAND_OFF + curve.stopping_distance(speed)
        for limit in self.limits:
            if limit.start <= reach and not self.cleared(limit, position):
                speed = min(speed, curve.speed(limit.speed, limit.start - STAND_OFF - position))
        return speed

    def cleared(self, limit: Limit, position: float) -> bool:
        return position - self.train.length > limit.end + STAND_OFF
