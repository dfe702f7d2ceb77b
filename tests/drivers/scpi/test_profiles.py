"""Supplies with commands and habits of their own."""

import re
from itertools import pairwise

import pytest

from crossline.bench.checking.kinds import kind_of
from crossline.bench.rig import load_rig
from crossline.bench.rig.addresses import addresses
from crossline.drivers import streams
from crossline.drivers.device import monotonic
from crossline.drivers.scpi import codec
from crossline.drivers.scpi.profile import FOLDER, SUPPLIES
from crossline.emulator.devices.supply import COMMAND, EmulatedSupply
from crossline.errors import BadInput, BenchError
from crossline.values import MILLISECOND
from tests.drivers.stands import Recorder, eventually, make, opened
from tests.support import ROOT, is_chinese

pytestmark = pytest.mark.realtime
SAFE = {"output": False, "voltage": 0.0}
PAGE = (ROOT / "docs/drivers/supply.md").read_text(encoding="utf-8")
SOURCE = {"SOUR:VOLT": "VOLT", "SOUR:CURR": "CURR", "VOLT": "?", "CURR": "?"}
GEN = {"IDN": "*IDN", "CLS": "*CLS", "OUT": "OUTP", "PV": "VOLT", "PC": "CURR"}
GEN |= {"MV": "MEAS:VOLT", "MC": "MEAS:CURR"}
# Each maker's words for the emulated supply's, written here apart from the profiles.
MAKERS = {
    "ea": {"lock": ("SYST:LOCK ON", "SYST:LOCK OFF"), "units": True},
    "chroma-62000": {
        "lock": ("CONF:REM ON", "CONF:REM OFF"),
        "words": SOURCE | {"CONF:OUTP": "OUTP", "OUTP": "?"},
    },
    "itech": {"lock": ("SYST:REM", "SYST:LOC")},
    "keysight-n5700": {
        "lock": ("SYST:COMM:RLST REM", "SYST:COMM:RLST LOC"),
        "words": {"OUTP:STAT": "OUTP"},
    },
    "gw-instek-psw": {"words": SOURCE},
    "magna-power": {"words": {"OUTP:START": "OUTP ON", "OUTP:STOP": "OUTP OFF"}},
    "tdk-lambda": {"words": {"OUTP:STAT": "OUTP", "SYST:ERR:ENAB": "*CLS"}},
    "tdk-lambda-gen": {"lock": ("RMT REM", "RMT LOC"), "words": GEN, "says_ok": True},
}


class MakersSupply(EmulatedSupply):
    def __init__(self, lock=(), words=None, units=False, says_ok=False):
        self.remote, self.heard = not lock, []
        self._lock, self._words, self._units, self._says_ok = lock, words or {}, units, says_ok
        super().__init__()

    def answer(self, received):
        if not (found := COMMAND.match(bytes(received))):
            return None
        del received[: found.end()]
        self.heard.append((monotonic(), line := found[1].decode()))
        header, rest = re.fullmatch(r"([^ ?]*)(.*)", line).groups()
        if line in self._lock:
            self.remote = line == self._lock[0]
        elif not self.remote and "?" not in line and "CLS" not in line:
            self.errors.append('-221,"Settings conflict"')
        elif reply := super().answer(
            bytearray(f"{self._words.get(header, header)}{rest}\n".encode())
        ):
            return reply
        return b"OK\r" * self._says_ok

    def query(self, header):
        reply = super().query(header)
        unit = self._units and {"VOLT?": "V", "CURR?": "A"}.get(header[-5:])
        return f"{float(reply):.2f} {unit}" if unit else reply


def driver(supply, files=None, **settings):
    usual = {"max_voltage": "140 V", "current_limit": "4 A", "timeout": "2 s"}
    return make("scpi", files, **usual | supply.address | settings)


def use(supply, device):
    """Finds the output left on, and leaves it off."""
    supply.watts, supply.voltage, supply._switched_on = 220, 24, True
    device.probe()
    with opened(device, ["measured_voltage", "power"], SAFE) as heard:
        assert not supply.output
        device.write({"voltage": 110.0, "output": True})
        heard.edge("power", 220)
        assert (heard.values["measured_voltage"], supply.current_limit) == (110, 4)
        device.make_safe()
        assert not supply.output


@pytest.mark.parametrize("name", SUPPLIES.names())
def test_each_profile_works_its_makers_supply_and_gives_the_panel_back(name):
    with MakersSupply(**MAKERS[name]) as supply:
        use(supply, driver(supply, profile=name, pause="0 ms"))
        if lock := MAKERS[name].get("lock"):
            eventually(lambda: supply.heard[-1][1] == lock[1])
    doubts = SUPPLIES.shipped(name).unconfirmed
    assert doubts
    assert all(is_chinese(doubt.zh) for doubt in doubts)
    assert f"`{name}`" in PAGE


def test_the_manuals_own_profile_needs_no_code():
    files = {"own.yaml": re.findall(r"```yaml\n(.*?)```", PAGE, re.S)[1].encode()}
    words = {"OUTP CH1,ON": "OUTP ON", "OUTP CH1,OFF": "OUTP OFF", "OUTP? CH1": "OUTP?"}

    class OnChannel(MakersSupply):
        def answer(self, received):
            for theirs, ours in words.items():
                received[:] = received.replace(theirs.encode(), ours.encode())
            return super().answer(received)

    with OnChannel(("SYST:REM", "SYST:LOC")) as supply:
        device = driver(supply, files, profile="own.yaml")
        assert device.needs_files(device._settings) == ["own.yaml"]
        use(supply, device)


def test_commands_keep_their_pause_from_one_connection_to_the_next(monkeypatch):
    times, write = [], streams._Tcp.write
    monkeypatch.setattr(streams._Tcp, "write", lambda *x: (times.append(monotonic()), write(*x)))
    with MakersSupply(**MAKERS["ea"]) as supply:
        driver(supply, profile="ea").probe()
        with opened(driver(supply, profile="ea"), safe=SAFE):
            assert len(times) > 10
    assert min(b - a for a, b in pairwise(times)) >= 50 * MILLISECOND


def test_a_supply_with_one_socket_is_waited_for():
    with MakersSupply(**MAKERS["itech"]) as supply:
        supply.frees_socket_in = 300 * MILLISECOND
        use(supply, driver(supply, profile="itech", pause="0 ms"))


def test_a_locked_supply_with_no_profile_is_not_called_safe_and_the_profiles_are_named():
    with MakersSupply(**MAKERS["ea"]) as supply:
        supply._switched_on = True
        with pytest.raises(BenchError, match=r"Settings conflict.*`profile`: chroma-62000, ea"):
            driver(supply).open([], SAFE, Recorder())
        with opened(driver(supply, select=["SYST:LOCK ON"]), safe=SAFE):
            assert not supply.output


def test_a_refused_current_limit_is_noticed_without_an_error_queue():
    with MakersSupply(**MAKERS["tdk-lambda-gen"]) as supply:
        device = driver(supply, profile="tdk-lambda-gen", pause="0 ms", current_limit="60 A")
        with pytest.raises(BenchError, match="set to 60 A, but reads back 50 A"):
            device.open([], SAFE, Recorder())


@pytest.mark.parametrize(
    ("reply", "volts"),
    [("110.00 V", 110), ("48.5V", 48.5), ("+1.1E2 VDC", 110), ("500 mV", 0.5), ("0.11kV", 110)],
)
def test_a_reply_may_name_its_unit(reply, volts):
    assert codec.number("VOLT?", reply, "V") == pytest.approx(volts)


@pytest.mark.parametrize("reply", ["1.50 A", "110 MV", "V", "110 V, 2 A", "11 0", "9.91E37 V"])
def test_another_unit_is_no_reading(reply):
    with pytest.raises(BenchError):
        codec.number("VOLT?", reply, "V")


def test_an_empty_error_queue_in_other_words_is_not_a_reading_of_zero():
    assert [codec.error_code("?", x) for x in ("0 No Error", "No error", '-113 "Bad"')] == [
        0,
        0,
        -113,
    ]
    for reading in "0 V", "0.00", "0.00 V":
        with pytest.raises(BenchError):
            codec.error_code("?", reading)


@pytest.mark.parametrize(
    ("lines", "cause"),
    [
        ("remote: [OUTP ON]", "energise nothing"),
        ("local: ['SYST:LOC;:OUTP ON']", "energise nothing"),
        ("output_on: OUT 0\noutput_off: OUT 1", "must switch off"),
        ("output_off: OUTP CH1,ON", "must switch off"),
        ("output_off: OUTP:START", "must switch off"),
        ("read_output: OUTP ON", "must be a query"),
        ("identify: '*IDN?;OUTP ON'", "no semicolon"),
        ("set_voltage: VOLT 150", "once, where the number goes"),
        ("set_voltage: VOLT，{value}", "in ASCII"),
        ("read_error: none", "give `read_current`"),
        ("pause: 5 s", "200 ms at most"),
    ],
)
def test_a_bad_profile_is_refused_with_its_cause(lines, cause):
    with pytest.raises(BadInput, match=rf"own\.yaml.*{cause}"):
        SUPPLIES.load("own.yaml", f"format: 1\nmodel: x\n{lines}\n".encode())


def test_check_knows_a_supplys_profile():
    assert {kind_of(x.name, x.read_bytes()) for x in FOLDER.iterdir()} == {"supply"}


def test_a_rig_knows_its_supply_by_the_profiles_port_and_has_its_doubts():
    text = b"""voltage_ceiling: 140 V
devices: {supply: {driver: scpi, host: 127.0.0.1, profile: itech}}
signals: {"supply.*": supply *}"""
    rig = load_rig("lab.yaml", {"lab.yaml": text})
    assert list(addresses(rig)) == ["127.0.0.1:30000"]
    assert "Not tried" in rig.devices["supply"].unconfirmed[0]
