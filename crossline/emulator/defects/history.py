"""Mistakes that show only after some history, in a coincidence, or at the end of a range."""

from crossline.emulator.defects import defect
from crossline.emulator.equipment.ato import Ato
from crossline.emulator.equipment.authority import TrackCodes, ZoneController
from crossline.emulator.equipment.brakes import Brakes
from crossline.emulator.equipment.control import Control
from crossline.emulator.equipment.display import Display
from crossline.emulator.equipment.odometer import Odometer
from crossline.emulator.equipment.outputs import Commands, Outputs
from crossline.emulator.equipment.part import KMH, NEVER, Part
from crossline.emulator.equipment.startup import BrakeTest
from crossline.emulator.equipment.station import Station
from crossline.emulator.equipment.supervision import Supervision
from crossline.emulator.equipment.switch import Switch


@defect("readiness-not-checked-again", "VSTR 7.2.6")
class ReadinessNotCheckedAgain(Switch):
    """Once the driver has confirmed, control passes even to a unit that has lost its authority.
    司机确认后，即使另一套设备已失去行车许可也交出控车权。"""

    def peer_has_authority(self) -> bool:
        return self.confirmed or super().peer_has_authority()

    def too_fast_for_peer(self) -> bool:
        return super().peer_has_authority() and super().too_fast_for_peer()


@defect("readiness-not-checked-again")
class AcceptsWithNoAuthority(Control):
    def may_accept(self) -> bool:
        return self.unit.usable or super().may_accept()


@defect("traction-cut-before-switch", "VSTR 7.2.3")
class TractionCutBeforeSwitch(Ato):
    """Traction drops to zero in one step, 40 m before the switch point.
    在切换点前 40 m 牵引力一步降至零。"""

    def limit_jerk(self, wanted: float) -> float:
        effort, switch = super().limit_jerk(wanted), self.unit.switch
        is_near = switch.point is not None and switch.point - self.unit.odometer.position < 40
        return min(effort, 0.0) if switch.confirmed and is_near else effort


@defect("overspeed-brake-releases-in-motion", "CZJS 7.2.5")
class OverspeedBrakeReleasesInMotion(Brakes):
    """An emergency brake for overspeed lets go once the speed is back under the curve.
    超速引起的紧急制动在速度回到曲线以下时即缓解。"""

    def may_release(self) -> bool:
        return self.cause == "overspeed" or super().may_release()


@defect("restriction-dropped-on-taking-over", "VSTR A.1.10")
class RestrictionDroppedOnTakingOver(Supervision):
    """A temporary restriction that came in standby is forgotten on taking over.
    接管时丢弃后台期间收到的临时限速。"""

    heard_in_standby = 0.0

    def limit_names(self) -> tuple[str, ...]:
        *permanent, temporary = super().limit_names()
        start = self.inputs[f"{temporary}.start"]
        if not self.unit.control.claims:
            self.heard_in_standby = start
        elif start == self.heard_in_standby:
            return tuple(permanent)
        return (*permanent, temporary)


@defect("passed-brake-test-is-stored", "VSTR 7.1.1")
class PassedBrakeTestIsStored(BrakeTest):
    """A passed brake test is stored, and still counts after a loss of power.
    制动测试的通过结果被保存，断电重启后仍然有效。"""

    def reset(self) -> None:
        super().reset()
        if self.unit.records["passed_brake_tests"]:
            self.state = "passed"

    def finish(self, state: str) -> None:
        super().finish(state)
        self.unit.records["passed_brake_tests"] += state == "passed"


@defect("standby-commands-braking", "VSTR 6.7")
class StandbyCommandsBraking(Outputs):
    """The standby unit puts out the braking effort that it follows.
    非控车车载设备输出其跟随的制动控制量。"""

    def commands(self) -> Commands:
        commands, effort = super().commands(), self.unit.ato.effort
        if self.unit.control.claims or effort >= 0:
            return commands
        return commands._replace(braking=True, effort=round(-effort, 1))


@defect("station-switch-is-silent", "VSTR 7.2.4")
class StationSwitchIsSilent(Display):
    """A switch at a standstill makes no sound.
    停车切换没有声音提示。"""

    def sound(self, alarm: str) -> str:
        sound = super().sound(alarm)
        return "none" if sound == "chime" and self.unit.odometer.stopped else sound


@defect("second-switch-unconfirmed", "VSTR 6.3", "VSTR 7.3.3", "VSTR 7.5.3")
class SecondSwitchUnconfirmed(Switch):
    """A unit that was handed a moving train hands it on with no confirmation.
    在运行中接管过的车载设备，再次切换时无需司机确认。"""

    took_over_moving = False

    def succeed(self) -> None:
        super().succeed()
        self.took_over_moving = not self.unit.odometer.stopped

    def confirms(self) -> bool:
        return self.took_over_moving or super().confirms()


@defect("never-takes-control-back", "VSTR 7.2.1", "VSTR 7.2.2")
class NeverTakesControlBack(Control):
    """A unit that has handed over accepts no moving train again.
    交出过控车权的车载设备不再接受不停车切换。"""

    def may_accept(self) -> bool:
        return super().may_accept() and (self.commanded_at == NEVER or self.unit.odometer.stopped)


@defect("wrong-doors-after-taking-over", "CZJS 7.12.1")
class WrongDoorsAfterTakingOver(Station):
    """A unit that took over on the move enables the doors of the other side.
    在运行中接管的车载设备给出另一侧的开门允许。"""

    took_over_moving = False

    def update(self) -> None:
        unit = self.unit
        if unit.switch.notice == "switch_done" and self.since(unit.switch.notified_at) < 0.5:
            self.took_over_moving = not unit.odometer.stopped
        super().update()

    def side(self) -> str:
        side = super().side()
        return {"left": "right", "right": "left"}[side] if self.took_over_moving else side


def _handed_over_long_ago(part: Part) -> bool:
    control = part.unit.control
    has_handed_over = control.commanded_at != NEVER and not control.claims
    return has_handed_over and 15 < part.since(control.commanded_at) < 200


@defect("old-unit-listens-for-15-s", "VSTR 7.3.4", "VSTR 7.5.4")
class OldUnitListensFor15S(ZoneController):
    """The old unit drops its ground data 15 s after a switch, though still in the area.
    切换 15 s 后，原制式在尚未驶出切换区时即丢弃地面信息。"""

    def valid(self) -> bool:
        return super().valid() and not _handed_over_long_ago(self)


@defect("old-unit-listens-for-15-s")
class ReadsCodesFor15S(TrackCodes):
    def update(self) -> None:
        super().update()
        if _handed_over_long_ago(self):
            self.end = None


@defect("no-switch-at-a-crawl", "VSTR 7.2.1", "VSTR 7.2.2")
class NoSwitchAtACrawl(Control):
    """Under 15 km/h a moving train is not taken over.
    速度低于 15 km/h 时不接受不停车切换。"""

    def may_accept(self) -> bool:
        return super().may_accept() and not 0 < self.unit.odometer.speed < 15 * KMH


@defect("no-switch-at-low-voltage", "VSTR 9.1.1")
class NoSwitchAtLowVoltage(Control):
    """Under 80 V a moving train is not taken over.
    电源电压低于 80 V 时不接受不停车切换。"""

    def may_accept(self) -> bool:
        is_low = self.inputs["supply.voltage"] < 80
        return super().may_accept() and (self.unit.odometer.stopped or not is_low)


@defect("balises-ignored-after-the-wrap", "VSTR A.2.2a", "SHJX 5.1.3e", "VSTR 7.5.1a")
class BalisesIgnoredAfterTheWrap(Odometer):
    """Once the count of balise groups has wrapped, every group looks old.
    应答器计数循环后，所有应答器组均被当作旧信息。"""

    highest = 0

    def read_balise(self, system: str) -> None:
        if self.count > self.highest:
            self.highest = self.count
            super().read_balise(system)
