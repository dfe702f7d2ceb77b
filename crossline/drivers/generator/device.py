"""The function generator."""

from collections.abc import Collection, Mapping
from typing import Any

from crossline.drivers.device import Channel, monotonic
from crossline.drivers.generator.instrument import Instrument
from crossline.drivers.generator.profile import GENERATORS
from crossline.drivers.generator.settings import GeneratorSettings
from crossline.drivers.generator.tones import load_tones, shipped_tones
from crossline.drivers.generator.track import TrackPlayer
from crossline.drivers.generator.wheel import WheelPlayer
from crossline.drivers.scpi.base import ScpiDevice
from crossline.errors import BadInput
from crossline.files import is_yaml, unknown
from crossline.text import message
from crossline.values import Ticks, Value


class FunctionGenerator(ScpiDevice):
    Settings = GeneratorSettings

    def __init__(self, name: str, settings: GeneratorSettings, files: Mapping[str, bytes]) -> None:
        self.profile = GENERATORS.named(settings.profile, files)
        if "tcp_port" not in settings.model_fields_set:
            settings = settings.model_copy(update={"tcp_port": self.profile.tcp_port})
        super().__init__(name, settings, files)
        self._settings = settings
        self._instrument = Instrument(self._scpi, self.profile)
        self._player = self._choose_player(files)

    @classmethod
    def needs_files(cls, settings: Any) -> Collection[str]:
        names = [settings.profile] if is_yaml(settings.profile) else []
        return [*names, settings.track.table] if settings.track and settings.track.table else names

    def channel(self, name: str) -> Channel:
        if name not in self._player.channels:
            raise BadInput(unknown("channel", name, self._player.channels))
        return self._player.channels[name]

    def drive_safe(self) -> None:
        self._player.rest(self.safe)
        self._instrument.switch_off()

    def start(self) -> None:
        self._player.prepare(self.safe, self.listener)
        self._check_due = 0

    def send(self, values: Mapping[str, Value]) -> None:
        self._player.send(values, self.written_at)

    def poll(self) -> Ticks:
        reported = self._player.catch_up()
        if monotonic() >= self._check_due:
            self._instrument.check()
            self.listener.confirmed(reported)
            self._check_due = monotonic() + self._settings.poll
        return self._check_due

    def _choose_player(self, files: Mapping[str, bytes]) -> TrackPlayer | WheelPlayer:
        profile, instrument, settings = self.profile, self._instrument, self._settings
        if settings.wheel and profile.wheel:
            return WheelPlayer(instrument, profile.wheel, settings.wheel, settings.settle_time)
        if (track := settings.track) and profile.track:
            tones = load_tones(track.table, files[track.table]) if track.table else shipped_tones()
            return TrackPlayer(instrument, profile.track, track, tones, settings.settle_time)
        section = "wheel" if settings.wheel else "track"
        raise BadInput(message("generator.no-section", model=profile.model, section=section))
