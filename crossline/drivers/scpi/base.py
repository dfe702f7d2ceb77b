"""The base of the drivers that speak SCPI."""

from collections.abc import Mapping

from crossline.drivers.common.patience import PATIENCE
from crossline.drivers.device import Identity
from crossline.drivers.scpi.conversation import STANDARD, Conversation
from crossline.drivers.scpi.profile import Dialect
from crossline.drivers.scpi.settings import InstrumentSettings
from crossline.drivers.threaded import ThreadedDevice
from crossline.values import SECOND


class ScpiDevice(ThreadedDevice):
    def __init__(
        self,
        name: str,
        settings: InstrumentSettings,
        files: Mapping[str, bytes],
        dialect: Dialect = STANDARD,
    ) -> None:
        super().__init__(name, settings, files)
        self.safe_within = 2 * settings.timeout + SECOND + max(PATIENCE, 12 * dialect.pause)
        self._scpi = Conversation(settings, self.receive, dialect)

    def probe(self) -> Identity:
        with self.probing():
            return self._scpi.identify()

    def connect(self) -> None:
        self._scpi.open()

    def disconnect(self) -> None:
        self._scpi.close()
