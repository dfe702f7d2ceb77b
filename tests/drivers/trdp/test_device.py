import socket
import threading
import time
from contextlib import closing, suppress

import pytest

from crossline.drivers.common import udp
from crossline.drivers.device import monotonic
from crossline.drivers.trdp import md, pd, sdt
from crossline.drivers.trdp.config import load_config
from crossline.emulator.devices.trdp import EmulatedBus
from crossline.errors import BadInput, BenchError
from tests.drivers.stand_vehicle_bus import FILES, XML
from tests.drivers.stands import eventually, make, opened
from tests.drivers.trdp.wire import address, data_set, free_port, udp_socket, xml

pytestmark = pytest.mark.realtime
SAFE = """<source>
<sdt-parameter smi1="9" udv="1" rx-period="50" tx-period="50" n-rxsafe="12"/></source>"""
CYCLIC = '<pd-parameter cycle="10000" timeout="5000000"/>'


def device(parameters=CYCLIC, **settings):
    telegram = f'<telegram name="t" com-id="1000" data-set-id="1000">{parameters}</telegram>'
    files = {"t.xml": xml(data_set("n UINT16", "life UINT8"), telegram)}
    return make("trdp", files, **{"file": "t.xml", "listen": "127.0.0.1:0"} | settings)


def until(peer, wanted, codec=pd):
    while True:
        data, source = peer.recvfrom(2000)
        if wanted(telegram := codec.decode(data)):
            return telegram, source


@pytest.fixture
def peer():
    with udp_socket() as opened_socket:
        yield opened_socket


def test_a_telegram_is_cyclic_counted_and_marked_with_its_class_of_service(peer):
    peer.setsockopt(socket.IPPROTO_IP, socket.IP_RECVTOS, 1)
    options = {"etb_topo": 7, "telegrams": {"t": {"lifesign": "life"}}}
    with opened(device(peer=address(peer), publish=["t"], **options), safe={"t.n": 258}):
        received = [peer.recvmsg(2000, 100) for _ in range(4)]
    assert {notes[0][2] for _, notes, *_ in received} == {b"\xa0"}
    assert [pd.decode(data) for data, *_ in received] == [
        pd.Telegram(1000, bytes([1, 2, n + 1]), n, etb_topo=7) for n in range(4)
    ]


def test_a_change_goes_out_at_once_and_a_silent_telegram_not_at_all(peer):
    slow = '<pd-parameter cycle="600000000"/>'
    bus = device(slow, peer=address(peer), publish=["t"])
    with opened(bus, safe={"t.n": 0, "t.silent": False}):
        for values in ({"t.n": 1}, {"t.silent": True}, {"t.n": 2}, {"t.n": 3, "t.silent": False}):
            bus.write(values)
        assert [until(peer, lambda t: t.data[1])[0].data[1] for _ in range(2)] == [1, 3]


def test_a_telegram_with_no_cycle_is_sent_only_when_pulled(peer):
    ours = ("127.0.0.1", free_port())
    bus = device("", listen=f"127.0.0.1:{ours[1]}", peer=address(peer), publish=["t"])
    with opened(bus, safe={"t.n": 5}), udp_socket() as asker:
        asker.sendto(pd.encode(pd.Telegram(1000, type="Pr")), ours)  # asks for no reply
        asker.sendto(pd.encode(pd.Telegram(999, type="Pr", reply_com_id=1000)), ours)
        assert pd.decode(peer.recv(2000)) == pd.Telegram(1000, b"\0\5\0", 0, "Pp")


def test_pulling_and_taking_only_from_the_named_source(peer):
    options = {"t": {"pull": "20 ms", "source": "127.0.0.1", "refresh": "60 s"}}
    with opened(device(peer=address(peer), telegrams=options), ["t.n"]) as heard:
        request, ours = until(peer, lambda telegram: telegram.sequence == 1)
        assert (request.type, request.com_id, request.reply_com_id) == ("Pr", 1000, 1000)
        with udp_socket("127.0.0.2") as stranger:
            stranger.sendto(pd.encode(pd.Telegram(1000, b"\0\6\0", type="Pp")), ours)
        peer.sendto(b"noise", ours)
        peer.sendto(pd.encode(pd.Telegram(1000, b"\0\7\0", type="Pp")), ours)
        earliest, latest = heard.edge("t.n", 7)
        assert latest - earliest > 60_000_000
    assert [values["t.n"] for values, *_ in heard.changes] == [None, 7]


def test_a_silent_unit_goes_stale_and_a_wrong_size_is_explained(peer, caplog):
    ours = ("127.0.0.1", free_port())
    bus = device('<pd-parameter cycle="10000" timeout="50000"/>', listen=f"127.0.0.1:{ours[1]}")
    with opened(bus, ["t.n", "t.online"]) as heard:
        peer.sendto(pd.encode(pd.Telegram(1000, b"\0\7\0")), ours)
        peer.sendto(pd.encode(pd.Telegram(1000, b"\0\7", 1)), ours)
        eventually(lambda: len(heard.changes) == 3 and "has 3 bytes" in caplog.text)
        assert heard.values == {"t.n": None, "t.online": False}
        eventually(lambda: heard.confirmed_at > heard.changes[-1][2])
        with pytest.raises(BenchError, match=f"127.0.0.1:{ours[1]}: Address already in use"):
            device(listen=f"127.0.0.1:{ours[1]}").probe()
    assert not heard.failures


def test_safe_telegrams_pass_between_two_devices_only_with_the_right_identity(peer):
    ports = [f"127.0.0.1:{free_port()}" for _ in range(2)]
    sender = device(CYCLIC + SAFE, peer=ports[0], publish=["t"], consist_id="CST-1")
    stranger = device(CYCLIC + SAFE, peer=ports[1], publish=["t"], consist_id="CST-2")
    with (
        opened(device(CYCLIC + SAFE, listen=ports[0], consist_id="CST-1"), ["t.n"]) as heard,
        opened(device(CYCLIC + SAFE, listen=ports[1], consist_id="CST-1"), ["t.n"]) as wary,
        opened(stranger, safe={"t.n": 1}),
        opened(sender, safe={"t.n": 1}) as sent,
    ):
        heard.edge("t.n", 1)
        sender.write({"t.n": 2})
        assert heard.edge("t.n", 2)[0] <= sent.edge("t.n", 2)[1]
        assert wary.frames
    assert wary.changes[1:] == []


def test_a_frozen_safe_packet_goes_stale_though_its_telegrams_flow(peer):
    ours = ("127.0.0.1", free_port())
    parameters = sdt.SdtParameters(9, 1, 50_000, 50_000)
    source, sequence = sdt.Source(parameters), iter(range(1, 1000))
    with opened(device(CYCLIC + SAFE, listen=f"127.0.0.1:{ours[1]}"), ["t.n"]) as heard:
        for wanted in (7, None):
            while heard.values["t.n"] != wanted:
                if wanted:
                    packet = source.seal(b"\0\7\0\0")
                peer.sendto(pd.encode(pd.Telegram(1000, packet, next(sequence))), ours)
                time.sleep(0.05)
    assert [values["t.n"] for values, *_ in heard.changes] == [None, 7, None]


@pytest.mark.parametrize("protocol", ["UDP", "TCP"])
@pytest.mark.parametrize("confirm", [False, True])
def test_a_recorder_is_fetched_and_an_old_answer_does_not_stand(protocol, confirm):
    files = {XML: FILES[XML].replace(b'protocol="UDP"', f'protocol="{protocol}"'.encode())}
    records = {"a.ctcs.recorder": {"switches": 3}}
    switches, fetch = "a.ctcs.recorder.switches", "a.ctcs.recorder.fetch"
    with EmulatedBus(load_config(XML, files[XML]), [], replies=records.get) as units:
        units.wants_confirmation = confirm
        bus = make("trdp", files, file=XML, **units.address)
        with opened(bus, [switches], {fetch: False}) as heard:
            for count in (3, 4):
                records["a.ctcs.recorder"] = {"switches": count}
                before = monotonic()
                bus.write({fetch: True})
                assert heard.edge(switches, count)[0] >= before
                bus.write({fetch: False})
            records.clear()
            bus.write({fetch: True})
            heard.edge(switches, None)
    messages = [md.decode(data) for _, _, data, _ in heard.frames]
    types = [message.type for message in messages if message.com_id != md.ECHO]
    assert types[:3] == (["Mr", "Mq", "Mc"] if confirm else ["Mr", "Mp", "Mr"])


def test_an_emulated_unit_answers_a_pull():
    with EmulatedBus(load_config(XML, FILES[XML]), []) as units:
        units.status("b.cbtc", {"position": 12345.67}, push=False)
        pulled = {"b.cbtc": {"pull": "50 ms"}}
        bus = make("trdp", FILES, file=XML, telegrams=pulled, **units.address)
        with opened(bus, ["b.cbtc.position"]) as heard:
            assert heard.edge("b.cbtc.position", 12345.67)


def test_a_unit_that_refuses_tcp_is_silent_and_no_bench_error():
    with closing(socket.socket()) as deaf:
        deaf.bind(("127.0.0.1", 0))
        bus = device('<md-parameter protocol="TCP"/>', message_peer=address(deaf))
        with opened(bus, ["t.n"], {"t.fetch": False}) as heard:
            bus.write({"t.fetch": True})
            _, asked = heard.edge("t.fetch", True)
            eventually(lambda: heard.confirmed_at > asked + 50_000)
    assert (heard.values["t.n"], heard.failures) == (None, [])


def test_a_published_message_is_notified_and_given_to_whoever_asks(peer):
    options = {"t": {"confirm": True, "uri": "atp"}}
    bus = device("<md-parameter/>", message_peer=address(peer), publish=["t"], telegrams=options)
    with opened(bus, safe={"t.n": 0}):
        bus.write({"t.n": 4})
        updates, ours = until(peer, bool, md)
        assert (updates.type, updates.data, updates.destination_uri) == ("Mn", b"\0\4\0", "atp")
        with closing(socket.create_connection(ours, 15)) as rubbish:
            rubbish.sendall(bytes(200))
            with suppress(ConnectionResetError):
                assert rubbish.recv(1) == b""
        request = md.encode(md.Message("Mr", 1000, session_id=b"s" * 16))
        with closing(socket.create_connection(ours, 15)) as caller:
            caller.sendall(request[:50])
            caller.sendall(request[50:])
            reply = md.decode(caller.recv(120))
        assert (reply.type, reply.data, reply.session_id) == ("Mq", b"\0\4\0", b"s" * 16)


def test_a_notification_is_read(peer):
    bus = device("<md-parameter/>", message_peer=address(peer))
    with opened(bus, ["t.n"], {"t.fetch": False}) as heard:
        bus.write({"t.fetch": True})
        _, ours = until(peer, bool, md)
        peer.sendto(md.encode(md.Message("Mn", 1000, b"\0\x09\0")), ours)
        assert heard.edge("t.n", 9)


def test_a_probe_needs_an_answer_only_from_a_witness(peer):
    identity = device(message_peer=address(peer)).probe()
    assert (identity.emulated, identity.round_trip) == (False, None)
    with pytest.raises(BenchError, match=f"no echo from {address(peer)}"):
        device(message_peer=address(peer), witness=True).probe()


def test_a_bench_that_lets_its_telegram_lapse_has_failed(peer):
    bus = device(
        '<pd-parameter cycle="10000" timeout="400000"/>', peer=address(peer), publish=["t"]
    )
    with opened(bus, safe={"t.n": 0}) as heard:
        heard.changed = lambda *_: threading.Event().wait(0.5)  # holds up the device's thread
        bus.write({"t.n": 1})
        assert "late" in eventually(lambda: heard.failures)[0]


def test_datagrams_that_the_bench_lost_are_its_own_failure(peer):
    with closing(udp.Udp(udp.ANY_LOCAL)) as port, pytest.raises(BenchError, match="were lost"):
        for count in (20_000, 1):
            for _ in range(count):
                peer.sendto(bytes(1400), port.address)
            while port.receive():
                pass


def test_groups_are_joined_on_the_named_interface(monkeypatch):
    joined, bound = [], []

    class Unjoined(socket.socket):
        """Notes what would reach the network."""

        def bind(self, at):
            bound.append(at)
            super().bind(at if at[0] == "127.0.0.1" else ("127.0.0.1", 0))

        def setsockopt(self, level, option, value):
            if (level, option) == (socket.IPPROTO_IP, socket.IP_ADD_MEMBERSHIP):
                joined.append(value)
            else:
                super().setsockopt(level, option, value)

    port = free_port()
    monkeypatch.setattr(socket, "socket", Unjoined)
    device(listen=f"127.0.0.1:{port}", groups=["239.0.0.1", "239.0.0.2"]).probe()
    assert joined == [bytes([239, 0, 0, n, 127, 0, 0, 1]) for n in (1, 2)]
    assert bound[:3] == [("127.0.0.1", port), ("239.0.0.1", port), ("239.0.0.2", port)]


@pytest.mark.parametrize(
    ("parameters", "settings", "cause"),
    [
        (CYCLIC, {"listen": "localhost:1"}, "IPv4 address"),
        (CYCLIC, {"peer": "127.0.0.1:0"}, "nothing can be sent"),
        (CYCLIC, {"groups": ["127.0.0.1"]}, "not a multicast group"),
        (CYCLIC, {"witness": True}, "message_peer"),
        (CYCLIC, {"publish": ["u"]}, "unknown telegram 'u'"),
        (CYCLIC, {"publish": ["t"]}, "no peer"),
        (CYCLIC, {"telegrams": {"t": {"lifesign": "pulse"}}}, "lifesign"),
        (CYCLIC + SAFE, {"telegrams": {"t": {"trailer_in_data_set": True}}}, "3 bytes"),
        (CYCLIC + SAFE.replace("udv", 'proto-var="4" udv'), {}, "SDT version 4"),
        ('<pd-parameter cycle="200000"/>', {}, "keep going stale"),
        ('<pd-parameter cycle="100" timeout="300"/>', {}, "times are in microseconds"),
        (CYCLIC + SAFE.replace('tx-period="50"', 'tx-period="600"'), {}, "ever be fresh"),
        (CYCLIC + SAFE.replace("udv", 'cm-thr="0" udv'), {}, "switch off"),
    ],
    ids=lambda value: str(value)[-20:],
)
def test_bad_settings_are_explained(parameters, settings, cause):
    with pytest.raises(BadInput, match=cause):
        device(parameters, **settings).channel("t.n")
