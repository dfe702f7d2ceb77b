"""One specimen: its settings, the cycles of its units, and any parts that replace sound ones."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from random import Random
from typing import TypeVar, cast

from pydantic import ValidationError

from crossline.emulator.equipment.settings import Settings, draw
from crossline.errors import BadInput, Mistake
from crossline.files import cause_of_detail
from crossline.text import message
from crossline.values import MILLISECOND, Ticks

P = TypeVar("P")
UNITS = ("a.ctcs", "b.ctcs", "a.cbtc", "b.cbtc")


@dataclass(frozen=True)
class Cycle:
    period: Ticks
    phase: Ticks


@dataclass(frozen=True)
class Setup:
    settings: Settings
    cycles: Mapping[str, Cycle]
    seed: int = 0
    replacements: Sequence[type] = ()

    def part(self, sound: type[P]) -> type[P]:
        """The class to build a part from: the sound one, under whichever subclasses replace it."""
        bases = tuple(r for r in self.replacements if issubclass(r, sound))
        return cast(type[P], type(sound.__name__, bases, {})) if bases else sound


def build_setup(
    equipment: Mapping[str, object], replacements: Sequence[type], seed: int | None
) -> Setup:
    if seed is None:
        drawn = {}
        cycles = {u: Cycle(100 * MILLISECOND, i * 25 * MILLISECOND) for i, u in enumerate(UNITS)}
    else:
        random = Random(seed)
        drawn = draw(random)
        cycles = {
            u: Cycle(random.randint(95, 100) * MILLISECOND, random.randrange(95 * MILLISECOND))
            for u in UNITS
        }
    try:
        settings = Settings.model_validate({**drawn, **equipment})
    except ValidationError as error:
        unknown = message("emulator.no-such-setting", names=", ".join(Settings.model_fields))
        raise BadInput(
            *(
                Mistake(
                    unknown if e["type"] == "extra_forbidden" else cause_of_detail(e),
                    place=f"equipment {e['loc'][0]}",
                )
                for e in error.errors()
            )
        ) from None
    return Setup(settings, cycles, seed or 0, replacements)
