from contextlib import contextmanager
from functools import partial

from crossline.emulator.devices.can import EmulatedAdapter
from tests.drivers.stands import Stand
from tests.support import ROOT

DBC = (ROOT / "crossline/testplans/rigs/stimulators.dbc").read_bytes()
FILES = {"stimulators.dbc": DBC}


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
