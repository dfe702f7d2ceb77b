"""Other ways to hand over control, to follow the selector and to stand by."""

from crossline.drivers.link.frame import LinkFrame
from crossline.emulator.equipment.control import Control
from crossline.emulator.equipment.display import Display
from crossline.emulator.equipment.outputs import Commands, Outputs
from crossline.emulator.equipment.part import NEVER, OTHER
from crossline.emulator.equipment.peer import CAB_TAKEN, Peer, Sender
from crossline.emulator.equipment.switching_unit import SwitchingUnit
from crossline.emulator.equipment.unit import Unit
from crossline.emulator.variants import variant
from crossline.emulator.variants.stopwatch import Stopwatch
from crossline.values import Ticks

CLAIM_NOW = 2  # added to the text number: the old unit lets go once the new one claims
INVITES_FOR_S = 1.0
LONGEST_OVERLAP_S = 0.18
FRESH_S = 0.3


@variant(
    "overlapping-claims",
    *("VSTR 6.4", "VSTR 7.2.6", "VSTR 9.3.2", "VSTR 9.2.2"),
    options={"overlapping_claims": True},
)
class OverlappingClaims(Control):
    """The new unit claims before the old lets go. The bridge covers it, and no order is set.
    新设备先请求控车权，原设备后撤销，其间输出保持；标准未规定先后。"""

    yielding = False  # the old unit has the acknowledgement
    has_bid = False
    bid_at = NEVER  # until the new unit's claim is granted or withdrawn

    def update(self) -> None:
        super().update()
        if not self.bidding():
            return
        if self.inputs["granted"]:
            self.bid_at = NEVER
            self.unit.switch.succeed()
        elif self.since(self.bid_at) > LONGEST_OVERLAP_S:
            self.claims, self.bid_at = False, NEVER

    def bidding(self) -> bool:
        return self.bid_at != NEVER

    def in_control(self) -> bool:
        return super().in_control() and not self.bidding()

    def request(self) -> None:
        self.yielding = self.yielding and self.commanding
        super().request()

    def acknowledged(self) -> bool:
        """The switching unit takes the grant away when the second claim comes."""
        self.yielding = self.yielding or super().acknowledged()
        return self.yielding and not self.inputs["granted"]

    def invites(self) -> bool:
        in_time = self.since(self.commanded_at) < INVITES_FOR_S
        return self.claims and self.commanding and self.yielding and in_time

    def take_over(self) -> None:
        unit, peer = self.unit, self.unit.peer
        assert isinstance(peer, HearsInvitation)
        self.has_bid = self.has_bid and peer.commands
        if self.acknowledging and peer.invites and not self.has_bid:
            self.claims, self.acknowledging = True, False
            self.has_bid, self.bid_at = True, unit.now
            if unit.odometer.stopped:
                unit.authority.took_over_standing()
        else:
            self.acknowledging = peer.commands and self.may_accept()


@variant("overlapping-claims")
class SendsInvitation(Sender):
    def compose(self) -> LinkFrame:
        frame, control = super().compose(), self.unit.control
        assert isinstance(control, OverlappingClaims)
        return frame._replace(text=frame.text + CLAIM_NOW) if control.invites() else frame


@variant("overlapping-claims")
class HearsInvitation(Peer):
    def lose(self) -> None:
        super().lose()
        self.invites = False

    def believe(self, frame: LinkFrame) -> None:
        self.invites = frame.text in (CLAIM_NOW, CLAIM_NOW + CAB_TAKEN)
        super().believe(frame._replace(text=frame.text - CLAIM_NOW) if self.invites else frame)


@variant("overlapping-claims")
class InactiveWhileBidding(Display):
    def bidding(self) -> bool:
        control = self.unit.control
        assert isinstance(control, OverlappingClaims)
        return control.bidding()

    def active(self) -> bool:
        return super().active() and not self.bidding()

    def names(self) -> str:
        return OTHER[self.unit.system] if self.bidding() else super().names()


@variant("late-acknowledgement", "VSTR 7.2.6", "VSTR 7.3.3", "VSTR 7.5.3", "VSTR 7.1.6")
class LateAcknowledgement(Control):
    """The new unit checks for 0.9 s before it answers. The hand-over still takes under 2 s.
    新设备检查 0.9 s 后才应答；控车权交接仍在 2 s 内完成。"""

    def reset(self) -> None:
        super().reset()
        self.command_heard = Stopwatch(self)
        self.has_checked = False

    def update(self) -> None:
        self.has_checked = self.command_heard.run(self.unit.peer.commands) >= 0.9
        super().update()

    def may_accept(self) -> bool:
        return self.has_checked and super().may_accept()


@variant("short-wait-for-answer", "VSTR 7.2.6", "VSTR 10.2")
class ShortWaitForAnswer(Control):
    """A switch command fails after 0.6 s with no answer. No least waiting time is set.
    切换命令 0.6 s 内无应答即判为失败；标准未规定最短等待时间。"""

    answer_limit_s = 0.6


@variant("command-before-switch-point", "VSTR 7.2.6", "VSTR 7.3.3", "VSTR 7.5.3")
class CommandBeforeSwitchPoint(Sender):
    """Command and answer come 1.5 s early. Control still changes at the switch point.
    切换命令和应答提前 1.5 s 交互；控车权仍在切换点交接。"""

    def compose(self) -> LinkFrame:
        frame = super().compose()
        # The answer stops well before the link times out, so the old unit never acts on a dead one.
        hears = self.since(self.unit.peer.heard_at) < FRESH_S
        return frame._replace(
            switch_command=frame.switch_command or self.about_to_switch(),
            switch_ack=frame.switch_ack and hears,
        )

    def about_to_switch(self) -> bool:
        switch, odometer = self.unit.switch, self.unit.odometer
        if switch.point is None or switch.settled or switch.refusal() or odometer.stopped:
            return False
        return switch.point - odometer.position < 1.5 * odometer.speed


@variant("command-before-switch-point")
class WaitsForSwitchPoint(Control):
    def acknowledged(self) -> bool:
        return super().acknowledged() and self.since(self.unit.peer.heard_at) < FRESH_S

    def released(self) -> bool:
        point, odometer = self.unit.switch.point, self.unit.odometer
        early = point is not None and not odometer.stopped and odometer.position < point - 10
        return super().released() and not early


@variant("command-and-answer-linger", "VSTR 7.2.6", "VSTR B.1")
class CommandAndAnswerLinger(Sender):
    """Command and answer stay set for 0.6 s after a hand-over. Annex B sets no duration.
    控车权交接后切换命令和确认再保持 0.6 s；附录 B 未规定其持续时间。"""

    commanded_at = NEVER
    answered_at = NEVER

    def compose(self) -> LinkFrame:
        frame, claims = super().compose(), self.unit.control.claims
        if frame.switch_command and not claims:
            self.commanded_at = self.unit.now
        if frame.switch_ack:
            self.answered_at = self.unit.now
        if claims:
            return frame._replace(switch_ack=self.since(self.answered_at) < 0.6)
        return frame._replace(switch_command=self.since(self.commanded_at) < 0.6)


@variant("reports-control-late", "VSTR 9.3.2", "VSTR 9.2.4", "VSTR 7.2.1")
class ReportsControlLate(Control):
    """Control is reported 0.5 s after it is taken. Two reports at once are barred, a gap is not.
    取得控车权 0.5 s 后才向车辆报告；标准禁止同时报告，不禁止间隙。"""

    def reset(self) -> None:
        super().reset()
        self.claim_held = Stopwatch(self)
        self.is_sure = False

    def update(self) -> None:
        super().update()
        self.is_sure = self.claim_held.run(self.claims) >= 0.5

    def in_control(self) -> bool:
        return self.is_sure and super().in_control()


@variant("selector-settles", "VSTR 6.4", "VSTR 6.3", "VSTR 5.7a")
class SelectorSettles(Control):
    """The selected unit claims after 1 s, with safe outputs meanwhile. That is within 2 s.
    被选设备 1 s 后才请求控车权，其间输出导向安全侧；仍在 2 s 以内。"""

    chosen_at = NEVER  # until it claims

    def update(self) -> None:
        super().update()
        if self.selector == "auto" and self.chosen_at != NEVER:  # turned on before it had settled
            self.claims, self.chosen_at = not self.inputs["other_granted"], NEVER

    def selected(self) -> bool:
        if self.claims or not super().selected():
            self.chosen_at = NEVER
            return super().selected()
        if self.chosen_at == NEVER:
            self.chosen_at = self.unit.now
        return self.since(self.chosen_at) >= 1.0


@variant("safe-while-selector-turns", "VSTR 10.1", "VSTR 6.4")
class SafeWhileSelectorTurns(SwitchingUnit):
    """Outputs go safe at once between selector positions. Holding them is only permitted.
    制式选择开关处于档位之间时输出立即导向安全侧；保持输出只是允许而非要求。"""

    turning = False

    def decide(self, selector: set[str], claims: set[str]) -> str | None:
        self.turning = len(selector) != 1
        return super().decide(selector, claims)

    def bridge(self) -> Ticks:
        return 0 if self.turning else super().bridge()


@variant(
    "standby-releases-brake-wire",
    *("VSTR 6.7", "VSTR 6.4", "VSTR 9.2.3", "VSTR 6.2"),
    options={"standby_releases_brake": True},
)
class StandbyReleasesBrakeWire(Outputs):
    """The standby unit applies neither brake nor traction cut, since each is a command too.
    非控车设备不输出紧急制动和牵引切除，因为两者也属于控车命令。"""

    def commands(self) -> Commands:
        unit = self.unit
        if unit.usable and not unit.control.claims and self.inputs["other_granted"]:
            return Commands(emergency_brake=False, traction_cut=False)
        return super().commands()


@variant("standby-mode-is-sb", "VSTR 7.3.4", "VSTR 7.5.4", "VSTR 6.2", "VSTR 5.8")
class StandbyModeIsSb(Unit):
    """The standby unit shows SB until it takes over. No mode is named for standing by.
    非控车设备在接管前显示 SB 模式；标准未规定后台状态的模式。"""

    def find_mode(self) -> str:
        mode = super().find_mode()
        return mode if self.control.claims or mode in ("IS", "EUM", "SL") else "SB"
