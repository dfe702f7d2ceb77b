"""The train's motion: traction, brakes, resistance and gradient."""

from collections import deque
from math import copysign, exp

from crossline.bench.world.line import Line
from crossline.bench.world.performance import Performance
from crossline.bench.world.route import FACING


class Vehicle:
    """Metres and m/s, positive in the up direction. Forces are per unit of mass."""

    def __init__(self, line: Line, performance: Performance) -> None:
        self.slopes = [(slope.start, slope.end, slope.gradient) for slope in line.gradients]
        self.neutral_sections = [(section.start, section.end) for section in line.neutral_sections]
        self.performance = performance
        self.length = performance.length
        self.chainage: float = line.territories[0].start + self.length  # of end a
        self.speed = 0.0
        self.force = 0.0  # traction, or brake when negative
        self.jerk = 0.0
        self.pull = 0.0  # from outside, towards the rear
        self._now = 0.0
        self._orders: deque[tuple[float, float, float]] = deque([(0.0, 0.0, 1.0)])
        """When each demand begins to act, its force, and its build-up time. The first acts now."""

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
            return max(effort, -1.0) * self.performance.service_brake.at(abs(self.speed))
        middle = self.chainage - self.length / 2
        for start, end in self.neutral_sections:
            if start <= middle < end:
                return 0.0
        return min(effort, 1.0) * self.performance.full_traction(abs(self.speed))

    def move(self, effort: float | None, end: str, holding_brake: bool, seconds: float) -> float:
        """Let time pass with `end` leading. Returns the distance covered.

        `effort` is None for the emergency brake.
        """
        performance = self.performance
        demand, build_up = self._acting(effort, seconds)
        change = (demand - self.force) * (1 - exp(-3 * seconds / build_up))
        self.force += change
        sign, speed = FACING[end], self.speed
        push = sign * (max(self.force, 0.0) - self.pull) - performance.gravity(self.gradient())
        drag = max(-self.force, 0.0) + performance.resistance(abs(speed))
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

    def _acting(self, effort: float | None, seconds: float) -> tuple[float, float]:
        """The demand that has come through its delay, and its build-up time."""
        performance, orders = self.performance, self._orders
        if effort is None:
            demand = -performance.emergency_brake.at(abs(self.speed))
            response = performance.emergency_response
        else:
            demand = self.demand(effort)
            braking = effort < 0 or self.force < 0
            response = performance.service_response if braking else performance.traction_response
        self._now += seconds
        due = self._now + response.delay - seconds / 2
        while len(orders) > 1 and orders[-1][0] >= due:  # a quicker demand overtakes
            orders.pop()
        orders.append((due, demand, response.build_up))
        while len(orders) > 1 and orders[1][0] <= self._now:
            orders.popleft()
        return orders[0][1:]
