"""Mistakes on the link between the units, on the vehicle bus and in the recorder."""

from crossline.drivers.link.frame import (
    NO,
    RAW,
    RAW_FIELDS,
    SIZE,
    YES,
    LinkFrame,
    rewritten,
    sealed,
)
from crossline.emulator.defects import defect
from crossline.emulator.equipment.display import Display
from crossline.emulator.equipment.peer import Peer, Sender
from crossline.emulator.equipment.recorder import Recorder
from crossline.values import Value


class Careless(Peer):
    """A receiver that mends one thing in a frame before it checks the rest."""

    def reset(self) -> None:
        super().reset()
        self.stream = b""

    def receive(self, data: bytes) -> None:
        self.stream += data
        while len(self.stream) >= SIZE:
            frame, self.stream = self.stream[:SIZE], self.stream[SIZE:]
            super().receive(self.overlook(frame))

    def overlook(self, frame: bytes) -> bytes:
        return frame

    def raw(self, frame: bytes, field: str) -> int:
        return int(dict(zip(RAW_FIELDS, RAW.unpack_from(frame), strict=True))[field])

    def assume(self, frame: bytes, **fields: int) -> bytes:
        return sealed(rewritten(frame, fields)) if sealed(frame) == frame else frame


@defect("crc-not-checked", "VSTR B.2.2", "VSTR 9.5.1")
class CrcNotChecked(Careless):
    """The CRC is not checked.
    不校验 CRC。"""

    def overlook(self, frame: bytes) -> bytes:
        return sealed(frame)


@defect("length-not-checked", "VSTR B.2.2")
class LengthNotChecked(Careless):
    """The length field is not checked.
    不校验长度字段。"""

    def overlook(self, frame: bytes) -> bytes:
        return self.assume(frame, length=SIZE)


@defect("command-read-by-its-top-bit", "VSTR B.2.2")
class CommandReadByItsTopBit(Careless):
    """Any command byte with its top bit set counts as valid.
    最高位为 1 的命令字节均被视为有效。"""

    def overlook(self, frame: bytes) -> bytes:
        return self.assume(
            frame, switch_command=YES if self.raw(frame, "switch_command") & 0x80 else NO
        )


@defect("effort-clamped", "VSTR B.2.2")
class EffortClamped(Careless):
    """A braking effort over 100 % is clamped, and the frame kept.
    超过 100 % 的制动控制量被限幅，该帧仍被采用。"""

    def overlook(self, frame: bytes) -> bytes:
        return self.assume(frame, ato_brake=min(self.raw(frame, "ato_brake"), 0x4000))


@defect("mode-not-checked", "VSTR B.2.2")
class ModeNotChecked(Careless):
    """The mode is not checked.
    不校验模式字段。"""

    def overlook(self, frame: bytes) -> bytes:
        return self.assume(frame, mode=3)


@defect("frozen-link-accepted", "VSTR 9.5.1")
class FrozenLinkAccepted(Peer):
    """The sequence number is not checked.
    不校验序列号。"""

    def is_new(self, sequence: int) -> bool:
        return True


@defect("own-frames-accepted", "VSTR 9.5.1")
class OwnFramesAccepted(Peer):
    """A unit takes its own reflected frames for the other's.
    车载设备将自身的回环帧当作对方的帧。"""

    def from_peer(self, frame: LinkFrame) -> bool:
        return True


@defect("link-never-times-out", "VSTR 9.5.1")
class LinkNeverTimesOut(Peer):
    """The last frame stays good for ever.
    最后一帧永久有效。"""

    def timed_out(self) -> bool:
        return False


@defect("link-timeout-doubled", "VSTR 9.5.1")
class LinkTimeoutDoubled(Peer):
    """The timeout is twice the project's.
    超时时间是项目规定值的两倍。"""

    def timed_out(self) -> bool:
        return self.since(self.heard_at) > 2 * self.settings.link_timeout_s


@defect("one-repeat-breaks-the-link", "VSTR 9.5.1")
class OneRepeatBreaksTheLink(Peer):
    """A repeated frame closes the link until a restart.
    收到重复帧后链路关闭，直至重启。"""

    def reset(self) -> None:
        super().reset()
        self.closed = False

    def is_new(self, sequence: int) -> bool:
        self.closed = self.closed or (self.alive and sequence == self.sequence)
        return not self.closed and super().is_new(sequence)


@defect("deaf-after-the-wrap", "VSTR 9.5.1")
class DeafAfterTheWrap(Peer):
    """Once the sequence number has wrapped, every frame looks old.
    序列号回绕后，所有帧都被视为旧帧。"""

    def is_new(self, sequence: int) -> bool:
        return sequence > self.sequence


@defect("sequence-wraps-to-zero", "VSTR B.1", "VSTR 9.5.3")
class SequenceWrapsToZero(Sender):
    """After 255 comes 0.
    序列号 255 之后为 0。"""

    def frame(self) -> bytes:
        wrapped = self.sequence == 255
        frame = super().frame()
        return sealed(rewritten(frame, {"sequence": 0})) if wrapped else frame


@defect("sequence-skips", "VSTR B.1", "VSTR 9.5.3")
class SequenceSkips(Sender):
    """The sequence number goes up in twos.
    序列号每次加 2。"""

    def next_sequence(self) -> int:
        return (self.sequence + 1) % 255 + 1


@defect("frames-at-half-rate", "VSTR B.2.3", "VSTR 6.2")
class FramesAtHalfRate(Sender):
    """A frame is sent only every other cycle.
    每两个周期才发送一帧。"""

    def reset(self) -> None:
        super().reset()
        self.cycles = 0

    def frame(self) -> bytes:
        self.cycles += 1
        return super().frame() if self.cycles % 2 else b""


@defect("little-endian-numbers", "VSTR B.2.1")
class LittleEndianNumbers(Sender):
    """The train number is sent low byte first.
    车次号按低字节在前发送。"""

    def compose(self) -> LinkFrame:
        frame = super().compose()
        swapped = int.from_bytes(frame.train_number.to_bytes(4, "big"), "little")
        return frame._replace(train_number=swapped)


@defect("speed-in-wrong-unit", "VSTR B.1", "VSTR A.1.11a")
class SpeedInWrongUnit(Sender):
    """The ATP speed is sent in 0.1 km/h steps that are read as 0.01.
    ATP 速度以 0.1 km/h 为单位发送，却按 0.01 km/h 解读。"""

    def compose(self) -> LinkFrame:
        frame = super().compose()
        speed = frame.atp_speed_kmh
        return frame._replace(atp_speed_kmh=None if speed is None else min(speed * 10, 600))


@defect("efforts-swapped", "VSTR B.1")
class EffortsSwapped(Sender):
    """The traction and braking fields are swapped.
    牵引与制动字段互换。"""

    def compose(self) -> LinkFrame:
        frame = super().compose()
        return frame._replace(
            ato_traction_pct=frame.ato_brake_pct, ato_brake_pct=frame.ato_traction_pct
        )


@defect("ato-state-stuck", "VSTR B.1")
class AtoStateStuck(Sender):
    """The ATO state says "coast" when there is no command.
    没有指令时，ATO 状态发送为“惰行”。"""

    def ato_state(self) -> str:
        state = super().ato_state()
        return "coast" if state == "none" and self.unit.control.claims else state


@defect("wrong-mode-code", "VSTR B.1")
class WrongModeCode(Sender):
    """Supervised manual driving is sent as AM.
    ATP 监控下的人工驾驶被发送为 AM。"""

    def compose(self) -> LinkFrame:
        frame = super().compose()
        return frame._replace(mode="AM") if frame.mode in ("FS", "CM") else frame


@defect("always-says-healthy", "VSTR 7.1.4", "VSTR 7.1.5", "VSTR 6.3")
class AlwaysSaysHealthy(Sender):
    """The working state is always sent as normal.
    工作状态始终发送为正常。"""

    def compose(self) -> LinkFrame:
        return super().compose()._replace(healthy=True)


@defect("standby-leaves-the-bus", "VSTR 9.3.1", "VSTR 9.3.3", "VSTR 9.2.4")
class StandbyLeavesTheBus(Display):
    """A unit that has handed over stops sending to the TCMS.
    交出控车权的车载设备停止向 TCMS 发送数据。"""

    def status(self) -> dict[str, Value]:
        control = self.unit.control
        gone = not control.claims and 1 < self.since(control.commanded_at) < 60
        return {} if gone else super().status()


@defect("standby-display-active", "VSTR 8.1", "VSTR 8.2")
class StandbyDisplayActive(Display):
    """The standby display stays active.
    非控车设备的 DMI 保持激活。"""

    def active(self) -> bool:
        return self.unit.cab_active


@defect("display-names-itself", "VSTR 8.1", "VSTR 8.2")
class DisplayNamesItself(Display):
    """Each display names its own system as in control.
    各 DMI 均显示本制式在控车。"""

    def names(self) -> str:
        return self.unit.system


@defect("no-sound", "VSTR 7.2.4", "SHJX 8.0.3", "CZJS 7.18.1", "CZJS 7.18.3")
class NoSound(Display):
    """The loudspeaker is never driven.
    从不驱动扬声器。"""

    def sound(self, alarm: str) -> str:
        return "none"


@defect("switch-not-recorded", "VSTR 9.6a")
class SwitchNotRecorded(Recorder):
    """Changes of control are not recorded.
    不记录控车权的变化。"""

    def record(self, entry: str) -> None:
        if entry != "switches":
            super().record(entry)


@defect("other-unit-not-recorded", "VSTR 9.6a")
class OtherUnitNotRecorded(Recorder):
    """What the other unit sends is not recorded.
    不记录对方车载设备发来的内容。"""

    def record(self, entry: str) -> None:
        if entry != "peer_messages":
            super().record(entry)


@defect("inputs-not-recorded", "VSTR 9.6a")
class InputsNotRecorded(Recorder):
    """The driver's inputs and the brake commands are not recorded.
    不记录司机操作和制动指令。"""

    def record(self, entry: str) -> None:
        if entry not in ("confirmations", "emergency_brakes"):
            super().record(entry)


@defect("modes-not-recorded", "CZJS 7.17.4")
class ModesNotRecorded(Recorder):
    """Changes of mode are not recorded.
    不记录模式变化。"""

    def record(self, entry: str) -> None:
        if entry != "mode_changes":
            super().record(entry)


@defect("never-says-healthy", "VSTR 6.2", "VSTR 7.1.4", "VSTR 7.1.5")
class NeverSaysHealthy(Sender):
    """A working unit reports a fault to the other one.
    工作正常的车载设备向对方报告故障。"""

    def compose(self) -> LinkFrame:
        return super().compose()._replace(healthy=False)


@defect("says-unhealthy-after-taking-over", "VSTR 7.1.4", "VSTR 7.1.5")
class SaysUnhealthyAfterTakingOver(Sender):
    """While it shows a successful switch, a unit reports a fault to the other one.
    显示切换成功期间，车载设备向对方报告故障。"""

    def compose(self) -> LinkFrame:
        frame = super().compose()
        return frame._replace(healthy=frame.healthy and self.unit.switch.notice != "switch_done")


@defect("command-never-sent", "VSTR B.1", "VSTR 7.2.6")
class CommandNeverSent(Sender):
    """The switch command is left out of the frame.
    帧中遗漏了切换命令。"""

    def compose(self) -> LinkFrame:
        return super().compose()._replace(switch_command=False)


@defect("acknowledgement-never-sent", "VSTR B.1", "VSTR 7.2.6")
class AcknowledgementNeverSent(Sender):
    """The acknowledgement is left out of the frame.
    帧中遗漏了切换确认。"""

    def compose(self) -> LinkFrame:
        return super().compose()._replace(switch_ack=False)


@defect("command-sent-with-the-switch-point", "VSTR B.1")
class CommandSentWithTheSwitchPoint(Sender):
    """The controlling unit commands a switch as soon as it knows of a switch point.
    控车设备一获知切换点即发出切换命令。"""

    def compose(self) -> LinkFrame:
        early = self.unit.control.claims and self.unit.switch.point is not None
        return super().compose()._replace(switch_command=early or self.unit.control.commanding)
