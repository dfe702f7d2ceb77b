"""`crossline decode`: what one frame says, or why a receiver would discard it."""

import json
import re
import sys
from collections.abc import Mapping
from pathlib import Path
from typing import Annotated, Any

import typer

from crossline.api.cli.output import print_json, say
from crossline.api.cli.selection import Json
from crossline.errors import BadInput, cause_of
from crossline.messages.documents import with_codes
from crossline.text import OR, join, message

app = typer.Typer()
decode = typer.Typer(help="Decode one frame. Exits 1 if it is invalid.", no_args_is_help=True)
app.add_typer(decode, name="decode")

LONGEST_INPUT = 1 << 20
Hex = Annotated[
    list[str],
    typer.Argument(metavar="HEX", help="The frame in hexadecimal, or - for standard input."),
]


@decode.command()
def link(
    digits: Hex,
    as_json: Json = False,
    variant: Annotated[str, typer.Option("--crc", help="The CRC variant.")] = "iso-hdlc",
    coverage: Annotated[int, typer.Option(help="Bytes under the CRC: 39 or 44.")] = 39,
    byte_order: Annotated[str, typer.Option(help="Of the CRC: big or little.")] = "big",
) -> None:
    """A frame of the link between the two units (T/VSTR 022-2024, Annex B)."""
    from dataclasses import replace

    from crossline.drivers.common.frames import InvalidFrame
    from crossline.drivers.link import crc as crcs
    from crossline.drivers.link import frame

    if variant not in crcs.VARIANTS:
        raise BadInput(message("cli.bad-crc", names=", ".join(crcs.VARIANTS), variant=variant))
    if coverage not in crcs.COVERAGES or byte_order not in ("big", "little"):
        raise BadInput(message("cli.bad-crc-options"))
    crc = replace(
        crcs.VARIANTS[variant],
        coverage=coverage,
        byte_order="big" if byte_order == "big" else "little",
    )
    data = _bytes(digits)
    try:
        _show({"valid": True, "fields": frame.decode(data, crc).fields()}, as_json)
    except InvalidFrame as error:
        report: dict[str, Any] = {"valid": False, "reason": cause_of(error)}
        if len(data) == frame.SIZE and frame.sealed(data, crc) != data:
            report["crc_fits"] = [
                {"variant": name, "coverage": fit.coverage, "byte_order": fit.byte_order}
                for name, fit in crcs.fitting(data)
            ]
            report["reason"] += _hint(report["crc_fits"])
        _show(report, as_json)


@decode.command()
def trdp(
    digits: Hex,
    as_json: Json = False,
    xml: Annotated[
        Path | None, typer.Option(help="A TRDP XML file, to decode the data set too.")
    ] = None,
) -> None:
    """A TRDP telegram of process data or message data: the UDP payload."""
    from crossline.drivers.common.frames import InvalidFrame
    from crossline.drivers.trdp import md, pd

    data = _bytes(digits)
    try:
        telegram = md.decode(data) if data[6:7] == b"M" else pd.decode(data)
        report = {"valid": True, "fields": telegram.fields()}
        if xml and telegram.data:
            report["values"] = _values(xml, telegram.com_id, telegram.data)
    except InvalidFrame as error:
        report = {"valid": False, "reason": cause_of(error)}
    _show(report, as_json)


def without_parser(words: list[str]) -> None:
    """Scripts decode frame after frame, and Typer's parser takes longer to load than all else.

    So `link HEX` and `trdp HEX`, with no option but `--json`, exit from here. Others return.
    """
    protocol, *digits = [word for word in words if word != "--json"] or [""]
    decoder = {"link": link, "trdp": trdp}.get(protocol)
    if decoder and digits and not any(re.match("-.", word) for word in digits):
        decoder(digits, "--json" in words)  # type: ignore[operator]


def _values(xml: Path, com_id: int, data: bytes) -> Mapping[str, object]:
    from crossline.drivers.trdp.config import load_config
    from crossline.drivers.trdp.header import padded
    from crossline.drivers.trdp.sdt import ETHERNET
    from crossline.files import read_file

    config = load_config(str(xml), read_file(xml))
    telegram = config.telegram(com_id)
    size = config.data_set(telegram).size
    sealed = telegram.sdt_received and len(data) == padded(size) + ETHERNET.size
    return config.layout(telegram).unpack(data[:size] if sealed else data)


def _bytes(digits: list[str]) -> bytes:
    """Takes the forms that analysers and terminals copy: 01 30, 01:30, 0x01, 0x30."""
    text = " ".join(digits)
    if text == "-":
        text = sys.stdin.buffer.read(LONGEST_INPUT).decode("utf-8-sig", "replace")
    groups = [group.removeprefix("0x") for group in re.findall(r"[^\s:,-]+", text.lower())]
    for group in groups:
        if not re.fullmatch(r"(?:[0-9a-f]{2})+", group):
            raise BadInput(message("cli.bad-hex", group=group[:40]))
    return bytes.fromhex("".join(groups))


def _hint(fits: list[dict[str, object]]) -> str:
    options = [
        "--crc {variant} --coverage {coverage} --byte-order {byte_order}".format_map(fit)
        for fit in fits
    ]
    return (
        message("cli.crc-would-fit", options=join(options, OR))
        if fits
        else message("cli.no-crc-fits")
    )


def _show(report: Mapping[str, Any], as_json: bool) -> None:
    if as_json:
        print_json(with_codes(report))
    elif report["valid"]:
        rows = [*report["fields"].items(), *report.get("values", {}).items()]
        width = max(len(name) for name, _ in rows)
        for name, value in rows:
            print(f"{name:{width}}  {json.dumps(value, ensure_ascii=False)}")
    else:
        say(message("cli.invalid-frame", reason=report["reason"]))
    sys.exit(0 if report["valid"] else 1)
