"""Mistakes in switching system, on open line and by the driver's key."""

from crossline.drivers.link.frame import LinkFrame
from crossline.emulator.defects import defect
from crossline.emulator.equipment.ato import Ato
from crossline.emulator.equipment.authority import TrackCodes, ZoneController
from crossline.emulator.equipment.brakes import Brakes
from crossline.emulator.equipment.display import Display
from crossline.emulator.equipment.part import KMH, NEVER
from crossline.emulator.equipment.peer import Sender
from crossline.emulator.equipment.switch import INFINITY, Switch
from crossline.values import Value


@defect("switches-unconfirmed", "VSTR 6.3", "VSTR 7.3.3", "VSTR 7.5.3")
class SwitchesUnconfirmed(Switch):
    """The driver's confirmation is asked for, but not needed.
    提示司机确认，但不确认也会切换。"""

    def refusal(self) -> str | None:
        reason = super().refusal()
        return None if reason == "not_confirmed" else reason


@defect("switches-under-emergency-brake", "VSTR 7.3.3", "VSTR 7.5.3", "VSTR 10.2")
class SwitchesUnderEmergencyBrake(Switch):
    """The switch is allowed under the emergency brake.
    紧急制动期间允许切换。"""

    def under_emergency_brake(self) -> bool:
        return False


@defect("switches-early", "VSTR 7.3.3", "VSTR 7.5.3")
class SwitchesEarly(Switch):
    """Control changes 60 m before the switch point.
    在切换点前 60 m 即交接控车权。"""

    def at_switch_point(self, distance: float) -> bool:
        return distance <= 60


@defect("switches-past-missed-balise", "VSTR 7.5.3")
class SwitchesPastMissedBalise(Switch):
    """When the execution group is missed, CTCS switches at the next group, far past the point.
    漏读执行应答器组时，CTCS 在远离切换点的下一组应答器处才切换。"""

    def on_open_line(self, distance: float) -> None:
        waits = self.unit.system == "ctcs" and distance < -20 and not self.unit.odometer.passed
        if not waits:
            super().on_open_line(distance)

    def at_switch_point(self, distance: float) -> bool:
        return distance < -20 or super().at_switch_point(distance)


@defect("announces-without-balise", "VSTR 7.5.1a")
class AnnouncesWithoutBalise(Switch):
    """CTCS takes any group in the area for the announcement group.
    CTCS 将切换区内任意一组应答器当作预告应答器组。"""

    def at_announcement(self) -> bool:
        return bool(self.unit.odometer.passed) or super().at_announcement()


@defect("announces-at-area-entry", "VSTR 7.3.1a", "VSTR 7.5.1a")
class AnnouncesAtAreaEntry(Switch):
    """The switch is announced as soon as the area is entered.
    一进入切换区即预告切换。"""

    def at_announcement(self) -> bool:
        return True


@defect("no-switch-under-atp", "VSTR 7.2.1", "SHJX B.1.1", "SHJX B.1.2")
class NoSwitchUnderAtp(Switch):
    """A switch on the move works only under ATO.
    不停车切换仅在 ATO 驾驶时有效。"""

    def refusal(self) -> str | None:
        return super().refusal() if self.unit.ato.engaged else "no_authority"


@defect("no-switch-at-speed", "VSTR 7.2.1", "VSTR 7.2.2")
class NoSwitchAtSpeed(Switch):
    """Above 120 km/h the switch is refused.
    速度高于 120 km/h 时拒绝切换。"""

    def too_fast_for_peer(self) -> bool:
        return self.unit.odometer.speed > 120 * KMH


@defect("prompt-too-late", "VSTR 7.3.2", "VSTR 7.5.2")
class PromptTooLate(Switch):
    """The prompt's distance is measured from the wrong point.
    提示距离的起算点有误。"""

    def prompt_due(self, distance: float) -> bool:
        return super().prompt_due(distance + 60)


@defect("prompt-by-time-ignored", "VSTR 7.3.2", "VSTR 7.5.2")
class PromptByTimeIgnored(Switch):
    """The prompt goes by distance though time is configured.
    配置为按时间提示，实际却按距离提示。"""

    def prompt_due(self, distance: float) -> bool:
        return distance <= self.settings.prompt_distance_m


@defect("authority-not-checked", "VSTR 7.3.1a", "VSTR 7.5.1a", "VSTR 7.3.2", "VSTR 7.5.2")
class AuthorityNotChecked(Switch):
    """The other unit's authority is taken for granted.
    不检查对方车载设备是否具有行车许可。"""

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
    """A unit offers itself though it has no authority.
    车载设备没有行车许可却表示可以接管。"""

    def ready(self) -> bool:
        return self.unit.usable


@defect("higher-speed-used", "VSTR A.1.10", "VSTR A.1.11a", "VSTR 7.2.3")
class HigherSpeedUsed(Switch):
    """The other unit's lower speed is not heeded.
    不考虑对方车载设备较低的允许速度。"""

    def guidance(self, position: float) -> float:
        return INFINITY

    def too_fast_for_peer(self) -> bool:
        return False


@defect("switch-point-not-sent", "VSTR 7.2.3")
class SwitchPointNotSent(Sender):
    """The switch point is left at its default value.
    切换点保持为默认值。"""

    def compose(self) -> LinkFrame:
        return super().compose()._replace(switch_position_m=None)


@defect("effort-restarts-from-zero", "SHJX 8.0.5", "VSTR 7.2.3")
class EffortRestartsFromZero(Ato):
    """The new ATO starts from no effort.
    接管的 ATO 从零控制量开始控车。"""

    def shadow(self) -> None:
        super().shadow()
        self.effort = 0.0


@defect("ato-drops-at-switch", "VSTR 7.2.1", "VSTR 5.6")
class AtoDropsAtSwitch(Ato):
    """The new unit takes over under ATP only.
    新控车设备仅以 ATP 方式接管。"""

    def shadow(self) -> None:
        self.engaged = False


@defect("old-unit-stops-listening", "VSTR 7.5.4")
class OldUnitStopsListening(TrackCodes):
    """After giving up control, CTCS drops its track codes.
    交出控车权后，CTCS 丢弃其轨道电路码。"""

    def update(self) -> None:
        super().update()
        if self.unit.control.commanded_at != NEVER and not self.unit.control.claims:
            self.end = None


@defect("old-unit-deregisters", "VSTR 7.3.4")
class OldUnitDeregisters(ZoneController):
    """After giving up control, CBTC drops its authority.
    交出控车权后，CBTC 丢弃其行车许可。"""

    def valid(self) -> bool:
        control = self.unit.control
        return super().valid() and (control.claims or control.commanded_at == NEVER)


@defect("standby-does-not-register", "SHJX B.1.1")
class StandbyDoesNotRegister(Display):
    """The CBTC unit calls the ground only once it is in control.
    CBTC 车载设备在控车之后才呼叫地面设备。"""

    def radio(self) -> dict[str, Value]:
        said = super().radio()
        return said | {"calling": said["calling"] and self.unit.control.claims}


@defect("success-not-shown", "VSTR 7.2.4", "VSTR 7.3.4", "VSTR 7.5.4", "SHJX 8.0.3")
class SuccessNotShown(Switch):
    """The new unit says nothing of the switch.
    新控车设备不提示切换结果。"""

    def succeed(self) -> None:
        self.notify("none")


@defect("failure-not-shown", "VSTR 7.2.4", "VSTR 7.3.5", "VSTR 7.5.5", "SHJX 8.0.3", "SHJX C.2.1")
class FailureNotShown(Switch):
    """A failed switch is not shown.
    不显示切换失败。"""

    def fail(self, reason: str) -> None:
        self.notify("none")


@defect("one-reason-for-all", "VSTR 7.2.4", "SHJX B.1.1", "SHJX B.1.2")
class OneReasonForAll(Switch):
    """Every failure is put down to the link.
    所有切换失败都被归因于链路。"""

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
    """A failed switch brings the emergency brake.
    切换失败触发紧急制动。"""

    def atp_failed(self) -> bool:
        failed = self.unit.switch.notice == "switch_failed" and not self.unit.odometer.stopped
        return failed or super().atp_failed()


@defect("no-second-try", "SHJX 8.0.4", "SHJX C.1.1", "VSTR 7.4.4", "VSTR 7.6.4")
class NoSecondTry(Switch):
    """After a failure the system key stays dead.
    切换失败后，制式按键一直无效。"""

    def key_works(self) -> bool:
        return self.notice != "switch_failed" and super().key_works()


@defect("key-works-in-motion", "VSTR 6.3")
class KeyWorksInMotion(Switch):
    """The system key works on the move.
    列车运行中制式按键有效。"""

    def key_works(self) -> bool:
        return self.settings.system_key


@defect("key-ignores-health", "VSTR 6.3")
class KeyIgnoresHealth(Switch):
    """The system key offers a unit that has failed.
    制式按键允许选择已故障的车载设备。"""

    def by_key(self) -> None:
        self.attempt(None)


@defect("selector-position-not-checked", "VSTR 6.3", "VSTR 6.4")
class SelectorPositionNotChecked(Switch):
    """A switch is attempted wherever the selector stands.
    无论制式选择开关处于何位都尝试切换。"""

    def selector_allows(self) -> bool:
        return True

    def attempt(self, trouble: str | None) -> None:
        super().attempt(trouble)
        self.unit.control.selector = "auto"


@defect("key-dead-on-cbtc", "VSTR 8.3.2", "VSTR 7.2.2")
class KeyDeadOnCbtc(Switch):
    """The CBTC display's system key does nothing.
    CBTC 的 DMI 上的制式按键无效。"""

    def key_works(self) -> bool:
        return self.unit.system == "ctcs" and super().key_works()


@defect("key-live-on-standby", "VSTR 8.1", "VSTR 8.2")
class KeyLiveOnStandby(Switch):
    """The system key of the inactive display sends a switch command.
    未激活的 DMI 上的制式按键会发出切换命令。"""

    def update(self) -> None:
        super().update()
        if "system_key" in self.unit.pressed and not self.unit.control.claims:
            self.by_key()
