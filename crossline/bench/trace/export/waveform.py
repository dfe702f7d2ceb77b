"""VCD, for GTKWave and PulseView. A change stands at the latest moment of its interval."""

import io
import math
import re
from typing import Any, BinaryIO

from vcd import VCDWriter

from crossline.bench.trace.export.common import in_time_order, note
from crossline.bench.trace.reader import Trace
from crossline.values import Value

_STALE: dict[str, str | float] = {"wire": "x", "real": math.nan, "string": "stale"}
# The format is ASCII words, and `$` starts a keyword.
_NOT_IN_A_WORD = re.compile(r"[^!-~]|[$\\]")
_NOT_IN_A_COMMENT = re.compile(r"[^ -~]|[$\\]")


def write_vcd(trace: Trace, target: BinaryIO) -> None:
    kinds = _kinds(trace)
    text = io.TextIOWrapper(target, encoding="ascii", newline="\n")
    comment = _NOT_IN_A_COMMENT.sub(_percent, note(trace.header))
    date = trace.header.started_at or ""
    with VCDWriter(text, timescale="1 us", date=date, comment=comment) as writer:
        variables: dict[str, Any] = {}
        for name, kind in sorted(kinds.items()):
            *scope, last = ["bench", *_NOT_IN_A_WORD.sub(_percent, name).split(".")]
            size = 1 if kind == "wire" else None
            variables[name] = writer.register_var(scope, last, kind, size, _STALE[kind])
        now = 0
        for change in in_time_order(trace.changes(), lambda change: change.latest):
            now = max(now, change.latest)
            for name, value in change.values.items():
                writer.change(variables[name], now, _value(kinds[name], value))
    text.detach()


def _kinds(trace: Trace) -> dict[str, str]:
    """Variables are declared before any change, which takes a pass of its own."""
    types: dict[str, set[type]] = {}
    for change in trace.changes():
        for name, value in change.values.items():
            types.setdefault(name, set()).add(type(value))
    return {
        name: "string" if str in found else "real" if found & {int, float} else "wire"
        for name, found in types.items()
    }


def _value(kind: str, value: Value | None) -> Any:
    if value is None:
        return _STALE[kind]
    return _NOT_IN_A_WORD.sub(_percent, str(value)) if kind == "string" else value


def _percent(found: re.Match[str]) -> str:
    return "".join(f"%{byte:02X}" for byte in found[0].encode(errors="replace"))
