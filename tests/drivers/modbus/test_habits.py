"""What sound cards, gateways and lines do beyond the protocol."""

import ctypes.util
import json
import time
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from itertools import pairwise
from pathlib import Path
from typing import get_args

import pytest

from crossline.bench.rig import Connection, load_rig
from crossline.drivers.common import patience
from crossline.drivers.device import monotonic
from crossline.drivers.modbus.card_model import CARD_MODELS
from crossline.emulator.devices.card import EmulatedCard
from crossline.emulator.devices.modbus import ModbusServer
from crossline.emulator.devices.pty import Pty
from crossline.emulator.devices.server import Tcp
from crossline.emulator.options import CardHabit
from crossline.errors import BenchError
from crossline.values import MILLISECOND, SECOND
from tests.drivers.stands import Recorder, eventually, make, opened
from tests.support import missing
from tests.support.lab import Heard, beat_for, beat_until, running

pytestmark = pytest.mark.realtime
BUTTONS = ["key", "start_button", "turnback_button", "confirm_button", "open_button"]
OUTPUTS = [f"{end}.desk.{name}" for end in "ab" for name in BUTTONS]
LAMPS = ["service_brake", "open_doors", "close_doors", "start_lamp", "traction"]
INPUTS = [f"{end}.vehicle.{name}" for end in "ab" for name in LAMPS]


class Scripted(ModbusServer):
    """`script` may give the reply in the card's place. It has the request and its count so far."""

    def __init__(self, *args, script=lambda request, count: None, **options):
        self.script, self.functions = script, Counter()
        super().__init__(*args, **options)

    def execute(self, unit, request):
        self.functions[request[0]] += 1
        reply = self.script(request, self.functions[request[0]])
        return super().execute(unit, request) if reply is None else reply


def driver(server, **settings):
    return make("modbus", **{"profile": "emulated", "baud": 115200} | server.address | settings)


def rig_of(server, **settings):
    devices, signals = {}, {}
    for unit, output, input_ in zip(server.cards, OUTPUTS, INPUTS, strict=False):
        card = {"driver": "modbus", "profile": "emulated", "unit": unit, "poll": "20 ms"}
        devices[f"c{unit}"] = card | server.address | settings
        signals |= {output: f"c{unit} do0", input_: f"c{unit} di0"}
    rig = json.dumps({"devices": devices, "signals": signals})
    return load_rig("lab.yaml", {"lab.yaml": rig.encode()})


def use(server, **settings):
    """Opens a rig with every relay left on, works each card, and ends in the safe state."""
    cards, heard = list(server.cards.values()), Heard()
    for card in cards:
        card.write("coil", 0, [1])
    with Connection(rig_of(server, **settings), heard) as connection:
        assert not any(card.outputs["do0"] for card in cards)
        connection.write(dict.fromkeys(OUTPUTS[: len(cards)], True))
        for card in cards:
            card.set({"di0": True})
        signals = OUTPUTS[: len(cards)] + INPUTS[: len(cards)]
        beat_until(connection, lambda: heard.failures or all(map(heard.values.get, signals)))
        assert not heard.failures
        assert all(card.outputs["do0"] for card in cards)
    assert not any(card.outputs["do0"] for card in cards)
    return connection


@pytest.mark.parametrize("place", [Tcp, Pty])
@pytest.mark.parametrize("habit", get_args(CardHabit))
def test_two_cards_at_one_address_work_with_each_habit(habit, place):
    with Scripted({1: EmulatedCard(), 2: EmulatedCard()}, place(), habits=[habit]) as server:
        assert use(server).emulated
    assert 0x2B not in server.functions


def test_ten_cards_that_ignore_all_that_they_lack_cost_the_line_few_timeouts():
    ignored = []

    def script(request, _):
        if request[0] == 0x2B or request[1] > 0:
            ignored.append(request)
            return b""
        return None

    with Scripted({unit: EmulatedCard() for unit in range(1, 11)}, Pty(), script=script) as line:
        assert not use(line, timeout="0.3 s").emulated
    assert len(ignored) == 4


def test_a_server_that_hangs_up_on_an_unknown_address_keeps_its_other_units():
    def script(request, _):
        if request[1] > 0:
            server.hang_up()
            return b""
        return None

    with Scripted({1: EmulatedCard(), 2: EmulatedCard()}, script=script) as server:
        use(server)


def test_a_card_that_takes_most_of_a_second_to_reply_is_not_taken_for_silent():
    with ModbusServer({1: EmulatedCard()}) as server:
        server._usual_latency, heard = 800 * MILLISECOND, Heard()
        with Connection(rig_of(server, timeout="2 s"), heard) as connection:
            beat_for(connection, 2.5)
            server._usual_latency = 0
    assert not heard.failures


@pytest.mark.parametrize("habit", ["ignores-unknown", "pauses-on-unknown", "hangs-up-on-unknown"])
def test_a_full_probe_asks_who_it_is_and_does_without_the_answer(habit):
    with ModbusServer({1: EmulatedCard()}, habits=[habit]) as server:
        assert driver(server).probe_in_full().description == "Crossline emulator, unit 1"
    with ModbusServer({1: EmulatedCard()}) as server:
        assert "Emulated I/O card" in driver(server).probe_in_full().description


@pytest.mark.parametrize("refusal", [b"\x8f\x01", b"\x8f\x03", b""])
def test_a_card_with_no_block_write_gets_single_ones(refusal, caplog):
    card, safe = EmulatedCard(), {"do0": False, "do1": True, "ao0": 1.0, "ao1": 2.0}
    card.write("coil", 0, [1])
    with Scripted({1: card}, script=lambda asked, _: refusal if asked[0] == 15 else None) as server:
        device = driver(server)
        with opened(device, safe=safe) as heard:
            assert safe.items() <= card.outputs.items()
            device.write({"do0": True, "do1": False})
            heard.edge("do0", True)
    assert (card.outputs["do0"], card.outputs["do1"]) == (True, False)
    assert (server.functions[15], server.functions[16], server.functions[6]) == (1, 1, 0)
    assert "single_writes" in caplog.text


def test_a_card_that_cannot_be_read_back_needs_saying_so_only_for_its_outputs():
    def script(request, _):
        return b"\x81\x01" if request[0] == 1 else None

    with Scripted({1: EmulatedCard()}, script=script) as server:
        driver(server).probe()
        with opened(driver(server), ["di0"]) as heard:
            assert heard.values == {"di0": False}
        with pytest.raises(BenchError, match=r"illegal function.*`read_back: none`"):
            driver(server).open([], {"do0": False}, Recorder())


def test_a_write_that_the_card_was_too_busy_for_is_reported_once_it_is_taken():
    taken = []

    def script(request, count):
        return b"\x8f\x06" if request[0] == 15 and 1 < count < 6 else None

    with Scripted({1: EmulatedCard(lambda _: taken.append(monotonic()))}, script=script) as server:
        device = driver(server)
        with opened(device, safe={"do0": False}) as heard:
            device.write({"do0": True})
            earliest, latest = heard.edge("do0", True)
    assert earliest <= taken[0] <= latest


def test_a_card_that_stays_busy_is_a_fault(monkeypatch):
    monkeypatch.setattr(patience, "PATIENCE", SECOND // 10)
    with (
        Scripted({1: EmulatedCard()}, script=lambda x, _: bytes([x[0] | 0x80, 6])) as server,
        pytest.raises(BenchError, match=r"write coil 0: exception 6 .busy"),
    ):
        driver(server).open([], {"do0": False}, Recorder())


def test_an_output_that_shows_late_took_effect_no_sooner():
    def script(request, count):
        if request[0] == 1 and card.outputs["do0"] and len(old) < 4:
            old.append(monotonic())
            return b"\x01\x01\x00"
        return None

    card, old = EmulatedCard(), []
    with Scripted({1: card}, script=script) as server:
        device = driver(server)
        with opened(device, safe={"do0": False}) as heard:
            device.write({"do0": True})
            assert heard.edge("do0", True)[1] > old[3]


def test_a_repeated_read_on_a_serial_line_leaves_no_reply_over_for_the_next():
    """Two reads of one shape. The first is answered late, and then its repeat is answered too."""

    def script(request, count):
        server.latency = (400 if count == 5 else 30) * MILLISECOND * (request[0] == 4)
        server.latency += 150 * MILLISECOND * (count == 6)

    bank = {"direction": "in", "table": "input_register", "count": 1}
    banks = {"x": bank | {"address": 1}, "y": bank | {"address": 5}}
    card = EmulatedCard()
    card.set({"ai1": 1.0, "ai5": 5.0})
    with (
        Scripted({1: card}, Pty(), script=script) as server,
        opened(driver(server, banks=banks, timeout="0.3 s"), ["x0", "y0"]) as heard,
    ):
        eventually(lambda: heard.failures or server.functions[4] > 10)
    assert not heard.failures
    assert [values for values, *_ in heard.changes] == [{"x0": 1000}, {"y0": 5000}]


def test_a_dead_unit_behind_a_gateway_keeps_no_other_on():
    cards = {1: EmulatedCard(), 2: EmulatedCard()}
    with ModbusServer(cards, habits=["one-socket"]) as gateway:
        devices = [driver(gateway, unit=unit, timeout="0.3 s") for unit in cards]
        with (
            opened(devices[0], safe={"do0": False}),
            opened(devices[1], safe={"do0": False}) as heard,
        ):
            devices[1].write({"do0": True})
            heard.edge("do0", True)
            del gateway.cards[1]
            with ThreadPoolExecutor() as pool:
                dead, alive = (pool.submit(device.make_safe) for device in devices)
    assert "no reply from unit 1" in str(dead.exception())
    assert (alive.exception(), cards[2].outputs["do0"]) == (None, False)


def test_pause_keeps_the_line_quiet_between_requests():
    times = []
    with (
        Scripted({1: EmulatedCard()}, script=lambda *_: times.append(time.monotonic())) as server,
        opened(driver(server, pause="30 ms"), ["di0"], {"do0": False}),
    ):
        assert min(b - a for a, b in pairwise(times)) >= 0.03


def test_a_watchdog_that_did_not_start_refuses_the_opening():
    """As the WAGO manual has it, the mask alone starts nothing: 0x1003 does."""
    dog = CARD_MODELS.shipped("wago-750").watchdog
    assert [poke.address for poke in dog.arm] == [0x1001, 0x1003, 0x1003]

    def script(request, _):
        return request if request[:3] == b"\x06\x10\x03" else None

    with (
        Scripted({1: EmulatedCard(card_model="wago-750")}, script=script) as server,
        pytest.raises(BenchError, match="not running: the status at 0x1006 reads 0"),
    ):
        driver(server, profile="wago-750", watchdog="1 s").open([], {"do0": False}, Recorder())


@pytest.mark.parametrize("framing", ["tcp", "rtu"])
def test_the_driver_works_with_libmodbus(framing):
    if not ctypes.util.find_library("modbus"):
        missing("libmodbus5 is not installed")
    with running(Path(__file__).with_name("libmodbus_server.py"), framing) as server:
        device = make("modbus", profile="emulated", **json.loads(server.stdout.readline()))
        assert device.probe_in_full().description == "a Modbus card, unit 1"
        for _ in range(6):
            assert not device.probe().emulated
            with opened(
                device, ["di0", "di1", "ai2"], {"do0": False, "do1": False, "ao2": 0}
            ) as heard:
                assert heard.values == {"di0": False, "di1": False, "ai2": 0}
                device.write({"do0": True, "ao2": 4.2})
                heard.edge("di0", True)
                heard.edge("ai2", 4.2)
