"""Mistakes that stop a train needlessly, or keep it from going on."""

from crossline.emulator.defects import defect
from crossline.emulator.equipment.ato import Ato
from crossline.emulator.equipment.authority import TrackCodes, ZoneController
from crossline.emulator.equipment.brakes import Brakes
from crossline.emulator.equipment.part import KMH, NEVER
from crossline.emulator.equipment.supervision import Supervision


@defect("ato-gives-no-traction", "VSTR 7.1.2")
class AtoGivesNoTraction(Ato):
    """The ATO coasts and brakes, but never motors.
    ATO 只惰行和制动，从不牵引。"""

    def wanted_effort(self) -> float:
        return min(super().wanted_effort(), 0.0)


@defect("signal-hold-latches", "CZJS 7.6.1")
class SignalHoldLatches(Brakes):
    """A train held at the end of its authority stays held when the way clears.
    列车在行车许可终点停车后，前方空闲时仍不能启动。"""

    held = False

    def stopped_at_signal(self) -> bool:
        self.held = self.held or (
            super().stopped_at_signal() and self.inputs["feedback.doors_closed"]
        )
        return self.held


@defect("shortened-authority-stays-short", "SHJX B.2.2")
class ShortenedAuthorityStaysShort(ZoneController):
    """Once cut back for a train ahead, the authority is never extended.
    行车许可因前车而缩短后，不再延伸。"""

    shortened = float("inf")

    def read_end(self) -> float:
        end = min(super().read_end(), self.shortened)
        if self.end is not None and end < self.end:
            self.shortened = end
        return end


@defect("platform-bar-latches", "CZJS 7.14.1", "CZJS 7.15.2", "SHJX C.2.3")
class PlatformBarLatches(Supervision):
    """A platform that was unsafe on the approach stays barred.
    进站过程中曾不安全的站台一直被禁止进入。"""

    barred = False

    def platform_unsafe(self) -> bool:
        self.barred = self.barred or super().platform_unsafe()
        return self.barred


@defect("cm-only-at-rest", "CZJS 7.17.1", "CZJS 7.17.3c")
class CmOnlyAtRest(ZoneController):
    """The first authority is accepted only at a standstill.
    首个行车许可仅在停车时才被接受。"""

    def valid(self) -> bool:
        return super().valid() and (self.supervised or self.unit.odometer.stopped)


@defect("brakes-to-enter-cm", "CZJS 7.17.3c")
class BrakesToEnterCm(CmOnlyAtRest):
    """The first authority stops the train, and only then is it accepted.
    首个行车许可使列车停车，停车后才被接受。"""

    def update(self) -> None:
        super().update()
        if ZoneController.valid(self) and not self.supervised:
            self.lost = "radio"


@defect("no-rm-after-radio-loss", "CZJS 7.18.3", "CZJS 7.17.3e")
class NoRmAfterRadioLoss(ZoneController):
    """With its authority lost, the unit ignores the driver's choice of RM.
    行车许可丢失后，车载设备不响应司机选择 RM。"""

    def driver_chooses_restricted(self) -> bool:
        return False


@defect("standby-takes-no-authority", "TANG 2.1.1")
class StandbyTakesNoAuthority(ZoneController):
    """The CBTC unit discards authorities until it is in control.
    CBTC 车载设备在控车之前丢弃行车许可。"""

    def valid(self) -> bool:
        return super().valid() and self.unit.control.claims


@defect("ctcs-needs-the-radio", "SHJX C.2.2")
class CtcsNeedsTheRadio(TrackCodes):
    """CTCS brakes when the radio falls silent, though the track code is good.
    轨道电路码正常时，CTCS 仍因无线通信中断而制动。"""

    def orders_stop(self, code: str) -> bool:
        return bool(self.inputs["plan.radio_down"]) or super().orders_stop(code)


@defect("brakes-after-taking-over", "VSTR 7.2.2", "VSTR 7.3.4", "VSTR 7.5.4")
class BrakesAfterTakingOver(Brakes):
    """A unit that was handed the train applies the service brake, and keeps it on.
    接管列车的车载设备施加常用制动且不缓解。"""

    handed = False

    def wants_service_brake(self) -> bool:
        self.handed = self.handed or self.unit.switch.notice == "switch_done"
        return self.handed or super().wants_service_brake()


@defect("start-button-dead-after-switch", "VSTR 7.4.3", "VSTR 7.6.3")
class StartButtonDeadAfterSwitch(Ato):
    """After a switch the lamp flashes, but the start button does nothing.
    切换后发车指示灯闪烁，但发车按钮无效。"""

    def start(self) -> None:
        if self.unit.switch.notified_at == NEVER:
            super().start()


@defect("ato-drops-leaving-the-station", "VSTR 5.6")
class AtoDropsLeavingTheStation(Ato):
    """After a switch the ATO drops out as the train gathers speed.
    切换后列车加速时 ATO 退出。"""

    def must_leave(self) -> bool:
        switched = self.unit.switch.notified_at != NEVER and self.inputs["switch.to"] == "none"
        return super().must_leave() or (switched and self.unit.odometer.speed > 10 * KMH)


@defect("authority-runs-past-the-boundary", "VSTR 7.2.6", "SHJX C.1.1")
class AuthorityRunsPastTheBoundary(ZoneController):
    """Near a switch point CBTC takes the switch for granted, and extends its own authority.
    接近切换点时，CBTC 认定切换必将成功，自行延伸行车许可。"""

    def read_end(self) -> float:
        return super().read_end() + (1000.0 if self.inputs["switch.to"] == "ctcs" else 0.0)
