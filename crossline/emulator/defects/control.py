"""Mistakes in who has control, and in the output switching unit."""

from collections.abc import Mapping

from crossline.emulator.defects import defect
from crossline.emulator.equipment.brakes import Brakes
from crossline.emulator.equipment.control import Control
from crossline.emulator.equipment.odometer import Odometer
from crossline.emulator.equipment.outputs import DE_ENERGISED, Commands, Outputs
from crossline.emulator.equipment.part import NEVER, OTHER
from crossline.emulator.equipment.switching_unit import SwitchingUnit
from crossline.values import SECOND, Ticks


@defect("both-claim-for-a-cycle", "VSTR 10.2")
class BothClaimForACycle(Control):
    """The new unit claims control as it acknowledges, before the old one has let go.
    新控车设备在应答的同时即请求控车，此时原控车设备尚未退出。"""

    def take_over(self) -> None:
        self.acknowledging = self.unit.peer.commands and self.may_accept()
        self.claims = self.acknowledging

    def update(self) -> None:
        super().update()
        self.acknowledging = self.acknowledging and self.unit.peer.commands


@defect("lets-go-unacknowledged", "VSTR 7.2.6")
class LetsGoUnacknowledged(Control):
    """The old unit gives up control without waiting for an answer.
    原控车设备未等待应答即退出控车。"""

    def acknowledged(self) -> bool:
        return True


@defect("unanswered-command-is-silent", "VSTR 7.2.4", "VSTR 7.2.6")
class UnansweredCommandIsSilent(Control):
    """A switch command that gets no answer is dropped without a word.
    切换命令未得到应答时被丢弃，且无任何提示。"""

    def unanswered(self) -> None:
        self.unit.switch.notify("none")


@defect("standby-seizes-control", "VSTR 10.2")
class StandbySeizesControl(Control):
    """The standby unit takes a moving train when the other unit dies.
    控车设备失效时，非控车设备接管运行中的列车。"""

    def take_over(self) -> None:
        super().take_over()
        self.claims = self.claims or (self.released() and not self.unit.odometer.stopped)


@defect("selector-obeyed-in-motion", "VSTR 6.3")
class SelectorObeyedInMotion(Control):
    """The selector changes the system while the train moves.
    列车运行中，制式选择开关即可改变制式。"""

    def update(self) -> None:
        super().update()
        if self.selector in OTHER:
            self.claims = self.selected()


@defect("selector-needs-the-link", "VSTR 5.7a")
class SelectorNeedsTheLink(Control):
    """With the link lost, the selector no longer changes the system.
    链路中断后，制式选择开关不再能改变制式。"""

    def selected(self) -> bool:
        stuck = self.decided and not self.unit.peer.alive
        return self.claims if stuck else super().selected()


@defect("old-unit-still-reports-control", "VSTR 9.3.2", "VSTR 9.2.4")
class OldUnitStillReportsControl(Control):
    """The bus goes on saying "in control" for a while after a hand-over.
    控车权交接后的一段时间内，总线上仍报告“控车”。"""

    def in_control(self) -> bool:
        lingers = self.commanded_at != NEVER and self.since(self.commanded_at) < 4
        return lingers or super().in_control()


@defect("control-feedback-ignored", "VSTR 9.3.2")
class ControlFeedbackIgnored(Control):
    """A unit reports control whatever the switching unit says.
    车载设备不顾输出切换单元的状态而报告控车。"""

    def in_control(self) -> bool:
        return self.claims


@defect("standby-drives-its-outputs", "VSTR 6.7")
class StandbyDrivesItsOutputs(Outputs):
    """The standby unit releases its brake wire.
    非控车设备缓解其制动输出。"""

    def commands(self) -> Commands:
        standby = self.unit.usable and not self.unit.control.claims
        return Commands(emergency_brake=False) if standby else super().commands()


@defect("standby-checks-feedback", "VSTR 6.7")
class StandbyChecksFeedback(Brakes):
    """The standby unit expects the vehicle to answer its de-energised brake wire.
    非控车设备要求车辆响应其已失电的制动输出。"""

    def expects_feedback(self) -> bool:
        standby = not self.unit.control.claims and not self.unit.odometer.stopped
        return standby or super().expects_feedback()


@defect("standby-ignores-the-wheel", "VSTR 6.2", "VSTR 6.5", "VSTR 9.2.3")
class StandbyIgnoresTheWheel(Odometer):
    """Only the controlling unit reads the speed sensor.
    仅控车设备采集速度传感器。"""

    def measure_speed(self) -> float:
        return super().measure_speed() if self.inputs["granted"] else 0.0


@defect("standby-fault-brakes", "VSTR 5.7a")
class StandbyFaultBrakes(Brakes):
    """The controlling unit brakes when the standby unit fails.
    非控车设备故障时，控车设备施加制动。"""

    def atp_failed(self) -> bool:
        moving = not self.unit.odometer.stopped
        return super().atp_failed() or (moving and not self.unit.peer.healthy)


@defect("ctcs-wins-a-double-claim", "VSTR 6.4", "VSTR 10.1")
class CtcsWinsADoubleClaim(SwitchingUnit):
    """At AUTO, two claims give the vehicle to CTCS.
    自动位下双方同时请求控车时，车辆被交给 CTCS。"""

    def decide(self, selector: set[str], claims: set[str]) -> str | None:
        return (
            "ctcs"
            if selector == {"auto"} and len(claims) == 2
            else super().decide(selector, claims)
        )


@defect("selector-alone-decides", "VSTR 6.4")
class SelectorAloneDecides(SwitchingUnit):
    """With the selector on a system, its claim is not checked.
    制式选择开关置于某一制式时，不检查该制式的控车权请求。"""

    def decide(self, selector: set[str], claims: set[str]) -> str | None:
        return super().decide(selector, claims if "auto" in selector else selector)


@defect("claim-beats-selector", "VSTR 6.4", "VSTR 5.7a")
class ClaimBeatsSelector(SwitchingUnit):
    """The selector's position is ignored by the switching unit.
    输出切换单元忽略制式选择开关的位置。"""

    def decide(self, selector: set[str], claims: set[str]) -> str | None:
        return super().decide({"auto"} if len(selector) == 1 else selector, claims)


@defect("open-selector-means-auto", "VSTR 10.1")
class OpenSelectorMeansAuto(SwitchingUnit):
    """A selector with no contact closed counts as AUTO.
    制式选择开关无接点闭合时，被视为自动位。"""

    def decide(self, selector: set[str], claims: set[str]) -> str | None:
        return super().decide(selector or {"auto"}, claims)


@defect("two-contacts-accepted", "VSTR 10.1")
class TwoContactsAccepted(SwitchingUnit):
    """Two closed contacts of the selector count as AUTO.
    制式选择开关两个接点同时闭合时，被视为自动位。"""

    def decide(self, selector: set[str], claims: set[str]) -> str | None:
        return super().decide({"auto"} if "auto" in selector else selector, claims)


@defect("outputs-held-too-long", "VSTR 10.1")
class OutputsHeldTooLong(SwitchingUnit):
    """With nobody in control the outputs are held for 450 ms.
    无设备控车时，输出仍保持 450 ms。"""

    def bridge(self) -> Ticks:
        return SECOND * 45 // 100


@defect("outputs-not-bridged", "SHJX 8.0.6", "VSTR 7.2.3")
class OutputsNotBridged(SwitchingUnit):
    """The brake wire drops during every hand-over.
    每次控车权交接时制动硬线都会失电。"""

    def bridge(self) -> Ticks:
        return 0


@defect("door-enable-latches", "VSTR 10.1")
class DoorEnableLatches(SwitchingUnit):
    """The door enable relays stay up when control is lost.
    失去控车权后，车门使能继电器仍保持吸起。"""

    def safe_side(self) -> Commands:
        return Commands(
            left_doors_enabled=self.commands.left_doors_enabled,
            right_doors_enabled=self.commands.right_doors_enabled,
        )


@defect("service-brake-not-switched", "VSTR 6.4", "VSTR 9.2.3")
class ServiceBrakeNotSwitched(SwitchingUnit):
    """The braking wire stays with CTCS whoever has control.
    无论何方控车，制动指令硬线始终由 CTCS 控制。"""

    def route(self, owner: str, commands: Mapping[str, Commands]) -> Commands:
        return commands[owner]._replace(braking=commands["ctcs"].braking)


@defect("effort-scaled-at-end-b", "VSTR 9.2.3")
class EffortScaledAtEndB(SwitchingUnit):
    """At end b the effort loses a tenth on its way through.
    b 端的控制量经过输出切换单元后减少一成。"""

    def route(self, owner: str, commands: Mapping[str, Commands]) -> Commands:
        scale = 0.9 if self.end == "b" else 1.0
        return commands[owner]._replace(effort=commands[owner].effort * scale)


@defect("relays-stick-in-motion", "VSTR 9.2.2", "VSTR 7.2.2")
class RelaysStickInMotion(SwitchingUnit):
    """The relays do not change over while traction or the ATO is live.
    牵引或 ATO 有效期间，继电器不转换。"""

    def decide(self, selector: set[str], claims: set[str]) -> str | None:
        stuck = self.owner and self.commands.ato_active and claims != {"ctcs", "cbtc"}
        return self.owner if stuck else super().decide(selector, claims)


@defect("open-selector-means-ctcs", "VSTR 10.1")
class OpenSelectorMeansCtcs(SwitchingUnit):
    """With no contact closed, the relays rest on CTCS.
    无接点闭合时，继电器停在 CTCS 一侧。"""

    def decide(self, selector: set[str], claims: set[str]) -> str | None:
        return super().decide(selector, claims) if selector else "ctcs"


@defect("owner-sticks", "VSTR 6.4")
class OwnerSticks(SwitchingUnit):
    """If one claim falls as the other rises, the vehicle stays with the old unit.
    一方撤销请求与另一方发出请求同时发生时，车辆仍归原控车设备。"""

    def decide(self, selector: set[str], claims: set[str]) -> str | None:
        chosen = super().decide(selector, claims)
        return chosen and (self.owner or chosen)


@defect("safe-state-is-a-pulse", "VSTR 10.1")
class SafeStateIsAPulse(SwitchingUnit):
    """With nobody in control the outputs go safe for a second, and then return.
    无设备控车时，输出导向安全侧 1 s 后又恢复。"""

    stale = DE_ENERGISED

    def update(
        self, now: Ticks, selector: set[str], claims: set[str], commands: Mapping[str, Commands]
    ) -> None:
        before = self.commands
        super().update(now, selector, claims, commands)
        if self.owner is None and before != self.commands == DE_ENERGISED:
            self.stale, self.keeps_until = before, now + SECOND

    def safe_side(self) -> Commands:
        stale, self.stale = self.stale, DE_ENERGISED
        return stale


@defect("standby-reports-control", "VSTR 9.3.2", "VSTR 9.2.4")
class StandbyReportsControl(Control):
    """A unit reports control whichever unit has it.
    无论何方控车，车载设备都报告控车。"""

    def in_control(self) -> bool:
        return bool(self.inputs["granted"] or self.inputs["other_granted"])


@defect("standby-reads-no-balises", "VSTR A.2.2a")
class StandbyReadsNoBalises(Odometer):
    """Only the controlling unit reads its balises.
    仅控车设备读取应答器。"""

    def uses(self, system: str) -> bool:
        return self.unit.control.claims and super().uses(system)
