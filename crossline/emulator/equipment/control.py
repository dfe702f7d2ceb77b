"""Which unit claims control: the selector, and the hand-over between units (VSTR 6.4, 7.2.6).

A hand-over breaks before it makes. The old unit commands, the new one acknowledges, the old one
drops its claim, and the new one claims once the switching unit reports that nobody has control.
Whatever is lost on the link, the two never claim together.
"""

from operator import itemgetter

from crossline.emulator.equipment.part import NEVER, Part

ANSWER_LIMIT_S = 1.5
GRANT_LIMIT_S = 0.5
POSITIONS = {(1, 0, 0): "ctcs", (0, 1, 0): "cbtc", (0, 0, 1): "auto"}
_READ_CONTACTS = itemgetter(*(f"selector.at_{position}" for position in POSITIONS.values()))


class Control(Part):
    answer_limit_s = ANSWER_LIMIT_S

    def reset(self) -> None:
        self.claims = False
        self.commanding = False
        self.acknowledging = False
        self.selector = "none"
        self.decided = False
        self.commanded_at = NEVER
        self.granted_at = NEVER
        self.refused = False  # claims control, but the switching unit does not give it

    def update(self) -> None:
        if self.unit.self_test.state != "passed":
            return
        self.selector = self.read_selector()
        if self.selector == "auto":
            if not self.decided:
                self.claims = self.takes_control_at_start()
            if self.commanding:
                self.hand_over()
            if not self.claims:
                self.take_over()
        elif self.selector != "none" and self.unit.odometer.stopped:
            self.claims = self.selected()
            self.commanding = self.acknowledging = False
        self.decided = self.decided or self.selector != "none"
        if self.inputs["granted"] or not self.claims:
            self.granted_at = self.unit.now
        self.refused = self.since(self.granted_at) > GRANT_LIMIT_S

    def in_control(self) -> bool:
        return self.claims and not self.refused and not self.inputs["other_granted"]

    def read_selector(self) -> str:
        return POSITIONS.get(_READ_CONTACTS(self.inputs), "none")

    def selected(self) -> bool:
        return self.selector == self.unit.system

    def takes_control_at_start(self) -> bool:
        return self.unit.system == self.default_system() and not self.inputs["other_granted"]

    def default_system(self) -> str:
        return "cbtc" if self.inputs["config.default_cbtc"] else "ctcs"

    def request(self) -> None:
        if not self.commanding:
            self.commanding, self.commanded_at = True, self.unit.now

    def hand_over(self) -> None:
        if self.claims and self.acknowledged():
            self.claims = False
        elif self.inputs["other_granted"] or self.since(self.commanded_at) > self.answer_limit_s:
            self.commanding = False
            if self.claims:
                self.unanswered()

    def acknowledged(self) -> bool:
        return self.unit.peer.acknowledges

    def unanswered(self) -> None:
        self.unit.switch.fail("no_acknowledgement")

    def take_over(self) -> None:
        if self.acknowledging and self.released():
            self.claims, self.acknowledging = True, False
            self.unit.switch.succeed()
            if self.unit.odometer.stopped:
                self.unit.authority.took_over_standing()
        else:
            self.acknowledging = self.unit.peer.commands and self.may_accept()

    def released(self) -> bool:
        return not self.inputs["other_granted"]

    def may_accept(self) -> bool:
        unit = self.unit
        return unit.healthy if unit.odometer.stopped else unit.switch.ready()
