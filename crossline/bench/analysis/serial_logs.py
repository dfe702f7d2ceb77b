"""Captures of the Annex B link: a terminal's log of hexadecimal bytes, or the bytes alone."""

import re
from collections.abc import Iterator

from crossline.bench.analysis.records import Damaged, Packet, Reader
from crossline.bench.analysis.text_files import TIME, TextReader
from crossline.drivers.link.frame import SIZE
from crossline.text import message
from crossline.values import MILLISECOND

NOMINAL_PERIOD = 100 * MILLISECOND
_HEX = "[0-9A-Fa-f]{2}"
_STAMP = re.compile(rf"\s*[\[(]?(?P<time>{TIME})(?:[\])#,;\s]|$)")
_BYTES = re.compile(rf"(?:{_HEX}\s*)+")
_LABEL = re.compile(r"\W*(?P<label>.{0,40}?)\W*(?<![0-9A-Za-z])(?=[0-9A-Fa-f]{2}[0-9A-Fa-f\s]*$)")


def split(line: str) -> tuple[str, str, bytes] | None:
    """The time, the label of the port or direction, and the bytes."""
    stamp = _STAMP.match(line)
    label = stamp and _LABEL.match(line, stamp.end())
    if not (stamp and label and _BYTES.fullmatch(line, label.end())):
        return None
    return stamp["time"], label["label"], bytes.fromhex("".join(line[label.end() :].split()))


class SerialLog(TextReader):
    format = "serial log"

    def records(self) -> Iterator[Packet]:
        has_begun = False
        for line in self.lines():
            if parts := split(line):
                has_begun = True
                yield Packet(self.time(parts[0]), "link", *parts[1:])
            elif has_begun and line.strip() and not line.startswith("#"):
                raise Damaged(message("analysis.bad-serial-line"))


class SerialBytes(Reader):
    format = "serial bytes"
    clock = "none"

    def records(self) -> Iterator[Packet]:
        self.notes.append(message("analysis.no-times"))
        for count, data in enumerate(iter(lambda: self.file.read(SIZE), b"")):
            yield Packet(count * NOMINAL_PERIOD, "link", "", data)
