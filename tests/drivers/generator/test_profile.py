import random

import pytest

from crossline.bench.checking import check_file
from crossline.drivers.generator.profile import FOLDER, GENERATORS
from crossline.drivers.generator.tones import SHIPPED
from crossline.emulator.devices.generator_commands import Generator
from crossline.errors import BadInput

KEYSIGHT = (FOLDER / "keysight-33500.yaml").read_text()


def with_command(command):
    return KEYSIGHT.replace("SOUR1:FREQ:COUP:RAT 1", f'"{command}"').encode()


@pytest.mark.parametrize("name", GENERATORS.names())
def test_check_says_that_a_shipped_profile_is_untried(name):
    kind, checked = check_file(FOLDER / f"{name}.yaml")
    assert kind == "generator"
    assert "Not tried on an instrument" in checked.warnings[0]


def test_check_knows_a_table_of_codes(tmp_path):
    assert check_file(SHIPPED)[0] == "tones"
    (tmp_path / "lab.yaml").write_text("format: 1\ncodes:\n  L: 11.4 kHz\n  none: 12 Hz")
    with pytest.raises(BadInput) as raised:
        check_file(tmp_path / "lab.yaml")
    assert [mistake.line for mistake in raised.value.mistakes] == [3, 4]


@pytest.mark.parametrize(
    "command",
    [
        "OUTP1 ON",
        "outp{n}:stat 1",
        "C1:OUTP ON",
        "C1:OUTP LOAD,HZ,ON",
        "C1:OUTP LOAD,ON",
        "OUT_BOTHCH ON",
        "SOUR1:APPL:SIN 1000",
        "*RCL 1",
        "SOUR1:FUNC SIN;:OUTP1 ON",
        "SOUR1:FUNC SIN\\nOUTP1 ON",
        "SOUR1:FREQ?",
        "SOUR{x}:FREQ 1",
    ],
)
def test_a_command_that_could_switch_an_output_on_is_refused(command):
    with pytest.raises(BadInput, match="only shapes the wave") as raised:
        GENERATORS.load("lab.yaml", with_command(command))
    assert raised.value.mistakes[0].place.startswith("wheel.prepare[4]")


def test_no_command_that_is_allowed_switches_the_emulator_on():
    draw, allowed = random.Random(1), 0
    headers = ["OUTP1", "C1:OUTP", "OUTP1:LOAD", "OUTP1:STAT", "SOUR1:FSK:STAT", "C1:MDWV", "MOD"]
    words = ["ON", "1", "LOAD", "HZ", "STATE", "INF", ";OUTP1 ON"]
    for _ in range(150):
        command = f"{draw.choice(headers)} {','.join(draw.choices(words, k=draw.randint(1, 3)))}"
        try:
            GENERATORS.load("lab.yaml", with_command(command))
        except BadInput:
            continue
        allowed += 1
        for dialect in "keysight", "rigol", "siglent":
            (generator := Generator(dialect)).hear(command, 0)
            assert generator.outputs.signal(1, 1) is None, command
    assert allowed > 20


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("switch: OUTP{n}", "switch: OUTP{n} ON;OUTP{n}", "switch alone"),
        ("switch: OUTP{n}", "switch: OUTP", "number of the output"),
        ("SOUR{n}:VOLT {value}", "SOUR{n}:VOLT 10", "must end with"),
        ("SOUR1:PHAS:SYNC", "SOUR1:PHAS {value}", "sent as it stands"),
        ("format: 1", "format: 1\noutputs: 1", "two outputs"),
        ("format: 1", "format: 2", "format"),
    ],
)
def test_mistakes_are_named(old, new, cause):
    with pytest.raises(BadInput, match=cause):
        GENERATORS.load("lab.yaml", KEYSIGHT.replace(old, new).encode())
