"""Other ways to lead a system switch, and to fail one."""

from crossline.emulator.equipment.display import Display
from crossline.emulator.equipment.part import NEVER
from crossline.emulator.equipment.supervision import Limit, Supervision
from crossline.emulator.equipment.switch import INFINITY, Switch
from crossline.emulator.variants import variant
from crossline.emulator.variants.stopwatch import Stopwatch
from crossline.values import Value


@variant("switches-by-odometry", "VSTR 7.5.3", "SHJX B.1.1", "VSTR 7.2.6")
class SwitchesByOdometry(Switch):
    """A confirmed switch is made past an unread execution group. The train has passed it.
    漏读执行应答器组时按走行距离完成已确认的切换；列车确已经过该应答器组。"""

    def at_switch_point(self, distance: float) -> bool:
        overdue = distance <= -(1.0 + 0.3 * self.unit.odometer.speed)
        return overdue or super().at_switch_point(distance)


@variant("other-true-reason", "VSTR 7.2.4", "SHJX 8.0.3", "VSTR 7.3.5", "VSTR 7.5.5")
class OtherTrueReason(Switch):
    """Of several true reasons for a failure it shows another. No order among them is set.
    多个失败原因同时成立时显示其中另一个；标准未规定其优先顺序。"""

    def attempt(self, trouble: str | None) -> None:
        if trouble in ("balise_missed", "emergency_brake"):
            braking = "emergency_brake" if self.under_emergency_brake() else None
            trouble = self.obstacle() or self.unanswered_prompt() or braking or trouble
        super().attempt(trouble)

    def unanswered_prompt(self) -> str | None:
        return "not_confirmed" if self.prompted_at != NEVER and not self.confirmed else None


@variant("fails-at-prompt-point", "VSTR 7.2.6", "SHJX 8.0.4", "VSTR 7.3.5", "VSTR 7.5.5")
class FailsAtPromptPoint(Switch):
    """If it cannot prompt when due, the switch fails there. No place is set for a failure.
    到提示点仍不具备切换条件即判为失败；标准未规定判定失败的位置。"""

    def on_open_line(self, distance: float) -> None:
        waiting = self.announced and not self.settled and self.prompted_at == NEVER
        if waiting and self.prompt_due(distance) and (trouble := self.obstacle()):
            self.attempt(trouble)
        else:
            super().on_open_line(distance)


@variant("stops-soon-after-failure", "SHJX 8.0.4", "VSTR 7.3.5", "VSTR 7.5.5", "SHJX C.1.1")
class StopsSoonAfterFailure(Supervision):
    """After a failed switch its curve ends a braking distance on, which is short of the boundary.
    切换失败后控车曲线在一个制动距离处终止；停车点仍在切换区边界之前。"""

    halt: float | None = None

    def find_limits(self, position: float) -> list[Limit]:
        switch, odometer, curve = self.unit.switch, self.unit.odometer, self.permitted_curve
        if switch.notice != "switch_failed":
            self.halt = None
        elif self.halt is None and self.since(switch.notified_at) < 0.5 and not odometer.stopped:
            self.halt = position + curve.stopping_distance(odometer.speed + curve.margin) + 100
        limits = super().find_limits(position)
        return limits if self.halt is None else [*limits, Limit(self.halt, INFINITY, 0.0)]


@variant(
    "prompts-at-edge-of-tolerance",
    *("VSTR 7.3.2", "VSTR 7.5.2", "VSTR 8.3.1", "VSTR 8.3.2"),
    settings={"prompt_distance_m": 316.0, "prompt_time_s": 8.7},
)
class PromptsAtEdgeOfTolerance(Switch):
    """The prompt comes 316 m or 8.7 s before the switch point, inside the project's tolerance.
    在切换点前 316 m 或 8.7 s 提示，仍在项目容差以内。"""


@variant("prompt-waits-for-platform-doors", "SHJX B.1.4", "VSTR 7.2.5", "VSTR 7.4.1")
class PromptWaitsForPlatformDoors(Switch):
    """CBTC prompts at a station only once the platform doors are shut too, as SHJX has it.
    CBTC 在站台门也关闭后才提示切换，与 SHJX 的流程一致。"""

    def due_at_station(self) -> bool:
        waits = self.unit.system == "cbtc" and not self.platform_doors_closed()
        return super().due_at_station() and not waits


@variant("system-key-greyed-out", "VSTR 6.3", "VSTR 8.3.1", "VSTR 8.3.2")
class SystemKeyGreyedOut(Switch):
    """With the other unit unfit the system key is dead. Barring the choice needs no message.
    另一套设备异常时制式按键无效；禁止选择无需给出失败提示。"""

    def key_works(self) -> bool:
        return super().key_works() and self.peer_trouble() is None


@variant("registers-late", "SHJX B.1.1", "SHJX B.1.3", "CZJS 7.1.4")
class RegistersLate(Display):
    """CBTC calls the ground 3 s after it is located. The area allows for setting up the radio.
    CBTC 定位 3 s 后才向地面注册；切换区长度已计入无线建链时间。"""

    def reset(self) -> None:
        super().reset()
        self.dialling = Stopwatch(self)

    def radio(self) -> dict[str, Value]:
        radio = super().radio()
        if self.unit.system == "cbtc":
            radio["calling"] = self.dialling.run(bool(radio["calling"])) >= 3.0
        return radio
