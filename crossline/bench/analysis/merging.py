"""Merges the files into one trace, with the signals that the rig computes from theirs."""

import heapq
from collections.abc import Iterator, Mapping, Sequence
from typing import BinaryIO

from crossline.bench.analysis.clocks import Placed
from crossline.bench.judge.log import Span
from crossline.bench.judge.recording import Known, common
from crossline.bench.rig import Rig
from crossline.bench.rig.computing import SignalComputer
from crossline.bench.trace.records import Change, Frame, Header
from crossline.bench.trace.writer import TraceWriter
from crossline.values import SECOND, Ticks, Value

ASSUMED = "assumed"
"""The source of the values that the user has stated."""
CHUNK = 5 * SECOND
CHUNK_RECORDS = 5000


class Merged:
    """A signal is taken from the first file that has it, and from others that follow it in time."""

    def __init__(self, files: Sequence[Placed], rig: Rig) -> None:
        self._files, self._rig = files, rig
        self.zero = min(x.survey.first + x.shift for x in files)
        self.end = max(x.survey.last + x.shift for x in files) - self.zero
        self.known: dict[str, Known] = {}
        self.taken: list[set[str]] = [set() for _ in files]
        self.assumed: dict[str, Value] = {}
        self._computed: set[str] = set()
        for index, file in enumerate(files):
            shift, margin = file.shift - self.zero, file.uncertainty + file.survey.coarseness
            for name, own in file.survey.spans.items():
                # Until its first change has surely happened, a signal has no value.
                spans = [Span(a + shift + margin, b + shift - file.uncertainty) for a, b in own]
                self._take(index, name, [x for x in spans if x.earliest < x.latest])

    def _take(self, index: int, name: str, spans: list[Span]) -> None:
        known = Known(spans, frozenset([index]), self._files[index].uncertainty)
        if old := self.known.get(name):
            if any(self._overlap(index, other) for other in old.clocks):
                return
            blur = min(old.blur, known.blur)
            known = Known(sorted([*old.spans, *spans]), old.clocks | known.clocks, blur)
        if spans:
            self.known[name] = known
            self.taken[index].add(name)

    def _overlap(self, *indexes: int) -> bool:
        files = [self._files[index] for index in indexes]
        return max(x.survey.first + x.shift for x in files) < min(
            x.survey.last + x.shift for x in files
        )

    def complete(self, assumed: Mapping[str, Value]) -> None:
        """Add what the rig computes, and what is assumed of the rest."""
        self._compute()
        self.assumed = {name: value for name, value in assumed.items() if name not in self.known}
        self.known |= dict.fromkeys(self.assumed, Known([Span(0, self.end)], frozenset(), 0))
        self._compute()

    def _compute(self) -> None:
        for name, formula in self._rig.formulas.computed.items():
            if name not in self.known and formula.inputs <= self.known.keys():
                inputs = [self.known[x] for x in formula.inputs]
                clocks = frozenset[int]().union(*(x.clocks for x in inputs))
                blur = min((x.blur for x in inputs if x.clocks), default=0)
                self.known[name] = Known(common(inputs, self.end), clocks, blur)
                self._computed.add(name)

    def write(self, file: BinaryIO, header: Header) -> None:
        trace = TraceWriter(file)
        trace.begin(header)

        def computed(by: str, values: Mapping[str, Value | None], start: Ticks, end: Ticks) -> None:
            own = {x: v for x, v in values.items() if x in self._computed or x in given}
            if own:
                trace.changes.append((start, end, by, own))

        given: Mapping[str, Value | None] = self.assumed
        computer = SignalComputer(self._rig, computed)
        computer.start(0)
        computer.changed(ASSUMED, given, 0, 0)
        flushed = now = 0
        records = (self._records(index) for index in range(len(self._files)))
        for at, record in heapq.merge(*records, key=lambda x: x[0]):
            now = max(now, at)
            if isinstance(record, Frame):
                trace.frames.append(record)
            elif self._computed:
                given = {}
                computer.advance(record.earliest)
                given = record.values
                computer.changed(record.source, given, record.earliest, record.latest)
            else:
                trace.changes.append(record)
            if now - flushed > CHUNK or len(trace.frames) + len(trace.changes) > CHUNK_RECORDS:
                trace.flush(flushed := now)
        given = {}
        computer.advance(self.end)
        trace.event("end", self.end, outcome="finished", signal=None)
        trace.event("healthy", self.end)
        trace.event("closed", self.end, scan=None)
        trace.close(max(now, self.end))

    def _records(self, index: int) -> Iterator[tuple[Ticks, Change | Frame]]:
        file, taken = self._files[index], self.taken[index]
        shift, blur = file.shift - self.zero, file.uncertainty
        for record in file.survey.replay():
            if isinstance(record, Frame):
                yield record.at + shift, record._replace(at=record.at + shift)
            elif values := {x: value for x, value in record.values.items() if x in taken}:
                earliest, at = record.earliest + shift, record.latest + shift
                latest = at + blur + file.survey.coarseness
                yield at, Change(earliest - blur, latest, record.source, values)
