"""Frames that are given on the command line."""

import re
import sys

from crossline.errors import BadInput
from crossline.text import message

LONGEST_INPUT = 1 << 20


def hex_bytes(digits: list[str]) -> bytes:
    """Takes the forms that analysers and terminals copy: 01 30, 01:30, 0x01, 0x30."""
    text = " ".join(digits)
    if text == "-":
        text = sys.stdin.buffer.read(LONGEST_INPUT).decode("utf-8-sig", "replace")
    groups = [group.removeprefix("0x") for group in re.findall(r"[^\s:,-]+", text.lower())]
    for group in groups:
        if not re.fullmatch(r"(?:[0-9a-f]{2})+", group):
            raise BadInput(message("cli.bad-hex", group=group[:40]))
    return bytes.fromhex("".join(groups))


def names_a_file(words: list[str]) -> bool:
    return len(words) == 1 and bool(re.search("[./]", words[0]))
