"""Other ways to show things to the driver, and to take the driver's keys."""

from collections import deque
from math import floor

from crossline.emulator.equipment.authority import ZoneController
from crossline.emulator.equipment.display import Display
from crossline.emulator.equipment.part import KMH, NEVER
from crossline.emulator.equipment.switch import Switch
from crossline.emulator.equipment.unit import Unit
from crossline.emulator.variants import variant
from crossline.values import MILLISECOND, Ticks, Value

NO_NOTICE: dict[str, Value] = {"display.notice": "none", "display.reason": "none"}
SHOWN_S = {"switch_ahead": 4.0, "switch_done": 4.0, "switch_failed": 10.0}
LAGGING = ("display.names", "display.notice", "display.reason", "display.alarm", "display.sound")


@variant("notices-time-out", "VSTR 7.2.4", "SHJX 8.0.3", "VSTR 7.3.5", "VSTR 7.5.5")
class NoticesTimeOut(Display):
    """A notice goes after 4 s, and a failure after 10 s. No clause says how long they stay.
    提示显示 4 s、失败信息显示 10 s 后消失；标准未规定显示时长。"""

    def status(self) -> dict[str, Value]:
        status, switch = super().status(), self.unit.switch
        is_over = self.since(switch.notified_at) > SHOWN_S.get(switch.notice, 0.0)
        return status | NO_NOTICE if status and is_over else status


@variant("success-stays-until-confirmed", "VSTR 7.3.4", "VSTR 7.5.4", "VSTR 7.2.4")
class SuccessStaysUntilConfirmed(Switch):
    """Success is shown until the driver confirms it. No clause says how long it stays.
    切换成功的提示保持至司机确认；标准未规定显示时长。"""

    def update(self) -> None:
        was_shown = self.notice == "switch_done"
        super().update()
        if was_shown and self.unit.control.claims and self.notice in ("none", "switch_done"):
            self.notice = "none" if "desk.confirm_button" in self.unit.pressed else "switch_done"


@variant("alarm-until-confirmed", "VSTR 7.3.5", "VSTR 7.5.5", "SHJX 8.0.3", "SHJX C.2.1")
class AlarmUntilConfirmed(Display):
    """A failed switch sounds until the driver confirms, which clears it. No duration is set.
    切换失败持续报警，司机确认后清除；标准未规定报警时长。"""

    cleared = NEVER  # the moment of the failure that the driver has confirmed

    def status(self) -> dict[str, Value]:
        status, switch = super().status(), self.unit.switch
        if switch.notice != "switch_failed":
            return status
        if "desk.confirm_button" in self.unit.pressed and self.since(switch.notified_at) > 2.0:
            self.cleared = switch.notified_at
        if self.cleared != switch.notified_at:
            return status | {"display.sound": "alarm"}
        sound = "none" if status["display.alarm"] == "none" else "alarm"
        return status | NO_NOTICE | {"display.sound": sound}


@variant("short-sounds", "VSTR 7.2.4", "SHJX 8.0.3", "CZJS 7.20.2")
class ShortSounds(Display):
    """Each notice or alarm sounds once, for 0.8 s. No clause says how long a sound lasts.
    每条提示或报警只鸣响一次，历时 0.8 s；标准未规定声音时长。"""

    last_alarm = "none"
    alarmed_at = NEVER

    def sound(self, alarm: str) -> str:
        if alarm not in ("none", self.last_alarm):
            self.alarmed_at = self.unit.now
        self.last_alarm = alarm
        if self.since(self.alarmed_at) < 0.8:
            return super().sound(alarm)
        return super().sound("none") if self.since(self.unit.switch.notified_at) < 0.8 else "none"


@variant("chimes-while-prompting", "VSTR 8.3.1", "VSTR 8.3.2", "VSTR 7.2.4")
class ChimesWhilePrompting(Display):
    """It chimes for as long as a prompt waits. Sounds beyond those asked for are not barred.
    提示等待确认期间持续发出提示音；标准不禁止额外的声音。"""

    def sound(self, alarm: str) -> str:
        sound = super().sound(alarm)
        return "chime" if sound == "none" and self.active() and self.prompt() != "none" else sound


@variant("display-lags", "VSTR 7.2.4", "VSTR 8.1", "VSTR 8.2", "CZJS 7.20.2", "CZJS 7.9.1")
class DisplayLags(Display):
    """Texts and sounds come 1 s late, which is within the project's 2 s.
    文本和声音滞后 1 s，仍在项目规定的 2 s 以内。"""

    def reset(self) -> None:
        super().reset()
        self.queued = deque[tuple[Ticks, dict[str, Value]]]()
        self.on_screen: dict[str, Value] = dict.fromkeys(LAGGING, "none")

    def status(self) -> dict[str, Value]:
        status = super().status()
        if not status:
            return status
        self.queued.append((self.unit.now, {name: status[name] for name in LAGGING}))
        while self.since(self.queued[0][0]) >= 1.0:
            self.on_screen = self.queued.popleft()[1]
        return status | self.on_screen


@variant("whole-kilometres-an-hour", "SHJX 5.1.3e", "CZJS 7.20.2")
class WholeKilometresAnHour(Display):
    """Speeds are shown in whole km/h, which is the resolution asked for.
    速度以整数 km/h 显示，符合分辨率要求。"""

    def status(self) -> dict[str, Value]:
        unit, status = self.unit, super().status()
        return status and status | {
            "speed": float(round(abs(unit.odometer.speed) / KMH)),
            "permitted_speed": float(floor(round(unit.supervision.shown / KMH, 1))),
        }


@variant("standby-display-blank", "VSTR 8.1", "VSTR 8.2", "VSTR 6.5", "VSTR 9.2.3")
class StandbyDisplayBlank(Display):
    """The inactive display shows no speeds. It need only name the system in control.
    未激活的 DMI 不显示速度；标准只要求其显示当前控车制式。"""

    def status(self) -> dict[str, Value]:
        status = super().status()
        is_blank = status and not self.active()
        return status | {"speed": 0.0, "permitted_speed": 0.0} if is_blank else status


@variant("buttons-act-late", "CZJS 6.5.1", "VSTR 7.4.3", "VSTR 7.6.3", "VSTR 7.1.6")
class ButtonsActLate(Unit):
    """A button acts 0.4 s after it is pressed. A command has 1 s to take effect.
    按钮按下 0.4 s 后才生效；控制命令的反应时间上限为 1 s。"""

    on_their_way: tuple[tuple[Ticks, str], ...] = ()

    def read_buttons(self) -> set[str]:
        new = ((self.now + 400 * MILLISECOND, button) for button in super().read_buttons())
        presses = (*self.on_their_way, *new)
        self.on_their_way = tuple(press for press in presses if press[0] > self.now)
        return {button for due, button in presses if due <= self.now}


@variant("keys-need-zero-speed", "VSTR 6.3", "CZJS 7.17.3e", "SHJX C.1.1", "CZJS 7.18.3")
class KeysNeedZeroSpeed(Switch):
    """The system key and the drop to RM wait for zero speed, which is how a stop is known.
    制式按键和转入 RM 须待检测到零速度；停车状态正是据此判定。"""

    def key_works(self) -> bool:
        return super().key_works() and self.unit.odometer.standstill


@variant("keys-need-zero-speed")
class RestrictedAtZeroSpeed(ZoneController):
    def driver_chooses_restricted(self) -> bool:
        return super().driver_chooses_restricted() and self.unit.odometer.standstill


@variant("keys-need-zero-speed")
class OffersRestrictedAtZeroSpeed(Display):
    def prompt(self) -> str:
        prompt = super().prompt()
        early = prompt == "restricted_mode" and not self.unit.odometer.standstill
        return "none" if early else prompt
