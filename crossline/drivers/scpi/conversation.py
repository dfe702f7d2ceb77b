"""Commands and queries to one SCPI instrument."""

import re
import time
from collections.abc import Callable
from contextlib import suppress

from crossline.drivers.common.patience import Patience
from crossline.drivers.device import Identity, monotonic
from crossline.drivers.scpi import codec
from crossline.drivers.scpi.profile import Dialect
from crossline.drivers.scpi.settings import TERMINATORS, InstrumentSettings
from crossline.drivers.settings import in_words
from crossline.drivers.streams import Stream, open_stream
from crossline.errors import BenchError
from crossline.text import message
from crossline.values import SECOND, Ticks

REPLY = re.compile(rb"\s*([^\r\n]+)[\r\n]")
DEEPEST_ERROR_QUEUE = 32
STANDARD = Dialect()


class Conversation:
    def __init__(
        self,
        settings: InstrumentSettings,
        receive: Callable[[Stream, Ticks], bytes],
        dialect: Dialect = STANDARD,
    ) -> None:
        """`receive` is the device's own, so that the safe state can cut a wait short."""
        self._settings, self._dialect = settings, dialect
        self._receive = receive
        self._stream: Stream | None = None
        self._received = b""
        self._connecting = Patience()
        self._opening: list[str] | None = None
        """What was sent on a new connection that has not yet brought a reply."""
        self._quiet_since: Ticks = 0

    def open(self) -> None:
        self._opening = [*self._settings.select, *self._dialect.remote]
        self._connect()

    def close(self) -> None:
        self._opening = None
        if self._stream:
            with suppress(BenchError):
                self.tell(*self._dialect.local)
            self.pause()  # the next to open it cannot know when it last heard something
        self._drop()

    def identify(self) -> Identity:
        """Replies carry no number. Once this unique one is in, no older one can follow."""
        started = self.pause()
        identity = self.ask(self._dialect.identify)
        return Identity(identity, identity.startswith(codec.EMULATOR_VENDOR), monotonic() - started)

    def check_errors(self) -> None:
        """Empty the error queue, and raise what was in it."""
        errors, query = [], self._dialect.read_error
        while query and codec.error_code(query, reply := self.ask(query)):
            errors.append(reply)
            if len(errors) == DEEPEST_ERROR_QUEUE:
                break
        if errors:
            raise BenchError(message("scpi.errors", errors="; ".join(dict.fromkeys(errors))))

    def number(self, query: str, unit: str = "") -> float:
        return codec.number(query, self.ask(query), unit)

    def ask(self, query: str, at_least: Ticks = 0) -> str:
        """`at_least` lengthens the timeout, for what every instrument is slow at."""
        self.tell(query)
        timeout = max(self._settings.timeout, at_least)
        deadline, skipped = monotonic() + timeout, ""
        while True:
            while reply_match := REPLY.match(self._received):
                self._received = self._received[reply_match.end() :]
                reply = reply_match[1].decode(errors="replace").strip()
                if reply == self._dialect.acknowledgement:
                    continue
                if codec.is_identity(reply) == (query == self._dialect.identify):
                    return reply
                skipped = reply
            try:
                data = self._receive(self._open_stream, deadline)
            except BenchError as error:
                self._start_again(error)
                deadline = monotonic() + timeout
                continue
            if not data:
                break
            self._received += data
            self._opening, self._quiet_since = None, monotonic()
            self._connecting.reset()
        if heard := skipped or self._received.decode(errors="replace").strip():
            raise codec.wrong_reply(query, heard)
        raise BenchError(message("scpi.no-reply", query=query, timeout=in_words(timeout)))

    def tell(self, *commands: str) -> None:
        for command in commands:
            if self._opening is not None:
                self._opening.append(command)
            try:
                self._write(command)
            except BenchError as error:
                self._start_again(error)

    def pause(self) -> Ticks:
        """Waits until the instrument can take the next command, and gives that moment."""
        if (left := self._quiet_since + self._dialect.pause - monotonic()) > 0:
            time.sleep(left / SECOND)
        return monotonic()

    def _write(self, command: str) -> None:
        data = command.encode() + TERMINATORS[self._settings.terminator]
        self.pause()
        self._open_stream.write(data)
        # A serial port returns before the bytes have left.
        on_wire = 0 if self._settings.is_network else len(data) * 11 * SECOND // self._settings.baud
        self._quiet_since = monotonic() + on_wire * bool(self._dialect.pause)

    def _start_again(self, error: BenchError) -> None:
        if not self._may_try_again():
            raise error
        self._connect()

    def _may_try_again(self) -> bool:
        """An instrument with one socket turns callers away until it has freed it."""
        return self._opening is not None and self._settings.is_network and self._connecting.pause()

    def _connect(self) -> None:
        while True:
            self._drop()
            try:
                self._stream = open_stream(self._settings, self._settings.timeout)
                for command in self._opening or ():
                    self._write(command)
                return
            except BenchError:
                if not self._may_try_again():
                    raise

    def _drop(self) -> None:
        stream, self._stream, self._received = self._stream, None, b""
        if stream:
            stream.close()

    @property
    def _open_stream(self) -> Stream:
        if not self._stream:
            raise BenchError(message("device.not-connected"))
        return self._stream
