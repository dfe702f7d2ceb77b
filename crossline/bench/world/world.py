"""Puts the world together and moves it on."""

from collections.abc import Collection, Iterable
from math import copysign

from crossline.bench.model.way import Start
from crossline.bench.world.circuits import ENDS, Circuits
from crossline.bench.world.doors import Doors
from crossline.bench.world.driver import Driver
from crossline.bench.world.hazards import Hazards
from crossline.bench.world.line import Line
from crossline.bench.world.outlook import Outlook
from crossline.bench.world.performance import Performance
from crossline.bench.world.rail import play_rail_signals
from crossline.bench.world.route import FACING, Route, places_of
from crossline.bench.world.signal_table import SignalTable
from crossline.bench.world.stimuli import TELEGRAM, group
from crossline.bench.world.survey import survey
from crossline.bench.world.trackside import SETTINGS, Trackside
from crossline.bench.world.vehicle import Vehicle
from crossline.bench.world.wires import drive_wires
from crossline.values import MILLISECOND, SECOND

STEP = 50 * MILLISECOND
STEPS_TO_A_SURVEY = 2
LIMIT_REACHED = 50.0  # ahead of the cab: further than the train runs between two surveys


class SignalsLacking(Exception):
    """The train has come to a limit that the rig cannot tell the equipment of."""


class World:
    def __init__(
        self,
        table: SignalTable,
        line: Line,
        performance: Performance,
        wired: Collection[str],
        unused: Collection[str] = (),
        starts: Iterable[Start] = (),
    ) -> None:
        """`wired` are the signals that the rig has, and `unused` those that it need not have."""
        self.table = table
        self.values = table.values
        self.places = places_of(line, starts)
        self.vehicle = Vehicle(line, performance)
        self.circuits = Circuits(table, wired)
        self.doors = Doors(table, self.circuits)
        self.driver = Driver(table, self.circuits, self.vehicle)
        table.watch(["train.place", "train.leading"], self._place)
        hazards = Hazards(table, self.circuits, self.vehicle)
        self.outlooks = {
            end: Outlook(end, Route(line, end), self.vehicle, hazards, self.values) for end in ENDS
        }
        self.tracksides = [Trackside(table, outlook) for outlook in self.outlooks.values()]
        limits = [*group("limit_1"), *group("limit_2")]
        known = {*wired, *unused}
        self.untold = {e: [f"{e}.{x}" for x in limits if f"{e}.{x}" not in known] for e in ENDS}
        self.odometer: float = self.values["odometry.distance"]
        self.travelled = 0.0
        self.steps = 0
        control = self.circuits.control.values()
        table.watch([*SETTINGS, *control, "train.obeys", "train.leading"], self._survey)
        table.watch(["train.rolls_free"], self._report_motion)
        table.every(STEP, self._step)
        play_rail_signals(table, line, self.tracksides, wired, STEP)
        self.by_telegram = {(end, "ctcs") for end in ENDS if f"{end}.{TELEGRAM}" in wired}
        self._report_motion()
        self._survey()
        drive_wires(table, wired)

    def _place(self) -> None:
        end = self.values["train.leading"]
        if (position := self.places.get((self.values["train.place"], end))) is not None:
            self.vehicle.place(end, position)
            self._note_direction(end)

    def _note_direction(self, leading: str) -> None:
        for end, outlook in self.outlooks.items():
            outlook.came_in_leading = end == leading

    def _effort(self) -> float | None:
        """None for the emergency brake."""
        circuits = self.circuits
        if circuits.emergency_brake:
            return None
        command = circuits.command
        if command("service_brake") or command("fast_brake"):
            return -1.0
        if command("ato_active") and self.values["driver.handle"] == "neutral":
            sign = -1 if command("braking") else 1 if command("traction") else 0
            effort = sign * (command("effort") or 0.0) / 100
        else:
            effort = self.driver.effort()
        if effort > 0 and not circuits.isolated() and command("traction_cut") is not False:
            effort = 0.0
        return effort

    def _step(self) -> None:
        vehicle, leading = self.vehicle, self.circuits.leading
        before = [trackside.outlook.position for trackside in self.tracksides]
        holding_brake = not self.values["train.rolls_free"]
        effort = self._effort()
        if effort and self.values["train.service_brake_lost"]:
            effort = max(effort, 0.0)
        vehicle.pull = self.values["train.pull"]
        distance = vehicle.move(effort, leading, holding_brake, STEP / SECOND)
        if not distance:
            return
        scale = self._wheel_scale()
        self.odometer += distance * scale + self._slip() / 3.6 * STEP / SECOND
        self.travelled += distance * FACING[leading]
        for trackside, position in zip(self.tracksides, before, strict=True):
            trackside.moved(position, self.odometer, scale)
        self._report_motion()
        self.steps += 1
        if self.steps % STEPS_TO_A_SURVEY == 0 or abs(vehicle.speed) < 3:
            self._survey()

    def _wheel_scale(self) -> float:
        return 1 + float(self.values["train.wheel_error"]) / 100

    def _slip(self) -> float:
        """In km/h, towards end a. A sliding wheel stops; it never turns backwards."""
        if not (slip := self.values["train.wheel_slip"]):
            return 0.0
        speed = self.vehicle.speed * 3.6
        return copysign(1, speed) * max(float(slip), -abs(speed)) if speed else 0.0

    def _report_motion(self) -> None:
        table, speed, slip = self.table, self.vehicle.speed * 3.6, self._slip()
        # A train that still moves must not read as stopped: a unit would release its brake.
        sensed = round(speed * self._wheel_scale() + slip, 2) or (speed and copysign(0.01, speed))
        table.set("odometry.excess", round(slip, 2))
        table.set("odometry.speed", sensed + 0.0)
        table.set("odometry.distance", round(self.odometer, 2))
        table.set("train.speed", round(speed * FACING[self.circuits.leading], 1) + 0.0)
        if not (speed and self.values["train.moving"]):
            held = speed == 0 and not self.values["train.rolls_free"]
            table.set("train.moving", speed != 0)
            table.set("a.feedback.holding_brake", held)
            table.set("b.feedback.holding_brake", held)

    def _survey(self) -> None:
        vehicle = self.vehicle
        self.table.set("train.travelled", round(self.travelled, 2))
        self.table.set("train.jerk", round(vehicle.jerk, 2) if vehicle.speed else 0.0)
        outlook = self.outlooks[self.circuits.leading]
        if vehicle.speed and not (outlook.came_in_leading or outlook.is_in_station()):
            self._note_direction(outlook.end)
        untold = self.untold[outlook.end] if vehicle.speed else None
        if untold and (outlook.end, self.circuits.controlling_unit()) not in self.by_telegram:
            ahead = outlook.position + LIMIT_REACHED
            if any(limit.start < ahead for limit in outlook.uncleared()):
                raise SignalsLacking(", ".join(untold))
        survey(self.table, outlook, self.circuits.controlling_unit())
