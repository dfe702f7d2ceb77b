"""Other styles of automatic driving, and of the departure lamp."""

from crossline.emulator.equipment.ato import Ato
from crossline.emulator.equipment.outputs import Commands, Outputs
from crossline.emulator.equipment.part import KMH
from crossline.emulator.variants import variant


@variant("ato-at-three-quarters", "SHJX 8.0.5", "VSTR 7.2.3", "SHJX 5.1.3a", "VSTR 6.4")
class AtoAtThreeQuarters(Ato):
    """The ATO asks for 75 % of traction or brake at most. No clause asks for full effort.
    ATO 的牵引和制动控制量至多为 75 %；标准未要求使用全部能力。"""

    def wanted_effort(self) -> float:
        return min(max(super().wanted_effort(), -75.0), 75.0)


@variant("ato-coasts", "SHJX 8.0.5", "VSTR 7.2.3", "VSTR 5.6")
class AtoCoasts(Ato):
    """The ATO motors to its speed and then coasts off 5 km/h. Holding a speed is not asked for.
    ATO 牵引至目标速度后惰行，降速 5 km/h 再牵引；标准未要求恒速。"""

    coasting = False

    def cruise(self, speed: float) -> float:
        acceleration = super().cruise(speed)
        # These stand for 0.5 km/h and 5 km/h under the aim.
        threshold = 0.46 if self.coasting else 0.046
        self.coasting = acceleration < threshold and speed > 30 * KMH
        return min(acceleration, -self.resistance(speed)) if self.coasting else acceleration


@variant("ato-under-planned-speed", "VSTR 5.6", "VSTR 7.2.1", "SHJX 8.0.5")
class AtoUnderPlannedSpeed(Ato):
    """The ATO cruises 5 % under the speed that it may run at. No least speed is set.
    ATO 以低于可用速度 5 % 的速度巡航；标准未规定最低速度。"""

    def cruising_speed(self, permitted: float) -> float:
        return 0.95 * super().cruising_speed(permitted)


@variant("ato-stops-gently", "SHJX 5.1.3a", "SHJX 5.1.3c", "VSTR 7.4.1", "VSTR 7.6.1")
class AtoStopsGently(Ato):
    """The ATO stops at 0.3 m/s². Accuracy and jerk are laid down, but no rate.
    ATO 以 0.3 m/s² 的减速度停车；标准规定了精度和冲击率，未规定减速度。"""

    stopping_rate = 0.3


@variant("ato-stops-a-little-short", "SHJX 5.1.3a", "SHJX 5.1.3b", "CZJS 7.12.1", "SHJX 6.3.6")
class AtoStopsALittleShort(Ato):
    """The ATO aims 0.15 m short of the mark, inside the recommended 0.3 m.
    ATO 以停车点前 0.15 m 为目标，仍在推荐的 0.3 m 以内。"""

    def distance_to(self, target: float) -> float:
        return super().distance_to(target) - 0.15


@variant("ato-rests-on-holding-brake", "SHJX C.2.3", "CZJS 7.12.2", "VSTR 7.4.2", "VSTR 7.6.2")
class AtoRestsOnHoldingBrake(Ato):
    """At rest the ATO stops braking while the vehicle's holding brake is on. That brake counts.
    停稳且车辆已施加保持制动时 ATO 撤除制动；保持制动也属于制动状态。"""

    def wanted_effort(self) -> float:
        effort = super().wanted_effort()
        held = self.unit.odometer.standstill and self.inputs["feedback.holding_brake"]
        return max(effort, 0.0) if held else effort


@variant("ato-inactive-during-call", "VSTR 7.4.1", "VSTR 7.6.1", "VSTR 7.4.3", "VSTR 7.6.3")
class AtoInactiveDuringCall(Outputs):
    """The ATO's wires are off from zero speed to the start button. It is not driving then.
    自零速度至按压启动按钮期间 ATO 输出线断开；此时 ATO 并未驾驶列车。"""

    def drive(self) -> Commands:
        commands, unit = super().drive(), self.unit
        held = unit.odometer.standstill and self.inputs["feedback.holding_brake"]
        if held and unit.ato.waiting and unit.station.at_platform:
            return commands._replace(ato_active=False, traction=False, braking=False, effort=0.0)
        return commands


@variant("lamp-dark-under-way", "VSTR 7.4.3", "VSTR 7.6.3")
class LampDarkUnderWay(Ato):
    """The departure lamp goes out at the start button. Only its flashing before is laid down.
    按压启动按钮后发车指示灯熄灭；标准只规定了此前的闪烁。"""

    def lamp(self) -> bool:
        return super().lamp() and self.unit.odometer.stopped and (self.waiting or not self.engaged)


@variant("lamp-winks", "VSTR 7.4.3", "VSTR 7.6.3")
class LampWinks(Ato):
    """The departure lamp is on for 0.3 s in every 1.5 s. No rhythm is set for its flashing.
    发车指示灯每 1.5 s 点亮 0.3 s；标准未规定闪烁节奏。"""

    def lamp(self) -> bool:
        if not self.unit.odometer.stopped or (self.engaged and not self.waiting):
            return super().lamp()
        return self.may_start() and self.since(self.unit.powered_at) % 1.5 < 0.3
