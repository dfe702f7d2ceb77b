"""Reads one file to its end or its damage, and keeps its changes and frames on the disk."""

import pickle
import re
from collections import defaultdict
from collections.abc import Iterator, Mapping
from typing import BinaryIO

from crossline.bench.analysis.decoders import DECODERS, Decoder, Hearing, devices_on
from crossline.bench.analysis.records import FIRST_DATE, GAP, Clock, Damaged, Packet, Reader, Sample
from crossline.bench.judge.log import Span
from crossline.bench.model.analysis import FileOptions
from crossline.bench.rig import Rig
from crossline.bench.trace.export.common import in_time_order
from crossline.bench.trace.records import Change, Frame
from crossline.errors import cause_of
from crossline.text import Text, about, message
from crossline.values import MILLISECOND, SECOND, Ticks, Value

BACKWARDS = SECOND
"""Records from several interfaces may be out of order by this much."""
LONGEST = 10 * 86_400 * SECOND
MAX_GAPS = 200
MAX_EDGES = 200
ADVANCE = 50 * MILLISECOND
BATCH = 2000
_EXPORTED = re.compile(r"link (?P<device>.+)\.(?P<onward>to_)?(ctcs|cbtc)( \(emulated\))?")
"""The name of an interface in a capture that the bench has exported."""

Edge = tuple[Value, Span]


class Survey:
    """All times are on the file's own clock."""

    def __init__(
        self, name: str, reader: Reader, options: FileOptions, rig: Rig, spool: BinaryIO
    ) -> None:
        self.name, self.reader, self.options = name, reader, options
        self.first = self.last = self.records = 0
        self.spans: dict[str, list[Span]] = defaultdict(list)
        """When each signal is known."""
        self.edges: dict[str, list[Edge]] = defaultdict(list)
        """The first few of each signal that has no unit, to align clocks by."""
        self.gaps: list[Span] = []
        self.stopped: Text | None = None
        self._rig, self._spool = rig, spool
        self._hearing = Hearing(self._changed)
        self._decoders: dict[str, Decoder] = {}
        self._routes: dict[tuple[str, str], list[str]] = {}
        self._batch: list[Change | Frame] = []
        self._known_from: dict[str, Ticks] = {}
        self._values: dict[str, Value | None] = {}
        self._sampled: dict[str, Ticks] = {}
        self._resumed = self._advanced = 0
        self._whole_seconds, self._repeats = True, False
        self._read()

    @property
    def clock(self) -> Clock:
        return self.reader.clock or ("dated" if self.first >= FIRST_DATE else "relative")

    @property
    def coarseness(self) -> Ticks:
        """Several records to a stamp of whole seconds may each be up to a second later."""
        return SECOND * (self._whole_seconds and self._repeats)

    @property
    def notes(self) -> list[Text]:
        coarse = [message("analysis.coarse")] if self.coarseness else []
        return [*self.reader.notes, *self._hearing.notes.values(), *coarse]

    def replay(self) -> Iterator[Change | Frame]:
        self._spool.seek(0)
        while batch := pickle.load(self._spool):
            yield from batch

    def _read(self) -> None:
        for record in in_time_order(self._sound_records(), lambda record: record.at):
            if not self.records:
                self.first = self._resumed = self._advanced = record.at
            elif record.at - self.last > GAP and not self._is_on_change:
                self.gaps.append(Span(self.last, record.at))
                self._interrupt()
                self._resumed = record.at
            elif record.at == self.last:
                self._repeats |= isinstance(record, Packet) or record.earliest is None
            self._whole_seconds &= record.at % SECOND == 0
            self.records, self.last = self.records + 1, record.at
            if isinstance(record, Packet):
                self._packet(record)
            else:
                self._sample(record)
            if len(self._batch) > BATCH:
                self._flush()
        self._interrupt()
        self._flush()
        pickle.dump([], self._spool)
        is_timed = self.clock != "none" and not self.coarseness
        self.spans = {
            name: spans
            for name, spans in self.spans.items()
            if name in self._hearing.signals and (is_timed or not name.endswith(".link.interval"))
        }

    @property
    def _is_on_change(self) -> bool:
        return self.options.on_change or self.reader.on_change

    def _sound_records(self) -> Iterator[Packet | Sample]:
        """Nothing is skipped: a record left out could look like a fault of the equipment."""
        first = latest = None
        gaps = 0
        try:
            for record in self.reader.records():
                if first is None or latest is None:
                    first = latest = record.at
                if record.at < latest - BACKWARDS:
                    raise Damaged(
                        message("analysis.clock-back", time=(latest - record.at) / SECOND)
                    )
                if record.at > first + LONGEST:
                    raise Damaged(message("analysis.too-long", days=LONGEST // 86_400 // SECOND))
                gaps += record.at - latest > GAP and not self._is_on_change
                if gaps > MAX_GAPS:
                    raise Damaged(message("analysis.many-gaps", limit=MAX_GAPS))
                latest = max(latest, record.at)
                yield record
        except Damaged as error:
            self.stopped = about(self.reader.place, cause_of(error))

    def _flush(self) -> None:
        if self._batch:
            pickle.dump(self._batch, self._spool)
            self._batch = []

    def _interrupt(self) -> None:
        for decoder in self._decoders.values():
            decoder.advance(self.last)
        for name in list(self._known_from):
            self._forget(name, self._sampled.get(name, self.last))
        self._decoders, self._sampled = {}, {}

    def _packet(self, packet: Packet) -> None:
        if packet.at - self._advanced >= ADVANCE:
            self._advanced = packet.at
            for decoder in self._decoders.values():
                decoder.advance(packet.at)
        key = packet.bus, packet.sender if packet.bus == "link" else ""
        if (devices := self._routes.get(key)) is None:
            devices = self._devices_for(packet)
            self._routes = dict(list(self._routes.items())[-50:]) | {key: devices}
        source = None
        for device in devices:
            if device not in self._decoders:
                _, build = DECODERS[type(self._rig.devices[device].settings)]
                self._decoders[device] = build(self._rig, device, self._hearing, self._resumed)
                self._decoders[device].advance(packet.at)
            source = self._decoders[device].take(packet) or source
        if source:
            self._batch.append(Frame(packet.at, packet.bus, source, packet.data))

    def _devices_for(self, packet: Packet) -> list[str]:
        devices = devices_on(self._rig, packet.bus)
        exported = _EXPORTED.fullmatch(packet.sender)
        if exported and exported["onward"]:  # what the bench passed on, with its faults
            return []
        if exported and exported["device"] in devices:
            return [exported["device"]]
        if self.options.device in devices:
            return [self.options.device]
        if packet.bus != "link" or len(devices) < 2:
            return devices
        # Nothing in a frame says which end it is from.
        device = next((name for name in devices if name in self.name), devices[0])
        self._hearing.notes["device"] = message("analysis.link-taken-as", device=device)
        return [device]

    def _sample(self, sample: Sample) -> None:
        at = sample.at
        since = at if sample.earliest is None and self._is_on_change else sample.earliest
        changes: dict[Ticks, dict[str, Value | None]] = defaultdict(dict)
        for name, value in sample.values.items():
            earliest = self._sampled.get(name, at) if since is None else since
            if since is None:
                self._sampled[name] = at
                if at - earliest > GAP:
                    self._forget(name, earliest)
                    earliest = at
            if name not in self._known_from or value != self._values[name]:
                changes[earliest][name] = value
        for earliest, values in changes.items():
            # A column that never has a value may be an input with no wire.
            is_stated = sample.earliest is not None
            self._hearing.signals.update(x for x in values if is_stated or values[x] is not None)
            self._changed(values, earliest, at)

    def _changed(self, values: Mapping[str, Value | None], earliest: Ticks, latest: Ticks) -> None:
        self._batch.append(Change(earliest, latest, self.name, dict(values)))
        for name, value in values.items():
            signal, old = self._rig.catalogue.get(name), self._values.get(name)
            # Only the equipment's own signals go stale. Any other is then not known.
            if value is None and signal and signal.kind != "observed":
                self._forget(name, earliest)
            elif name not in self._known_from:
                self._known_from[name] = latest
            elif isinstance(value, int | str) and old not in (None, value):
                edges = self.edges[name]
                edges += [(value, Span(earliest, latest))] if len(edges) < MAX_EDGES else []
            self._values[name] = value

    def _forget(self, name: str, at: Ticks) -> None:
        if (start := self._known_from.pop(name, None)) is not None and start < at:
            self.spans[name].append(Span(start, at))
