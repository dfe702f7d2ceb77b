from contextlib import contextmanager
from functools import partial

from crossline.emulator.devices.can import EmulatedAdapter
from tests.drivers.stands import Stand
from tests.support import ROOT

DBC = (ROOT / "crossline/testplans/rigs/stimulators.dbc").read_bytes()
FILES = {"stimulators.dbc": DBC}
LAB_DBC = """VERSION ""
NS_ :
BS_:
BU_: Rig Unit
BO_ 2566848513 Wheel: 3 Rig
 SG_ speed : 7|16@0+ (0.1,-100) [-100|500] "km/h" Unit
 SG_ count : 16|8@1+ (1,0) [0|0] "" Unit
BO_ 291 State: 2 Unit
 SG_ brake : 0|8@1+ (1,0) [0|1] "" Rig
 SG_ count : 8|8@1+ (1,0) [0|255] "" Rig
CM_ SG_ 291 brake "制动状态";
BA_DEF_ BO_ "GenMsgCycleTime" INT 0 65535;
BA_DEF_DEF_ "GenMsgCycleTime" 0;
BA_ "GenMsgCycleTime" BO_ 2566848513 20;
BA_ "GenMsgCycleTime" BO_ 291 100;
VAL_ 291 brake 0 "缓解" 1 "紧急制动" ;
"""


@contextmanager
def adapter_stand():
    with EmulatedAdapter(DBC) as adapter:
        yield Stand(
            driver="can",
            settings=adapter.address | {"bitrate": 500000, "timeout": "0.8 s"},
            files=FILES,
            safe={"odometry_speed": 0.0, "a_authority_valid": False, "b_track_code": 0},
            energised={"odometry_speed": -80.25, "a_authority_valid": True, "b_track_code": 5},
            outputs=lambda: adapter.outputs,
            input="a_ctcs_radio_plan",
            values=(0, 7),
            set_input=lambda value: adapter.set({"a_ctcs_radio_plan": value}),
            fault=partial(setattr, adapter, "fault"),
        )


STANDS = {"can-slcan": adapter_stand}
