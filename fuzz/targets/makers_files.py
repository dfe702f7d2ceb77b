"""Any bytes as a DBC file, TRDP XML or a port table: refused by name, or fit for use."""

from crossline.drivers.can.codec import load_dbc
from crossline.drivers.mvb.layout import PortLayout
from crossline.drivers.mvb.loader import load_ports
from crossline.drivers.trdp.config import load_config
from crossline.drivers.trdp.layout import DataSetLayout
from crossline.errors import BadInput

DBC = """VERSION ""
BU_: A
BO_ 1 M: 8 A
 SG_ s : 7|16@0- (0.1,-9) [-9|50] "m" A
 SG_ f : 32|32@1+ (1,0) [0|0] "" A
BA_DEF_ BO_ "GenMsgCycleTime" INT 0 99;
BA_DEF_ SG_ "GenSigStartValue" INT 0 99;
BA_ "GenMsgCycleTime" BO_ 1 20;
BA_ "GenSigStartValue" SG_ 1 s 5;
VAL_ 1 s 0 "停" ;
SIG_VALTYPE_ 1 f : 1;
"""
XML = """<device><bus-interface-list><bus-interface><telegram com-id="1" data-set-id="99">
<pd-parameter cycle="9000"/><source><sdt-parameter smi1="1" udv="1" rx-period="9" tx-period="9"/>
</source></telegram></bus-interface></bus-interface-list><data-set-list><data-set id="99">
<element name="a" type="9" scale="0.5" array-size="2"/></data-set></data-set-list></device>"""
PORTS = """ports:
  p: {address: 1, f_code: 2, period: 1 s, direction: sink, timeout: 3 s, variables:
    {v: {byte: 0, type: INTEGER16, scale: 0.5, check: {byte: 2, bit: 0}}}}
telegrams: [{com_id: 1, cycle: 1 s, timeout: 2 s, size: 12, ports: {p: {data_at: 0, age_at: 8}}}]
"""


def seeds() -> list[bytes]:
    return [text.encode() for text in (DBC, XML, PORTS)]


def use_dbc(data: bytes) -> None:
    for message in load_dbc("fuzz", data, None).messages.values():
        for end in ("low", "high"):
            message.encode({field.name: getattr(field.channel, end) for field in message.fields})
        message.described(message.encode({}).data)


def use_xml(data: bytes) -> None:
    for data_set in load_config("fuzz", data).data_sets.values():
        if data_set.size < 2000:
            layout = DataSetLayout(data_set)
            layout.unpack(layout.pack({}))


def use_ports(data: bytes) -> None:
    for port in load_ports("fuzz", data).ports.values():
        layout = PortLayout(port)
        layout.unpack(layout.pack({}))


def check(data: bytes) -> None:
    use = {b"<": use_xml, b"p": use_ports}.get(data[:1], use_dbc)
    try:
        use(data)
    except BadInput as error:
        assert {mistake.file for mistake in error.mistakes} == {"fuzz"}
