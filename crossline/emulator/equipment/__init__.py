"""The on-board equipment of both ends, as state machines with no I/O and no clock."""

from collections.abc import Mapping, Sequence

from crossline.emulator.equipment.setup import Setup, build_setup
from crossline.emulator.equipment.train import Equipment, Port

__all__ = ["Equipment", "Port", "Setup", "make_setup"]


def make_setup(equipment: Mapping[str, object], defects: Sequence[str], seed: int | None) -> Setup:
    """A specimen with these settings and seeded defects. `equipment` wins over the seed."""
    from crossline.emulator.defects import faulty_parts  # they subclass this package's parts

    return build_setup(equipment, faulty_parts(defects), seed)
