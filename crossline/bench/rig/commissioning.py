"""Wiring checks by hand: live signals, one signal driven for a while, and a card's latency."""

import fnmatch
import random
import statistics
import threading
import time
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, replace

from crossline.bench.rig.binding import Binding, bind, parse_value
from crossline.bench.rig.connection import Connection
from crossline.bench.rig.interrupts import stop_on_signals
from crossline.bench.rig.rig import Rig
from crossline.bench.rig.schema import Wire
from crossline.bench.rig.signal_map import HEARTBEAT, OWN, STOP_BUTTON, select
from crossline.drivers.device import Bus, monotonic
from crossline.errors import BadInput, BenchError, cause_of
from crossline.files import unknown
from crossline.text import about, message, translate
from crossline.values import MILLISECOND, SECOND, Ticks, Value

POLL_INTERVAL = 5 * MILLISECOND
LOOP_OUT, LOOP_IN = "loop-back output", "loop-back input"
LOOP_WITHIN = 2 * SECOND
SEND_WITHIN = 3 * SECOND


@dataclass(frozen=True)
class Sample:
    signal: str
    value: Value | None
    earliest: Ticks
    latest: Ticks


class Session:
    """A rig opened by hand. Use `by_hand` to get one."""

    def __init__(self, rig: Rig, show: Callable[[Sample], None]) -> None:
        self.connection = Connection(rig, self)
        self.latest: dict[str, Sample] = {}
        self.stopped = threading.Event()
        self.started: Ticks = 0
        self._show = show
        self._updates: list[Sample] = []
        self._failures: list[str] = []

    def changed(
        self, device: str, values: Mapping[str, Value | None], earliest: Ticks, latest: Ticks
    ) -> None:
        self._updates += [
            Sample(signal, value, earliest, latest) for signal, value in values.items()
        ]

    def frame(self, bus: Bus, source: str, data: bytes, at: Ticks) -> None: ...

    def confirmed(self, device: str, at: Ticks) -> None: ...

    def failed(self, device: str, cause: str) -> None:
        self._failures.append(about(device, cause))

    def wait(self, duration: Ticks | None, until: Callable[[], bool] = lambda: False) -> bool:
        """Keep the rig alive. True if `until` came before the time was up or the user stopped."""
        end = None if duration is None else monotonic() + duration
        while True:
            self.connection.beat()
            self.connection.advance(monotonic() - self.started)
            while self._updates:
                sample = self._updates.pop(0)
                self.latest[sample.signal] = sample
                self._show(sample)
            if self._failures:
                raise BenchError(self._failures[0])
            if until():
                return True
            if self.stopped.is_set() or (end is not None and monotonic() >= end):
                return False
            time.sleep(POLL_INTERVAL / SECOND)

    def drive(self, values: Mapping[str, Value], duration: Ticks | None) -> None:
        """The time counts from when the first of them has left. Raises if one never does."""
        for signal in values:
            self.latest.pop(signal, None)
        self.connection.write(values)
        is_real = not self.connection.rig.simulated
        if not is_real or self.wait(SEND_WITHIN, lambda: not values.keys().isdisjoint(self.latest)):
            self.wait(duration)
        if is_real and not self.stopped.is_set() and (unsent := values.keys() - self.latest.keys()):
            raise BenchError(message("rig.never-sent", signal=min(unsent)))

    def seconds(self, at: Ticks) -> float:
        """Since the rig was opened."""
        return max(0, at if self.connection.rig.simulated else at - self.started) / SECOND


@contextmanager
def by_hand(
    rig: Rig,
    show: Callable[[Sample], None] = lambda sample: None,
    check: Callable[[], None] = lambda: None,
) -> Iterator[Session]:
    """Every output stays at its safe value until it is written, and returns to it at the end.

    `check` is called once the rig's locks are taken, and may refuse to go on.
    """
    session = Session(rig, show)
    with stop_on_signals(session.stopped.set):
        session.connection.open_safe()
        try:
            check()
            session.started = monotonic()
            yield session
        finally:
            session.connection.close()


def without_heartbeat(rig: Rig) -> Rig:
    """The same rig with its contactor left out, for what needs no power."""
    return replace(rig, heartbeat_timeout=None)


def chosen(rig: Rig, patterns: list[str]) -> set[str]:
    """A pattern with a colon means the channels that the rig's expressions use."""
    names: set[str] = set()
    for pattern in patterns:
        if ":" in pattern:
            names.update(fnmatch.filter(rig.bindings, pattern))
            continue
        try:
            names.update(select(pattern, rig.catalogue).keys() & rig.signals)
        except ValueError as error:
            raise BadInput(cause_of(error)) from None
    if not names:
        raise BadInput(message("rig.carries-none", rig=rig.id, names=", ".join(patterns)))
    return names


def stimuli(rig: Rig, words: list[str]) -> dict[str, Value]:
    """Reads `SIGNAL VALUE` or any number of `SIGNAL=VALUE`."""
    if len(words) == 2 and "=" not in words[0]:
        words = ["=".join(words)]
    values, mistakes = {}, []
    for word in words:
        name, equals, text = word.partition("=")
        try:
            if not equals:
                raise ValueError(message("rig.expected-signal-value"))
            if name not in rig.catalogue:
                raise ValueError(unknown("signal", name, rig.signals))
            if name not in rig.safe:
                raise ValueError(message("rig.not-driven", rig=rig.id))
            signal = rig.catalogue[name]
            if signal.type is bool:
                text = {"on": "true", "off": "false"}.get(text.lower(), text)
            values[name] = parse_value(signal, text)
            rig.check_value(name, values[name])
        except (ValueError, BadInput) as error:
            mistakes.append(about(word, cause_of(error)))
    if mistakes:
        raise BadInput(*mistakes)
    return values


@dataclass(frozen=True)
class Latency:
    """From sending a write until the input changed: no less than `low`, no more than `high`."""

    edge: str
    count: int
    low_ms: float
    median_ms: float
    high_ms: float
    beyond_ms: float
    """By how much the two changes were proved further apart than their intervals allow."""


def looped(rig: Rig, output: str, input_: str) -> Rig:
    """The rig with a wire from an output to an input. Each is a signal, or `DEVICE:CHANNEL`."""
    ends = [_loop_end(rig, output, LOOP_OUT), _loop_end(rig, input_, LOOP_IN)]
    taken = {(end.device, end.channel) for end in ends}
    bindings = {n: b for n, b in rig.bindings.items() if (b.device, b.channel) not in taken}
    bindings |= {end.signal.name: end for end in ends}
    lent = rig.bindings.keys() - bindings.keys()
    rest = next((value for name, value in rig.safe.items() if name in lent), False)
    safe = {name: value for name, value in rig.safe.items() if name not in lent} | {LOOP_OUT: rest}
    return replace(without_heartbeat(rig), bindings=bindings, safe=safe)


def calibrate(
    rig: Rig,
    output: str,
    input_: str,
    cycles: int,
    pause: Ticks,
    check: Callable[[], None] = lambda: None,
) -> list[Latency]:
    """Toggles an output that a wire joins to an input."""
    rig = looped(rig, output, input_)
    rest = rig.safe[LOOP_OUT]
    edges: dict[bool, list[tuple[Sample, Sample]]] = {True: [], False: []}
    with by_hand(rig, check=check) as session:
        session.wait(LOOP_WITHIN, lambda: LOOP_IN in session.latest)
        for level in [not rest, bool(rest)] * cycles:
            # At random, so that the edges fall all over the card's polling cycle.
            session.wait(round(pause * random.uniform(1, 1.2)))
            if session.stopped.is_set():
                break
            if edge := _toggle(session, level):
                edges[level].append(edge)
            elif not session.stopped.is_set():
                raise BenchError(message("rig.no-loop-back", input=input_, output=output))
    return [_latency("on" if level else "off", found) for level, found in edges.items() if found]


def _toggle(session: Session, level: bool) -> tuple[Sample, Sample] | None:
    latest = session.latest
    latest.pop(LOOP_OUT, None)
    latest.pop(LOOP_IN, None)
    session.connection.write({LOOP_OUT: level})
    if session.wait(LOOP_WITHIN, lambda: LOOP_OUT in latest and LOOP_IN in latest):
        return latest[LOOP_OUT], latest[LOOP_IN]
    return None


def _latency(edge: str, pairs: list[tuple[Sample, Sample]]) -> Latency:
    lows = [max(0, seen.earliest - sent.earliest) for sent, seen in pairs]
    highs = [seen.latest - sent.earliest for sent, seen in pairs]
    middle = statistics.median((low + high) / 2 for low, high in zip(lows, highs, strict=True))
    beyond = max(0, *(seen.earliest - sent.latest for sent, seen in pairs))
    figures = (round(t / MILLISECOND, 2) for t in (min(lows), middle, max(highs), beyond))
    return Latency(edge, len(pairs), *figures)


def _loop_end(rig: Rig, place: str, name: str) -> Binding:
    signal = replace(OWN[HEARTBEAT if name == LOOP_OUT else STOP_BUTTON], name=name)
    device, _, channel = place.partition(":")
    mapped = rig.bindings.get(place) or next(
        (b for b in rig.bindings.values() if (b.device, b.channel) == (device, channel)), None
    )
    computed = {x for formula in rig.formulas.computed.values() for x in formula.inputs}
    is_computed = mapped and mapped.signal.name in {*computed, *rig.formulas.outputs}
    if mapped and (mapped.signal.name in OWN or mapped.signal.via == "supply" or is_computed):
        raise BadInput(message("rig.channel-taken", place=place, signal=mapped.signal.name))
    if mapped:
        if (mapped.signal.type, mapped.signal.kind) != (bool, signal.kind):
            role = "output" if name == LOOP_OUT else "input"
            raise BadInput(
                message("rig.not-digital", signal=mapped.signal.name, role=translate(role))
            )
        return replace(mapped, signal=signal)
    if device not in rig.devices or not channel:
        raise BadInput(message("rig.no-such-channel", place=place))
    terminal = rig.devices[device].build({}).channel(channel)
    try:
        return bind(signal, Wire(device=device), channel, terminal)
    except ValueError as error:
        raise BadInput(cause_of(error)) from None
