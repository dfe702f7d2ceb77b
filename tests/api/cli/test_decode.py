import json
import subprocess
import sys

import pytest
from typer.testing import CliRunner

from crossline.api.cli.commands.decode import app
from crossline.drivers.link.crc import Crc
from crossline.drivers.link.frame import sealed
from crossline.drivers.trdp import md, pd
from crossline.errors import BadInput
from tests.drivers.link.frames import ctcs
from tests.support import ROOT, vector


def decode(*arguments, **options):
    result = CliRunner().invoke(
        app, ["decode", *arguments, "--json"], catch_exceptions=False, **options
    )
    report = json.loads(result.stdout)
    assert result.exit_code == (0 if report["valid"] else 1)
    return report


def test_the_reference_frames():
    for case in json.loads(vector("annex-b.json").read_bytes())["frames"]:
        report = decode("link", case["hex"])
        assert (report["valid"], report.get("fields")) == (case["valid"], case.get("fields"))
    vectors = json.loads(vector("trdp.json").read_bytes())
    for case in vectors["pd"] + vectors["md"]:
        assert decode("trdp", case["hex"]) == {"valid": True, "fields": case["fields"]}


def test_the_hint_names_options_that_do_decode_the_frame():
    frame = sealed(ctcs(text=9), Crc(reflected=False, coverage=44, byte_order="little")).hex()
    report = decode("link", frame)
    assert report["crc_fits"] == [{"variant": "bzip2", "coverage": 44, "byte_order": "little"}]
    options = report["reason"].partition("fit with ")[2].split()
    assert decode("link", frame, *options)["fields"]["text"] == 9
    assert "no known variant" in decode("link", frame[:-2] + "00")["reason"]


def test_hex_as_people_paste_it():
    frame, expected = ctcs(), decode("link", ctcs().hex())
    for text in (
        frame.hex(":").upper(),
        "0x" + frame.hex(),
        ", ".join(f"0x{b:02X}" for b in frame),
    ):
        assert decode("link", text) == expected
    assert decode("link", *frame.hex(" ").split()) == expected
    assert decode("link", "-", input=frame.hex(" ") + "\r\n") == expected


@pytest.mark.parametrize("text", ["zz", "013", "1 30", "０１"])
def test_what_is_not_hex_is_bad_input(text):
    with pytest.raises(BadInput, match="two hexadecimal digits"):
        decode("trdp", text)


def test_a_data_set_is_decoded_with_its_xml_file():
    xml = ["--xml", str(ROOT / "crossline/testplans/rigs/vehicle-bus.xml")]
    reply = md.encode(md.Message("Mp", 1111, (7).to_bytes(4) + bytes(16)))
    assert decode("trdp", reply.hex(), *xml)["values"]["switches"] == 7
    assert "has 2" in decode("trdp", pd.encode(pd.Telegram(1101, b"ab")).hex(), *xml)["reason"]


def test_the_command_starts_without_the_heavy_libraries():
    for arguments in (["link", ctcs().hex()], ["trdp", pd.encode(pd.Telegram(1)).hex()]):
        command = [sys.executable, "-X", "importtime", "-m", "crossline", "decode", *arguments]
        result = subprocess.run(command, capture_output=True, text=True, check=True)
        assert "sequence" in result.stdout
        for heavy in ("crossline.files", "crossline.drivers.device", "sqlalchemy"):
            assert heavy not in result.stderr
