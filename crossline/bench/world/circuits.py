"""The vehicle's control circuits: which end it obeys, its feedback, the selector and the TCMS."""

from collections import defaultdict
from collections.abc import Collection
from functools import cache, partial
from typing import Any

from crossline.bench.world.signal_table import SignalTable
from crossline.values import MILLISECOND, SECOND

ENDS = ("a", "b")
SYSTEMS = ("ctcs", "cbtc")
POSITIONS = ("ctcs", "cbtc", "auto")
ISOLATED = {end: f"{end}.desk.isolated" for end in ENDS}
SELECTOR_TRAVEL = 100 * MILLISECOND


def _best(wired: Collection[str], *names: str) -> dict[tuple[str, str], str]:
    """For each unit, the first of these signals that the rig has."""
    return {
        (end, unit): min((f"{end}.{unit}.{name}" for name in names), key=lambda x: x not in wired)
        for end in ENDS
        for unit in SYSTEMS
    }


@cache
def _command(end: str, name: str) -> str:
    return f"{end}.vehicle.{name}"


class Circuits:
    def __init__(self, table: SignalTable, wired: Collection[str]) -> None:
        self.table = table
        self.values = table.values
        self.control = _best(wired, "in_control", "granted")
        self.permitted_speed = _best(wired, "permitted_speed", "link.atp_speed")
        self.obeyed: str | None = None
        self.leading: str = self.values["train.leading"]
        self.emergency_brake = True
        self.turns = defaultdict[str, int](int)
        wires = ("desk.key", "desk.isolated", "vehicle.turnback_relay", "vehicle.emergency_brake")
        table.watch([f"{end}.{wire}" for end in ENDS for wire in wires], self._choose_end)
        table.watch(["train.leading"], self._turn_round)
        table.watch(["train.parted"], self._report_integrity)
        for end, far in (("a", "b"), ("b", "a")):
            table.watch([f"{end}.desk.selector"], partial(self._turn_selector, end))
            reports = [
                f"{far}.{u}.{f}" for u in SYSTEMS for f in ("in_control", "turnback", "mode")
            ]
            table.watch(reports, partial(self._pass_on, far, end))
        self._report_brake(True)
        self._report_integrity()
        self._choose_end()

    def command(self, name: str) -> Any:
        """A command from the obeyed end. None if there is none, or its ATP is isolated."""
        end, values = self.obeyed, self.values
        return None if end is None or values[ISOLATED[end]] else values.get(_command(end, name))

    def wire(self, name: str) -> Any:
        return self.values[f"{self.leading}.{name}"]

    def isolated(self) -> bool:
        return bool(self.values[ISOLATED[self.leading]])

    def controlling_unit(self) -> str | None:
        """The system whose unit is in control of the leading end."""
        return self._in_control(self.leading)

    def _in_control(self, end: str) -> str | None:
        for system in SYSTEMS:
            if self.values[self.control[end, system]]:
                return system
        return None

    def _turn_round(self) -> None:
        self.leading = self.values["train.leading"]

    def _choose_end(self) -> None:
        values = self.values
        chosen = [
            e for e in ENDS if values[f"{e}.desk.key"] or values[f"{e}.vehicle.turnback_relay"]
        ]
        self.obeyed = chosen[0] if len(chosen) == 1 else None
        self.leading = self.obeyed or self.leading
        released = self.obeyed and (self.isolated() or self.command("emergency_brake") is False)
        self.table.set("train.obeys", self.obeyed or "none")
        self.table.set("train.emergency_brake", not released)
        if self.emergency_brake != (not released):
            self.emergency_brake = not released
            delay = round(values["train.feedback_delay"] * SECOND)
            self.table.after(delay, partial(self._report_brake, self.emergency_brake))

    def _report_brake(self, applied: bool) -> None:
        for end in ENDS:
            self.table.set(f"{end}.feedback.emergency_brake", applied)

    def _report_integrity(self) -> None:
        for end in ENDS:
            self.table.set(f"{end}.feedback.integrity", not self.values["train.parted"])

    def _turn_selector(self, end: str) -> None:
        self.turns[end] += 1
        for position in POSITIONS:
            self.table.set(f"{end}.selector.at_{position}", False)
        self.table.after(SELECTOR_TRAVEL, partial(self._make_contact, end, self.turns[end]))

    def _make_contact(self, end: str, turn: int) -> None:
        position = self.values[f"{end}.desk.selector"]
        if turn == self.turns[end] and position in POSITIONS:
            self.table.set(f"{end}.selector.at_{position}", True)

    def _pass_on(self, far: str, end: str) -> None:
        """The train bus carries the far end's state, from its controlling unit only."""
        system = self._in_control(far)
        report = self.values.get
        self.table.set(f"{end}.tcms.far_system", system or "none")
        self.table.set(f"{end}.tcms.far_turnback", report(f"{far}.{system}.turnback") or "idle")
        self.table.set(f"{end}.tcms.far_mode", report(f"{far}.{system}.mode") or "SB")
