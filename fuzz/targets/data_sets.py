"""A data set and the bytes to read with it.

Up to the first 0xFF, each four bytes make an element: its data set, type, count and scale.
"""

from contextlib import suppress

from crossline.drivers.common.frames import InvalidFrame
from crossline.drivers.trdp.config import load_config
from crossline.drivers.trdp.dataset import CODES, marshal, unmarshal
from crossline.drivers.trdp.layout import DataSetLayout
from crossline.errors import BadInput

IDS = ("1000", "1001", "1002", "1003")
TYPES = (*CODES, *IDS, "1", "17", "UINT24")
COUNTS = (1, 0, 2, 3, 16, 300, 70_000)
SCALES = ("1", "0.01", "-2", "0", "1e-320", "1e308", "nan")


def seeds() -> list[bytes]:
    text = [0, TYPES.index("UINT8"), 0, 0, 0, TYPES.index("CHAR8"), 1, 0]
    nested = [0, TYPES.index("1001"), 2, 0, 1, TYPES.index("INT16"), 0, 1]
    return [bytes(text) + b"\xff\x02ab", bytes(nested) + b"\xff\x00\x01\x80\x00"]


def xml(plan: bytes) -> bytes:
    elements = dict.fromkeys(IDS, "")
    for at in range(0, min(len(plan), 80) - 3, 4):
        choices = zip((IDS, TYPES, COUNTS, SCALES), plan[at : at + 4], strict=True)
        owner, kind, count, scale = (options[byte % len(options)] for options, byte in choices)
        elements[owner] += f'<element name="e{at}" type="{kind}" array-size="{count}"'
        elements[owner] += f' scale="{scale}"/>'
    sets = "".join(f'<data-set id="{key}">{inner}</data-set>' for key, inner in elements.items())
    return f"<device><data-set-list>{sets}</data-set-list></device>".encode()


def check(data: bytes) -> None:
    plan, _, payload = data.partition(b"\xff")
    try:
        data_set = load_config("fuzz.xml", xml(plan)).data_sets[1000]
    except BadInput:
        return
    if data_set.flaw or data_set.size > 2000:
        return
    layout = DataSetLayout(data_set)
    assert layout.unpack(layout.pack({})).keys() == layout.fields.keys()
    if not data_set.is_variable:
        payload = payload[: data_set.size].ljust(data_set.size, b"\x01")
    try:
        tree = unmarshal(data_set, payload)
    except InvalidFrame:
        return
    values = layout.unpack(payload)
    with suppress(InvalidFrame):  # undecodable text grows when it is escaped
        assert len(marshal(data_set, tree)) == len(payload)
        layout.pack({name: value for name, value in values.items() if value is not None})
