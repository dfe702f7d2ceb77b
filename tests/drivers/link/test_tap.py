import pytest

from crossline.drivers.link.deframer import Deframer
from crossline.drivers.link.echo import EchoFilter
from crossline.drivers.link.frame import decode
from crossline.drivers.link.tap import LinkTap
from crossline.errors import BadInput
from crossline.values import MILLISECOND, SECOND
from tests.drivers.link.frames import cbtc, ctcs
from tests.drivers.stands import Recorder

PERIOD = 100 * MILLISECOND


class Link:
    def __init__(self):
        self.heard, self.got, self.now = Recorder(), {"ctcs": [], "cbtc": []}, 0
        self.tap = LinkTap(lambda unit, data: self.got[unit].append(data), self.heard.changed)
        self.tap.start(0)

    def send(self, *frames, unit="ctcs"):
        for frame in frames:
            self.now += PERIOD
            self.tap.advance(self.now)
            self.tap.feed(unit, frame, self.now, self.now)

    def set(self, **values):
        self.tap.write({f"ctcs.{name}": value for name, value in values.items()})


@pytest.fixture
def link():
    return Link()


def test_a_change_lies_between_two_frames_and_only_changes_are_reported(link):
    assert link.heard.values["ctcs.alive"] is False
    assert link.heard.values["ctcs.mode"] is None
    link.send(ctcs(1), ctcs(2), ctcs(3))
    assert link.heard.edge("ctcs.alive", True) == (PERIOD, PERIOD)
    link.heard.changes.clear()
    link.send(ctcs(4), ctcs(5, switch_command=True, atp_speed_kmh=80.5))
    expected = {"ctcs.switch_command": True, "ctcs.atp_speed": 80.5}
    assert link.heard.changes == [(expected, 4 * PERIOD, 5 * PERIOD)]
    assert link.heard.values["ctcs.interval"] == 0.1


def test_silence_makes_the_fields_stale_but_not_the_counters(link):
    link.send(ctcs(254), ctcs(255), ctcs(1))
    assert (link.heard.values["ctcs.wraps"], link.heard.values["ctcs.sequence_step"]) == (1, 1)
    link.send(b"noise", cbtc())
    assert link.tap.advance(3 * PERIOD + SECOND - 1) == 3 * PERIOD + SECOND
    assert link.heard.values["ctcs.alive"]
    assert link.tap.advance(3 * PERIOD + SECOND) is None
    known = {n: v for n, v in link.heard.values.items() if v is not None and n.startswith("ctcs")}
    assert known == {"ctcs.alive": False, "ctcs.wraps": 1, "ctcs.discarded": 2}


def test_a_step_back_is_no_wrap(link):
    link.send(ctcs(9), ctcs(8))
    assert (link.heard.values["ctcs.wraps"], link.heard.values["ctcs.sequence_step"]) == (0, 254)


@pytest.mark.parametrize(
    ("fault", "sequences"),
    [
        ("none", [1, 2, 3, 4, 5]),
        ("drop", [1, 5]),
        ("freeze", [1, 1, 1, 1, 5]),
        ("repeat", [1, 2, 2, 3, 4, 5]),
        ("reorder", [1, 3, 2, 4, 5]),
        ("corrupt", [1, 5]),
        ("delay", [1, 2, 3, 4, 5]),
    ],
)
def test_a_fault_changes_what_arrives_but_not_what_is_observed(link, fault, sequences):
    link.send(ctcs(1))
    link.set(fault=fault, delay=5)
    link.send(ctcs(2), ctcs(3), ctcs(4, text=4))
    assert link.heard.values["ctcs.text"] == 4
    link.set(fault="none")
    link.send(ctcs(5))
    assert [frame.sequence for frame in Deframer().feed(b"".join(link.got["cbtc"]))] == sequences
    assert link.heard.values["ctcs.discarded"] == 0


def test_noise_is_passed_on_as_it_came(link):
    link.send(b"hum" + ctcs(1)[:20], ctcs(2))
    assert b"".join(link.got["cbtc"]) == b"hum" + ctcs(1)[:20] + ctcs(2)


def test_rewriting_makes_the_crc_good_and_corrupting_does_not(link):
    link.set(fault="rewrite", rewrite="healthy=0x55, text=9")
    link.send(ctcs())
    link.set(fault="corrupt")
    link.send(ctcs(), ctcs(healthy=False, text=9))
    good, bad, also_bad = link.got["cbtc"]
    assert good == ctcs(healthy=False, text=9)
    assert bad == good[:44] + ctcs()[44:]
    assert decode(also_bad, check=False).text == 9
    assert Deframer().feed(also_bad) == []


def test_a_delay_holds_each_frame_for_its_time(link):
    link.set(delay=0.25, fault="delay")
    link.send(ctcs(1), ctcs(2))
    assert link.tap.advance(349 * MILLISECOND) == 350 * MILLISECOND
    assert link.got["cbtc"] == []
    assert link.tap.advance(350 * MILLISECOND) == 450 * MILLISECOND
    assert link.got["cbtc"] == [ctcs(1)]


def test_a_reflected_unit_hears_itself(link):
    link.set(fault="reflect")
    link.send(ctcs(1))
    link.send(cbtc(7), unit="cbtc")
    assert link.got == {"cbtc": [cbtc(7)], "ctcs": [cbtc(7)]}


@pytest.mark.parametrize(
    ("values", "cause"),
    [
        ({"fault": "dorp"}, "did you mean 'drop'"),
        ({"rewrite": "helthy=1"}, "did you mean 'healthy'"),
        ({"rewrite": "mode=256"}, "0 to 255"),
        ({"rewrite": "mode"}, "whole number"),
        ({"delay": -1}, "0 to 600"),
    ],
)
def test_a_bad_fault_is_refused(link, values, cause):
    with pytest.raises(BadInput, match=cause):
        link.set(**values)


@pytest.mark.parametrize("chunk", [1, 7, 48, 200])
def test_our_echo_is_taken_out_even_when_it_looks_like_the_units_own(chunk):
    echo = EchoFilter()
    echo.sent(cbtc(1))
    echo.sent(ctcs(1))
    stream = ctcs(2) + cbtc(1) + ctcs(1) + ctcs(3)
    heard = [echo.heard(stream[at : at + chunk]) for at in range(0, len(stream), chunk)]
    assert b"".join(heard) == ctcs(2) + ctcs(3)
