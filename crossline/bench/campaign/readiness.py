"""What a rig can run today, and which signals would let it run more. No port is opened."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence

from pydantic import BaseModel, Field

from crossline.bench.campaign.freezing import file_set_for
from crossline.bench.campaign.snapshot import Request
from crossline.bench.model.results import MonitorOff, merge_off
from crossline.bench.plan.case_index import Outline, outline
from crossline.bench.plan.library import CaseEntry, Library
from crossline.bench.plan.needs import Demands
from crossline.bench.plan.operations import without_line_numbers
from crossline.bench.plan.signals import SYSTEMS
from crossline.bench.rig import Rig
from crossline.errors import BadInput, cause_of
from crossline.messages.schema import Message, WithMessages
from crossline.text import Text

SUGGESTIONS = 5
SHARE_OF_LIMITS = 0.092
"""How much of the sum of its time limits a case takes, over the shipped plans on the emulator."""


class Cases(BaseModel):
    applicable: int = Field(description="To this specimen, on any rig")
    attended: int = Field(description="Those that this rig can run with an operator")
    unattended: int = Field(description="Those that it can run with nobody there")


class Clauses(BaseModel):
    tested: int = Field(description="How many the applicable cases cover")
    reached: list[str] = Field(description="Some of their cases can run")
    whole: list[str] = Field(description="All of their cases and monitors can run")


class Suggestion(BaseModel):
    signals: list[str]
    cases: int = Field(description="How many more cases can run once the rig has all of these")


class MissingSignal(WithMessages):
    signal: str
    kind: str = Field(description="`stimulus` goes to the equipment; `observed` comes from it")
    via: str | None
    values: Message
    meaning: Text
    cases: int = Field(description="How many cases need it, perhaps among others")
    monitors: list[str] = Field(description="Those that are off for lack of it")


class Readiness(WithMessages):
    rig: str
    emulated: bool
    cases: Cases
    plans: dict[str, Cases]
    clauses: Clauses
    monitors_off: list[str] = Field(description="In some case that can run, wholly or in part")
    monitors: list[MonitorOff] = Field(description="The same, with what each lacks")
    next: list[Suggestion] = Field(description="Each on its own, added to the rig as it is")
    next_unattended: list[Suggestion] = Field(description="The operator's signals, if wired")
    hours: float = Field(description="Estimated, for the cases that can run with an operator")
    hours_at_most: float = Field(description="If every wait ran to its limit")
    missing: list[MissingSignal]
    warnings: list[Message]


def readiness_of(
    request: Request, library: Library, rig: Rig, took: Mapping[str, float] = {}
) -> Readiness:
    """`took` has the seconds that cases have taken on this rig."""
    applicable, warnings = _outlines(request, library, rig)
    runnable = [pair for pair in applicable if not pair[1].obstacle(attended=True)]
    refused = {
        entry.id: cause
        for entry, demands in runnable
        for signal, value, _ in demands.values
        if (cause := rig.refusal(signal, value))
    }
    runnable = [pair for pair in runnable if pair[0].id not in refused]
    try:
        rig.check_unattended()
    except BadInput as error:
        warnings.append(cause_of(error))
    off = merge_off(x for _, demands in runnable or applicable for x in demands.monitors_off)
    entries = [entry for entry, _ in runnable]
    seconds = sum(took.get(x.id, SHARE_OF_LIMITS * x.longest_seconds) for x in entries)
    return Readiness(
        rig=rig.id,
        emulated=rig.own_emulator,
        cases=_count(applicable, runnable),
        plans={
            plan: _count(
                *([p for p in some if p[0].plan == plan] for some in (applicable, runnable))
            )
            for plan in dict.fromkeys(entry.plan for entry, _ in applicable)
        },
        clauses=_clauses([entry for entry, _ in applicable], entries, off),
        monitors_off=[monitor.name for monitor in off],
        monitors=off,
        next=suggest(demands.lacking for _, demands in applicable),
        next_unattended=suggest(x.by_hand for _, x in runnable if not x.instructs),
        hours=round(seconds / 3600, 2),
        hours_at_most=round(sum(entry.longest_seconds for entry in entries) / 3600, 2),
        missing=_missing(rig, [demands for _, demands in applicable], off),
        warnings=[*warnings, *dict.fromkeys(refused.values())],
    )


def suggest(lacking: Iterable[frozenset[str]]) -> list[Suggestion]:
    """The sets that give the most cases for each signal.

    A set is what some case lacks, taken for both units of its end, since a maker provides both.
    """
    counts = Counter(signals for signals in lacking if signals)
    wanted = frozenset[str]().union(*counts)
    gains = {
        signals: sum(count for others, count in counts.items() if others <= signals)
        for signals in {_for_both_units(signals) & wanted for signals in counts}
    }
    chosen: list[frozenset[str]] = []
    for signals in sorted(gains, key=lambda x: (-gains[x] / len(x), -gains[x], sorted(x))):
        is_like_one = any(2 * len(x & signals) > len(x | signals) for x in chosen)
        if not is_like_one and len(chosen) < SUGGESTIONS:
            chosen.append(signals)
    chosen.sort(key=lambda signals: (-gains[signals], len(signals)))
    return [Suggestion(signals=sorted(signals), cases=gains[signals]) for signals in chosen]


def _for_both_units(signals: frozenset[str]) -> frozenset[str]:
    return signals | {
        x.replace(f".{a}.", f".{b}.") for x in signals for a in SYSTEMS for b in SYSTEMS
    }


def _outlines(request: Request, library: Library, rig: Rig) -> tuple[Outline, list[str]]:
    file_set = file_set_for(library.files, rig, request)
    profile = request.profile_in(file_set)
    found: Outline = []
    mistakes: list[str] = []
    try:
        file_set.check_operations(profile)
    except BadInput as error:
        raise without_line_numbers(error) from None
    for plan in library.plan_ids:
        try:
            found += [pair for pair in outline(file_set, plan, profile) if pair[0].applicable]
        except BadInput as error:
            mistakes += (mistake.text for mistake in error.mistakes)
    return found, list(dict.fromkeys(mistakes))


def _count(applicable: Outline, runnable: Outline) -> Cases:
    alone = sum(not demands.obstacle(attended=False) for _, demands in runnable)
    return Cases(applicable=len(applicable), attended=len(runnable), unattended=alone)


def _clauses(
    applicable: Sequence[CaseEntry], runnable: Sequence[CaseEntry], off: Sequence[MonitorOff]
) -> Clauses:
    cases, running = (
        Counter(x for case in some for x in case.covers) for some in (applicable, runnable)
    )
    unwatched = {clause for monitor in off for clause in monitor.covers}
    whole = [x for x, count in running.items() if count == cases[x] and x not in unwatched]
    return Clauses(tested=len(cases), reached=sorted(running), whole=sorted(whole))


def _missing(
    rig: Rig, demands: Sequence[Demands], off: Sequence[MonitorOff]
) -> list[MissingSignal]:
    cases = Counter(name for each in demands for name in each.lacking)
    monitors: dict[str, list[str]] = defaultdict(list)
    for monitor in off:
        for name in monitor.signals:
            monitors[name].append(monitor.name)
    signals = [x for name, x in rig.catalogue.items() if name in cases or name in monitors]
    return [
        MissingSignal(
            signal=signal.name,
            kind=signal.kind,
            via=signal.via,
            values=signal.values,
            meaning=signal.meaning,
            cases=cases[signal.name],
            monitors=monitors[signal.name],
        )
        for signal in sorted(signals, key=lambda x: (x.name.startswith("b."), -cases[x.name]))
    ]
