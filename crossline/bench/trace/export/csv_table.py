"""CSV: a row for each change of each signal."""

import codecs
import csv
from typing import BinaryIO

from crossline.bench.trace.export.common import in_time_order, note
from crossline.bench.trace.reader import Trace
from crossline.text import printable
from crossline.values import SECOND, Value


def write_csv(trace: Trace, target: BinaryIO) -> None:
    # Without the byte-order mark, Excel on a Chinese system would take the file for GBK.
    rows = csv.writer(codecs.getwriter("utf-8-sig")(target))
    rows.writerow(["earliest_s", "latest_s", "source", "signal", "value", "unit"])
    rows.writerow(["0.000000", "0.000000", "bench", "note", note(trace.header), ""])
    units = trace.header.units
    for change in in_time_order(trace.changes(), lambda change: change.latest):
        when = f"{change.earliest / SECOND:.6f}", f"{change.latest / SECOND:.6f}"
        source = _text(change.source)
        rows.writerows(
            (*when, source, _text(name), _value(value), units.get(name))
            for name, value in change.values.items()
        )


def _value(value: Value | None) -> Value | None:
    if isinstance(value, bool):
        return int(value)
    return _text(value) if isinstance(value, str) else value


def _text(text: str) -> str:
    """The apostrophe keeps a spreadsheet from reading a text as a formula."""
    return "'" * text.lstrip().startswith(("=", "+", "-", "@")) + printable(text)
