"""`crossline decode`: what one frame says, or why a receiver would discard it."""

import json
import re
import sys
from collections.abc import Mapping
from pathlib import Path
from typing import Annotated, Any

import typer

from crossline.api.cli.hexadecimal import hex_bytes, names_a_file
from crossline.api.cli.output import print_json, say
from crossline.api.cli.selection import Json
from crossline.errors import BadInput, cause_of
from crossline.messages.documents import translated, with_codes
from crossline.text import OR, default_language, join, message

app = typer.Typer()
decode = typer.Typer(help="Decode one frame. Exits 1 if it is invalid.", no_args_is_help=True)
app.add_typer(decode, name="decode")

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
    data = hex_bytes(digits)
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

    data = hex_bytes(digits)
    try:
        telegram = md.decode(data) if data[6:7] == b"M" else pd.decode(data)
        report = {"valid": True, "fields": telegram.fields()}
        if xml and telegram.data:
            report["values"] = _values(xml, telegram.com_id, telegram.data)
    except InvalidFrame as error:
        report = {"valid": False, "reason": cause_of(error)}
    _show(report, as_json)


@decode.command()
def balise(
    digits: Annotated[
        list[str],
        typer.Argument(
            metavar="HEX|FILE",
            help="In hexadecimal, or - for standard input, or a programmer's file.",
        ),
    ],
    as_json: Json = False,
) -> None:
    """A balise telegram (SUBSET-036) or its user data. Prints YAML that `encode balise` takes."""
    from crossline.drivers.balise import files, reading, shaping
    from crossline.drivers.common.frames import InvalidFrame
    from crossline.files import read_file, readable

    is_file = names_a_file(digits)
    try:
        if is_file:
            found = files.read_programmer_file(readable(digits[0]), read_file(Path(digits[0])))
        else:
            found = [shaping.from_bytes(hex_bytes(digits))]
        reports = [reading.describe(bits) for bits in found]
    except InvalidFrame as error:
        reports = [{"valid": False, "reason": cause_of(error)}]
    is_valid = all(report["valid"] for report in reports)
    if as_json:
        whole = {"valid": is_valid, "telegrams": reports} if is_file else reports[0]
        print_json(with_codes(whole))
    else:
        _show_telegrams(reports)
    sys.exit(0 if is_valid else 1)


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


def _show_telegrams(reports: list[dict[str, Any]]) -> None:
    import yaml

    from crossline.drivers.balise import files, shaping

    for place, report in enumerate(reports):
        if place:
            print("---")
        if not report["valid"]:
            say("# " + message("cli.invalid-frame", reason=report["reason"]))
        if "telegram" in report:
            # Through JSON, since YAML would tag a note as a Python object.
            plain = json.loads(json.dumps(translated(report["telegram"], default_language())))
            layout: dict[str, Any] = {"allow_unicode": True, "default_flow_style": None}
            print(yaml.safe_dump(plain, sort_keys=False, width=110, **layout), end="")
        elif "user" in report:
            print(files.tagged([shaping.from_bytes(bytes.fromhex(report["user"]))]), end="")
