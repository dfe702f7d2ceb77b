import pytest

from crossline.bench.plan.signals import catalogue
from crossline.bench.rig import Connection, Emulation, find_rig, read_rig
from crossline.drivers.link.frame import decode as decode_link
from crossline.drivers.trdp import md, pd
from tests.support.lab import POWER_UP, Heard


class Bench(Heard):
    def __init__(self, rig, seed=None):
        super().__init__()
        self.now = 0
        emulation = Emulation({"startup_s": 2}, seed=seed)
        self.connection = Connection(read_rig(find_rig(rig)), self, emulation)
        self.connection.open()

    def run(self, seconds, values=None):
        end = self.now + round(seconds * 1e6)
        self.connection.write(values or {})
        while (due := self.connection.advance(self.now)) <= end:
            assert due > self.now
            self.now = due
        self.now = end
        return self.values


@pytest.fixture(params=["virtual", "virtual-mvb"])
def bench(request):
    bench = Bench(request.param)
    bench.run(4, POWER_UP)
    return bench


def test_every_value_is_of_its_signals_type(bench):
    assert bench.connection.emulated
    first = {name: signal for name, signal in catalogue().items() if signal.since == 1}
    observed = {n for n, s in first.items() if s.kind == "observed" and s.via != "message"}
    assert observed <= bench.values.keys()
    for name, value in bench.values.items():
        signal = catalogue()[name]
        assert value is None or isinstance(value, signal.type), name
        assert value is None or not signal.choices or value in signal.choices
    assert bench.values["a.ctcs.self_test"] == "passed"
    assert (bench.values["b.ctcs.online"], bench.values["b.ctcs.self_test"]) == (False, None)


def test_the_frames_are_real(bench):
    decoders = {"link": decode_link, "trdp": pd.decode}
    assert {bus for bus, _, data, _ in bench.frames if decoders[bus](data)} == set(decoders)


def test_a_unit_without_power_goes_stale_and_draws_nothing(bench):
    before = bench.values["supply.power"]
    values = bench.run(1.5, {"a.cbtc.power": False})
    assert (values["a.cbtc.online"], values["a.cbtc.mode"]) == (False, None)
    assert (values["a.cbtc.link.alive"], values["a.ctcs.online"]) == (False, True)
    assert 0 < values["supply.power"] < before
    values = bench.run(0.1, {"supply.output": False})
    assert (values["supply.power"], values["supply.measured_voltage"]) == (0, 0)


def test_the_tcms_reaches_the_units_unless_it_is_silent(bench):
    assert bench.run(0.5, {"a.tcms.train_number": 7})["a.ctcs.link.train_number"] == 7
    silent = {"a.tcms.silent": True, "a.tcms.train_number": 8}
    assert bench.run(2, silent)["a.ctcs.link.train_number"] != 8
    assert bench.run(0.5, {"a.tcms.silent": False})["a.ctcs.link.train_number"] == 8


def test_a_recorder_is_fetched_on_the_rising_edge(bench):
    bench.frames.clear()
    values = bench.run(0, {"a.ctcs.recorder.fetch": True, "b.ctcs.recorder.fetch": True})
    assert (values["a.ctcs.recorder.switches"], values["b.ctcs.recorder.switches"]) == (1, None)
    bench.run(0, {"a.ctcs.recorder.fetch": True})
    messages = [md.decode(data) for _, source, data, _ in bench.frames if "recorder" in source]
    assert [message.type for message in messages] == ["Mr", "Mp", "Mr"]


def test_a_delayed_frame_reaches_the_other_unit_on_time(monkeypatch):
    from crossline.emulator.equipment import Equipment

    bench, arrivals = Bench("virtual"), {}
    bench.run(4, POWER_UP)
    monkeypatch.setattr(
        Equipment, "receive", lambda _, __, data: arrivals.update({data: bench.now})
    )
    bench.frames.clear()
    bench.run(1, {"a.ctcs.link.delay": 0.033, "a.ctcs.link.fault": "delay"})
    sent = [(data, at) for bus, source, data, at in bench.frames if (bus, source) == LINK]
    assert {arrivals[data] - at for data, at in sent[:-1]} == {33_000}


LINK = ("link", "a.ctcs")


@pytest.mark.parametrize("rig", ["virtual", "virtual-mvb"])
def test_one_seed_gives_one_history(rig):
    def history(seed):
        bench = Bench(rig, seed)
        bench.run(4, POWER_UP)
        return bench.frames, bench.intervals

    assert history(1) == history(1) != history(2)
