"""Mistakes in what a unit shows and reports of itself."""

from crossline.emulator.defects import defect
from crossline.emulator.defects.switching import StandbyDoesNotRegister
from crossline.emulator.equipment.display import Display
from crossline.emulator.equipment.unit import Unit
from crossline.values import Value


@defect("display-inactive-at-end-b", "VSTR 8.1", "VSTR 8.2")
class DisplayInactiveAtEndB(Display):
    """At end b the controlling unit's display stays inactive.
    b 端控车设备的 DMI 始终未激活。"""

    def active(self) -> bool:
        return super().active() and self.unit.end == "a"


@defect("ato-always-shown-ready", "CZJS 7.20.2")
class AtoAlwaysShownReady(Display):
    """A failed ATO is still shown as ready.
    ATO 故障后仍显示为就绪。"""

    def status(self) -> dict[str, Value]:
        return super().status() | {"display.ato_ready": True}


@defect("permitted-speed-in-wrong-unit", "CZJS 7.20.2")
class PermittedSpeedInWrongUnit(Display):
    """The permitted speed is shown in m/s.
    允许速度以 m/s 为单位显示。"""

    def status(self) -> dict[str, Value]:
        return super().status() | {"permitted_speed": round(self.unit.supervision.shown, 1)}


@defect("antenna-offset-forgotten", "SHJX 5.1.3e")
class AntennaOffsetForgotten(Display):
    """The position reported is that of the balise antenna, 12 m behind the head.
    报告的是应答器天线的位置，比车头滞后 12 m。"""

    def status(self) -> dict[str, Value]:
        unit = self.unit
        antenna = unit.facing * (unit.odometer.position - 12.0)
        return super().status() | {"position": round(antenna, 2) if unit.odometer.located else 0.0}


@defect("registers-only-in-control", "TANG 2.1.1")
class RegistersOnlyInControl(StandbyDoesNotRegister):
    """Two balises locate the standby CBTC unit, but it does not call the ground.
    非控车的 CBTC 车载设备已由两个应答器定位，但不呼叫地面设备。"""


@defect("isolation-not-shown", "SHJX C.1.3", "CZJS 7.18.5")
class IsolationNotShown(Unit):
    """An isolated unit reports standby.
    已隔离的车载设备报告为待机。"""

    def find_mode(self) -> str:
        return "SB" if self.inputs["desk.isolated"] else super().find_mode()


@defect("rm-shown-as-cm", "CZJS 7.17.1", "CZJS 7.17.2")
class RmShownAsCm(Unit):
    """With no position and no authority the unit still reports CM.
    没有位置和行车许可时，车载设备仍报告 CM 模式。"""

    def find_mode(self) -> str:
        mode = super().find_mode()
        return "CM" if mode == "RM" else mode
