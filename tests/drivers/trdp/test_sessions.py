import pytest

from crossline.drivers.common.udp import Address, Route
from crossline.drivers.trdp import md
from crossline.drivers.trdp.header import Topography
from crossline.drivers.trdp.sessions import Answer, Party, Sessions

UDP = Party(Route(Address("127.0.0.1", 17225)))


class Pair:
    def __init__(self):
        self.wire, self.lost, self.replies, self.asked = [], set(), [], []
        self.caller = Sessions(lambda message, _: self.carry(message, self.replier), "caller")
        self.replier = Sessions(lambda message, _: self.carry(message, self.caller), "Replier")

    def carry(self, message, to):
        self.wire.append(message)
        if len(self.wire) not in self.lost:
            to.receive(md.decode(md.encode(message)), UDP, 0)

    def serve(self, answer):
        self.replier.handlers[5] = lambda message: self.asked.append(message) or answer

    def ask(self, party=UDP, uri="replier"):
        self.caller.request(5, party, self.replies.append, 0, 100, retries=2, uri=uri)

    @property
    def types(self):
        return " ".join(message.type for message in self.wire)


@pytest.fixture
def pair():
    return Pair()


def test_a_notification_has_no_session_and_no_reply(pair):
    pair.serve(Answer(b"unwanted"))
    pair.caller.notify(5, b"news", UDP)
    assert pair.types == "Mn"
    assert (pair.asked[0].data, pair.asked[0].session_id) == (b"news", bytes(16))


def test_a_reply_may_use_another_com_id_and_swaps_the_uris(pair):
    pair.lost = {2}
    pair.serve(Answer(b"data"))
    pair.ask()
    pair.carry(pair.wire[1]._replace(com_id=6), pair.caller)
    (reply,) = pair.replies
    assert (reply.type, reply.com_id, reply.data) == ("Mp", 6, b"data")
    assert (reply.source_uri, reply.destination_uri) == ("Replier", "caller")
    assert pair.caller.advance(0) is None


@pytest.mark.parametrize(("lost", "unconfirmed"), [(set(), 0), ({3}, 1)])
def test_a_reply_that_wants_confirming(pair, lost, unconfirmed, caplog):
    pair.lost = lost
    pair.serve(Answer(b"data", wants_confirmation=True, confirm_timeout=300))
    pair.ask()
    pair.replier.advance(300)
    assert pair.types == "Mr Mq Mc"
    assert pair.replies[0].reply_timeout_us == 300
    assert caplog.text.count("never confirmed") == unconfirmed


def test_a_retry_keeps_its_session_and_does_not_act_twice(pair):
    pair.lost = {2}
    pair.serve(Answer(b"data"))
    pair.ask()
    assert pair.caller.advance(99) == 100
    pair.caller.advance(100)
    assert [(m.type, m.sequence) for m in pair.wire] == [("Mr", 0), ("Mp", 0), ("Mr", 1), ("Mp", 1)]
    assert len({message.session_id for message in pair.wire}) == 1
    assert (len(pair.asked), len(pair.replies)) == (1, 1)


@pytest.mark.parametrize(("party", "types"), [(UDP, "Mr Mr Mr"), (UDP._replace(tcp=True), "Mr")])
def test_silence_ends_in_none_and_only_udp_retries(pair, party, types):
    pair.serve(None)
    pair.ask(party)
    for now in (100, 200, 300, 400):
        pair.caller.advance(now)
    assert (pair.types, pair.replies) == (types, [None])


def test_a_request_for_someone_else_gets_an_error(pair):
    pair.serve(Answer(b"data"))
    pair.ask(uri="stranger")
    assert (pair.replies[0].type, pair.replies[0].reply_status) == ("Me", -3)


def test_another_trains_message_is_ignored(pair):
    pair.serve(Answer(b"data"))
    Sessions(lambda m, _: pair.carry(m, pair.replier), "", Topography(3, 0)).notify(5, b"", UDP)
    assert pair.asked == []
