"""A stimulus has taken effect only when a frame has carried it."""

import json
import socket
import threading
from contextlib import contextmanager

import pytest
from hypothesis import given
from hypothesis import strategies as st

from crossline.bench.campaign.execution import run_case
from crossline.bench.campaign.freezing import prepare
from crossline.bench.campaign.snapshot import Request
from crossline.bench.engine import clocks
from crossline.bench.rig import commissioning, load_rig
from crossline.drivers.common.outbox import Outbox
from crossline.drivers.device import monotonic
from crossline.drivers.trdp import md, pd
from crossline.errors import BenchError
from crossline.values import SECOND
from tests.drivers import stand_vehicle_bus
from tests.drivers.stands import eventually, opened
from tests.drivers.trdp.test_device import CYCLIC, device
from tests.drivers.trdp.wire import address, data_set, free_port, udp_socket, xml
from tests.support.toy import library_of, plan_of

pytestmark = pytest.mark.realtime
PULL = pd.encode(pd.Telegram(1000, type="Pr", reply_com_id=1000))
NUMBER = "a.tcms.train_number"


def settled(heard):
    """What has been reported by the time that the device has dealt with all writes so far."""
    for _ in range(2):
        now = monotonic()
        eventually(lambda now=now: heard.failures or heard.confirmed_at > now)
    assert not heard.failures
    return [values for values, *_ in heard.changes]


@given(
    st.lists(
        st.one_of(
            st.sampled_from("ab"),
            st.dictionaries(st.sampled_from(["a1", "a2", "b1"]), st.integers(0, 2), min_size=1),
        )
    )
)
def test_each_write_is_released_once_and_with_a_value_only_if_that_was_sent(events):
    outbox, state, written, released = Outbox(lambda channel: channel[0]), {}, [], []
    for event in [*events, "a", "b"]:
        if isinstance(event, dict):
            outbox.hold(event)
            state |= event
            written += event
            assert outbox.release() == []
            continue
        outbox.sent(event)
        for name, value in (x for write in outbox.release() for x in write.items()):
            assert name[0] == event
            assert value in (None, state[name])
            released.append(name)
    assert sorted(released) == sorted(written)


def test_a_telegram_with_no_cycle_takes_effect_when_it_is_pulled():
    ours = ("127.0.0.1", free_port())
    with udp_socket() as peer:
        bus = device("", listen=f"127.0.0.1:{ours[1]}", peer=address(peer), publish=["t"])
        with opened(bus, safe={"t.n": 0}) as heard:
            bus.write({"t.n": 1})
            bus.write({"t.n": 2})
            assert settled(heard) == []
            pulled = monotonic()
            peer.sendto(PULL, ours)
            assert heard.edge("t.n", 2)[1] > pulled
            assert settled(heard) == [{"t.n": None}, {"t.n": 2}]


@contextmanager
def trdp(parameters):
    with udp_socket() as peer:
        yield (
            device(parameters, peer=address(peer), message_peer=address(peer), publish=["t"]),
            "t.n",
            "t.silent",
        )


@contextmanager
def mvb(_):
    with stand_vehicle_bus.mvb() as stand:
        yield stand.device(), NUMBER, "a.tcms.silent"


@pytest.mark.parametrize(
    ("kind", "parameters"), [(trdp, CYCLIC), (trdp, "<md-parameter/>"), (mvb, "")]
)
def test_a_write_to_a_silenced_telegram_waits_until_it_speaks(kind, parameters):
    with (
        kind(parameters) as (bus, number, silent),
        opened(bus, safe={number: 0, silent: False}) as heard,
    ):
        bus.write({silent: True})
        bus.write({number: 7})
        assert settled(heard) == [{silent: True}]
        bus.write({silent: False})
        assert settled(heard) == [{silent: True}, {number: 7}, {silent: False}]


def test_a_safe_packet_reports_only_the_values_that_were_sealed():
    sdt = '<sdt-parameter smi1="9" udv="1" rx-period="200" tx-period="200" n-rxsafe="9"/>'
    with udp_socket() as peer:
        bus = device(f"{CYCLIC}<destination>{sdt}</destination>", peer=address(peer), publish=["t"])
        with opened(bus, safe={"t.n": 0}) as heard:
            for number in range(1, 6):
                bus.write({"t.n": number})
            heard.edge("t.n", 5)
    reported = [values["t.n"] for values, *_ in heard.changes]
    on_the_wire = {pd.decode(data).data[1] for _, _, data, _ in heard.frames}
    assert (len(reported), None in reported) == (5, True)
    assert set(reported) - {None} == on_the_wire - {0}


def test_a_notification_on_tcp_is_not_sent_while_the_peer_refuses_the_connection():
    with socket.socket() as peer:
        peer.bind(("127.0.0.1", 0))
        bus = device('<md-parameter protocol="TCP"/>', message_peer=address(peer), publish=["t"])
        with opened(bus, safe={"t.n": 0}) as heard:
            bus.write({"t.n": 1})
            assert (settled(heard), heard.frames) == ([], [])
            peer.listen()
            bus.write({"t.n": 2})
            heard.edge("t.n", 2)
            with peer.accept()[0] as connection:
                assert md.decode(connection.recv(2000)).data[1] == 2
    assert [values["t.n"] for values, *_ in heard.changes] == [None, 2]


@contextmanager
def pulled_rig(period):
    """The unit pulls the bench's telegram at that period, or never."""
    ours, stop = ("127.0.0.1", free_port()), threading.Event()
    with udp_socket() as unit:
        bus = {"driver": "trdp", "file": "t.xml", "listen": f"127.0.0.1:{ours[1]}"}
        devices = {"bus": bus | {"peer": address(unit), "publish": ["t"]}}
        rig = json.dumps({"devices": devices, "signals": {NUMBER: "bus t.n"}})

        def pull():
            while not stop.wait(period):
                unit.sendto(PULL, ours)

        (thread := threading.Thread(target=pull)).start()
        try:
            yield load_rig(
                "lab.yaml", {"lab.yaml": rig.encode(), "t.xml": xml(data_set("n UINT32"))}
            )
        finally:
            stop.set()
            thread.join()


SET = f"- {{set: {{{NUMBER}: 4242}}}}\n"
KEEP = f"- {{keep: {NUMBER} < 5000, for: 1 s, name: kept}}\n"
EXPECT = f"- {{expect: {NUMBER} == 4242, within: 1 s, name: came}}\n"


@pytest.mark.parametrize(
    ("period", "steps", "verdict", "reason"),
    [
        (0.05, SET + KEEP, "pass", ""),
        (None, SET + KEEP, "error", "train_number was set, but not sent"),
        (None, SET + EXPECT + KEEP, "error", "train_number was set, but not sent"),
        (0.7, SET + SET.replace("4242", "1") + KEEP, "error", "set again before"),
    ],
    ids=["pulled", "would-pass", "would-fail", "replaced"],
)
def test_a_case_whose_stimulus_never_left_neither_passes_nor_fails(
    period, steps, verdict, reason, tmp_path, monkeypatch
):
    monkeypatch.setattr(clocks, "LATEST_SCAN", 5 * SECOND)
    monkeypatch.setattr(clocks, "SILENCE", SECOND)
    with pulled_rig(period) as rig:
        campaign = prepare(Request(plans=["toy"]), library_of(plan_of(steps)), rig=rig)
        result = run_case(campaign, "toy/case", tmp_path / "case.mcap")
    assert result.verdict == verdict, result.reason
    assert reason in (result.reason or "")


def test_driving_by_hand_says_what_never_left(monkeypatch):
    monkeypatch.setattr(commissioning, "SEND_WITHIN", SECOND // 5)
    with (
        pulled_rig(None) as rig,
        commissioning.by_hand(rig) as session,
        pytest.raises(BenchError, match=f"{NUMBER} was set, but not sent"),
    ):
        session.drive({NUMBER: 4242}, SECOND)
