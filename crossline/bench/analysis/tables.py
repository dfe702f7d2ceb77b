"""A recorder's CSV: a column for each signal, or a row for each change."""

import csv
import math
import re
from collections.abc import Callable, Iterator, Mapping
from functools import lru_cache, partial
from itertools import chain
from typing import BinaryIO, NamedTuple

from crossline.bench.analysis.records import Damaged, Sample
from crossline.bench.analysis.text_files import TextReader
from crossline.bench.plan.needs import some
from crossline.bench.plan.signals import Signal
from crossline.bench.rig import Rig
from crossline.bench.rig.binding import Binding, parse_value
from crossline.errors import cause_of
from crossline.files import quantity_in, quoted
from crossline.files.model import flag
from crossline.files.text import narrow
from crossline.text import about, message
from crossline.values import MILLISECOND, SECOND, Ticks, Value

TIMES = ("latest", "time", "timestamp", "datetime", "t", "seconds", "时间", "时刻", "时间戳")
DATES = ("date", "日期")
SIGNALS = ("signal", "name", "信号", "信号名称")
VALUES = ("value", "值", "数值")
STALE = ("", "stale", "nan", "null", "n/a")
TIME_UNITS = {"s": SECOND, "秒": SECOND, "ms": MILLISECOND, "毫秒": MILLISECOND, "us": 1, "µs": 1}
MAX_UNKNOWN = 1000
_ON_OFF = {"on": True, "off": False}
_UNIT = re.compile(r"(.+?) *[(\[](.+)[)\]]")
_TIME_UNIT = re.compile(r"(.+)_(s|ms|us)")


class Column(NamedTuple):
    signal: str
    read: Callable[[str], Value | None]


def heading(text: str) -> tuple[str, str]:
    """The name and the unit of `speed (km/h)`."""
    found = _UNIT.fullmatch(text := narrow(text))
    return (found[1], found[2]) if found else (text, "")


def _key(text: str) -> tuple[str, str]:
    name, unit = heading(text.lower())
    found = _TIME_UNIT.fullmatch(name)
    return (found[1], found[2]) if found else (name, unit)


def header_of(line: str) -> tuple[str, list[str]] | None:
    """The delimiter and the headings, if one of them is the time's."""
    delimiter = max(",;\t", key=line.count)
    cells = next(csv.reader([line.rstrip("\r\n")[:100_000]], delimiter=delimiter), [])
    is_header = len(cells) > 1 and any(_key(cell)[0] in TIMES for cell in cells)
    return (delimiter, cells) if is_header else None


def columns_for(name: str, unit: str, rig: Rig) -> list[Column]:
    """A signal is read as it is. A channel, with or without its device, as the rig converts it."""
    signal = rig.catalogue.get(name)
    if signal and signal.kind != "derived":
        return [Column(name, partial(_logical, signal, unit))]
    found = [b for b in rig.bindings.values() if name in (b.channel, f"{b.device}:{b.channel}")]
    if len({binding.device for binding in found}) > 1:
        return []
    return [Column(binding.signal.name, partial(_terminal, binding)) for binding in found]


def _logical(signal: Signal, unit: str, text: str) -> Value | None:
    if signal.type is float:
        if unit in ("", signal.unit):
            return _number(text)
        return float(quantity_in(str(signal.unit), f"{text} {unit}"))
    if signal.choices and text.isdigit() and int(text) < len(signal.choices):
        return signal.choices[int(text)]
    return value_of(signal, text)


def value_of(signal: Signal, given: Value) -> Value:
    """Raises ValueError with the cause."""
    is_flag = signal.type is bool
    return parse_value(signal, _ON_OFF.get(str(given).lower(), given) if is_flag else given)


def _terminal(binding: Binding, text: str) -> Value | None:
    kind = binding.terminal.type
    if kind is bool or kind is str:
        return binding.from_terminal(
            flag(_ON_OFF.get(text.lower(), text)) if kind is bool else text
        )
    number = _number(text)
    return binding.from_terminal(int(number) if kind is int and number.is_integer() else number)


def _number(text: str) -> float:
    try:
        if math.isfinite(number := float(text)):
            return number
    except ValueError:
        pass
    raise ValueError(message("analysis.not-a-number", text=quoted(text)))


class Table(TextReader):
    format = "CSV"

    def __init__(self, file: BinaryIO, rig: Rig, renamed: Mapping[str, str]) -> None:
        super().__init__(file)
        self._rig = rig
        self._renamed = {narrow(key): name for key, name in renamed.items()}
        self._unknown: set[str] = set()
        self._columns = lru_cache(maxsize=4096)(self._find)

    def records(self) -> Iterator[Sample]:
        lines = self.lines()
        delimiter, headings = next(filter(None, map(header_of, lines)), (",", []))
        keys = [_key(text) for text in headings]

        def find(names: tuple[str, ...]) -> int | None:
            return next((i for x in names for i, key in enumerate(keys) if key[0] == x), None)

        time, date, signal, value = map(find, (TIMES, DATES, SIGNALS, VALUES))
        if time is None or (unit := TIME_UNITS.get(keys[time][1] or "s")) is None:
            raise Damaged(message("analysis.time-unit"))
        self._has_decimal_commas = delimiter == ";"
        rows = (
            (self._time(row, time, date, unit), row)
            for row in self._rows(lines, delimiter, len(headings))
        )
        try:
            if signal is None or value is None:
                others = {i: x for i, x in enumerate(headings) if i not in (time, date)}
                yield from self._samples(rows, others)
            else:
                self.on_change = True
                yield from self._changes(rows, signal, value, find(("earliest",)), find(("unit",)))
        finally:
            if unknown := self._unknown - {"", "note"}:
                self.notes.append(message("analysis.unknown-columns", names=some(unknown)))

    def _rows(self, lines: Iterator[str], delimiter: str, width: int) -> Iterator[list[str]]:
        try:
            for row in csv.reader(lines, delimiter=delimiter, strict=True):
                if not any(row):
                    continue
                if len(row) < width or any(row[width:]):
                    raise Damaged(message("analysis.row-width", count=len(row), width=width))
                yield row
        except csv.Error:
            raise Damaged(message("analysis.bad-quotes")) from None

    def _time(self, row: list[str], time: int, date: int | None, unit: Ticks) -> Ticks:
        text = row[time].replace(",", ".") if self._has_decimal_commas else row[time]
        return self.time(text if date is None else f"{row[date].strip()} {text.strip()}", unit)

    def _samples(
        self, rows: Iterator[tuple[Ticks, list[str]]], headings: dict[int, str]
    ) -> Iterator[Sample]:
        """An empty cell is no sample."""
        used = {index: text for index, text in headings.items() if self._columns(text, "")}
        names = [column.signal for text in used.values() for column in self._columns(text, "")]
        if twice := {name for name in names if names.count(name) > 1}:
            raise Damaged(message("analysis.column-twice", names=some(twice)))
        for at, row in rows:
            cells = (self._read(text, "", row[i]) for i, text in used.items() if row[i].strip())
            yield Sample(at, dict(chain.from_iterable(cells)))

    def _changes(
        self,
        rows: Iterator[tuple[Ticks, list[str]]],
        signal: int,
        value: int,
        earliest: int | None,
        unit: int | None,
    ) -> Iterator[Sample]:
        """Neighbouring rows with the same times changed together. An empty value is stale."""
        sample = None
        for at, row in rows:
            since = at if earliest is None else min(self.time(row[earliest]), at)
            values = dict(self._read(row[signal], "" if unit is None else row[unit], row[value]))
            is_same = sample and (sample.at, sample.earliest) == (at, since)
            if sample and is_same and sample.values.keys().isdisjoint(values):
                sample.values.update(values)
                continue
            if sample:
                yield sample
            sample = Sample(at, values, since)
        if sample:
            yield sample

    def _find(self, text: str, unit: str) -> list[Column]:
        name, own_unit = heading(text)
        name, new_unit = heading(self._renamed.get(narrow(text)) or self._renamed.get(name, name))
        found = columns_for(name, new_unit or own_unit or narrow(unit), self._rig)
        if not found and len(self._unknown) < MAX_UNKNOWN:
            self._unknown.add(text.strip()[:80])
        return found

    def _read(self, name: str, unit: str, cell: str) -> Iterator[tuple[str, Value | None]]:
        text = narrow(cell).removeprefix("'")
        if self._has_decimal_commas:
            text = text.replace(",", ".")
        for signal, read in self._columns(name, unit):
            known = self._rig.catalogue.get(signal)
            is_text = known and known.type is str and not known.choices
            try:
                yield signal, None if text.lower() in STALE and not is_text else read(text)
            except ValueError as error:
                raise Damaged(about(name, cause_of(error))) from None
