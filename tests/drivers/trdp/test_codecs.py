import zlib
from contextlib import suppress

import pytest
from hypothesis import given
from hypothesis import strategies as st

from crossline.drivers.common.frames import InvalidFrame
from crossline.drivers.trdp import md, pd

words = st.integers(0, 2**32 - 1)
uris = st.text(st.characters(min_codepoint=1, max_codepoint=255), max_size=32)
common = {
    "com_id": words,
    "data": st.binary(max_size=50),
    "sequence": words,
    "etb_topo": words,
    "op_topo": words,
    "version": st.integers(0x100, 0x1FF),
}
telegrams = st.builds(
    pd.Telegram,
    **common,
    type=st.sampled_from(list(pd.TYPES.values())),
    reply_com_id=words,
    reply_ip=words,
)
messages = st.builds(
    md.Message,
    **common,
    type=st.sampled_from(md.TYPES),
    reply_status=st.integers(-(2**31), 2**31 - 1),
    session_id=st.binary(min_size=16, max_size=16),
    reply_timeout_us=words,
    source_uri=uris,
    destination_uri=uris,
)


def with_fcs(header, data=b""):
    return header + zlib.crc32(header).to_bytes(4, "little") + data


def header(version="0100", kind=b"Pd", length=3):
    return bytes.fromhex(f"00000005 {version} {kind.hex()} 000003e8 {0:016x} {length:08x} {0:024x}")


def test_a_telegram_laid_out_from_the_table():
    assert pd.encode(pd.Telegram(1000, b"abc", 5)) == with_fcs(header(), b"abc\0")
    for tail in (b"", b"\0", b"!"):
        assert pd.decode(with_fcs(header(), b"abc" + tail)) == pd.Telegram(1000, b"abc", 5)


@pytest.mark.parametrize(
    ("datagram", "reason"),
    [
        (b"", "needs 40 bytes"),
        (header() + zlib.crc32(header()).to_bytes(4, "big") + b"abc", "FCS"),
        (with_fcs(header(version="0200"), b"abc"), "version is 2.0"),
        (with_fcs(header(kind=b"Mr"), b"abc"), "type"),
        (with_fcs(header(), b"ab"), "2 bytes follow"),
        (with_fcs(header(), b"abcde"), "5 bytes follow"),
        (with_fcs(header(length=1433), bytes(1436)), "limit is 1432"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_bad_telegram_is_explained(datagram, reason):
    with pytest.raises(InvalidFrame, match=reason):
        pd.decode(datagram)


@given(telegrams)
def test_a_telegram_survives_the_wire(telegram):
    datagram = pd.encode(telegram)
    assert len(datagram) % 4 == 0
    assert pd.decode(datagram) == telegram


@given(st.lists(messages, max_size=4), st.integers(1, 300))
def test_messages_survive_a_stream_however_it_is_cut(sent, chunk):
    stream, splitter = b"".join(map(md.encode, sent)), md.Splitter()
    frames = [
        f for at in range(0, len(stream), chunk) for f in splitter.feed(stream[at : at + chunk])
    ]
    assert list(map(md.decode, frames)) == sent


@given(messages, st.integers(0, 111), st.integers(0, 255))
def test_any_header_with_a_good_fcs_is_refused_or_read_back(message, at, byte):
    frame = bytearray(md.encode(message))
    frame[at] = byte
    with suppress(InvalidFrame):
        read = md.decode(with_fcs(bytes(frame[:112]), bytes(frame[116:])))
        assert md.decode(md.encode(read)) == read


def test_the_limits():
    assert len(md.decode(md.encode(md.Message("Mn", 1, bytes(65388)))).data) == 65388
    for message in (md.Message("Mn", 1, bytes(65389)), md.Message("Mn", 1, source_uri="x" * 33)):
        with pytest.raises(InvalidFrame):
            md.encode(message)
