import asyncio
import subprocess
import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, contextmanager

import pytest
from pymodbus.server import ModbusTcpServer
from pymodbus.simulator import DataType, SimData, SimDevice

from crossline.drivers.device import monotonic
from crossline.drivers.modbus.card_model import CARD_MODELS, Bank
from crossline.emulator.devices.card import EmulatedCard
from crossline.emulator.devices.modbus import ModbusServer
from crossline.emulator.devices.pty import Pty
from crossline.emulator.devices.server import Tcp
from crossline.errors import BenchError
from crossline.values import MILLISECOND, SECOND
from tests.drivers.stands import Recorder, eventually, make, opened
from tests.support import tool

pytestmark = pytest.mark.realtime


class Watched(ModbusServer):
    """Keeps the requests, and can ignore one function."""

    ignored = None

    def __init__(self, *args):
        self.requests = []
        super().__init__(*args)

    def execute(self, unit, request):
        self.requests.append(request)
        return b"" if request[0] == self.ignored else super().execute(unit, request)

    def writes(self):
        return [request for request in self.requests if request[0] in (5, 6, 15, 16)]


class Echoing(ModbusServer):
    """A two-wire adapter that returns all that is sent."""

    def answer(self, received):
        before = bytes(received)
        reply = super().answer(received)
        return None if reply is None else before[: len(before) - len(received)] + reply


def driver(server, **settings):
    usual = {"profile": "emulated", "timeout": "2 s", "baud": 115200}
    return make("modbus", **usual | server.address | settings)


@pytest.fixture
def card():
    return EmulatedCard()


@pytest.fixture
def server(card):
    with Watched({1: card}) as server:
        yield server


def test_a_whole_rig_takes_one_request_a_poll_and_one_a_write(card, server):
    device, safe = driver(server), {f"do{index}": False for index in range(60)}
    with opened(device, [f"di{index}" for index in range(110)], safe) as heard:
        device.write({"do3": True, "do59": True})
        heard.edge("do3", True)
        card.set({"di0": True, "di109": True})
        heard.edge("di0", True)
    assert heard.changes[-1][0] == {"di0": True, "di109": True}
    assert len(server.writes()) == 2
    assert {request for request in server.requests if request[0] == 2} == {b"\x02\0\0\0\x6e"}


def test_a_pulse_written_at_once_is_not_merged_away():
    seen = []
    with ModbusServer({1: EmulatedCard(seen.append)}) as server:
        device = driver(server)
        with opened(device, safe={"do0": False}):
            device.write({"do0": True})
            device.write({"do0": False})
            eventually(lambda: len(seen) == 2)
    assert seen == [{"do0": True}, {"do0": False}]


def test_effort_is_read_as_voltage_current_or_duty(card, server):
    efforts = {"ai1": 4.2, "loop2": 12.0, "duty3": 37.5}
    card.set(efforts)
    with opened(driver(server), efforts) as heard:
        assert heard.values == efforts


def test_operate_time_and_accuracy_are_set_for_each_channel(card, server):
    slow = {"operate_time": "30 s"}
    device = driver(server, channels={"do1": slow, "di": slow, "ai0": {"accuracy": 0.2}})
    assert [device.channel(name).accuracy for name in ("ai0", "ai1")] == [0.2, 0.005]
    with opened(device, ["di0"], {"do0": False, "do1": False}) as heard:
        before = monotonic()
        device.write({"do0": True})
        device.write({"do1": True})
        card.set({"di0": True})
        assert heard.edge("do0", True)[1] <= monotonic()
        assert heard.edge("do1", True)[1] > before + 30 * SECOND
        assert heard.edge("di0", True)[0] < monotonic() - 30 * SECOND
        assert heard.confirmed_at < monotonic() - 30 * SECOND


def test_an_unanswered_write_is_never_repeated(server):
    device = driver(server, timeout="0.5 s")
    with opened(device, safe={"do0": False}) as heard:
        server.ignored = 15
        device.write({"do0": True})
        eventually(lambda: heard.failures)
    assert heard.failures == ["no reply from unit 1 within 0.5 s when asked to write coil 0"]
    assert [request[-1] for request in server.writes()] == [0, 1]
    assert not heard.changes


def test_an_output_changed_behind_our_back_is_a_fault(card, server):
    with opened(driver(server), safe={"do4": False}) as heard:
        card.write("coil", 4, [1])
        eventually(lambda: heard.failures)
    assert heard.failures == ["do4 was set to False, but reads back True"]


@pytest.mark.parametrize(("place", "framing"), [(Tcp, "tcp"), (Pty, "rtu"), (Tcp, "rtu")])
def test_a_late_reply_never_answers_another_read(card, place, framing):
    """Failure mode 1: two reads of one size, the first answered only once the second is open."""
    card.set({"ai1": 1.11, "ai2": 2.22})
    with Watched({1: card}, place(), framing) as server:
        with opened(driver(server, framing=framing, timeout="0.5 s"), ["ai1"]) as heard:
            server.delay, server.fault = 60 * SECOND, "slow"
            eventually(lambda: heard.failures)
        asked, heard = len(server.requests), Recorder()
        with closing(second := driver(server, framing=framing)), ThreadPoolExecutor() as pool:
            opening = pool.submit(second.open, ["ai2"], {}, heard)
            eventually(lambda: len(server.requests) > asked)
            server.fault = None
            opening.result()
    assert [values for values, *_ in heard.changes] == [{"ai2": 2.22}]


@pytest.mark.parametrize("echo", [False, True])
def test_an_echo_with_no_card_behind_it_sets_no_relay(echo):
    """Failure mode 2."""
    with Echoing({}, Pty()) as line:
        device = driver(line, echo=echo, timeout="0.3 s")
        with pytest.raises(BenchError, match="no reply" if echo else "set `echo: true`"):
            device.open([], {"do0": True}, Recorder())


def test_a_card_behind_an_echoing_adapter_works(card):
    with Echoing({1: card}, Pty()) as line, opened(driver(line, echo=True), safe={"do0": True}):
        assert card.outputs["do0"] is True


def test_outputs_are_read_back_at_their_own_address():
    """Failure mode 3: reading coil 0 of a WAGO gives input 0."""
    wago = CARD_MODELS.shipped("wago-750")
    inputs = Bank(direction="in", table="coil", address=0, count=8)
    card = EmulatedCard(card_model=wago.model_copy(update={"banks": wago.banks | {"di": inputs}}))
    with ModbusServer({1: card}) as server:
        with opened(driver(server, profile="wago-750"), safe={"do0": True}):
            assert card.outputs["do0"] is True
        naive = {"do": {"direction": "out", "table": "coil", "address": 0, "count": 8}}
        with pytest.raises(BenchError, match="do0 was set to True, but reads back False"):
            driver(server, banks=naive).open([], {"do0": True}, Recorder())


def test_cards_share_a_line_and_a_dead_one_does_not_keep_the_other_on():
    one, two = EmulatedCard(), EmulatedCard()
    with ModbusServer({1: one, 2: two}, Pty()) as line:
        first, second = (driver(line, unit=unit, timeout="0.5 s") for unit in (1, 2))
        with (
            opened(first, ["di0"], {"do0": False}),
            opened(second, ["di0"], {"do0": False}) as heard,
        ):
            first.write({"do0": True})
            second.write({"do0": True})
            two.set({"di0": True})
            heard.edge("di0", True)
            eventually(lambda: one.outputs["do0"] and two.outputs["do0"])
            with pytest.raises(BenchError, match=r"unit 2 .* in use"):
                driver(line, unit=2).probe()
            with pytest.raises(BenchError, match="differ in their line settings"):
                driver(line, unit=3, baud=9600).probe()

            del line.cards[1]
            with ThreadPoolExecutor() as pool:
                dead, alive = pool.submit(first.make_safe), pool.submit(second.make_safe)
    assert "dev: safe state not confirmed" in str(dead.exception())
    assert alive.exception() is None
    assert (one.outputs["do0"], two.outputs["do0"]) == (True, False)


def test_a_card_that_answers_wrongly_is_still_sent_all_of_the_safe_state(card, server):
    device = driver(server)
    with opened(device, safe={"do0": False, "do9": False, "ao0": 0}) as heard:
        device.write({"do0": True, "do9": True, "ao0": 5})
        heard.edge("do0", True)
        server.fault = "wrong"
        with pytest.raises(BenchError, match="safe state not confirmed: wrong reply"):
            device.make_safe()
    assert not any(card.outputs.values())


def test_the_safe_state_does_not_wait_for_a_read_that_is_timing_out(card, server):
    device = driver(server, timeout="10 min")
    with opened(device, ["di0"], {"do0": False}) as heard:
        device.write({"do0": True})
        heard.edge("do0", True)
        server.ignored, asked = 2, len(server.requests)
        eventually(lambda: any(request[0] == 2 for request in server.requests[asked:]))
        server.ignored = None
        device.make_safe()
        assert card.outputs["do0"] is False


@pytest.mark.parametrize("profile", ["emulated", "wago-750"])
def test_the_watchdog_is_fed_then_acts_and_the_next_case_recovers(profile):
    card = EmulatedCard(card_model=profile)
    with ModbusServer({1: card}) as server:
        device = driver(server, profile=profile, watchdog="600 ms")
        assert device.has_watchdog
        assert not driver(server, profile=profile).has_watchdog
        with opened(device, safe={"do0": False}) as heard:
            device.write({"do0": True})
            _, written = heard.edge("do0", True)
            eventually(lambda: heard.failures or heard.confirmed_at > written + 600 * MILLISECOND)
            assert card.outputs["do0"] is True
        eventually(lambda: not card.outputs["do0"])
        assert device.probe().emulated
        with opened(device, safe={"do0": True}):
            assert card.outputs["do0"] is True


@pytest.mark.parametrize("name", CARD_MODELS.names())
def test_every_profile_drives_a_card_laid_out_as_it_says(name):
    card = EmulatedCard(card_model=name)
    with ModbusServer({1: card}, Tcp(), card.card_model.framing) as server:
        device = driver(server, profile=name)
        last = {f"{key}{bank.count - 1}": bank for key, bank in card.card_model.banks.items()}
        inputs = [key for key, bank in last.items() if bank.direction == "in"]
        outputs = {key: device.channel(key).type(1) for key in last if key not in inputs}
        for key in inputs:
            card.set({key: 1})
            with opened(device, [key]) as heard:
                assert float(heard.values[key]) == pytest.approx(1, abs=0.01)
        with opened(device, safe=outputs):
            assert all(abs(card.outputs[key] - 1) < 0.01 for key in outputs)


def test_a_labs_own_profile_is_a_file(card, server):
    text = b"format: 1\nmodel: x\nbanks: {k: {direction: out, table: coil, address: 7, count: 2}}"
    device = make("modbus", {"own.yaml": text}, **server.address, profile="own.yaml")
    assert device.needs_files(device.Settings(**server.address, profile="own.yaml")) == ["own.yaml"]
    with opened(device, safe={"k1": True}):
        assert card.outputs["do8"] is True


@contextmanager
def pymodbus_server():
    async def start():
        bits = [[SimData(0, count=16, values=on, datatype=DataType.BITS)] for on in (False, True)]
        words = [[SimData(0, count=16, values=n, datatype=DataType.REGISTERS)] for n in (0, 4200)]
        server = ModbusTcpServer(SimDevice(1, simdata=(*bits, *words)), address=("127.0.0.1", 0))
        await server.serve_forever(background=True)
        return server

    with closing(asyncio.new_event_loop()) as loop:
        server = loop.run_until_complete(start())
        thread = threading.Thread(target=loop.run_forever)
        thread.start()
        try:
            yield server.transport.sockets[0].getsockname()[1]
        finally:
            asyncio.run_coroutine_threadsafe(server.shutdown(), loop).result()
            loop.call_soon_threadsafe(loop.stop)
            thread.join()


def test_the_driver_works_with_a_server_that_is_not_ours():
    with pymodbus_server() as port:
        device = make("modbus", host="127.0.0.1", tcp_port=port, profile="emulated", timeout="5 s")
        assert not device.probe().emulated
        with opened(device, ["di3", "ai2"], {"do1": True, "do2": False, "ao0": 2.5}) as heard:
            assert heard.values == {"di3": True, "ai2": 4.2}


@pytest.mark.parametrize("place", [Tcp, Pty])
def test_mbpoll_reads_and_writes_the_emulated_card(card, place):
    with ModbusServer({1: card}, place()) as server:
        at = server.address
        if "port" in at:
            target = ["-m", "rtu", "-b", "115200", "-P", "none", at["port"]]
        else:
            target = ["-p", str(at["tcp_port"]), at["host"]]

        def mbpoll(options, *values):
            command = [tool("mbpoll"), "-0", "-1", "-o", "5", *options.split(), *target, *values]
            lines = subprocess.run(command, capture_output=True, text=True, check=True).stdout
            return [int(line.split()[-1]) for line in lines.splitlines() if line.startswith("[")]

        card.set({"di9": True, "ai1": 4.2})
        assert mbpoll("-t 1 -r 8 -c 3") == [0, 1, 0]
        assert mbpoll("-t 3 -r 1") == [4200]
        mbpoll("-t 0 -r 2", "1")
        mbpoll("-t 0 -r 10", "1", "0", "1")
        mbpoll("-t 4 -r 1", "2500")
        assert mbpoll("-t 0 -r 10 -c 3") == [1, 0, 1]
    on = {name: value for name, value in card.outputs.items() if value}
    assert on == {"do2": True, "do10": True, "do12": True, "ao1": 2.5}
