"""A balise telegram or its user data, a programmer's file, or a telegram's fields in YAML."""

import json
from contextlib import suppress

from crossline.drivers.balise import files, packets, reading, shaping
from crossline.errors import BadInput

FIELDS = b"""\
header: {Q_UPDOWN: 1, M_VERSION: 16, Q_MEDIA: 0, N_PIG: 0, N_TOTAL: 0, M_DUP: 0, M_MCOUNT: 255,
  NID_C: 1, NID_BG: 2, Q_LINK: 1}
packets:
  - {packet: ETCS-21, Q_DIR: 1, Q_SCALE: 1, gradients: [{D_GRADIENT: 0, Q_GDIR: 1, G_A: 3}]}
  - {packet: CTCS-5, Q_DIR: 2, Q_STOP: 0}
  - {packet: CBTC-204, Q_DIR: 1, bits: "0011"}
"""


def seeds() -> list[bytes]:
    user = files.read_fields("seed.yaml", FIELDS)
    forms = [user, shaping.shape(user)]
    return [
        *(b"\0" + shaping.to_bytes(x) for x in forms),
        b"\1" + files.tagged(forms).encode(),
        b"\2" + FIELDS,
    ]


def check(data: bytes) -> None:
    kind, data = data[:1], data[1:]
    found = []
    with suppress(BadInput):
        if kind == b"\1":
            found = files.read_programmer_file("given.tgm", data)
        elif kind == b"\2":
            found = [files.read_fields("given.yaml", data)]
            assert reading.describe(found[0])["valid"]
        else:
            size = next((size for size in (27, 43, 104) if len(data) <= size), 128)
            found = [shaping.from_bytes(data[:size].ljust(size, b"\xff"))]
    for bits in found[:3]:
        if "telegram" in (report := json.loads(json.dumps(reading.describe(bits)))):
            del report["telegram"]["format"]
            assert (
                shaping.to_bytes(packets.pack(report["telegram"])).hex().upper() == report["user"]
            )
