"""Mistakes in switching system, on open line and at a station."""

from crossline.drivers.device import Value
from crossline.drivers.link.frame import LinkFrame
from crossline.emulator.defects import defect
from crossline.emulator.equipment.ato import Ato
from crossline.emulator.equipment.authority import TrackCodes, ZoneController
from crossline.emulator.equipment.brakes import Brakes
from crossline.emulator.equipment.display import Display
from crossline.emulator.equipment.part import KMH, NEVER
from crossline.emulator.equipment.peer import Sender
from crossline.emulator.equipment.switch import INFINITY, Switch


@defect("switches-unconfirmed", "VSTR 6.3", "VSTR 7.3.3", "VSTR 7.5.3")
class SwitchesUnconfirmed(Switch):
    """The driver's confirmation is asked for, but not needed."""

    def refusal(self) -> str | None:
        reason = super().refusal()
        return None if reason == "not_confirmed" else reason


@defect("switches-under-emergency-brake", "VSTR 7.3.3", "VSTR 7.5.3", "VSTR 10.2")
class SwitchesUnderEmergencyBrake(Switch):
    """The switch is allowed under the emergency brake."""

    def under_emergency_brake(self) -> bool:
        return False


@defect("switches-early", "VSTR 7.3.3", "VSTR 7.5.3")
class SwitchesEarly(Switch):
    """Control changes 60 m before the switch point."""

    def at_switch_point(self, distance: float) -> bool:
        return distance <= 60


@defect("switches-past-missed-balise", "VSTR 7.5.3")
class SwitchesPastMissedBalise(Switch):
    """CTCS goes by distance when the execution balise is missed."""

    def at_switch_point(self, distance: float) -> bool:
        return distance <= -10 or super().at_switch_point(distance)


@defect("announces-without-balise", "VSTR 7.5.1a")
class AnnouncesWithoutBalise(Switch):
    """CTCS starts the switch by distance, with no announcement balise."""

    def at_announcement(self) -> bool:
        return self.unit.odometer.position >= self.along("switch.announcement")


@defect("announces-at-area-entry", "VSTR 7.3.1a", "VSTR 7.5.1a")
class AnnouncesAtAreaEntry(Switch):
    """The switch is announced as soon as the area is entered."""

    def at_announcement(self) -> bool:
        return True


@defect("no-switch-under-atp", "VSTR 7.2.1", "SHJX B.1.1", "SHJX B.1.2")
class NoSwitchUnderAtp(Switch):
    """A switch on the move works only under ATO."""

    def refusal(self) -> str | None:
        return super().refusal() if self.unit.ato.engaged else "no_authority"


@defect("no-switch-at-speed", "VSTR 7.2.1", "VSTR 7.2.2")
class NoSwitchAtSpeed(Switch):
    """Above 120 km/h the switch is refused."""

    def too_fast_for_peer(self) -> bool:
        return self.unit.odometer.speed > 120 * KMH


@defect("prompt-too-late", "VSTR 7.3.2", "VSTR 7.5.2")
class PromptTooLate(Switch):
    """The prompt's distance is measured from the wrong point."""

    def prompt_due(self, distance: float) -> bool:
        return super().prompt_due(distance + 60)


@defect("prompt-by-time-ignored", "VSTR 7.3.2", "VSTR 7.5.2")
class PromptByTimeIgnored(Switch):
    """The prompt goes by distance though time is configured."""

    def prompt_due(self, distance: float) -> bool:
        return distance <= self.settings.prompt_distance_m


@defect("authority-not-checked", "VSTR 7.3.1a", "VSTR 7.5.1a", "VSTR 7.3.2", "VSTR 7.5.2")
class AuthorityNotChecked(Switch):
    """The other unit's authority is taken for granted."""

    def peer_has_authority(self) -> bool:
        return True


@defect(
    "takes-over-with-no-authority",
    "VSTR 7.2.6",
    "SHJX 8.0.4",
    "SHJX C.1.1",
    "VSTR 7.4.4",
    "VSTR 7.6.4",
)
class TakesOverWithNoAuthority(Switch):
    """A unit offers itself though it has no authority."""

    def ready(self) -> bool:
        return self.unit.usable


@defect("higher-speed-used", "VSTR A.1.10", "VSTR A.1.11a", "VSTR 7.2.3")
class HigherSpeedUsed(Switch):
    """The other unit's lower speed is not heeded."""

    def guidance(self, position: float) -> float:
        return INFINITY

    def too_fast_for_peer(self) -> bool:
        return False


@defect("switch-point-not-sent", "VSTR 7.2.3")
class SwitchPointNotSent(Sender):
    """The switch point is left at its default value."""

    def compose(self) -> LinkFrame:
        return super().compose()._replace(switch_position_m=None)


@defect("effort-restarts-from-zero", "SHJX 8.0.5", "VSTR 7.2.3")
class EffortRestartsFromZero(Ato):
    """The new ATO starts from no effort."""

    def shadow(self) -> None:
        super().shadow()
        self.effort = 0.0


@defect("ato-drops-at-switch", "VSTR 7.2.1", "VSTR 5.6")
class AtoDropsAtSwitch(Ato):
    """The new unit takes over under ATP only."""

    def shadow(self) -> None:
        self.engaged = False


@defect("old-unit-stops-listening", "VSTR 7.5.4")
class OldUnitStopsListening(TrackCodes):
    """After giving up control, CTCS drops its track codes."""

    def update(self) -> None:
        super().update()
        if self.unit.control.commanded_at != NEVER and not self.unit.control.claims:
            self.end = None


@defect("old-unit-deregisters", "VSTR 7.3.4")
class OldUnitDeregisters(ZoneController):
    """After giving up control, CBTC drops its authority."""

    def valid(self) -> bool:
        control = self.unit.control
        return super().valid() and (control.claims or control.commanded_at == NEVER)


@defect("standby-does-not-register", "SHJX B.1.1")
class StandbyDoesNotRegister(Display):
    """The CBTC unit calls the ground only once it is in control."""

    def radio(self) -> dict[str, Value]:
        said = super().radio()
        return said | {"calling": said["calling"] and self.unit.control.claims}


@defect("success-not-shown", "VSTR 7.2.4", "VSTR 7.3.4", "VSTR 7.5.4", "SHJX 8.0.3")
class SuccessNotShown(Switch):
    """The new unit says nothing of the switch."""

    def succeed(self) -> None:
        self.notify("none")


@defect("failure-not-shown", "VSTR 7.2.4", "VSTR 7.3.5", "VSTR 7.5.5", "SHJX 8.0.3", "SHJX C.2.1")
class FailureNotShown(Switch):
    """A failed switch is not shown."""

    def fail(self, reason: str) -> None:
        self.notify("none")


@defect("one-reason-for-all", "VSTR 7.2.4", "SHJX B.1.1", "SHJX B.1.2")
class OneReasonForAll(Switch):
    """Every failure is put down to the link."""

    def fail(self, reason: str) -> None:
        super().fail("link_lost")


@defect(
    "failure-trips-the-train",
    "VSTR 7.2.6",
    "VSTR 7.3.5",
    "VSTR 7.5.5",
    "SHJX 8.0.4",
    "SHJX C.1.1",
    "SHJX C.2.1",
)
class FailureTripsTheTrain(Brakes):
    """A failed switch brings the emergency brake."""

    def atp_failed(self) -> bool:
        failed = self.unit.switch.notice == "switch_failed" and not self.unit.odometer.stopped
        return failed or super().atp_failed()


@defect("no-second-try", "SHJX 8.0.4", "SHJX C.1.1", "VSTR 7.4.4", "VSTR 7.6.4")
class NoSecondTry(Switch):
    """After a failure the system key stays dead."""

    def key_works(self) -> bool:
        return self.notice != "switch_failed" and super().key_works()


@defect("key-works-in-motion", "VSTR 6.3")
class KeyWorksInMotion(Switch):
    """The system key works on the move."""

    def key_works(self) -> bool:
        return self.settings.system_key


@defect("key-ignores-health", "VSTR 6.3")
class KeyIgnoresHealth(Switch):
    """The system key offers a unit that has failed."""

    def by_key(self) -> None:
        self.attempt(None)


@defect("selector-position-not-checked", "VSTR 6.3", "VSTR 6.4")
class SelectorPositionNotChecked(Switch):
    """A switch is attempted wherever the selector stands."""

    def selector_allows(self) -> bool:
        return True

    def attempt(self, trouble: str | None) -> None:
        super().attempt(trouble)
        self.unit.control.selector = "auto"


@defect("key-dead-on-cbtc", "VSTR 8.3.2", "VSTR 7.2.2")
class KeyDeadOnCbtc(Switch):
    """The CBTC display's system key does nothing."""

    def key_works(self) -> bool:
        return self.unit.system == "ctcs" and super().key_works()


@defect("key-live-on-standby", "VSTR 8.1", "VSTR 8.2")
class KeyLiveOnStandby(Switch):
    """The system key of the inactive display sends a switch command."""

    def update(self) -> None:
        super().update()
        if "system_key" in self.unit.pressed and not self.unit.control.claims:
            self.by_key()


@defect("prompt-with-doors-open", "VSTR 7.4.1", "VSTR 7.6.1", "VSTR 8.3.1", "VSTR 8.3.2")
class PromptWithDoorsOpen(Switch):
    """At a station the prompt comes as the doors open."""

    def due_at_station(self) -> bool:
        return self.unit.station.opened_at != NEVER


@defect("platform-doors-not-awaited", "VSTR 7.2.5", "SHJX 8.0.7")
class PlatformDoorsNotAwaited(Switch):
    """The switch does not wait for the platform doors."""

    def platform_doors_closed(self) -> bool:
        return True


@defect("station-switch-unconfirmed", "VSTR 8.3.1", "VSTR 8.3.2", "SHJX B.1.3", "SHJX B.1.4")
class StationSwitchUnconfirmed(Switch):
    """At a station the switch confirms itself."""

    def confirms(self) -> bool:
        return self.planned_here() or super().confirms()


@defect("station-confirmation-lost", "VSTR 7.4.2", "VSTR 7.6.2")
class StationConfirmationLost(Switch):
    """At a station the confirmation never leads to a command."""

    def at_station(self) -> None:
        if self.due_at_station():
            self.ask()


@defect("leaves-after-failed-switch", "VSTR 7.4.4", "VSTR 7.6.4", "SHJX B.1.3", "SHJX B.1.4")
class LeavesAfterFailedSwitch(Switch):
    """The old system departs after a failed switch."""

    def holds_train(self) -> bool:
        return False


@defect("lamp-steady", "VSTR 7.4.3", "VSTR 7.6.3")
class LampSteady(Ato):
    """The departure lamp lights but does not flash."""

    def lamp(self) -> bool:
        return self.may_start()


@defect("lamp-flashes-against-red", "VSTR 7.4.3", "VSTR 7.6.3")
class LampFlashesAgainstRed(Ato):
    """The departure lamp flashes before the signal has cleared."""

    def lamp(self) -> bool:
        return self.unit.station.served and self.since(self.unit.powered_at) % 1 < 0.5


@defect("departs-by-itself", "VSTR 7.4.3", "VSTR 7.6.3")
class DepartsByItself(Ato):
    """After a switch the ATO leaves without the start button."""

    def shadow(self) -> None:
        super().shadow()
        self.waiting = False


@defect("full-supervision-at-once", "SHJX B.1.4")
class FullSupervisionAtOnce(TrackCodes):
    """CTCS skips partial supervision when it takes over at a station."""

    def took_over_standing(self) -> None:
        self.partial = False


@defect("partial-supervision-for-ever", "SHJX B.1.4", "SHJX 6.3.6")
class PartialSupervisionForEver(TrackCodes):
    """The exit balise does not end partial supervision."""

    def reset(self) -> None:
        super().reset()
        self.stuck = False

    def update(self) -> None:
        super().update()
        self.mode = "PS" if self.stuck else self.mode

    def took_over_standing(self) -> None:
        self.stuck = True


@defect("early-switch-waits-for-doors", "TANG 2.2.2")
class EarlySwitchWaitsForDoors(Switch):
    """Built to switch before the doors open, it switches after them."""

    def precedes_doors(self) -> bool:
        return False


@defect("running-plan-not-received", "VSTR 5.5")
class RunningPlanNotReceived(Display):
    """The standby unit takes no running plan."""

    def radio(self) -> dict[str, Value]:
        return super().radio() | ({} if self.unit.control.claims else {"plan": 0})


@defect("arrival-not-reported", "VSTR 5.5")
class ArrivalNotReported(Display):
    """The stop is never reported to the ground."""

    def radio(self) -> dict[str, Value]:
        return super().radio() | {"stopped": False}
