"""Rig files, and the connection that carries logical signals to and from a rig's devices."""

from crossline.bench.model.rig_record import Instrument, RigRecord
from crossline.bench.rig.connection import Connection, make_safe, probe
from crossline.bench.rig.emulation import Emulation
from crossline.bench.rig.interrupts import stop_on_signals
from crossline.bench.rig.loading import find_rig, list_rigs, load_rig, read_rig
from crossline.bench.rig.lock import RigBusy
from crossline.bench.rig.rig import Rig
from crossline.bench.rig.safety import NotOpened, RigUnsafe, fault
from crossline.bench.rig.signal_map import check_table
from crossline.bench.rig.translation import EMERGENCY_STOP, Sink

__all__ = [
    "EMERGENCY_STOP",
    "Connection",
    "Emulation",
    "Instrument",
    "NotOpened",
    "Rig",
    "RigBusy",
    "RigRecord",
    "RigUnsafe",
    "Sink",
    "check_table",
    "fault",
    "find_rig",
    "list_rigs",
    "load_rig",
    "make_safe",
    "probe",
    "read_rig",
    "stop_on_signals",
]
