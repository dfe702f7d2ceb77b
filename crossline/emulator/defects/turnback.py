"""Mistakes in changing ends."""

from crossline.emulator.defects import defect
from crossline.emulator.equipment.turnback import Turnback


@defect("standby-does-not-follow", "VSTR 5.8")
class StandbyDoesNotFollow(Turnback):
    """The standby unit does not follow the end change."""

    def follows(self) -> bool:
        return False


@defect("slow-from-end-b", "VSTR 5.8", "SHJX 5.1.4")
class SlowFromEndB(Turnback):
    """From end b the change takes 21 s."""

    def duration(self) -> float:
        return 21.0 if self.unit.end == "b" else super().duration()


@defect("slower-each-time", "VSTR 5.8")
class SlowerEachTime(Turnback):
    """A timer is not cleared, so a second change from the same end is slow."""

    def reset(self) -> None:
        super().reset()
        self.carried = 0.0

    def duration(self) -> float:
        return super().duration() + self.carried

    def take_over(self, unmanned: bool) -> None:
        super().take_over(unmanned)
        self.carried += 7.0


@defect("turnback-in-motion", "SHJX 6.3.6", "CZJS 7.19.1")
class TurnbackInMotion(Turnback):
    """A request is accepted before the train has stopped."""

    def may_request(self) -> bool:
        return self.mode_allows()


@defect("turnback-at-any-platform", "SHJX 6.3.6", "CZJS 7.19.1")
class TurnbackAtAnyPlatform(Turnback):
    """An unmanned turnback is accepted after any call, whatever the running plan says."""

    def may_go_unmanned(self) -> bool:
        return self.unit.station.at_platform and self.unit.station.served


@defect("ctcs-turnback-outside-am", "SHJX 6.3.6")
class CtcsTurnbackOutsideAm(Turnback):
    """CTCS turns back from manual driving."""

    def mode_allows(self) -> bool:
        return True


@defect("no-turnback-from-cm", "CZJS 7.19.1")
class NoTurnbackFromCm(Turnback):
    """CBTC turns back only from AM."""

    def mode_allows(self) -> bool:
        return self.unit.ato.engaged


@defect("mode-drops-at-new-end", "CZJS 7.19.1", "SHJX 6.3.6")
class ModeDropsAtNewEnd(Turnback):
    """The new end comes up with the ATO off."""

    def take_over(self, unmanned: bool) -> None:
        super().take_over(unmanned)
        self.unit.ato.engaged = False


@defect("doors-close-at-new-end", "CZJS 7.19.4")
class DoorsCloseAtNewEnd(Turnback):
    """The new end closes the doors as it takes over."""

    def update(self) -> None:
        super().update()
        if self.state == "taken_over":
            self.unit.station.closing = True


@defect("unmanned-train-stays-in-siding", "CZJS 7.19.5", "SHJX 6.3.6")
class UnmannedTrainStaysInSiding(Turnback):
    """With no driver, the new end waits for the start button."""

    def take_over(self, unmanned: bool) -> None:
        super().take_over(unmanned=False)


@defect("far-end-keeps-old-system", "VSTR 5.8")
class FarEndKeepsOldSystem(Turnback):
    """The far end does not follow a recent system switch."""

    def match_system(self) -> None:
        self.far_mode = "SB"


@defect("turnback-needs-standby", "VSTR 5.8", "VSTR 5.7a")
class TurnbackNeedsStandby(Turnback):
    """The new end's unit waits for its dead partner."""

    def take_over(self, unmanned: bool) -> None:
        if self.unit.peer.alive:
            super().take_over(unmanned)
