"""One control unit, from power on to power off."""

from collections import Counter
from itertools import compress
from operator import itemgetter
from random import Random

from crossline.emulator.equipment.ato import Ato
from crossline.emulator.equipment.authority import Authority, TrackCodes, ZoneController
from crossline.emulator.equipment.brakes import Brakes
from crossline.emulator.equipment.control import Control
from crossline.emulator.equipment.display import Display
from crossline.emulator.equipment.levels import Intermittent, Territory
from crossline.emulator.equipment.neutral import NeutralSection
from crossline.emulator.equipment.odometer import Odometer
from crossline.emulator.equipment.outputs import Outputs
from crossline.emulator.equipment.part import Inputs, Part
from crossline.emulator.equipment.peer import Peer, Sender
from crossline.emulator.equipment.recorder import Log, Recorder
from crossline.emulator.equipment.reports import Clock, Reports
from crossline.emulator.equipment.setup import Setup
from crossline.emulator.equipment.startup import BrakeTest, DailyCheck, SelfTest
from crossline.emulator.equipment.station import Station
from crossline.emulator.equipment.supervision import Supervision
from crossline.emulator.equipment.switch import Switch
from crossline.emulator.equipment.train_data import TrainData
from crossline.emulator.equipment.turnback import Turnback
from crossline.values import SECOND, Ticks

END_OF_MISSION = 2 * SECOND
BUTTONS = (
    "brake_test_key",
    "system_key",
    "desk.start_button",
    "desk.turnback_button",
    "desk.confirm_button",
    "desk.open_button",
    "desk.close_button",
    *(f"desk.{verb}_{side}_button" for verb in ("open", "close") for side in ("left", "right")),
    "desk.mode_up_button",
    "desk.mode_down_button",
    "daily_check_key",
)
_READ_BUTTONS = itemgetter(*BUTTONS)


class Unit:
    def __init__(
        self, name: str, setup: Setup, inputs: Inputs, records: Counter[str], now: Ticks
    ) -> None:
        self.end, self.system = name.split(".")
        self.facing = 1 if self.end == "a" else -1  # end a looks towards rising chainage
        self.settings = setup.settings
        self.train = TrainData(setup.settings)
        self.period_s = setup.cycles[name].period / SECOND
        self.random = Random(f"{setup.seed} {name}")
        self.inputs = inputs
        self.records = records
        self.now = self.powered_at = now

        self.held: set[str] = set()
        self.pressed: set[str] = set()
        self.healthy = False
        self.usable = False
        self.cab_active = False
        self.supervising = False
        self.driving = False
        self.mode = "SB"
        self.mission_ends_at: Ticks | None = None

        part = setup.part
        self.self_test = part(SelfTest)(self)
        self.peer = part(Peer)(self)
        self.odometer = part(Odometer)(self)
        self.control = part(Control)(self)
        self.brake_test = part(BrakeTest)(self)
        self.turnback = part(Turnback)(self)
        self.clock = part(Clock)(self)
        self.daily_check = part(DailyCheck)(self)
        self.territory = part(Territory)(self)
        self.intermittent = part(Intermittent)(self)
        self.neutral_section = part(NeutralSection)(self)
        source: type[Authority] = TrackCodes if self.system == "ctcs" else ZoneController
        self.authority = part(source)(self)
        self.station = part(Station)(self)
        self.supervision = part(Supervision)(self)
        self.brakes = part(Brakes)(self)
        self.switch = part(Switch)(self)
        self.ato = part(Ato)(self)
        self.recorder = part(Recorder)(self)
        self.log = part(Log)(self)
        self.reports = part(Reports)(self)
        self.outputs = part(Outputs)(self)
        self.display = part(Display)(self)
        self.sender = part(Sender)(self)

    def cycle(self, now: Ticks) -> None:
        self.now = now
        self.pressed = self.read_buttons()
        self.train.length = self.train_length()
        self.clock.update()
        self.self_test.update()
        self.peer.update()
        self.odometer.update()
        self.control.update()
        self.brake_test.update()
        self.turnback.update()
        self.take_stock()
        self.watch_desk()
        if self.system == "cbtc":
            self.daily_check.update()
            self.territory.update()
            self.intermittent.update()
            self.neutral_section.update()
        self.authority.update()
        self.station.update()
        self.supervision.update()
        self.brakes.update()
        self.switch.update()
        self.ato.update()
        self.mode = self.find_mode()
        self.recorder.update()
        self.log.update()

    def train_length(self) -> float:
        return float(self.inputs["config.train_length"] or self.settings.train_length_m)

    def read_buttons(self) -> set[str]:
        before, self.held = self.held, set(compress(BUTTONS, _READ_BUTTONS(self.inputs)))
        return self.held - before

    def watch_desk(self) -> None:
        """A desk that is left with no key and no selector position ends the mission."""
        is_left = self.control.selector == "none" and not self.inputs["desk.key"]
        if not (is_left and self.usable and self.odometer.stopped):
            self.mission_ends_at = self.now + END_OF_MISSION
        elif self.mission_ends_at is not None and self.now >= self.mission_ends_at:
            self.mission_ends_at = None
            self.end_mission()

    def end_mission(self) -> None:
        """It forgets the line and the journey. Its tests, its link and its records stay."""
        kept = (self.self_test, self.brake_test, self.peer, self.sender, self.recorder, self.log)
        for part in vars(self).values():
            if isinstance(part, Part) and part not in kept:
                part.reset()
        self.take_stock()

    def take_stock(self) -> None:
        self.healthy = self.is_healthy()
        self.usable = self.healthy and self.brake_tested()
        self.cab_active = self.has_cab()
        self.supervising = self.control.claims and self.cab_active and self.brake_tested()
        self.driving = self.supervising and self.healthy

    def is_healthy(self) -> bool:
        started = self.self_test.state == "passed" and not self.self_test.faulty
        return started and self.brake_test.state != "failed" and not self.brakes.vehicle_failed

    def brake_tested(self) -> bool:
        return self.brake_test.state == "passed"

    def has_cab(self) -> bool:
        return bool(self.inputs["desk.key"]) or self.turnback.has_cab() or self.turnback.follows()

    def find_mode(self) -> str:
        if self.inputs["desk.isolated"]:
            return "IS" if self.system == "ctcs" else "EUM"
        if not self.usable:
            return "SB"
        if not self.cab_active:
            return "SL"
        automatic = self.driving and self.ato.engaged and self.authority.mode != "PS"
        return "AM" if automatic else self.authority.mode
