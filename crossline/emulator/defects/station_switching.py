"""Mistakes in switching system at a station, and in leaving it afterwards."""

from crossline.emulator.defects import defect
from crossline.emulator.equipment.ato import Ato
from crossline.emulator.equipment.authority import TrackCodes
from crossline.emulator.equipment.display import Display
from crossline.emulator.equipment.part import NEVER
from crossline.emulator.equipment.switch import Switch
from crossline.values import Value


@defect("prompt-with-doors-open", "VSTR 7.4.1", "VSTR 7.6.1", "VSTR 8.3.1", "VSTR 8.3.2")
class PromptWithDoorsOpen(Switch):
    """At a station the prompt comes as the doors open.
    在车站，车门打开时即提示切换。"""

    def due_at_station(self) -> bool:
        return self.unit.station.opened_at != NEVER


@defect("platform-doors-not-awaited", "VSTR 7.2.5", "SHJX 8.0.7")
class PlatformDoorsNotAwaited(Switch):
    """The switch does not wait for the platform doors.
    切换不等待站台门关闭。"""

    def platform_doors_closed(self) -> bool:
        return True


@defect("station-switch-unconfirmed", "VSTR 8.3.1", "VSTR 8.3.2", "SHJX B.1.3", "SHJX B.1.4")
class StationSwitchUnconfirmed(Switch):
    """At a station the switch confirms itself.
    在车站，切换自动得到确认。"""

    def confirms(self) -> bool:
        return self.planned_here() or super().confirms()


@defect("station-confirmation-lost", "VSTR 7.4.2", "VSTR 7.6.2")
class StationConfirmationLost(Switch):
    """At a station the confirmation never leads to a command.
    在车站，确认之后始终不发出切换命令。"""

    def at_station(self) -> None:
        if self.due_at_station():
            self.ask()


@defect("leaves-after-failed-switch", "VSTR 7.4.4", "VSTR 7.6.4", "SHJX B.1.3", "SHJX B.1.4")
class LeavesAfterFailedSwitch(Switch):
    """The old system departs after a failed switch.
    切换失败后，原制式仍然发车。"""

    def keeps_train_stopped(self) -> bool:
        return False


@defect("lamp-steady", "VSTR 7.4.3", "VSTR 7.6.3")
class LampSteady(Ato):
    """The departure lamp lights but does not flash.
    发车指示灯点亮但不闪烁。"""

    def lamp(self) -> bool:
        return self.may_start()


@defect("lamp-flashes-against-red", "VSTR 7.4.3", "VSTR 7.6.3")
class LampFlashesAgainstRed(Ato):
    """The departure lamp flashes before the signal has cleared.
    信号开放之前发车指示灯即闪烁。"""

    def lamp(self) -> bool:
        return self.unit.station.served and self.since(self.unit.powered_at) % 1 < 0.5


@defect("departs-by-itself", "VSTR 7.4.3", "VSTR 7.6.3")
class DepartsByItself(Ato):
    """After a switch the ATO leaves without the start button.
    切换后，未按发车按钮 ATO 即发车。"""

    def shadow(self) -> None:
        super().shadow()
        self.waiting = False


@defect("full-supervision-at-once", "SHJX B.1.4")
class FullSupervisionAtOnce(TrackCodes):
    """CTCS skips partial supervision when it takes over at a station.
    CTCS 在车站接管时跳过部分监控模式。"""

    def took_over_standing(self) -> None:
        self.partial = False


@defect("partial-supervision-for-ever", "SHJX B.1.4", "SHJX 6.3.6")
class PartialSupervisionForEver(TrackCodes):
    """The exit balise does not end partial supervision.
    经过出站应答器后不退出部分监控模式。"""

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
    """Built to switch before the doors open, it switches after them.
    声明为开门前切换，实际在开门后切换。"""

    def precedes_doors(self) -> bool:
        return False


@defect("running-plan-not-received", "VSTR 5.5")
class RunningPlanNotReceived(Display):
    """The standby unit takes no running plan.
    非控车设备不接收运行计划。"""

    def radio(self) -> dict[str, Value]:
        return super().radio() | ({} if self.unit.control.claims else {"plan": 0})


@defect("arrival-not-reported", "VSTR 5.5")
class ArrivalNotReported(Display):
    """The stop is never reported to the ground.
    从不向地面设备报告停稳。"""

    def radio(self) -> dict[str, Value]:
        return super().radio() | {"stopped": False}
