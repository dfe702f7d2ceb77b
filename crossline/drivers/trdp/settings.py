"""A TRDP device's entry in a rig file. Addresses come from here, never from the XML file."""

from ipaddress import IPv4Address
from typing import Annotated, Self

from pydantic import AfterValidator, Field, model_validator

from crossline.drivers.common.udp import Address, Local, Peer
from crossline.drivers.settings import DriverSettings, Duration, Period
from crossline.drivers.trdp import md, pd
from crossline.files import Flag, Matching, Whole
from crossline.text import message
from crossline.values import MILLISECOND

Unsigned = Annotated[Whole, Field(ge=0, le=0xFFFFFFFF)]
Uri = Annotated[str, Field(max_length=md.URI_SIZE), Matching(r"^[ -~]*$", message("form.ascii"))]


def consist_bytes(text: str) -> bytes:
    """A UUID in hexadecimal, or a name of up to 16 bytes."""
    digits = text.replace("-", "")
    raw = bytes.fromhex(digits) if len(digits) == 32 else text.encode()
    if len(raw) > 16:
        raise ValueError(message("trdp.bad-consist"))
    return raw


def _consist(text: str) -> str:
    consist_bytes(text)
    return text


def _host(text: str) -> str:
    return str(IPv4Address(text))


def _group(text: str) -> str:
    if not IPv4Address(text).is_multicast:
        raise ValueError(message("trdp.not-multicast", text=text))
    return text


ConsistId = Annotated[str, AfterValidator(_consist)]


class NetworkSettings(DriverSettings):
    file: str
    listen: Local
    groups: tuple[Annotated[str, AfterValidator(_group)], ...] = ()
    etb_topo: Unsigned = 0
    op_topo: Unsigned = 0
    latency: Duration = 2 * MILLISECOND

    @model_validator(mode="after")
    def _one_interface(self) -> Self:
        if self.groups and IPv4Address(self.listen.host).is_unspecified:
            raise ValueError(message("trdp.interface-needed"))
        return self


class TelegramSettings(DriverSettings):
    peer: Peer | None = None
    source: Annotated[str, AfterValidator(_host)] | None = None
    refresh: Duration = 0
    pull: Period | None = None
    request_com_id: Unsigned | None = None
    lifesign: str | None = None
    uri: Uri = ""
    confirm: Flag = False
    trailer_in_data_set: Flag = False


class TrdpSettings(NetworkSettings):
    peer: Peer | None = None
    message_listen: Local | None = None
    message_peer: Peer | None = None
    witness: Flag = False
    publish: tuple[str, ...] = ()
    telegrams: dict[str, TelegramSettings] = Field(default_factory=dict)
    uri: Uri = ""
    consist_id: ConsistId = ""
    safe_topo: Unsigned = 0

    @model_validator(mode="after")
    def _witness_has_address(self) -> Self:
        if self.witness and not self.message_peer:
            raise ValueError(message("trdp.witness-needs-peer"))
        return self

    @property
    def message_address(self) -> Address:
        standard = self.listen.port == pd.PORT
        return self.message_listen or Address(self.listen.host, md.PORT if standard else 0)
