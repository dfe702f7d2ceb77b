"""The addresses that identify a rig's devices. Rig files that share one are one cabinet."""

import os
import re
import socket

from crossline.bench.rig.rig import Rig

ADDRESS_KEYS = ("port", "peer", "message_peer", "ctcs", "cbtc")
_LOOPBACK = re.compile(r"(\w+://)?(127\.|localhost\b|\[?::1\b)")


def addresses(rig: Rig) -> dict[str, str]:
    """As this computer knows them, each with its device's name."""
    return {address: name for name in rig.devices for address in addresses_of(rig, name)}


def addresses_of(rig: Rig, device: str) -> list[str]:
    settings = dict(rig.devices[device].settings)
    found = [str(settings[key]) for key in ADDRESS_KEYS if settings.get(key)]
    found += _host(rig, device)
    if "interface" in settings:
        found.append(str(settings.get("channel")))
    places = [os.path.realpath(place) if place.startswith("/") else place for place in found]
    return places or [f"the rig {rig.id}"]


def lab_addresses(rig: Rig) -> list[str]:
    """As the whole lab knows them: every computer has a /dev/ttyUSB0 and a can0 of its own."""
    if not rig.is_hardware:
        return []
    hosts = {host for name in rig.devices for host in _host(rig, name) if not _LOOPBACK.match(host)}
    shared = set() if rig.private_network else hosts
    return sorted(x if x in shared else f"{x} on {socket.gethostname()}" for x in addresses(rig))


def _host(rig: Rig, device: str) -> list[str]:
    settings = dict(rig.devices[device].settings)
    if not (host := settings.get("host")):
        return []
    return [f"{'127.0.0.1' if host == 'localhost' else host}:{settings.get('tcp_port')}"]
