"""How the emulated cabinet is wired: which relay or input each of the equipment's wires is on."""

from collections.abc import Mapping
from dataclasses import dataclass

from crossline.drivers.modbus.card_model import CARD_MODELS
from crossline.emulator.terminals import ENDS, UNITS, terminals
from crossline.errors import BadInput, Mistake
from crossline.files import Flag, Model, in_order, load_table, unknown
from crossline.text import message
from crossline.values import Value

TABLE = "emulated-wiring.csv"
HEARTBEAT = "bench.heartbeat"
STOP_BUTTON = "bench.emergency_stop"
CARDS = {"out": ("relays", "do"), "in": ("inputs", "di")}
EFFORTS = {
    f"{place}.effort": index
    for index, place in enumerate([*(f"{e}.vehicle" for e in ENDS), *(f"{u}.out" for u in UNITS)])
}
_COLUMNS = {"signal": ["信号"], "device": ["设备"], "channel": ["通道"], "invert": ["取反"]}


class Wire(Model):
    signal: str
    device: str
    channel: str
    invert: Flag = False


@dataclass(frozen=True)
class Wiring:
    by_signal: Mapping[str, Wire]
    by_channel: Mapping[str, Wire]

    def from_relays(self, coils: Mapping[str, Value]) -> dict[str, Value]:
        wires = (self.by_channel[channel] for channel in coils if channel in self.by_channel)
        return {wire.signal: bool(coils[wire.channel]) != wire.invert for wire in wires}

    def to_inputs(self, values: Mapping[str, Value]) -> dict[str, Value]:
        """Each effort is put out in all three ways at once, and a rig reads whichever it likes."""
        levels: dict[str, Value] = {}
        for signal, value in values.items():
            if wire := self.by_signal.get(signal):
                levels[wire.channel] = bool(value) != wire.invert
            elif (index := EFFORTS.get(signal)) is not None:
                percent = float(value)
                levels[f"loop{index}"] = 4 + 0.16 * percent
                levels[f"ai{index}"] = percent / 10
                levels[f"duty{index}"] = percent
        return levels


def load_wiring(name: str, data: bytes) -> Wiring:
    directions = {HEARTBEAT: "out", STOP_BUTTON: "in"}
    directions |= {
        signal: t.direction
        for signal, t in terminals().items()
        if (t.via, t.type) == ("wire", bool)
    }
    banks = CARD_MODELS.shipped("emulated").banks
    by_signal: dict[str, Wire] = {}
    by_channel: dict[str, Wire] = {}
    mistakes: list[Mistake] = []
    for wire, row in load_table(Wire, name, data, _COLUMNS, mistakes):
        if wire.signal not in directions:
            mistakes.append(row.mistake(unknown("on/off wire", wire.signal, directions), "signal"))
            continue
        card, bank = CARDS[directions[wire.signal]]
        channels = [f"{bank}{number}" for number in range(banks[bank].count)]
        if wire.device != card or wire.channel not in channels:
            cause = message(
                "emulator.wrong-channel",
                signal=wire.signal,
                card=card,
                first=channels[0],
                last=channels[-1],
            )
            mistakes.append(row.mistake(cause))
        elif wire.signal in by_signal or wire.channel in by_channel:
            mistakes.append(
                row.mistake(
                    message("emulator.wired-twice", signal=wire.signal, channel=wire.channel)
                )
            )
        by_signal[wire.signal] = by_channel[wire.channel] = wire
    if mistakes:
        raise BadInput(*in_order(mistakes))
    return Wiring(by_signal, by_channel)
