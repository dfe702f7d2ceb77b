"""The wire to one unit: a serial port, a pyserial URL, or `udp://PEER?listen=LOCAL`."""

from urllib.parse import parse_qsl, urlsplit

from crossline.drivers.common.udp import Address, Route, Udp, parse_address, parse_peer
from crossline.drivers.streams import readable
from crossline.text import message
from crossline.values import Ticks


def parse_udp(port: str) -> tuple[Address, Address | None] | None:
    """Where to listen and where to send, if the port is on UDP. Raises `ValueError`."""
    url = urlsplit(port)
    if url.scheme != "udp":
        return None
    options = dict(parse_qsl(url.query))
    if set(options) != {"listen"}:
        raise ValueError(message("link.bad-udp-url", port=port))
    return parse_address(options["listen"]), parse_peer(url.netloc) if url.netloc else None


class UdpStream:
    """Datagrams as a stream: serial device servers cut theirs anywhere."""

    def __init__(self, listen: Address, peer: Address | None) -> None:
        self._udp, self._peer = Udp(listen), peer

    def read(self, timeout: Ticks = 0) -> bytes:
        readable(self.fileno(), timeout)
        return b"".join(
            datagram.data
            for datagram in self._udp.receive()
            if not self._peer or datagram.source.host == self._peer.host
        )

    def write(self, data: bytes) -> None:
        if self._peer:
            self._udp.send(data, Route(self._peer))

    def fileno(self) -> int:
        return self._udp.readers()[0]

    def close(self) -> None:
        self._udp.close()
