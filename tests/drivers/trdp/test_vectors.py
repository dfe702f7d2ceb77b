"""Against bytes made by the TCNOpen C stack, and its example files."""

import json
from ipaddress import IPv4Address

import pytest

from crossline.drivers.trdp import md, pd, sdt
from crossline.drivers.trdp.config import load_config
from crossline.drivers.trdp.dataset import marshal, unmarshal
from crossline.drivers.trdp.layout import DataSetLayout
from crossline.drivers.trdp.sdt_sink import Sink
from tests.support import vector


def cases(*kinds):
    vectors = json.loads(vector("trdp.json").read_bytes())
    assert set(vectors) == {"source", "notes", "pd", "md", "marshalling", "sdt", "sdt_mvb"}
    return [(case, bytes.fromhex(case["hex"])) for kind in kinds for case in vectors[kind]]


def arguments(fields):
    given = {name: value for name, value in fields.items() if name not in ("length", "data_hex")}
    return given | {"data": bytes.fromhex(fields["data_hex"])}


def test_process_data():
    for case, data in cases("pd"):
        assert pd.decode(data).fields() == case["fields"]
        given = arguments(case["fields"])
        given["reply_ip"] = int(IPv4Address(given["reply_ip"]))
        assert pd.encode(pd.Telegram(**given)) == data


def test_message_data():
    for case, data in cases("md"):
        assert md.decode(data).fields() == case["fields"]
        given = arguments(case["fields"])
        given["session_id"] = bytes.fromhex(given["session_id"])
        assert md.encode(md.Message(**given)) == data


def test_marshalling():
    for case, data in cases("marshalling"):
        config = load_config("vector.xml", case["dataset_xml_or_description"].encode())
        data_set = config.data_sets[case["dataset_id"]]
        assert unmarshal(data_set, data) == case["values"]
        assert marshal(data_set, case["values"]) == data
        layout = DataSetLayout(data_set)
        assert data_set.is_variable or layout.pack(layout.unpack(data)) == data


def test_safe_packets():
    for case, data in cases("sdt", "sdt_mvb"):
        trailer = sdt.MVB if case["bus"] == "mvb" else sdt.ETHERNET
        identity = {"consist_id": bytes.fromhex(case["consist_id"]), "safe_topo": case["safe_topo"]}
        parameters = sdt.SdtParameters(case["smi"], case["user_data_version"], 100, 100, **identity)
        assert parameters.sid(case["smi"]) == case["sid"]
        source = sdt.Source(parameters, trailer, (case["ssc"] - 1) % trailer.counter_modulus)
        packets = [source.seal(bytes.fromhex(case["payload_hex"])) for _ in range(2)]
        assert packets == [bytes.fromhex(case["previous_hex"]), data]
        assert list(map(Sink(parameters, trailer).check, packets)) == ["unsafe", "fresh"]


@pytest.mark.parametrize(
    ("name", "com_ids", "data_sets", "warnings"),
    [
        ("device1", [1001], 4, 0),
        ("example", [1000, 1001, 1002, 40010], 5, 1),
        ("nestedDS", [1001], 3, 0),
        ("test-example", [1001, 1002, 1004], 5, 1),
    ],
)
def test_other_peoples_files_load(name, com_ids, data_sets, warnings):
    config = load_config(name, vector(f"trdp-xml/tcnopen-{name}.xml").read_bytes())
    assert (config.com_ids, len(config.data_sets)) == (com_ids, data_sets)
    assert len(config.warnings) == warnings
    for data_set in config.data_sets.values():
        assert len(DataSetLayout(data_set).pack({})) == data_set.size
