"""Mistakes in changing ends."""

from crossline.emulator.defects import defect
from crossline.emulator.equipment.ato import Ato
from crossline.emulator.equipment.authority import ZoneController
from crossline.emulator.equipment.brakes import Brakes
from crossline.emulator.equipment.outputs import Commands, Outputs
from crossline.emulator.equipment.station import Station
from crossline.emulator.equipment.turnback import Turnback


@defect("standby-does-not-follow", "VSTR 5.8")
class StandbyDoesNotFollow(Turnback):
    """The standby unit does not follow the end change.
    非控车设备不随同换端。"""

    def follows(self) -> bool:
        return False


@defect("slow-from-end-b", "VSTR 5.8", "SHJX 5.1.4")
class SlowFromEndB(Turnback):
    """From end b the change takes 21 s.
    从 b 端换端需要 21 s。"""

    def duration(self) -> float:
        return 21.0 if self.unit.end == "b" else super().duration()


@defect("slower-each-time", "VSTR 5.8")
class SlowerEachTime(Turnback):
    """A timer is not cleared, so a second change from the same end is slow.
    定时器未清零，同一端第二次换端变慢。"""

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
    """A request is accepted before the train has stopped.
    列车停稳之前即接受换端请求。"""

    def may_request(self) -> bool:
        return self.mode_allows()


@defect("turnback-at-any-platform", "SHJX 6.3.6", "CZJS 7.19.1")
class TurnbackAtAnyPlatform(Turnback):
    """An unmanned turnback is accepted after any call, whatever the running plan says.
    无论运行计划如何，任一次停站后都接受无人自动折返。"""

    def may_go_unmanned(self) -> bool:
        return self.unit.station.at_platform and self.unit.station.served


@defect("ctcs-turnback-outside-am", "SHJX 6.3.6")
class CtcsTurnbackOutsideAm(Turnback):
    """CTCS turns back from manual driving.
    CTCS 在人工驾驶时也执行自动折返。"""

    def mode_allows(self) -> bool:
        return True


@defect("no-turnback-from-cm", "CZJS 7.19.1")
class NoTurnbackFromCm(Turnback):
    """CBTC turns back only from AM.
    CBTC 仅在 AM 模式下才能折返。"""

    def mode_allows(self) -> bool:
        return self.unit.ato.engaged


@defect("mode-drops-at-new-end", "CZJS 7.19.1", "SHJX 6.3.6")
class ModeDropsAtNewEnd(Turnback):
    """The new end comes up with the ATO off.
    换端后，新的控制端 ATO 未启用。"""

    def take_over(self, unmanned: bool) -> None:
        super().take_over(unmanned)
        self.unit.ato.engaged = False


@defect("doors-close-at-new-end", "CZJS 7.19.4")
class DoorsCloseAtNewEnd(Turnback):
    """The new end closes the doors as it takes over.
    新的控制端接管时关闭车门。"""

    def update(self) -> None:
        super().update()
        if self.state == "taken_over":
            self.unit.station.closing = True


@defect("unmanned-train-stays-in-siding", "CZJS 7.19.5", "SHJX 6.3.6")
class UnmannedTrainStaysInSiding(Turnback):
    """With no driver, the new end waits for the start button.
    无人驾驶时，新的控制端仍等待发车按钮。"""

    def take_over(self, unmanned: bool) -> None:
        super().take_over(unmanned=False)


@defect("far-end-keeps-old-system", "VSTR 5.8")
class FarEndKeepsOldSystem(Turnback):
    """The far end does not follow a recent system switch.
    另一端不跟随刚完成的制式切换。"""

    def match_system(self) -> None:
        self.far_mode = "SB"


@defect("turnback-needs-standby", "VSTR 5.8", "VSTR 5.7a")
class TurnbackNeedsStandby(Turnback):
    """The new end's unit waits for its dead partner.
    新控制端的车载设备等待其已失效的对方设备。"""

    def take_over(self, unmanned: bool) -> None:
        if self.unit.peer.alive:
            super().take_over(unmanned)


@defect("ato-drops-at-the-terminus", "SHJX 6.3.6", "CZJS 7.19.3")
class AtoDropsAtTheTerminus(Ato):
    """The ATO drops out on reaching the reversal point.
    到达折返点时 ATO 退出。"""

    def must_leave(self) -> bool:
        return super().must_leave() or self.unit.station.at_reversal


@defect("rm-at-the-terminus", "CZJS 7.19.1", "CZJS 7.19.3")
class RmAtTheTerminus(ZoneController):
    """CBTC falls back to RM on reaching the reversal point.
    到达折返点时 CBTC 降级为 RM 模式。"""

    def update(self) -> None:
        super().update()
        if self.unit.station.at_reversal:
            self.mode = "RM"


@defect("never-leaves-for-the-siding", "SHJX 6.3.6", "CZJS 7.19.2", "CZJS 7.19.5")
class NeverLeavesForTheSiding(Station):
    """With a turnback planned, the ATO will not leave the platform.
    计划折返时，ATO 不从站台发车。"""

    def may_depart(self) -> bool:
        turning = self.at_platform and self.inputs["plan.action"] == "turnback"
        return super().may_depart() and not turning


@defect("stops-short-in-the-siding", "SHJX 6.3.6", "CZJS 7.19.2")
class StopsShortInTheSiding(Ato):
    """The ATO aims 0.8 m short of the reversal point.
    ATO 的目标停车位置比折返点提前 0.8 m。"""

    def distance_to(self, target: float) -> float:
        return super().distance_to(target) - (0.8 if self.unit.station.served else 0.0)


@defect("creeps-while-changing-ends", "VSTR 5.8")
class CreepsWhileChangingEnds(Outputs):
    """The old end gives traction while it waits to hand over.
    原控制端在等待交接期间输出牵引。"""

    def drive(self) -> Commands:
        commands = super().drive()
        if self.unit.turnback.state != "requested":
            return commands
        return commands._replace(traction_cut=False, traction=True, braking=False, effort=10.0)


@defect("no-traction-at-new-end", "VSTR 5.8", "SHJX 6.3.6", "CZJS 7.19.1")
class NoTractionAtNewEnd(Brakes):
    """The traction cut of the end switch is never lifted.
    换端时的牵引切除始终不解除。"""

    changed_ends = False

    def bars_traction(self) -> bool:
        self.changed_ends = self.changed_ends or self.unit.turnback.state == "taken_over"
        return self.changed_ends or super().bars_traction()


@defect("new-end-brakes-without-standby", "VSTR 5.7a")
class NewEndBrakesWithoutStandby(Brakes):
    """The new end keeps the emergency brake on if its standby unit is silent.
    新控制端的非控车设备无应答时，紧急制动一直不缓解。"""

    def danger(self) -> str | None:
        alone = self.unit.turnback.state == "taken_over" and not self.unit.peer.alive
        return "atp_fault" if alone else super().danger()
