"""Other ways to work and to supervise the doors."""

from crossline.emulator.equipment.brakes import Brakes
from crossline.emulator.equipment.outputs import Commands, Outputs
from crossline.emulator.equipment.part import NEVER
from crossline.emulator.equipment.station import Station
from crossline.emulator.variants import variant
from crossline.emulator.variants.stopwatch import Stopwatch
from crossline.values import SECOND

CALLS = ("VSTR 7.4.1", "VSTR 7.6.1")


@variant("doors-open-after-a-pause", *CALLS, "CZJS 7.12.1")
class DoorsOpenAfterAPause(Station):
    """The doors open by themselves 1.5 s after they are enabled. No time is set for it.
    开门允许 1.5 s 后才自动开门；标准未规定该时间。"""

    def reset(self) -> None:
        super().reset()
        self.pause = Stopwatch(self)
        self.has_paused = False

    def update(self) -> None:
        self.has_paused = self.pause.run(self.enabled) >= 1.5
        super().update()

    def time_to_open(self) -> bool:
        by_hand = "desk.open_button" in self.unit.pressed
        return super().time_to_open() and (by_hand or self.has_paused)


@variant("door-commands-are-pulses", *CALLS, "CZJS 7.19.4", "CZJS 7.14.2a")
class DoorCommandsArePulses(Outputs):
    """The open and close commands are pulses of 1 s. Their form is not laid down.
    开门和关门命令为 1 s 的脉冲；标准未规定命令的形式。"""

    def reset(self) -> None:
        super().reset()
        self.open_pulse, self.close_pulse = Stopwatch(self), Stopwatch(self)

    def commands(self) -> Commands:
        commands = super().commands()
        opens, closes = commands.open_doors, commands.close_doors
        return commands._replace(
            open_doors=self.open_pulse.run(opens) < 1.0 and opens,
            close_doors=self.close_pulse.run(closes) < 1.0 and closes,
        )


@variant("platform-doors-open-first", "CZJS 7.14.2a", *CALLS, "CZJS 7.14.1")
class PlatformDoorsOpenFirst(Outputs):
    """The platform doors are told to open 0.5 s before the train's. No order is set.
    站台门比车门早 0.5 s 得到开门命令；标准未规定先后。"""

    def reset(self) -> None:
        super().reset()
        self.head_start = Stopwatch(self)

    def commands(self) -> Commands:
        commands = super().commands()
        return commands._replace(open_doors=self.head_start.run(commands.open_doors) >= 0.5)


@variant("platform-doors-close-last", "CZJS 7.14.2a", "VSTR 7.2.5", *CALLS)
class PlatformDoorsCloseLast(Station):
    """The platform doors are released once the train's have shut. No order is set.
    车门关好后才关闭站台门；标准未规定先后。"""

    def wants_platform_doors(self) -> bool:
        return super().wants_platform_doors() or self.closing


@variant("enable-ends-with-call", "CZJS 7.12.1", *CALLS, "VSTR 7.2.5")
class EnableEndsWithCall(Outputs):
    """The door enable goes once the doors have shut. The clause only says when it may be given.
    车门关好后即撤销开门允许；标准只规定了何时可以给出允许。"""

    def drive(self) -> Commands:
        commands, station = super().drive(), self.unit.station
        in_use = station.opening or station.closing or not self.inputs["feedback.doors_closed"]
        if in_use or not station.served:
            return commands
        return commands._replace(left_doors_enabled=False, right_doors_enabled=False)


@variant("dwell-counts-from-stop", *CALLS, "SHJX B.1.3", "SHJX B.1.4")
class DwellCountsFromStop(Station):
    """The dwell counts from the stop, not from the doors' opening. Its start is not defined.
    停站时间自停车而非开门时起算；标准未定义其起点。"""

    stopped_at = NEVER

    def update(self) -> None:
        if not self.at_platform:
            self.stopped_at = self.unit.now
        super().update()

    def dwell(self) -> float:
        planned = super().dwell()
        spent = max(self.opened_at - self.stopped_at, 0) / SECOND
        return max(planned - spent, min(planned, 3.0))  # doors that opened late get 3 s


@variant("dwell-counts-from-fully-open", *CALLS, "SHJX B.1.3", "SHJX B.1.4")
class DwellCountsFromFullyOpen(Station):
    """The dwell counts from when the doors are fully open. Its start is not defined.
    停站时间自车门完全打开时起算；标准未定义其起点。"""

    def dwell(self) -> float:
        return super().dwell() + 2.0  # the time that it allows the doors to open


@variant("doors-by-hand-without-ato", "CZJS 7.12.1", "CZJS 7.13.3", "CZJS 7.14.2a")
class DoorsByHandWithoutAto(Station):
    """In manual driving only the button closes the doors. Closing them is a task of the ATO.
    人工驾驶时只能按按钮关门；自动关门属于 ATO 的功能。"""

    def time_to_close(self) -> bool:
        by_hand = "desk.close_button" in self.unit.pressed
        return super().time_to_close() and (by_hand or self.unit.ato.engaged)


@variant("service-brake-with-doors-open", "CZJS 7.12.2", "CZJS 7.14.1", *CALLS)
class ServiceBrakeWithDoorsOpen(Outputs):
    """It holds the service brake during a call. Only the emergency brake is barred there.
    停站开门期间施加最大常用制动；标准只禁止此时实施紧急制动。"""

    def drive(self) -> Commands:
        commands, station = super().drive(), self.unit.station
        in_use = station.opening or station.closing
        return commands._replace(service_brake=True) if in_use else commands


@variant(
    "runs-on-with-door-open",
    *("CZJS 7.13.2", "CZJS 7.13.4", "CZJS 7.13.3", "CZJS 7.13.1"),
    settings={"door_response": "cut_traction"},
    options={"door_response": "run_on"},
)
class RunsOnWithDoorOpen(Brakes):
    """Outside RM, a door that opens in motion leaves the train running. It is a listed answer.
    非 RM 模式下运行中车门打开时列车继续运行；这是标准列出的措施之一。"""

    def doors_bar_traction(self) -> bool:
        runs_on = not self.unit.odometer.stopped and self.unit.authority.mode != "RM"
        return super().doors_bar_traction() and not runs_on
