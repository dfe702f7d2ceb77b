"""Turns each selected case into its repeats, at each value of a sweep."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from crossline.bench.model.trials import MAX_TRIALS, Sweep, Trial, as_written
from crossline.bench.plan.case_index import CaseEntry
from crossline.bench.plan.parameters import Profile, literal
from crossline.bench.rig import Emulation, Rig
from crossline.errors import BadInput, Mistake
from crossline.files import quoted, scalar, suggest
from crossline.text import Text, message
from crossline.values import Value

EMULATOR = "equipment."
"""Before a name that is the emulator's and a parameter's too, it means the emulator's."""
SEEDS = 2**63

Point = tuple[Trial, Sequence[CaseEntry]]
"""One value of a sweep, with the cases as they are at that value."""


def expanded(
    catalogue: Sequence[CaseEntry], swept: Sequence[Point] | None, repeat: int, seed: int | None
) -> list[CaseEntry]:
    """A swept case stays in the catalogue as not selected: it has not run as it was written."""
    points = swept or [(Trial(case=""), [entry for entry in catalogue if entry.selected])]

    def times(entry: CaseEntry) -> int:
        return repeat if entry.applicable and not entry.skip else 1

    if (total := sum(times(x) for _, entries in points for x in entries)) > MAX_TRIALS:
        raise BadInput(message("run.too-many-trials", total=total, limit=MAX_TRIALS))
    trials: dict[str, list[CaseEntry]] = {}
    for point, entries in points:
        for entry in entries:
            for number in range(1, times(entry) + 1):
                own = None if seed is None else (seed + number - 1) % SEEDS
                trial = point.model_copy(update={"case": entry.id, "number": number, "seed": own})
                changes = {"id": trial.id, "trial": trial}
                trials.setdefault(entry.id, []).append(entry.model_copy(update=changes))
    found: list[CaseEntry] = []
    for entry in catalogue:
        if swept or entry.id not in trials:
            found.append(entry.model_copy(update={"selected": False}))
        found += trials.pop(entry.id, [])
    return found + [entry for more in trials.values() for entry in more]


def points(
    sweep: Sweep,
    profile: Profile,
    rig: Rig,
    emulation: Emulation,
    cases: Sequence[CaseEntry],
    cases_under: Callable[[Profile], Sequence[CaseEntry]],
) -> list[Point]:
    name, values = sweep.name.removeprefix(EMULATOR), _values(sweep)
    if sweep.name in profile.values:
        if profile.vehicle and name in profile.vehicle.performance.parameters():
            raise _refused(message("run.swept-by-vehicle", name=name, vehicle=profile.vehicle.id))
        swept = ({name: value} for value in values)
        return [(Trial(case="", parameters=x), cases_under(profile.with_values(x))) for x in swept]
    hint = suggest(sweep.name, profile.values)
    misspelt = _refused(message("run.not-a-parameter", name=quoted(sweep.name), hint=hint))
    if not rig.own_emulator:
        raise misspelt
    try:
        for value in values:
            rig.check_emulation(replace(emulation, equipment={**emulation.equipment, name: value}))
    except BadInput as error:
        if hint and Text.of(error.mistakes[0].cause).code == "emulator.no-such-setting":
            raise BadInput(*misspelt.mistakes, *error.mistakes) from None
        raise
    return [(Trial(case="", equipment={name: value}), cases) for value in values]


def _values(sweep: Sweep) -> list[Value]:
    values = [scalar(value) if isinstance(value, str) else value for value in sweep.values]
    seen: set[object] = set()
    for value in values:
        forms = {as_written(value).replace(" ", ""), literal(value)}
        if forms & seen:
            raise _refused(message("run.swept-twice", value=quoted(value)))
        seen |= forms
    return values


def _refused(cause: str) -> BadInput:
    return BadInput(Mistake(cause, place="sweep"))
