"""Compiles a rig file's expressions: signals from channels, and output channels from stimuli.

A channel that an expression reads or drives is bound as a signal named `DEVICE:CHANNEL`, so that
it is opened, timed, made safe and recorded like any other.
"""

import ast
import math
import operator
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from graphlib import CycleError, TopologicalSorter

from crossline.bench.model.results import PAIR
from crossline.bench.model.rig_signals import Pair
from crossline.bench.plan import terms
from crossline.bench.plan.expressions import Checker, require_alike
from crossline.bench.plan.parsing import parse
from crossline.bench.plan.signals import Catalogue, Kind, Signal
from crossline.bench.plan.terms import Term
from crossline.bench.rig.binding import Binding, bind
from crossline.bench.rig.schema import Wire
from crossline.bench.rig.signal_map import OWN, SignalMap
from crossline.drivers.device import Channel, Device
from crossline.errors import BadInput, Mistake, cause_of
from crossline.files import unknown
from crossline.text import Text, message
from crossline.values import SECOND, Ticks, Value

LONGEST_DISCREPANCY_S = 5
THRESHOLD_DOUBT: Ticks = SECOND
"""How long a reading may stay within its accuracy of a threshold before the result is stale."""


@dataclass(frozen=True)
class Formula:
    """How one value follows from others. In doubt it keeps its last value, up to `doubt_limit`."""

    term: Term
    conversion: Binding | None = None
    """Takes the result as it would take a channel's reading. Only a signal has one."""
    second: Term | None = None
    """The other contact of a pair. The value is in doubt while the two differ."""
    doubt_limit: Ticks = THRESHOLD_DOUBT

    @property
    def inputs(self) -> frozenset[str]:
        return self.term.signals | self.second.signals if self.second else self.term.signals


@dataclass
class Formulas:
    computed: dict[str, Formula] = field(default_factory=dict)
    """Each comes after those that it reads."""
    outputs: dict[str, Term] = field(default_factory=dict)
    """By `DEVICE:CHANNEL`."""
    pairs: list[Pair] = field(default_factory=list)
    texts: dict[str, str] = field(default_factory=dict)


class _Broken(Exception):
    """The expression names a device or a signal that has a mistake of its own."""


def compile_formulas(
    mapped: SignalMap,
    devices: Mapping[str, Device | None],
    signals: Catalogue,
    mistakes: list[Mistake],
) -> Formulas:
    """Adds the channels that the expressions name to `mapped.bindings`."""
    compiler = _Compiler(mapped, devices, signals)
    for entries, compile_one in (
        (mapped.outputs, compiler.output),
        (mapped.computed, compiler.signal),
    ):
        for name, (entry, _) in entries.items():
            try:
                compile_one(name)
            except (ValueError, BadInput) as error:
                mistakes.append(entry.mistake(cause_of(error)))
            except _Broken:
                continue
    found = compiler.found
    order = TopologicalSorter({name: formula.inputs for name, formula in found.computed.items()})
    found.computed = {x: found.computed[x] for x in order.static_order() if x in found.computed}
    return found


class _Compiler:
    def __init__(
        self, mapped: SignalMap, devices: Mapping[str, Device | None], signals: Catalogue
    ) -> None:
        self.mapped, self.devices, self.signals = mapped, devices, {**signals, **OWN}
        self.found = Formulas()
        self.driven: set[str] = set()
        self._open: list[str] = []

    def signal(self, name: str) -> Binding:
        """Compiles it, after any computed signal that it reads."""
        if (done := self.found.computed.get(name)) and done.conversion:
            return done.conversion
        if name in self._open:
            circle = " -> ".join([*self._open, name])
            raise CycleError(message("rig.circular", circle=circle))
        signal, (entry, wire) = self.signals[name], self.mapped.computed[name]
        if signal.kind == "stimulus":
            raise ValueError(message("rig.computed-stimulus", name=name))
        self._open.append(name)
        try:
            term = self._term(name, wire)
        finally:
            self._open.pop()
        conversion = bind(signal, wire, "", _result(signal, wire, term), entry.version)
        self.found.computed[name] = Formula(term, conversion)
        return conversion

    def output(self, name: str) -> None:
        entry, wire = self.mapped.outputs[name]
        [channel], term = wire.channel, self._term(name, wire)
        self._fan_out(term.signals)
        kinds: dict[str, type[Value]] = {"flag": bool, "number": float, "text": str}
        ways = {self.signals[stimulus].via for stimulus in term.signals}
        carrier = replace(
            _carrier(name, "stimulus", kinds[term.kind]),
            unit=term.unit,
            choices=term.choices,
            via="wire" if ways & {"wire", "supply", None} or not ways else None,
        )
        terminal = self._channel(wire.device, channel)
        self.mapped.bindings[name] = bind(carrier, wire, channel, terminal, entry.version)
        self.found.outputs[name] = term

    def read(self, owner: str, wire: Wire, written: str) -> Term:
        """A name that this rig maps is that signal. Any other is `DEVICE.CHANNEL`."""
        signal, mapped = self.signals.get(written), self.mapped
        if owner in mapped.outputs:
            if signal is None:
                raise ValueError(unknown("signal", written, self.signals))
            if signal.kind != "stimulus" or written in {*OWN, *mapped.operator, *mapped.unused}:
                raise ValueError(message("rig.output-reads", written=written))
            return terms.read(signal)
        if signal and written != owner and written not in OWN:
            if written in mapped.computed:
                return replace(terms.read(signal), accuracy=self._other(written).accuracy)
            if binding := mapped.bindings.get(written):
                accuracy = 0.0 if binding.is_output else binding.accuracy
                return replace(terms.read(signal), accuracy=accuracy)
            if written in self.driven:
                return terms.read(signal)
            if written in mapped.broken:
                raise _Broken
        device, _, channel = written.partition(".")
        if signal and device not in self.devices:
            raise ValueError(message("rig.not-mapped", written=written))
        return self.input(device, channel, wire)

    def input(self, device: str, channel: str, wire: Wire) -> Term:
        name, terminal = f"{device}:{channel}", self._channel(device, channel)
        if terminal.direction != "in":
            raise ValueError(message("rig.reads-output", device=device, channel=channel))
        latency = round(wire.latency * SECOND)
        if known := self.mapped.bindings.get(name):
            latency = max(latency, known.latency)
        carrier = _carrier(name, "observed", terminal.type)
        self.mapped.bindings[name] = Binding(
            carrier, device, channel, terminal, False, None, None, latency, terminal.accuracy
        )
        return replace(terms.read(carrier), accuracy=terminal.accuracy)

    def pair(self, owner: str, contacts: list[Term], texts: list[str], time: Term) -> Term:
        one, other = contacts
        require_alike(one, other)
        is_time = not time.signals and time.unit == "s" and 0 < time.value <= LONGEST_DISCREPANCY_S
        if not (is_time and one.signals and other.signals) or one.accuracy or other.accuracy:
            raise ValueError(message("rig.bad-pair", seconds=LONGEST_DISCREPANCY_S))
        if len({text.removeprefix("not ") for text in texts}) == 1:
            raise ValueError(message("rig.pair-of-one"))
        earlier = sum(pair.signal == owner for pair in self.found.pairs)
        name = f"{PAIR}{owner}" + (f"#{earlier + 1}" if earlier else "")
        discrepancy, agreed = round(time.value * SECOND), f"agreed:{name}"
        self.found.pairs.append(
            Pair(name=name, signal=owner, contacts=(texts[0], texts[1]), discrepancy=discrepancy)
        )
        self.found.computed[name] = Formula(terms.binary("flag", operator.eq, one, other))
        self.found.computed[agreed] = Formula(one, second=other, doubt_limit=discrepancy)
        return terms.recall(agreed, one)

    def _term(self, owner: str, wire: Wire) -> Term:
        parsed = parse(wire.expression or "")
        term = _RigChecker(self, owner, wire, parsed.literals).term(parsed.tree)
        for text in _texts_given(parsed.tree) if owner in self.signals else ():
            if (choices := self.signals[owner].choices) and text not in choices:
                raise ValueError(unknown("choice", text, choices))
        self.found.texts[owner] = " ".join((wire.expression or "").split())
        return term

    def _other(self, name: str) -> Binding:
        try:
            return self.signal(name)
        except CycleError:
            raise
        except (ValueError, BadInput):
            raise _Broken from None  # it is reported at its own line

    def _fan_out(self, stimuli: frozenset[str]) -> None:
        """A stimulus that has a channel of its own too takes effect when all of them have."""
        bindings = self.mapped.bindings
        self.driven |= stimuli
        for stimulus in sorted(stimuli.intersection(bindings)):
            own = bindings.pop(stimulus)
            name = f"{own.device}:{own.channel}"
            bindings[name] = replace(own, signal=replace(own.signal, name=name))
            self.found.outputs[name] = terms.read(own.signal)

    def _channel(self, device: str, channel: str) -> Channel:
        if device not in self.devices:
            raise ValueError(unknown("device", device, self.devices))
        if (found := self.devices[device]) is None:
            raise _Broken
        return found.channel(channel)


class _RigChecker(Checker):
    """The plans' language, with channels and `pair`."""

    def __init__(
        self, compiler: _Compiler, owner: str, wire: Wire, literals: Mapping[str, Term]
    ) -> None:
        super().__init__(literals, {}, compiler.signals)
        self._compiler, self._owner, self._wire = compiler, owner, wire

    def _signal(self, written: str) -> Term:
        return terms.named(self._compiler.read(self._owner, self._wire, written), written)

    def _name(self, name: str) -> Term:
        if name not in self.literals and not any(name in x.choices for x in self.signals.values()):
            raise ValueError(message("rig.unknown-name", name=name))
        return super()._name(name)

    def _term(self, node: ast.expr) -> Term:
        if self._owner not in self._compiler.mapped.outputs:
            match node:
                case ast.Subscript(ast.Name(id=device), ast.Constant(value=str() as channel)):
                    return self._compiler.input(device, channel, self._wire)
                case ast.Call(func=ast.Name(id="pair"), args=[one, other, time], keywords=[]):
                    contacts = [self.term(one), self.term(other)]
                    texts = [self.written(one), self.written(other)]
                    return self._compiler.pair(self._owner, contacts, texts, self.term(time))
                case ast.Call(func=ast.Name(id="pair")):
                    raise ValueError(message("rig.pair-form"))
        return super()._term(node)


def _carrier(name: str, kind: Kind, type_: type[Value]) -> Signal:
    return Signal(name, name, kind, None, type_, None, (), type_(), Text(name))


def _result(signal: Signal, wire: Wire, term: Term) -> Channel:
    """The expression's result, as if a channel had given it."""
    if term.kind == "number" and term.unit != (None if wire.scale else signal.unit):
        wanted = terms.read(signal).description
        raise ValueError(
            message(
                "rig.expression-unit", found=term.description, signal=signal.name, wanted=wanted
            )
        )
    is_bounded = term.accuracy < math.inf
    if not (is_bounded or wire.accuracy):
        raise ValueError(message("rig.accuracy-needed"))
    number = float if signal.type is float else int
    types: dict[str, type[Value]] = {"flag": bool, "number": number, "text": str}
    return Channel("in", types[term.kind], term.accuracy if is_bounded else 0.0)


def _texts_given(node: ast.expr) -> Iterator[str]:
    match node:
        case ast.Constant(value=str() as text):
            yield text
        case ast.IfExp():
            yield from _texts_given(node.body)
            yield from _texts_given(node.orelse)
