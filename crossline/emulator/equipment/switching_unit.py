"""The output switching unit: at most one unit's commands reach the vehicle (VSTR 6.4, 10.1)."""

from collections.abc import Mapping

from crossline.emulator.equipment.outputs import DE_ENERGISED, Commands
from crossline.values import MILLISECOND, Ticks

# Outputs are held this long, for a hand-over or a turned selector.
BRIDGE: Ticks = 250 * MILLISECOND


class SwitchingUnit:
    def __init__(self, end: str) -> None:
        self.end = end
        self.owner: str | None = None
        self.commands = DE_ENERGISED
        self.keeps_until: Ticks | None = None

    def update(
        self,
        now: Ticks,
        selector: set[str],
        claims: set[str],
        commands: Mapping[str, Commands],
    ) -> None:
        previous, self.owner = self.owner, self.decide(selector, claims)
        if self.owner:
            self.commands, self.keeps_until = self.route(self.owner, commands), None
        elif previous:
            self.keeps_until = now + self.bridge()
        elif self.keeps_until is not None and now >= self.keeps_until:
            self.commands, self.keeps_until = self.safe_side(), None

    def decide(self, selector: set[str], claims: set[str]) -> str | None:
        if len(selector) != 1:
            return None
        chosen = claims if "auto" in selector else claims & selector
        return next(iter(chosen)) if len(chosen) == 1 else None

    def route(self, owner: str, commands: Mapping[str, Commands]) -> Commands:
        return commands[owner]

    def granted(self, system: str) -> bool:
        return self.owner == system

    def bridge(self) -> Ticks:
        return BRIDGE

    def safe_side(self) -> Commands:
        return DE_ENERGISED
