"""Other ways to take power, start up and test the brake."""

from crossline.emulator.equipment.display import Display
from crossline.emulator.equipment.end import End
from crossline.emulator.equipment.outputs import Commands, Outputs
from crossline.emulator.equipment.peer import Sender
from crossline.emulator.equipment.startup import BrakeTest, SelfTest
from crossline.emulator.variants import variant
from crossline.values import Value


@variant("narrow-supply-range", "VSTR 9.1.1")
class NarrowSupplyRange(End):
    """It switches off under 76 V and over 139 V, which is outside the range asked for.
    电压低于 76 V 或高于 139 V 时即关机，两者均在规定范围之外。"""

    def works_at(self, volts: float) -> bool:
        return 76 <= volts <= 139


@variant("cbtc-starts-in-55-s", "CZJS 6.5.2", "VSTR 7.1.4", "VSTR 7.1.5")
class CbtcStartsIn55S(SelfTest):
    """CBTC takes 55 s to start, long after CTCS. Each need only start in under 60 s.
    CBTC 启动需 55 s，远晚于 CTCS；标准只要求各自在 60 s 内启动。"""

    def duration(self) -> float:
        return 55.0 if self.unit.system == "cbtc" else super().duration()


@variant("silent-until-started", "VSTR 7.1.1", "CZJS 6.5.2", "VSTR 7.1.4", "VSTR 7.1.5")
class SilentUntilStarted(Display):
    """Bus and link are silent until the self-test ends. No clause asks for its progress.
    自检结束前不在总线和制式间链路上发送；标准未要求报告自检进程。"""

    def status(self) -> dict[str, Value]:
        return {} if self.unit.self_test.state == "running" else super().status()


@variant("silent-until-started")
class LinkSilentUntilStarted(Sender):
    def frame(self) -> bytes:
        return b"" if self.unit.self_test.state == "running" else super().frame()


@variant("brake-test-starts-applied", "VSTR 7.1.1", "CZJS 7.16.2a")
class BrakeTestStartsApplied(BrakeTest):
    """The test checks the applied brake for 2 s before it releases. Its steps are not laid down.
    制动测试先检查制动施加状态 2 s 再缓解；标准未规定测试步骤。"""

    checking = False

    def update(self) -> None:
        idle = self.state != "running"
        super().update()
        if idle and self.state == "running":
            self.checking = True
            self.command(releasing=False)

    def next_step(self) -> None:
        if not self.checking:
            super().next_step()
        elif self.since(self.commanded_at) >= 2.0:
            self.checking = False
            self.command(releasing=True)


@variant("brake-test-ends-released", "VSTR 7.1.1", "CZJS 7.16.2a")
class BrakeTestEndsReleased(BrakeTest):
    """The test passes only once the brake has released again. Its steps are not laid down.
    制动再次缓解后制动测试才通过；标准未规定测试步骤。"""

    applied = False

    def next_step(self) -> None:
        if not self.releasing:
            self.applied = True
            self.command(releasing=True)
        elif self.applied:
            self.finish("passed")
        else:
            self.command(releasing=False)

    def finish(self, state: str) -> None:
        self.applied = False
        super().finish(state)


@variant("brake-test-under-service-brake", "VSTR 7.1.1", "CZJS 7.16.2a")
class BrakeTestUnderServiceBrake(Outputs):
    """The service brake holds the train during the test. Only the emergency brake is tested.
    制动测试期间以最大常用制动保持列车；被测的只是紧急制动。"""

    def commands(self) -> Commands:
        commands = super().commands()
        testing = self.unit.brake_test.state == "running"
        return commands._replace(service_brake=True) if testing else commands
