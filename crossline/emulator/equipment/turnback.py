"""Automatic end switching (VSTR 5.8, SHJX 6.3.6, CZJS 7.19). The ends talk through the TCMS."""

from crossline.emulator.equipment.part import NEVER, OTHER, Part

HANDING_OVER = ("handing_over", "handing_over_unmanned")
ANSWER_LIMIT_S = 3.0
# The transmission time of the request, and of the message to the far end's two units.
MESSAGES_S = 0.2


class Turnback(Part):
    def reset(self) -> None:
        self.state = "idle"
        self.unmanned = False
        self.started_at = NEVER
        self.far_mode = "SB"

    def has_cab(self) -> bool:
        return self.state in ("requested", "taken_over")

    def follows(self) -> bool:
        """A standby unit takes the cab as active while the controlling unit has it."""
        return not self.unit.control.claims and self.unit.peer.has_cab

    def update(self) -> None:
        unit = self.unit
        if not (unit.control.claims and unit.usable):
            self.state = "idle"
        elif self.state == "requested":
            self.prepare()
        elif self.state in HANDING_OVER:
            answered = self.inputs["tcms.far_turnback"] == "taken_over"
            if answered or self.since(self.started_at) > ANSWER_LIMIT_S:
                self.state = "idle"
        elif not unit.cab_active:
            self.listen()
        elif "desk.turnback_button" in unit.pressed and self.may_request():
            self.state, self.started_at = "requested", NEVER
            self.unmanned = not unit.station.at_reversal
            self.prepare()
        elif self.inputs["desk.key"]:
            self.state = "idle"

    def may_request(self) -> bool:
        return self.mode_allows() and (self.at_reversal() or self.may_go_unmanned())

    def at_reversal(self) -> bool:
        return self.unit.station.at_reversal

    def mode_allows(self) -> bool:
        unit = self.unit
        return unit.ato.engaged or unit.authority.mode == "CM"

    def may_go_unmanned(self) -> bool:
        unit = self.unit
        planned = self.inputs["plan.action"] == "turnback"
        ready = unit.station.at_platform and unit.station.served and unit.ato.engaged
        return self.settings.unmanned_turnback and planned and ready

    def prepare(self) -> None:
        unit = self.unit
        driver_gone = not self.inputs["desk.key"]
        if not self.at_reversal():
            if self.unmanned and driver_gone and unit.ato.may_start():
                unit.ato.start()
        elif self.started_at == NEVER:
            self.started_at = unit.now
        elif driver_gone and self.since(self.started_at) >= self.duration() - MESSAGES_S:
            self.state, self.started_at = HANDING_OVER[self.unmanned], unit.now

    def duration(self) -> float:
        return self.settings.end_switch_s

    def listen(self) -> None:
        far, system = self.inputs["tcms.far_turnback"], self.inputs["tcms.far_system"]
        if far == "requested":
            self.far_mode = self.inputs["tcms.far_mode"]
            if system == OTHER[self.unit.system]:
                self.match_system()
        elif far in HANDING_OVER and system == self.unit.system:
            self.take_over(unmanned=far == "handing_over_unmanned")

    def match_system(self) -> None:
        self.unit.control.request()

    def take_over(self, unmanned: bool) -> None:
        unit = self.unit
        self.state = "taken_over"
        unit.authority.took_over_standing()
        unit.ato.engaged = self.far_mode in ("AM", "PS")
        unit.ato.waiting = not unmanned
