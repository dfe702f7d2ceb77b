"""How the second make behaves otherwise than the first. Seeded defects go on top of these parts."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from crossline.emulator.equipment import Setup, make_setup
from crossline.emulator.equipment.display import Display
from crossline.emulator.equipment.outputs import Commands, Outputs
from crossline.emulator.equipment.part import NEVER
from crossline.emulator.equipment.startup import BrakeTest
from crossline.emulator.equipment.switch import Switch
from crossline.emulator.equipment.unit import Unit
from crossline.values import MILLISECOND, SECOND, Value

NOTCHES = 7
BRAKE_TEST_ROUNDS = 2
DOORS_SETTLE_S = 0.4
CYCLES = {"ctcs": 85 * MILLISECOND, "cbtc": 110 * MILLISECOND}
HABITS = {
    "startup_s": 14,
    "end_switch_s": 11,
    "emergency_brake_delay_s": 0.35,
    "brake_test_hold_s": 0.3,
    "radio_timeout_s": 4,
    "relay_delay_s": 0.025,
    "rollback_m": 1,
    "lamp_period_s": 1.4,
    "unit_watts": 390,
}

_CONFIRM = "desk.confirm_button"
_ASKED_AGAIN = {"brake_test_key", "system_key", "desk.turnback_button"}
_ANSWER_WITHIN = 5 * SECOND


class AskingUnit(Unit):
    """It wants the driver's data confirmed at start, and asks "are you sure?" after some keys."""

    has_mission = False
    asking: frozenset[str] = frozenset()
    asked_at = NEVER

    def read_buttons(self) -> set[str]:
        pressed = super().read_buttons()
        if self.now - self.asked_at > _ANSWER_WITHIN:
            self.asking = frozenset()
        if _CONFIRM in pressed and self.asking:
            answered, self.asking = self.asking, frozenset()
            return pressed - {_CONFIRM} | answered
        if _CONFIRM in pressed and self.cab_active and self.self_test.state == "passed":
            self.has_mission = True
        if self.has_mission and (keys := pressed & _ASKED_AGAIN):
            self.asking, self.asked_at = frozenset(keys), self.now
        return pressed - _ASKED_AGAIN


class RepeatedBrakeTest(BrakeTest):
    rounds = 0

    def finish(self, state: str) -> None:
        self.rounds += 1
        if state == "passed" and self.rounds < BRAKE_TEST_ROUNDS:
            self.command(releasing=True)
        else:
            self.rounds = 0
            super().finish(state)


class NotchedOutputs(Outputs):
    """Effort goes to the vehicle as one of seven relay-coded notches (CZJS 8.1.8)."""

    def drive(self) -> Commands:
        commands = super().drive()
        notch = round(commands.effort * NOTCHES / 100)
        return commands._replace(
            effort=notch * 100 / NOTCHES,
            traction=commands.traction and notch > 0,
            braking=commands.braking and notch > 0,
        )


class SettlingSwitch(Switch):
    """It accepts that the platform doors are locked only once they have stayed so."""

    unlocked_at = NEVER

    def update(self) -> None:
        if self.inputs["platform.doors_open"]:
            self.unlocked_at = self.unit.now
        super().update()

    def platform_doors_closed(self) -> bool:
        return self.since(self.unlocked_at) > DOORS_SETTLE_S


class DialogueDisplay(Display):
    def status(self) -> dict[str, Value]:
        unit = self.unit
        assert isinstance(unit, AskingUnit)
        asking = "brake_test_key" in unit.asking
        step = "asking" if asking else "ready" if unit.has_mission else "driver_data"
        return super().status() | {"dialogue": step}


def second_setup(
    equipment: Mapping[str, object], defects: Sequence[str], seed: int | None
) -> Setup:
    setup = make_setup(equipment, defects, seed, HABITS if seed is None else {})
    own = (AskingUnit, RepeatedBrakeTest, NotchedOutputs, SettlingSwitch, DialogueDisplay)
    cycles = {name: replace(x, period=CYCLES[name[2:]]) for name, x in setup.cycles.items()}
    return replace(setup, cycles=cycles, replacements=[*setup.replacements, *own])
