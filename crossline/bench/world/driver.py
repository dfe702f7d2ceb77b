"""The driver's use of the controller. Buttons and keys are pressed by the plan."""

from math import sqrt

from crossline.bench.world.circuits import ENDS, Circuits
from crossline.bench.world.signal_table import SignalTable

MARGIN_KMH = 4.0
GAIN = 1.2  # effort for each m/s off the aim
STOPPING_RATE = 0.5
REACTION_S = 0.5
STANDSTILL_EFFORT = -0.6


class Driver:
    def __init__(self, table: SignalTable, circuits: Circuits) -> None:
        self.table = table
        self.values = table.values
        self.circuits = circuits
        self.called = False  # the doors have been open at this stop
        table.watch(["train.doors"], self._note_doors)
        table.watch(["driver.handle"], self._move_handle)
        self._move_handle()

    def _note_doors(self) -> None:
        self.called = self.called or self.values["train.doors"] == "open"

    def _move_handle(self) -> None:
        for end in ENDS:
            self.table.set(f"{end}.desk.handle_neutral", self.values["driver.handle"] == "neutral")

    def effort(self, speed: float, force: float) -> float:
        """Between -1 and 1, for a train at `speed` m/s under `force` m/s²."""
        values = self.values
        handle = values["driver.handle"]
        if handle == "neutral":
            return 0.0
        if handle == "brake":
            return -0.8
        aim: float = values["driver.speed"]
        if handle == "full_power":
            return 2 * GAIN * (aim / 3.6 - speed)
        if not self.circuits.isolated():
            unit = self.circuits.controlling_unit()
            shown = (
                values[self.circuits.permitted_speed[self.circuits.leading, unit]] if unit else 0
            )
            aim = min(aim, (shown or 0.0) - MARGIN_KMH)
        effort = GAIN * (aim / 3.6 - speed) if aim > 1 else STANDSTILL_EFFORT
        distance = self._distance_to_stop()
        return effort if distance is None else min(effort, _approach(speed, force, distance))

    def _distance_to_stop(self) -> float | None:
        values = self.values
        action = values["service.action"]
        if values["train.to_stop"] > 5:
            self.called = False
        if action == "run" or (self.called and action in ("call", "switch")):
            return None
        distance: float = values["train.to_reversal" if self.called else "train.to_stop"]
        return distance + float(values["driver.overrun"])


def _approach(speed: float, force: float, distance: float) -> float:
    """Aim at the mark from where the train will be by the time the brake has answered."""
    rate = force if speed > 0 else 0.0
    distance -= speed * REACTION_S + rate * REACTION_S**2 / 2
    speed = max(speed + rate * REACTION_S, 0.0)
    if distance < (0.05 if speed else 0.4):
        return STANDSTILL_EFFORT
    return 0.4 * (sqrt(2 * STOPPING_RATE * distance) - speed) - speed**2 / (2 * distance)
