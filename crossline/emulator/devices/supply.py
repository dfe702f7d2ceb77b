"""A DC supply that speaks SCPI, with an error queue, a current limit and a watchdog."""

import re
from collections import deque

from crossline.drivers.device import monotonic
from crossline.drivers.scpi.codec import EMULATOR_VENDOR, NUMBER, SWITCH
from crossline.emulator.devices.pty import Pty
from crossline.emulator.devices.server import OnChange, StreamServer, Tcp
from crossline.errors import cause_of
from crossline.values import SECOND, Ticks, Value

RATED_VOLTS, RATED_AMPERES = 150.0, 50.0
COMMAND = re.compile(rb"([^\r\n]*)[\r\n]")
LONG_FORMS = re.compile(
    r"(?<=VOLT)AGE|(?<=CURR)ENT|(?<=OUTP)UT|(?<=MEAS)URE|(?<=SYST)EM|(?<=ERR)OR"
)


class _Rejected(Exception):
    """Its text goes to the error queue."""


class EmulatedSupply(StreamServer):
    def __init__(
        self, at: Tcp | Pty | None = None, on_change: OnChange = lambda values: None
    ) -> None:
        self.voltage = 0.0
        self.current_limit = RATED_AMPERES
        self.watts = 0.0
        self.contactor = True
        self.errors: deque[str] = deque(maxlen=10)
        self._on_change = on_change
        self._switched_on = self._tripped = self._watching = False
        self._watchdog_time: Ticks = 60 * SECOND
        self._fed: Ticks = 0
        self._told: dict[str, Value] = {"output": False, "voltage": 0.0}
        super().__init__(at or Tcp())

    @property
    def output(self) -> bool:
        return self._switched_on and not self._tripped

    def terminals(self) -> tuple[float, float]:
        """Volts and amperes. In current limit the voltage sags."""
        if not (self.output and self.contactor and self.voltage):
            return 0.0, 0.0
        amperes = self.watts / self.voltage
        if amperes > self.current_limit:
            return self.voltage * self.current_limit / amperes, self.current_limit
        return self.voltage, amperes

    def answer(self, received: bytearray) -> bytes | None:
        if not (found := COMMAND.match(bytes(received))):
            return None
        del received[: found.end()]
        self._fed = monotonic()
        replies = []
        for command in filter(str.strip, found[1].decode(errors="replace").upper().split(";")):
            header, _, argument = command.strip().lstrip(":").partition(" ")
            try:
                if (header := LONG_FORMS.sub("", header)).endswith("?"):
                    replies.append(self.query(header))
                else:
                    self._obey(header, argument.strip())
            except _Rejected as error:
                self.errors.append(cause_of(error))
            self._tell()
        return f"{';'.join(replies)}\n".encode() if replies else b""

    def garble(self, reply: bytes) -> bytes:
        return b"#" + reply[::-1].strip().replace(b",", b" ") + b"\n"

    def tick(self, now: Ticks) -> Ticks | None:
        if not self._watching or self._tripped:
            return None
        if now < (expiry := self._fed + self._watchdog_time):
            return expiry
        self._tripped = True
        self._tell()
        return None

    def query(self, header: str) -> str:
        volts, amperes = self.terminals()
        numbers = {
            "VOLT?": self.voltage,
            "CURR?": self.current_limit,
            "MEAS:VOLT?": volts,
            "MEAS:CURR?": amperes,
        }
        match header:
            case "*IDN?":
                return f"{EMULATOR_VENDOR},DC supply,0,1"
            case "*OPC?":
                return "1"
            case "OUTP?":
                return str(int(self._switched_on))
            case "SYST:ERR?":
                return self.errors.popleft() if self.errors else '+0,"No error"'
            case _ if header in numbers:
                return f"{numbers[header]:+.6E}"
        raise _Rejected('-113,"Undefined header"')

    def _obey(self, header: str, argument: str) -> None:
        match header:
            case "VOLT":
                self.voltage = _number(argument, 0, RATED_VOLTS)
            case "CURR":
                self.current_limit = _number(argument, 0, RATED_AMPERES)
            case "OUTP":
                self._switched_on = _switch(argument)
            case "OUTP:PROT:WDOG":
                self._watching = _switch(argument)
            case "OUTP:PROT:WDOG:DEL":
                self._watchdog_time = round(_number(argument, 1, 3600)) * SECOND
            case "OUTP:PROT:CLE":
                self._tripped = False
            case "INST:NSEL":
                _number(argument, 1, 1)
            case "*CLS":
                self.errors.clear()
            case "*RST":
                self._switched_on = self._tripped = self._watching = False
                self.voltage, self.current_limit = 0.0, RATED_AMPERES
            case _:
                raise _Rejected('-113,"Undefined header"')

    def _tell(self) -> None:
        state: dict[str, Value] = {"output": self.output, "voltage": self.voltage}
        if state != self._told:
            self._told = state
            self._on_change(state)


def _number(argument: str, lowest: float, highest: float) -> float:
    if not NUMBER.fullmatch(argument):
        raise _Rejected('-104,"Data type error"')
    if not lowest <= float(argument) <= highest:
        raise _Rejected('-222,"Data out of range"')
    return float(argument)


def _switch(argument: str) -> bool:
    if argument not in SWITCH:
        raise _Rejected('-224,"Illegal parameter value"')
    return SWITCH[argument]
