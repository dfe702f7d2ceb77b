"""The two clocks. Each receives the rig's updates, and moves the signal table through time."""

import queue
from abc import ABC, abstractmethod
from collections import Counter
from collections.abc import Callable, Collection, Mapping
from functools import partial
from itertools import accumulate
from time import sleep

from crossline.bench.engine.signal_table import SignalTable
from crossline.bench.model.results import Scan
from crossline.bench.rig import EMERGENCY_STOP, Connection
from crossline.bench.trace.writer import TraceWriter
from crossline.drivers.device import Bus, monotonic
from crossline.errors import BenchError
from crossline.text import about, message, translate
from crossline.values import MILLISECOND, SECOND, Ticks, Value

SCAN = 10 * MILLISECOND
LATEST_SCAN = 500 * MILLISECOND
"""Later than this, the world's stimuli no longer describe a real train."""
SILENCE = 5 * SECOND
NEVER = 2**62


class DeviceFailed(BenchError):
    def __init__(self, device: str, cause: str) -> None:
        name = translate(device) if device == EMERGENCY_STOP else device
        super().__init__(cause if device in cause else about(name, cause))
        self.device = device


class Clock(ABC):
    connection: Connection

    def __init__(self, table: SignalTable, trace: TraceWriter) -> None:
        self.table, self.trace = table, trace

    @abstractmethod
    def start(self, connection: Connection) -> None:
        """Time zero, with the first value of every input in the signal table."""

    def go_on(self, table: SignalTable, trace: TraceWriter) -> None:
        """Time zero of another case, on the same open rig."""
        table.go_on_from(self.table)
        self.table, self.trace = table, trace

    @abstractmethod
    def step(self, deadline: Ticks) -> None:
        """Move to the next instant at which anything happens, and no later than `deadline`."""

    @abstractmethod
    def catch_up(self, devices: Collection[str]) -> None:
        """Let time pass until these devices have reported all that has happened so far."""

    @property
    @abstractmethod
    def healthy_until(self) -> Ticks:
        """The whole bench worked, and the trace lacks nothing, up to this moment."""

    def finish(self, devices: Collection[str]) -> None:
        """After the last step: let the devices report all that belongs to the case."""
        self.catch_up(devices)

    def scan(self, priority: bool) -> Scan | None:
        return None


class SimulatedClock(Clock):
    def __init__(self, table: SignalTable, trace: TraceWriter) -> None:
        super().__init__(table, trace)
        self._origin: Ticks = 0
        self._due: Ticks = 0
        self._settled: Ticks = -1

    def changed(
        self, device: str, values: Mapping[str, Value | None], earliest: Ticks, latest: Ticks
    ) -> None:
        if origin := self._origin:
            earliest, latest = max(earliest - origin, 0), max(latest - origin, 0)
        self.table.changed(device, values, earliest, latest)

    def frame(self, bus: Bus, source: str, data: bytes, at: Ticks) -> None:
        self.trace.frames.append((at - self._origin, bus, source, data))

    def confirmed(self, device: str, at: Ticks) -> None:
        """A simulated device is never behind."""

    def failed(self, device: str, cause: str) -> None:
        raise DeviceFailed(device, cause)

    def start(self, connection: Connection) -> None:
        self.connection = connection
        self.table.send = self._send
        self.step(0)

    def go_on(self, table: SignalTable, trace: TraceWriter) -> None:
        self._origin += self.table.now
        self._due, self._settled = self._due - self.table.now, -1
        super().go_on(table, trace)

    def step(self, deadline: Ticks) -> None:
        table = self.table
        now = table.now = min(deadline, self._due, table.next_timer())
        if self._due == now:
            self._advance(now)
        table.move_to(now)
        self._settled = now

    def catch_up(self, devices: Collection[str]) -> None:
        """A simulated device is never behind."""

    @property
    def healthy_until(self) -> Ticks:
        return self._settled

    def _send(self, values: Mapping[str, Value]) -> None:
        self.connection.write(values)
        self._advance(self.table.now)

    def _advance(self, now: Ticks) -> None:
        due = self.connection.advance(self._origin + now)
        self._due = NEVER if due is None else max(due - self._origin, now + 1)


class RealClock(Clock):
    """Sleeps until a timer, a sample or the next scan. The devices' threads only queue updates."""

    def __init__(self, table: SignalTable, trace: TraceWriter, devices: Collection[str]) -> None:
        super().__init__(table, trace)
        self._updates: queue.SimpleQueue[Callable[[], None]] = queue.SimpleQueue()
        self._heard = dict.fromkeys(devices, 0)
        self._recorded = dict.fromkeys(devices, -1)
        self._failure: DeviceFailed | None = None
        self._origin = self._next_scan = 0
        self._lateness: Counter[Ticks] = Counter()

    def changed(
        self, device: str, values: Mapping[str, Value | None], earliest: Ticks, latest: Ticks
    ) -> None:
        self._updates.put(partial(self._change, device, values, earliest, latest))

    def frame(self, bus: Bus, source: str, data: bytes, at: Ticks) -> None:
        self._updates.put(lambda: self.trace.frames.append((self._since(at), bus, source, data)))

    def confirmed(self, device: str, at: Ticks) -> None:
        if device in self._heard:
            self._heard[device] = at

    def failed(self, device: str, cause: str) -> None:
        if self._failure is None or device == EMERGENCY_STOP:  # which makes others fail too
            self._failure = DeviceFailed(device, cause)
        self._updates.put(lambda: None)

    def start(self, connection: Connection) -> None:
        self.connection = connection
        self.table.send, self.table.answers_late = connection.write, True
        self.table.await_effects(connection.brought_to_rest)
        began = monotonic()
        while silent := [device for device, at in self._heard.items() if at < began]:
            connection.beat()
            if self._failure:
                raise self._failure
            if monotonic() - began > SILENCE:
                raise DeviceFailed(silent[0], message("rig.never-reported"))
            sleep(SCAN / SECOND)
        self._origin = monotonic()
        self._take_updates()

    def go_on(self, table: SignalTable, trace: TraceWriter) -> None:
        self._take_updates()
        self._origin, self._next_scan = monotonic(), 0
        self._recorded = dict.fromkeys(self._recorded, -1)
        self._lateness.clear()
        super().go_on(table, trace)

    def step(self, deadline: Ticks) -> None:
        table = self.table
        pause = min(deadline, self._next_scan, table.next_timer()) - self._since(monotonic())
        try:
            updates = self._updates.get(timeout=max(pause, 0) / SECOND)
        except queue.Empty:
            updates = None
        now = self._since(monotonic())
        if self._failure:
            raise self._failure
        if now >= self._next_scan:
            self._scan(now)
        if updates:  # one at a time, so that the plan sees even the shortest pulse
            updates()
        table.move_to(now)

    def catch_up(self, devices: Collection[str]) -> None:
        began = self.table.now
        while behind := [x for x in devices if self._recorded[x] < began + 2 * SCAN]:
            if self.table.now - began > SILENCE:
                raise DeviceFailed(behind[0], message("rig.stopped-reporting"))
            self.step(NEVER)

    def finish(self, devices: Collection[str]) -> None:
        table = self.table
        table.ended_at = ended = table.now
        self.catch_up(devices)
        while write := table.first_unsent():
            if table.now - ended > SILENCE:
                raise BenchError(message("rig.never-sent", signal=write.signal))
            self.step(NEVER)

    @property
    def healthy_until(self) -> Ticks:
        """What follows a stimulus that has not left is no evidence of the answer to it."""
        recorded = min(self._recorded.values(), default=self.table.now)
        return min(recorded, write.at) if (write := self.table.first_unsent()) else recorded

    def scan(self, priority: bool) -> Scan | None:
        if not (scans := self._lateness.total()):
            return None
        ordered = sorted(self._lateness)
        ranks = list(accumulate(self._lateness[late] for late in ordered))

        def percentile(share: float) -> float:
            pairs = zip(ordered, ranks, strict=True)
            return next(late for late, rank in pairs if rank >= share * scans) / MILLISECOND

        return Scan(
            period_ms=SCAN / MILLISECOND,
            late_p50_ms=percentile(0.5),
            late_p99_ms=percentile(0.99),
            late_max_ms=percentile(1.0),
            scans=scans,
            realtime_priority=priority,
        )

    def _take_updates(self) -> None:
        for _ in range(self._updates.qsize()):
            self._updates.get()()

    def _scan(self, now: Ticks) -> None:
        late = now - self._next_scan
        self._lateness[round(late, -1)] += 1
        if late > LATEST_SCAN:
            raise BenchError(message("rig.scan-late", late=late // MILLISECOND))
        self._next_scan += (late // SCAN + 1) * SCAN
        self.connection.beat()
        # Through the queue, so that it counts only after the changes that it confirms.
        heard = {device: at - self._origin for device, at in self._heard.items()}
        self._updates.put(partial(self._recorded.update, heard))

    def _change(
        self, device: str, values: Mapping[str, Value | None], earliest: Ticks, latest: Ticks
    ) -> None:
        self.table.changed(device, values, self._since(earliest), self._since(latest))

    def _since(self, stamp: Ticks) -> Ticks:
        return max(stamp - self._origin, 0)
