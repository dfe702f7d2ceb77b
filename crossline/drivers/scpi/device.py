"""The DC supply."""

from collections.abc import Collection, Mapping
from typing import Any

from crossline.drivers.device import Channel, WrongOutput, monotonic
from crossline.drivers.limits import BoundedChannel
from crossline.drivers.scpi import codec
from crossline.drivers.scpi.base import ScpiDevice
from crossline.drivers.scpi.profile import SUPPLIES, VALUE, SupplyProfile
from crossline.drivers.scpi.settings import ScpiSettings
from crossline.drivers.settings import in_words
from crossline.errors import BadInput, BenchError, cause_of
from crossline.files import is_yaml, unknown
from crossline.text import message, translate
from crossline.values import SECOND, Ticks, Value

LONGEST_EXCHANGE = 15
"""Commands and queries in a write and the poll after it."""


class ScpiSupply(ScpiDevice):
    Settings = ScpiSettings

    def __init__(self, name: str, settings: ScpiSettings, files: Mapping[str, bytes]) -> None:
        self.profile = profile = _profile(settings, files)
        defaults = {"tcp_port", "terminator"} - settings.model_fields_set
        settings = settings.model_copy(update=profile.model_dump(include=defaults))
        super().__init__(name, settings, files, profile)
        self._settings = settings
        self._channels = {
            "output": Channel("out", bool),
            "voltage": BoundedChannel("out", float, low=0, high=settings.max_voltage),
            "measured_voltage": Channel("in", float, settings.voltage_accuracy),
            "power": Channel("in", float, settings.power_accuracy),
        }

    @classmethod
    def needs_files(cls, settings: Any) -> Collection[str]:
        return [settings.profile] if settings.profile and is_yaml(settings.profile) else []

    @property
    def extra_silence(self) -> Ticks:
        return LONGEST_EXCHANGE * self.profile.pause

    @property
    def has_watchdog(self) -> bool:
        return self._settings.watchdog is not None

    def channel(self, name: str) -> Channel:
        if name not in self._channels:
            raise BadInput(unknown("channel", name, self._channels))
        return self._channels[name]

    def drive_safe(self) -> None:
        if "output" in self.safe and not self.safe["output"]:
            self._scpi.tell(self.profile.output_off)  # before anything that waits for an answer
        self._scpi.identify()
        self._state: dict[str, Value] = {}
        try:
            self._set_up()
            self._drive(self.safe)
            self._check_current_limit()
        except BenchError as error:
            if self._settings.profile:
                raise
            names = ", ".join(SUPPLIES.names())
            hint = message("scpi.try-a-profile", cause=cause_of(error), names=names)
            raise type(error)(hint) from error
        self._polled = monotonic()

    def start(self) -> None:
        self._values: dict[str, Value] = {}
        self._measured: Ticks | None = None

    def send(self, values: Mapping[str, Value]) -> None:
        sent = self._drive(values)
        self.listener.changed(values, sent, monotonic() + self._settings.settle_time)

    def poll(self) -> Ticks:
        settings, asked = self._settings, monotonic()
        # A tripped watchdog cuts the terminals, but `OUTP?` goes on saying that they are live.
        if settings.watchdog and asked - self._polled > settings.watchdog:
            raise BenchError(message("scpi.watchdog-acted", time=in_words(settings.watchdog)))
        self._polled = asked
        volts = self._scpi.number(self.profile.measure_voltage, "V")
        self._under_ceiling(message("scpi.measures"), volts - settings.voltage_accuracy)
        values = {"measured_voltage": volts}
        if "power" in self.inputs:
            amperes = self._scpi.number(self.profile.measure_current, "A")
            values["power"] = round(volts * amperes, 3)
        answered = monotonic()
        self._read_back()
        if updates := {
            name: values[name] for name in self.inputs if values[name] != self._values.get(name)
        }:
            self._values |= updates
            self.listener.changed(updates, self._measured or asked, answered)
        self._measured = asked
        self.listener.confirmed(asked)
        return asked + min(settings.poll, (settings.watchdog or 4 * settings.poll) // 4)

    def _set_up(self) -> None:
        settings, profile = self._settings, self.profile
        if profile.clear:
            self._scpi.tell(profile.clear)
        if settings.current_limit and "output" in self.safe:
            amperes = f"{settings.current_limit:.{profile.decimals}f}"
            self._scpi.tell(profile.set_current.replace(VALUE, amperes))
        if settings.watchdog and "output" in self.safe:
            delay = f"OUTP:PROT:WDOG:DEL {settings.watchdog // SECOND}"
            self._scpi.tell("OUTP:PROT:CLE", delay, "OUTP:PROT:WDOG ON")

    def _check_current_limit(self) -> None:
        wanted, query = self._settings.current_limit, self.profile.read_current
        if wanted and query and "output" in self.safe:
            found = self._scpi.number(query, "A")
            if abs(found - wanted) > max(0.01 * wanted, 0.1**self.profile.decimals):
                raise BenchError(message("scpi.wrong-current", wanted=wanted, found=found))

    def _drive(self, values: Mapping[str, Value]) -> Ticks:
        """Off before a new voltage and on after it, so the load never sees one not meant for it.

        Returns when the first of these was sent.
        """
        profile, sent = self.profile, self._scpi.pause()
        if "output" in values and not values["output"]:
            self._scpi.tell(profile.output_off)
            self._state["output"] = False
        if "voltage" in values:
            volts = round(float(values["voltage"]), profile.decimals)
            volts = min(volts, self._settings.max_voltage)
            self._scpi.tell(profile.set_voltage.replace(VALUE, str(volts)))
            self._state["voltage"] = values["voltage"]
        if values.get("output"):
            self._read_back()
            set_point = self._scpi.number(profile.read_voltage, "V")
            self._under_ceiling(message("scpi.is-set-to"), set_point)
            if "voltage" not in values:
                sent = self._scpi.pause()
            self._scpi.tell(profile.output_on)
            self._state["output"] = True
        self._read_back()
        return sent

    def _read_back(self) -> None:
        self._scpi.check_errors()
        if "output" in self._state:
            wanted, query = self._state["output"], self.profile.read_output
            if codec.switch(query, self._scpi.ask(query)) != wanted:
                raise WrongOutput(
                    message("scpi.wrong-output", state=translate("on" if wanted else "off"))
                )
        if "voltage" in self._state:
            wanted = float(self._state["voltage"])
            found = self._scpi.number(self.profile.read_voltage, "V")
            step = 0.1**self.profile.decimals
            if abs(found - wanted) > max(self._settings.voltage_accuracy, step):
                raise BenchError(message("scpi.wrong-voltage", wanted=wanted, found=found))

    def _under_ceiling(self, verb: str, volts: float) -> None:
        if volts > (ceiling := self._settings.max_voltage):
            raise BenchError(message("scpi.above-ceiling", verb=verb, ceiling=ceiling))


def _profile(settings: ScpiSettings, files: Mapping[str, bytes]) -> SupplyProfile:
    name = settings.profile
    profile = SUPPLIES.named(name, files) if name else SupplyProfile(model="SCPI-99")
    return (
        profile if settings.pause is None else profile.model_copy(update={"pause": settings.pause})
    )
