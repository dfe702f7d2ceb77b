"""The shipped telegrams and ports carry the catalogue's signals, under their own names."""

import pytest

from crossline.bench.rig import load_rig
from crossline.errors import BadInput
from crossline.files import read_yaml
from tests.drivers.stand_vehicle_bus import FILES, PORTS, XML
from tests.drivers.stands import make
from tests.support import ROOT

NOWHERE = "127.0.0.1:9"


def signals(ways):
    catalogue = read_yaml("signals.yaml", (ROOT / "crossline/testplans/signals.yaml").read_bytes())
    for group in catalogue.data["groups"]:
        if group.get("via") in ways and "since" not in group:
            for name, signal in group["signals"].items():
                for end, unit in (("a", "ctcs"), ("a", "cbtc"), ("b", "ctcs"), ("b", "cbtc")):
                    yield f"{group['prefix'].format(end=end, unit=unit)}.{name}", group, signal


@pytest.mark.parametrize(
    ("driver", "settings", "ways"),
    [
        (
            "trdp",
            {"file": XML, "publish": ["a.tcms", "b.tcms"], "message_peer": NOWHERE},
            ["bus", "message"],
        ),
        ("mvb", {"file": PORTS}, ["bus"]),
    ],
)
def test_every_signal_has_a_channel_that_can_hold_it(driver, settings, ways):
    device = make(driver, FILES, listen="127.0.0.1:0", peer=NOWHERE, **settings)
    wanted = list(signals(ways))
    assert wanted
    for name, group, signal in wanted:
        channel = device.channel(name)
        assert channel.direction == ("in" if group["kind"] == "observed" else "out")
        whole = "choices" in signal or "type" in signal
        assert channel.type is (float if "unit" in signal else int if whole else bool), name
        assert channel.high >= len(signal.get("choices", ())) - 1
        assert channel.accuracy <= 0.005


def test_an_element_in_another_unit_than_its_signal_needs_a_scale():
    rig = b"""devices: {bus: {driver: trdp, file: bus.xml, listen: "127.0.0.1:0"}}
signals: {a.ctcs.speed: bus}"""
    xml = FILES[XML].replace(b'unit="km/h"', b'unit="m/s"')
    with pytest.raises(BadInput, match=r"bus a.ctcs.speed is in m/s, and a.ctcs.speed in km/h"):
        load_rig("lab.yaml", {"lab.yaml": rig, "bus.xml": xml})
