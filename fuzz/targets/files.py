"""Any bytes as YAML, XML, a table or a quantity: read, or refused with the file's name."""

from contextlib import suppress

from crossline.bench.rig.schema import COLUMNS, RigFile, TableRow
from crossline.errors import BadInput
from crossline.files import load, load_table, parse_quantity, read_xml

READERS = (
    lambda data: load(RigFile, "fuzz", data),
    lambda data: load_table(TableRow, "fuzz", data, COLUMNS),
    lambda data: read_xml("fuzz", data),
)


def seeds() -> list[bytes]:
    yaml = (
        "format: 1\ntitle: &t {en: A, zh: 试验}\nsafe: {<<: *t, 1: [7.10, !x y]}\nwiring: |\n a\n"
    )
    table = '接线\nsignal;板卡;latency;codes\n"a";io;5 ms;x=0x1\n'
    xml = '<?xml version="1.0"?><!DOCTYPE a><a xmlns="n"><b c="&lt;"/></a>'
    texts = (yaml, table, xml, "K1+200.5", "-1.5e2 ms")
    return [text.encode(encoding) for text in texts for encoding in ("utf-8", "utf-16", "gb18030")]


def check(data: bytes) -> None:
    for read in READERS:
        try:
            read(data)
        except BadInput as error:
            assert {mistake.file for mistake in error.mistakes} == {"fuzz"}
            str(error).encode()
    with suppress(ValueError):
        assert abs(parse_quantity(data.decode()).value) < float("inf")
