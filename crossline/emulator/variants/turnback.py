"""Other ways to change ends."""

from crossline.emulator.equipment.authority import TrackCodes
from crossline.emulator.equipment.outputs import Commands, Outputs
from crossline.emulator.equipment.part import NEVER
from crossline.emulator.equipment.turnback import Turnback
from crossline.emulator.variants import variant
from crossline.emulator.variants.stopwatch import Stopwatch


@variant("end-switch-starts-at-key-out", "VSTR 5.8", "SHJX 5.1.4", settings={"end_switch_s": 17.0})
class EndSwitchStartsAtKeyOut(Turnback):
    """The change begins when the key is out and takes 17 s, so it still ends within 20 s.
    拔出钥匙后才开始换端，历时 17 s，仍在 20 s 内完成。"""

    def prepare(self) -> None:
        if self.inputs["desk.key"]:
            self.started_at = NEVER
        super().prepare()


@variant("standby-follows-late", "VSTR 5.8", "SHJX 5.1.4")
class StandbyFollowsLate(Turnback):
    """The new end's standby unit follows 1.2 s later. Both are still done within 20 s.
    新激活端的非控车设备滞后 1.2 s 完成换端；两者仍在 20 s 内完成。"""

    def reset(self) -> None:
        super().reset()
        self.told = Stopwatch(self)
        self.is_due = False

    def update(self) -> None:
        self.is_due = self.told.run(self.unit.peer.has_cab) >= 1.2
        super().update()

    def follows(self) -> bool:
        return super().follows() and (self.is_due or self.unit.cab_active)


@variant("turnback-lamp-flashes", "CZJS 7.19.1", "VSTR 5.8", "CZJS 7.19.5")
class TurnbackLampFlashes(Outputs):
    """The lamp flashes at the old end and stays dark at the new. Its aspects are not laid down.
    折返灯在原激活端闪烁，在新激活端不点亮；标准未规定其显示方式。"""

    def reset(self) -> None:
        super().reset()
        self.flasher = Stopwatch(self)

    def commands(self) -> Commands:
        commands = super().commands()
        changing = commands.turnback_lamp and self.unit.turnback.state == "requested"
        return commands._replace(turnback_lamp=self.flasher.run(changing) % 1.0 < 0.5 and changing)


@variant("turnback-keeps-full-supervision", "SHJX 6.3.6", "CZJS 7.19.1", "SHJX 5.1.4")
class TurnbackKeepsFullSupervision(TrackCodes):
    """A new end that has its position and code stays in full supervision. It need not drop.
    新激活端已有定位和轨道电路码时保持完全监控；标准未要求降为部分监控。"""

    def took_over_standing(self) -> None:
        if self.unit.turnback.state != "taken_over" or self.end is None:
            super().took_over_standing()
