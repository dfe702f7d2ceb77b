"""Tells a recording's format by its content, since recorders name their files freely."""

import re
from collections.abc import Mapping
from typing import BinaryIO

from crossline.bench.analysis import can_logs, pcap, serial_logs, tables
from crossline.bench.analysis.records import Reader
from crossline.bench.analysis.text_files import HEAD, encoding_of
from crossline.bench.rig import Rig
from crossline.drivers.link.deframer import Deframer
from crossline.drivers.link.settings import LinkSettings

FIRST_LINES = 50
_CAN_TEXTS = {
    "candump": re.compile(r"\(\d+\.\d+\) \S+ [0-9A-Fa-f]+#"),
    "ASC": re.compile(r"base\s+(hex|dec)\b", re.IGNORECASE),
    "TRC": re.compile(r";\$FILEVERSION|;.*Message Number"),
    "python-can CSV": re.compile(r"timestamp,arbitration_id,"),
}


def reader_for(file: BinaryIO, rig: Rig, columns: Mapping[str, str]) -> Reader | None:
    head = file.read(HEAD)
    file.seek(0)
    if head[:4] in pcap.PCAP_MAGIC:
        return pcap.Pcap(file)
    if head[:4] == pcap.PCAPNG_MAGIC:
        return pcap.Pcapng(file)
    if head[:4] == can_logs.BLF_MAGIC:
        return can_logs.Blf(file)
    for spec in rig.devices.values():
        if isinstance(spec.settings, LinkSettings) and Deframer(spec.settings.crc.crc()).feed(head):
            return serial_logs.SerialBytes(file)
    lines = head.decode(encoding_of(head), "replace").lstrip("\ufeff").splitlines()[:FIRST_LINES]
    for name, pattern in _CAN_TEXTS.items():
        if any(map(pattern.match, lines)):
            return can_logs.CanText(file, name)
    header = next(filter(None, map(tables.header_of, lines)), None)
    has_bytes = header and header[1][-1].strip().lower() in ("data", "hex", "bytes", "数据")
    if header and not has_bytes:
        return tables.Table(file, rig, columns)
    return serial_logs.SerialLog(file) if any(map(serial_logs.split, lines)) else None
