"""What a vehicle can do: its length, and its forces by speed, each per unit of mass."""

from collections.abc import Mapping
from dataclasses import dataclass
from itertools import pairwise
from typing import Any, NamedTuple

from crossline.values import Value

GRAVITY = 9.81
KMH = 1 / 3.6
CRH2_RESISTANCE = (8.63e-3, 0.07295e-3, 0.00112e-3)
"""Published figures, unconfirmed for any train under test."""


@dataclass(frozen=True)
class Curve:
    """Straight between its points, which are in km/h and m/s², and level beyond them."""

    points: tuple[tuple[float, float], ...]

    def at(self, speed: float) -> float:
        """`speed` is in m/s."""
        if len(self.points) == 1:
            return self.points[0][1]
        kmh = speed / KMH
        for (low, before), (high, after) in pairwise(self.points):
            if kmh < high:
                return before + (after - before) * max(kmh - low, 0.0) / (high - low)
        return self.points[-1][1]

    @property
    def weakest(self) -> float:
        return min(force for _, force in self.points)

    @property
    def strongest(self) -> float:
        return max(force for _, force in self.points)

    def __str__(self) -> str:
        return " ".join(f"{speed:g}={force:g}" for speed, force in self.points)


class Response(NamedTuple):
    """Seconds until a force begins to change, and from then until it has made 95 % of the way."""

    delay: float
    build_up: float

    @property
    def lag(self) -> float:
        """The delay of a sudden force that has the same effect."""
        return self.delay + self.build_up / 3


@dataclass(frozen=True)
class Performance:
    length: float
    traction: Curve
    service_brake: Curve
    emergency_brake: Curve
    traction_response: Response
    service_response: Response
    emergency_response: Response
    davis: tuple[float, float, float] = CRH2_RESISTANCE
    """Resistance is a + b v + c v², with v in km/h."""
    inertia: float = 1.0
    """The mass with its rotating parts, over the mass that gravity pulls."""

    @classmethod
    def from_parameters(cls, values: Mapping[str, Any]) -> "Performance":
        response = Response(0.0, values["build_up_time"])
        return cls(
            values["train_length"],
            Curve(((values["base_speed"], values["starting_acceleration"]),)),
            Curve(((0.0, values["service_deceleration"]),)),
            Curve(((0.0, values["emergency_deceleration"]),)),
            *(response, response, response),
        )

    def full_traction(self, speed: float) -> float:
        """The power stays constant beyond the curve's last point."""
        last = self.traction.points[-1][0] * KMH
        return self.traction.at(speed) * (last / speed if speed > last else 1.0)

    def resistance(self, speed: float) -> float:
        (a, b, c), kmh = self.davis, speed / KMH
        return a + b * kmh + c * kmh**2

    def gravity(self, gradient: float) -> float:
        return GRAVITY * gradient / 1000 / self.inertia

    def parameters(self) -> dict[str, tuple[float, float]]:
        """For each of a profile's figures: the one that plans go by, and the other extreme."""
        traction, service, emergency = self.traction, self.service_brake, self.emergency_brake
        base = max(speed for speed, force in traction.points if force >= 0.9 * traction.strongest)
        responses = (self.traction_response, self.service_response, self.emergency_response)
        times = [sum(response) for response in responses]
        figures = {
            "train_length": (self.length, self.length),
            "starting_acceleration": (traction.at(0.0), traction.strongest),
            "base_speed": (base, base),
            "service_deceleration": (service.weakest, service.strongest),
            "emergency_deceleration": (emergency.weakest, emergency.strongest),
            "build_up_time": (max(times), min(times)),
        }
        return {name: (round(a, 3), round(b, 3)) for name, (a, b) in figures.items()}

    def train_data(self) -> dict[str, Value]:
        """What a maker enters into its equipment, by the names of the emulator's settings."""
        return {
            "train_length_m": self.length,
            "traction_curve": str(self.traction),
            "brake_curve": str(self.service_brake),
            "emergency_deceleration": self.emergency_brake.weakest,
            "resistance": " ".join(f"{factor:g}" for factor in self.davis),
            "inertia": self.inertia,
            "brake_lag_s": self.service_response.lag,
            "longest_lag_s": max(self.traction_response.lag, self.emergency_response.lag),
        }
