"""The train's motion: traction, brakes, resistance and gradient."""

from collections.abc import Mapping
from math import copysign, exp
from typing import Any

from crossline.bench.world.line import Line
from crossline.bench.world.route import FACING

GRAVITY = 9.81


class Vehicle:
    """Metres and m/s, positive in the up direction. Forces are per unit of mass."""

    def __init__(self, line: Line, parameters: Mapping[str, Any]) -> None:
        self.slopes = [(slope.start, slope.end, slope.gradient) for slope in line.gradients]
        self.neutral_sections = [(section.start, section.end) for section in line.neutral_sections]
        self.length: float = parameters["train_length"]
        self.full_traction: float = parameters["starting_acceleration"]
        self.base_speed: float = parameters["base_speed"] / 3.6  # constant power above it
        self.full_brake: float = parameters["service_deceleration"]
        self.emergency_brake: float = parameters["emergency_deceleration"]
        self.build_up: float = parameters["build_up_time"] / 3  # to 95 %
        self.chainage: float = line.territories[0].start + self.length  # of end a
        self.speed = 0.0
        self.force = 0.0  # traction, or brake when negative
        self.jerk = 0.0

    def cab(self, end: str) -> float:
        """How far along its own way this end's cab is."""
        return self.chainage if end == "a" else self.length - self.chainage

    def place(self, end: str, chainage: float) -> None:
        self.chainage = chainage if end == "a" else chainage + self.length

    def gradient(self) -> float:
        """In ‰, rising up the line, under the middle of the train."""
        middle = self.chainage - self.length / 2
        for start, end, gradient in self.slopes:
            if start <= middle < end:
                return gradient
        return 0.0

    def demand(self, effort: float) -> float:
        """The force for an effort between -1 and 1."""
        if effort <= 0:
            return max(effort, -1.0) * self.full_brake
        middle = self.chainage - self.length / 2
        if any(start <= middle < end for start, end in self.neutral_sections):
            return 0.0
        available = self.full_traction * self.base_speed / max(abs(self.speed), self.base_speed)
        return min(effort, 1.0) * available

    def move(self, demand: float, end: str, holding_brake: bool, seconds: float) -> float:
        """Let time pass with `end` leading. Returns the distance covered."""
        change = (demand - self.force) * (1 - exp(-seconds / self.build_up))
        self.force += change
        sign, speed = FACING[end], self.speed
        push = sign * max(self.force, 0.0) - GRAVITY * self.gradient() / 1000
        drag = max(-self.force, 0.0) + resistance(abs(speed))
        if speed == 0 and (
            abs(push) <= drag or (holding_brake and (sign * push <= 0 or demand <= 0))
        ):
            self.jerk = 0.0
            return 0.0
        self.speed += (push - copysign(drag, speed or push)) * seconds
        if self.speed * speed < 0:
            self.speed = 0.0  # a brake stops a train; it never reverses it
        self.jerk = abs(change) / seconds
        distance = (speed + self.speed) / 2 * seconds
        self.chainage += distance
        return distance


def resistance(speed: float) -> float:
    """Davis's formula with figures published for the CRH2. Unconfirmed for any train under test."""
    kmh = speed * 3.6
    return (8.63 + 0.07295 * kmh + 0.00112 * kmh**2) / 1000
