import pytest

from crossline.drivers.trdp import pd
from crossline.drivers.trdp.header import Topography
from crossline.drivers.trdp.process import Publisher, Subscriber
from tests.drivers.stands import Recorder
from tests.drivers.trdp.wire import layout

LAYOUT = layout("a UINT8", "b UINT8")
TIMEOUT = 500


@pytest.fixture
def heard():
    return Recorder()


@pytest.fixture
def subscriber(heard):
    return Subscriber(1000, LAYOUT, TIMEOUT, heard.changed, "t.", Topography(7, 9))


def test_the_life_of_a_subscription(subscriber, heard):
    publisher = Publisher(1000, LAYOUT)
    subscriber.start(0)
    assert subscriber.advance(10 * TIMEOUT) is None
    for at, a in ((6000, 1), (6100, 1), (6200, 2)):
        publisher.update({"a": a})
        assert subscriber.receive(publisher.telegram(), at - 5, at)
    assert subscriber.advance(6699) == 6700
    assert subscriber.advance(9000) is None
    stale = {"t.a": None, "t.b": None, "t.online": False}
    assert heard.changes == [
        (stale, 0, 0),
        ({"t.a": 1, "t.b": 0, "t.online": True}, 5995, 6000),
        ({"t.a": 2}, 6095, 6200),
        (stale, 6195, 6700),
    ]


def test_a_publisher_says_whether_its_bytes_changed():
    publisher = Publisher(1000, LAYOUT)
    assert [publisher.update({"a": a}) for a in (0, 1, 1)] == [False, True, False]
    assert [pd.decode(publisher.telegram()).sequence for _ in range(3)] == [0, 1, 2]


@pytest.mark.parametrize(
    ("sequences", "accepted"),
    [
        ([5, 5, 4, 9], [True, False, False, True]),
        ([5, 0, 0, 1], [True, True, True, True]),
        ([2**32 - 1, 1], [True, True]),
    ],
)
def test_old_telegrams_are_dropped_but_a_restart_is_not(subscriber, sequences, accepted):
    assert [subscriber.accept(pd.Telegram(1000, b"ab", n), 0, 0) for n in sequences] == accepted


def test_a_repeat_does_not_hold_off_the_timeout(subscriber):
    telegram = pd.Telegram(1000, b"ab", 5)
    assert subscriber.accept(telegram, 0, 0)
    assert not subscriber.accept(telegram, 400, 400)
    assert subscriber.due == TIMEOUT
    assert subscriber.accept(telegram, 400, 400, "another source")


@pytest.mark.parametrize(
    ("changes", "refusal"),
    [
        ({"etb_topo": 7, "op_topo": 9}, None),
        ({"etb_topo": 7}, None),
        ({"etb_topo": 8}, "topography"),
        ({"op_topo": 7}, "topography"),
        ({"data": b"abc"}, "has 2 bytes, and the data has 3"),
    ],
)
def test_a_refusal_keeps_its_reason(subscriber, changes, refusal):
    accepted = subscriber.accept(pd.Telegram(1000, b"ab")._replace(**changes), 0, 0)
    assert accepted == (refusal is None)
    assert accepted or refusal in subscriber.refusal
