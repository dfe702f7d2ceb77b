import math
import threading

import pytest
from hypothesis import given
from hypothesis import strategies as st

from crossline.drivers.limits import refusal
from crossline.drivers.scpi import codec
from crossline.emulator.devices.pty import Pty
from crossline.emulator.devices.supply import EmulatedSupply
from crossline.errors import BadInput, BenchError
from crossline.values import SECOND
from tests.drivers.stands import eventually, make, opened

pytestmark = pytest.mark.realtime
SAFE = {"output": False, "voltage": 0.0}
ON = {"output": True, "voltage": 110.0}
INPUTS = ["measured_voltage", "power"]


def driver(supply, **settings):
    usual = {"max_voltage": "140 V", "poll": "10 ms", "timeout": "2 s"}
    return make("scpi", **usual | supply.address | settings)


@pytest.fixture
def supply():
    with EmulatedSupply() as supply:
        yield supply


@given(st.one_of(st.text(), st.floats().map(str), st.sampled_from(["9.91E37", "-9.9E+37", "1_0"])))
def test_only_a_real_number_is_read_as_one(reply):
    try:
        value = codec.number("MEAS:VOLT?", reply)
    except BenchError:
        return
    assert abs(value) < 9.9e37
    assert "_" not in reply


@pytest.mark.parametrize(
    ("reply", "code"), [('+0,"No error"', 0), ("0", 0), ('-222,"Out of range, VOLT"', -222)]
)
def test_errors_go_by_number(reply, code):
    assert codec.error_code("SYST:ERR?", reply) == code
    assert not codec.is_identity(reply)


@pytest.mark.parametrize("terminator", ["lf", "cr", "crlf"])
def test_measures_the_terminals_and_not_the_set_point(supply, terminator):
    supply.watts = 440
    device = driver(supply, current_limit="2 A", terminator=terminator, select=["INST:NSEL 1"])
    with opened(device, INPUTS, SAFE) as heard:
        device.write(ON)
        heard.edge("power", 110)
    assert (heard.values["measured_voltage"], supply.voltage) == (55, 110)


def test_the_load_never_sees_a_voltage_not_meant_for_it():
    seen = []
    with EmulatedSupply(on_change=lambda now: seen.append(tuple(now.values()))) as supply:
        device = driver(supply)
        with opened(device, safe=SAFE) as heard:
            device.write(ON)
            device.write({"voltage": 137.5, "output": False})
            heard.edge("voltage", 137.5)
    assert seen == [(False, 110), (True, 110), (False, 110), (False, 137.5)]


@pytest.mark.parametrize("volts", [140.0001, -1, math.nan, math.inf, "110"])
def test_no_write_exceeds_the_ceiling_and_a_plan_can_be_checked_first(supply, volts):
    device = driver(supply)
    assert refusal(device.channel("voltage"), volts)
    assert refusal(device.channel("voltage"), 140) is None
    with opened(device, safe=SAFE), pytest.raises(BenchError, match="dev: cannot set voltage"):
        device.write({"output": True, "voltage": volts})
    assert (supply.output, supply.voltage) == (False, 0)


def test_a_set_point_left_above_the_ceiling_is_never_switched_on(supply):
    supply.voltage = 145
    device = driver(supply)
    with opened(device, safe={"output": False}) as heard:
        device.write({"output": True})
        eventually(lambda: heard.failures)
    assert heard.failures == ["is set to more than the ceiling of 140 V"]
    assert not supply.output


def test_a_command_that_the_supply_rejects_is_a_fault_and_the_output_stays_off(supply):
    device = driver(supply, max_voltage="200 V")
    with opened(device, safe=SAFE) as heard:
        device.write({"output": True, "voltage": 180})
        eventually(lambda: heard.failures)
    assert heard.failures == ['reports -222,"Data out of range"']
    assert not supply.output


def test_a_turned_knob_is_a_fault(supply):
    with opened(driver(supply), safe=SAFE) as heard:
        supply.voltage = 24
        eventually(lambda: heard.failures)
    assert heard.failures == ["the voltage was set to 0 V, but reads back 24 V"]


def test_not_a_number_is_never_a_reading(supply):
    with opened(driver(supply), INPUTS, SAFE) as heard:
        supply.terminals = lambda: (0.0, 9.91e37)
        eventually(lambda: heard.failures)
    assert "could not measure" in heard.failures[0]
    assert heard.values == {"measured_voltage": 0, "power": 0}


def test_a_late_reply_answers_no_later_query_and_does_not_hold_up_the_safe_state():
    with EmulatedSupply(Pty()) as supply:
        device = driver(supply, timeout="10 min")
        with opened(device, INPUTS, SAFE) as heard:
            device.write(ON)
            heard.edge("measured_voltage", 110)
            supply.delay, supply.fault = 600 * SECOND, "slow"
            eventually(lambda: supply._clients[0].replies)
            stopping = threading.Thread(target=device.make_safe)
            stopping.start()
            eventually(lambda: not supply.output)
            supply.fault = None
            stopping.join()
            heard.edge("measured_voltage", 0)
    assert {values.get("measured_voltage", 0) for values, *_ in heard.changes} == {0, 110}


def test_the_watchdog_drops_the_output_once_the_bench_is_gone(supply):
    device = driver(supply, watchdog="1 s")
    assert device.has_watchdog
    for _ in range(2):
        with opened(device, INPUTS, SAFE) as heard:
            device.write(ON)
            heard.edge("measured_voltage", 110)
        assert supply.output
        eventually(lambda: not supply.output)


@pytest.mark.parametrize(
    ("settings", "cause"),
    [
        ({}, "max_voltage"),
        ({"max_voltage": 140}, "no unit"),
        ({"max_voltage": "140 V", "select": ["VOLT 150"]}, "energise nothing"),
        ({"max_voltage": "140 V", "select": ["INST:NSEL 1;:OUTP ON"]}, "energise nothing"),
        ({"max_voltage": "140 V", "watchdog": "1.5 s"}, "whole seconds"),
    ],
)
def test_bad_settings_are_refused_with_their_cause(settings, cause):
    with pytest.raises(BadInput, match=cause):
        make("scpi", host="127.0.0.1", **settings)


@pytest.mark.parametrize("command", ["INST:STAT ON", "INST:NSEL?", "INST CH1\nOUTP ON"])
def test_select_takes_nothing_that_could_switch_on_or_draw_a_reply(command):
    settings = {"host": "127.0.0.1", "max_voltage": "1 V"}
    make("scpi", **settings, select=["INST CH1", ":instrument:nselect 2", "SYST:REM", "ADR 6"])
    with pytest.raises(BadInput, match="energise nothing"):
        make("scpi", **settings, select=[command])
