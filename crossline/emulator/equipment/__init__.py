"""The on-board equipment of both ends, as state machines with no I/O and no clock."""

from collections.abc import Mapping, Sequence

from crossline.emulator.equipment.setup import Setup, build_setup
from crossline.emulator.equipment.train import Equipment, Port

__all__ = ["Equipment", "Port", "Setup", "make_setup"]


def make_setup(
    equipment: Mapping[str, object],
    defects: Sequence[str],
    seed: int | None,
    usual: Mapping[str, object] = {},
) -> Setup:
    """A specimen with these settings and defects. `equipment` wins over all other settings."""
    # They subclass this package's parts.
    from crossline.emulator.defects import DEFECTS
    from crossline.emulator.variants import VARIANTS

    variants = VARIANTS.named(str(equipment.get("variant", "")).replace(",", " ").split())
    alterations = [*DEFECTS.named(defects), *variants]
    habits = {name: value for x in alterations for name, value in x.settings.items()}
    parts = [part for x in alterations for part in x.parts]
    return build_setup({**usual, **habits, **equipment}, parts, seed)
