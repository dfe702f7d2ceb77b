"""An exploration is one campaign, which grows by a round of plans whenever its cases have run."""

import secrets
from collections.abc import Iterable, Mapping

from crossline.bench.campaign.drawn_plans import Checker, as_drawn, identified, path_of
from crossline.bench.campaign.execution import unrun
from crossline.bench.campaign.freezing import file_set_for, freeze
from crossline.bench.campaign.rounds import EXPLORE, Explore, Rounds
from crossline.bench.campaign.snapshot import Campaign, Request
from crossline.bench.exploration import Exploration, Ground, advance
from crossline.bench.model.results import CaseResult, merge_off
from crossline.bench.plan.grammar import REFERENCE_LINE
from crossline.bench.plan.library import Library
from crossline.bench.plan.operations import without_line_numbers
from crossline.bench.rig import Rig
from crossline.errors import BadInput
from crossline.text import message

DRAWN_SEEDS = 10**9
"""A seed that we draw is short enough to be typed again."""


def prepare_exploration(
    request: Request, wanted: Explore, library: Library, rig: Rig, *, preview: bool = False
) -> Campaign:
    """With its first round, so that what could not run is refused before it is queued."""
    try:
        empty = freeze(request, [], file_set_for(library.files, rig, request), rig, preview)
    except BadInput as error:
        raise without_line_numbers(error) from None
    empty = empty.changed(plans=[EXPLORE])
    seed = secrets.randbelow(DRAWN_SEEDS) if wanted.seed is None else wanted.seed
    rounds = Rounds(state=Exploration(journeys=wanted.journeys, seed=seed))
    checker = Checker(empty)
    campaign = _grown(empty, checker, *_advanced(rounds, ground_of(empty, checker), []))
    if all(entry.skip for entry in campaign.cases):
        causes = [checker.obstacle, *(entry.skip for entry in campaign.cases)]
        cause = next(filter(None, causes), message("run.nothing-runnable", rig=rig.id))
        raise BadInput(message("run.no-journey-runnable", rig=rig.id, cause=cause))
    return campaign


def next_round(campaign: Campaign, rounds: Rounds, results: Iterable[CaseResult]) -> Campaign:
    """Given the results of `rounds.running`. It gains no case if the exploration has finished."""
    checker = Checker(campaign)
    return _grown(campaign, checker, *_advanced(rounds, ground_of(campaign, checker), results))


def last_round(campaign: Campaign, rounds: Rounds, results: Iterable[CaseResult]) -> Rounds:
    """Takes in the round that a run was stopped in, so that its findings are not lost."""
    why = message("verdict.stopped")
    found = {case: unrun(campaign, case, "skipped", why) for case in rounds.running}
    found |= {result.id: result for result in results}
    return _advanced(rounds, ground_of(campaign, Checker(campaign)), found.values())[0]


def ground_of(campaign: Campaign, checker: Checker) -> Ground:
    return Ground(campaign.file_set.line(REFERENCE_LINE), campaign.profile, checker.can_run)


def _advanced(
    rounds: Rounds, ground: Ground, results: Iterable[CaseResult]
) -> tuple[Rounds, dict[str, bytes]]:
    drawn = {as_drawn(x.id): x.model_copy(update={"id": as_drawn(x.id)}) for x in results}
    state, plans = advance(rounds.state, ground, drawn)
    off = merge_off([*rounds.monitors_off, *(x for r in drawn.values() for x in r.monitors_off)])
    arose = {x.name for result in drawn.values() for x in result.checks if x.kind == "monitor"}
    arose.update(rounds.monitors_arose)
    return Rounds(state=state, monitors_arose=sorted(arose), monitors_off=off), plans


def _grown(
    campaign: Campaign, checker: Checker, rounds: Rounds, drawn: Mapping[str, bytes]
) -> Campaign:
    plans = dict(identified(plan, data) for plan, data in drawn.items())
    entries = [entry for plan, data in plans.items() for entry in checker.entries(plan, data)]
    # The library may have one of them already, if the lab has kept it.
    others = [entry for entry in campaign.catalogue if entry.selected or entry.plan not in plans]
    return campaign.changed(
        files=campaign.files | {path_of(plan): data for plan, data in plans.items()},
        catalogue=others + entries,
        exploration=rounds.model_copy(update={"running": [entry.id for entry in entries]}),
    )
