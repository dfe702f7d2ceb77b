"""A lab's own DBC, from the rig file to the verdict and the frames that the console shows."""

import json

import pytest

from crossline.api.console.timeline.decoding import Decoder
from crossline.bench.campaign.execution import run_case
from crossline.bench.campaign.freezing import prepare
from crossline.bench.campaign.snapshot import Request
from crossline.bench.engine import clocks
from crossline.bench.rig import load_rig
from crossline.bench.trace.reader import open_trace
from crossline.emulator.devices.can import EmulatedAdapter
from crossline.errors import BadInput
from tests.support.toy import library_of, plan_of

DBC = """VERSION ""
BU_: Bench Unit
BO_ 291 Radio: 1 Unit
 SG_ fault : 0|1@1+ (1,0) [0|1] "" Bench
BO_ 292 Track: 3 Bench
 SG_ speed : 0|16@1+ (0.01,0) [0|600] "m/s" Unit
 SG_ side : 16|8@1+ (1,0) [0|1] "" Unit
BA_DEF_ BO_ "GenMsgCycleTime" INT 0 65535;
BA_ "GenMsgCycleTime" BO_ 291 200;
VAL_ 291 fault 0 "正常" 1 "向调度中心报告故障" ;
VAL_ 292 side 0 "right" 1 "left" ;
"""
FAULT = "a.ctcs.radio.fault"
UNOPENED = {"interface": "virtual", "channel": "none"}


def rig_with(dbc, signals, address=UNOPENED):
    device = {"driver": "can", "dbc": "lab.dbc", "timeout": "5 s", **address}
    rig = json.dumps({"devices": {"can": device}, "signals": signals})
    return load_rig("lab.yaml", {"lab.yaml": rig.encode(), "lab.dbc": dbc})


@pytest.mark.realtime
@pytest.mark.parametrize("encoding", ["gbk", "utf-8"])
def test_chinese_labels_come_through_a_run_however_the_file_was_saved(
    encoding, tmp_path, monkeypatch
):
    """Failure mode 9."""
    monkeypatch.setattr(clocks, "LATEST_SCAN", 5_000_000)
    plan = library_of(plan_of(f"- {{expect: {FAULT}, within: 10 s, name: told}}"))
    with EmulatedAdapter(DBC.encode()) as adapter:
        adapter.set({"fault": True})
        rig = rig_with(DBC.encode(encoding), {FAULT: "can fault"}, adapter.address)
        campaign = prepare(Request(plans=["toy"]), plan, rig=rig)
        result = run_case(campaign, "toy/case", tmp_path / "case.mcap")
    decoder = Decoder(rig.file, rig.files, rig.catalogue)
    with open_trace(tmp_path / "case.mcap") as trace:
        shown = {decoder.decode(frame).values["fault"] for frame in trace.frames()}
    assert (result.verdict, shown) == ("pass", {"1 (向调度中心报告故障)"})


@pytest.mark.parametrize(
    ("signal", "channel", "cause", "mend"),
    [
        ("odometry.speed", "speed", "is in m/s", {"scale": "0..100 -> 0..360 km/h"}),
        ("a.plan.door_side", "side", "has 'right' as 0", {"codes": "right=0 left=1"}),
    ],
)
def test_a_makers_other_unit_or_numbering_must_be_stated(signal, channel, cause, mend):
    wire = {"device": "can", "channel": channel}
    with pytest.raises(BadInput, match=f"can {channel} {cause}.*give .*`{next(iter(mend))}`"):
        rig_with(DBC.encode(), {signal: wire})
    assert signal in rig_with(DBC.encode(), {signal: wire | mend}).signals
