"""Merges the files into one trace, with the signals that the rig computes from theirs."""

import heapq
from collections import defaultdict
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

Values = Mapping[str, Value | None]


class Merged:
    """Where several files have a signal at the same time, it is taken from the first of them."""

    def __init__(self, files: Sequence[Placed], rig: Rig, assumed: Mapping[str, Value]) -> None:
        self._files, self._rig = files, rig
        self.zero = min(x.survey.first + x.shift for x in files)
        self._extents = [
            Span(x.survey.first + x.shift - self.zero, x.survey.last + x.shift - self.zero)
            for x in files
        ]
        self.end = max(extent.latest for extent in self._extents)
        self.known: dict[str, Known] = {}
        self.taken: list[dict[str, list[Span]]] = [{} for _ in files]
        """For each file its signals, each with the times in which another file gives it."""
        self.blurs = {_source(file): file.uncertainty for file in files}
        self._computed: set[str] = set()
        for name in {name for file in files for name in file.survey.spans}:
            self._take(name)
        self._compute()
        self.assumed = {name: value for name, value in assumed.items() if name not in self.known}
        self.known |= dict.fromkeys(self.assumed, Known([Span(0, self.end)], frozenset(), 0))
        self._compute()

    def _take(self, name: str) -> None:
        spans: list[Span] = []
        givers: list[int] = []
        for index, file in enumerate(self._files):
            shift, late = file.shift - self.zero, file.survey.coarseness
            own = [Span(a + shift, b + shift) for a, b in file.survey.spans.get(name, ())]
            others = [self._extents[giver] for giver in givers]
            for start, end in others:
                parts = (((a, min(b, start - 1)), (max(a, end + 1), b)) for a, b in own)
                own = [Span(a, b) for pair in parts for a, b in pair if a < b]
            if own := [Span(a + late, b) for a, b in own if a + late < b]:
                self.taken[index][name] = others
                spans += own
                givers.append(index)
        if givers:
            blur = max(self._files[giver].uncertainty for giver in givers)
            self.known[name] = Known(sorted(spans), frozenset([tuple(givers)]), blur)

    def _compute(self) -> None:
        for name, formula in self._rig.formulas.computed.items():
            if name not in self.known and formula.inputs <= self.known.keys():
                inputs = [self.known[x] for x in formula.inputs]
                clocks = frozenset(clock for x in inputs for clock in x.clocks)
                blur = max((x.blur for x in inputs), default=0)
                self.known[name] = Known(common(inputs, self.end), clocks, blur)
                self._computed.add(name)

    def write(self, file: BinaryIO, header: Header) -> None:
        trace = TraceWriter(file)
        trace.begin(header)
        trace.changes.append((0, 0, ASSUMED, self.assumed))
        flushed = now = 0
        for at, record in self._with_computed():
            now = max(now, at)
            if isinstance(record, Frame):
                trace.frames.append(record)
            else:
                trace.changes.append(record)
            if now - flushed > CHUNK or len(trace.frames) + len(trace.changes) > CHUNK_RECORDS:
                trace.flush(flushed := now)
        trace.event("end", self.end, outcome="finished", signal=None)
        trace.event("healthy", self.end)
        trace.event("closed", self.end, scan=None)
        trace.close(max(now, self.end))

    def _with_computed(self) -> Iterator[tuple[Ticks, Change | Frame]]:
        records = heapq.merge(*map(self._records, range(len(self._files))), key=lambda x: x[0])
        if not self._computed:
            yield from records
            return
        told: list[Change] = []
        computer = SignalComputer(
            self._rig,
            lambda by, values, *span: told.append(Change(span[0], span[1], by, {**values})),
        )

        def collected(at: Ticks, given: Values) -> Iterator[tuple[Ticks, Change]]:
            for change in told:
                wanted = (x for x in change.values if x in self._computed or x in given)
                if values := {name: change.values[name] for name in wanted}:
                    yield at, change._replace(values=values)
            told.clear()

        computer.start(0)
        computer.changed(ASSUMED, self.assumed, 0, 0)
        yield from collected(0, {})
        for at, record in records:
            if isinstance(record, Frame):
                yield at, record
                continue
            computer.advance(record.earliest)
            yield from collected(at, {})
            computer.changed(record.source, record.values, record.earliest, record.latest)
            yield from collected(at, record.values)
        computer.advance(self.end)
        yield from collected(self.end, {})

    def _records(self, index: int) -> Iterator[tuple[Ticks, Change | Frame]]:
        file, taken = self._files[index], self.taken[index]
        shift, blur = file.shift - self.zero, file.uncertainty
        takes_over = defaultdict(list)
        for name, others in taken.items():
            for other in others:
                takes_over[other.latest + 1].append(name)
        moments = sorted(takes_over, reverse=True)
        present: dict[str, Value | None] = {}

        def change(earliest: Ticks, at: Ticks, values: Values) -> Iterator[tuple[Ticks, Change]]:
            own = {
                name: value
                for name, value in values.items()
                if name in taken and not any(a <= at <= b for a, b in taken[name])
            }
            if own:
                latest = at + blur + file.survey.coarseness
                yield at, Change(earliest - blur, latest, _source(file), own)

        def take_over(until: Ticks) -> Iterator[tuple[Ticks, Change]]:
            while moments and moments[-1] <= until:
                at = moments.pop()
                yield from change(at, at, {x: present[x] for x in takes_over[at] if x in present})

        for record in file.survey.replay():
            at = shift + (record.at if isinstance(record, Frame) else record.latest)
            if moments:
                yield from take_over(at)
            if isinstance(record, Frame):
                yield at, record._replace(at=at)
            else:
                present |= record.values
                yield from change(record.earliest + shift, at, record.values)
        yield from take_over(self._extents[index].latest)


def _source(file: Placed) -> str:
    """A file may be named like one of the bench's own sources."""
    return f"file:{file.survey.name}"
