"""What a stored exploration has found and covered, so far or in the end."""

import logging
from typing import TypeVar

from pydantic import Field

from crossline.bench.campaign.drawn_plans import Checker, as_drawn, identified
from crossline.bench.campaign.exploring import ground_of, last_round
from crossline.bench.campaign.rounds import Rounds
from crossline.bench.campaign.snapshot import Campaign
from crossline.bench.exploration import Summary, summary
from crossline.bench.exploration.results import Advisory, Finding, Margin, Unfinished
from crossline.bench.model.results import MonitorOff, RunState, RunVerdict
from crossline.bench.plan.grammar import FORMAT
from crossline.bench.store import runs
from crossline.bench.store.database import Database
from crossline.bench.store.errors import NotFound
from crossline.bench.store.stored import load_results
from crossline.messages.schema import Message, WithMessages
from crossline.text import message

log = logging.getLogger(__name__)

OfJourney = TypeVar("OfJourney", Finding, Advisory, Unfinished, Margin)


class Explored(Summary, WithMessages):
    run: str
    rig: str
    state: RunState
    verdict: RunVerdict | None = Field(description="That of the run, from all its cases")
    reason: Message | None = Field(description="Why the run ended early")
    emulated: bool = Field(description="The equipment was the emulator")
    defects: list[str]
    seed: int = Field(description="That of the journeys")
    journeys_asked: int
    monitors_arose: list[str]
    monitors_never_arose: list[str] = Field(
        description="The standing monitors whose situation never arose, other than those off"
    )
    monitors_off: list[MonitorOff]


def explored(db: Database, run_id: str) -> Explored:
    with db.read() as c:
        run = runs.find(c, run_id)
        campaign = runs.campaign(c, run)
        if not (rounds := campaign.exploration):
            raise NotFound(message("run.not-an-exploration", run=run.id))
        results = load_results(c, run, rounds.running) if run.finished_at else []
    if results:
        try:
            rounds = last_round(campaign, rounds, results)
        except Exception:  # this may be what ended the run. The earlier rounds' findings stand
            log.exception("a round could not be taken in", extra={"run": run.id})
    found = _with_stored_ids(
        summary(rounds.state, ground_of(campaign, Checker(campaign))), campaign
    )
    return Explored(
        **dict(found),
        run=run.id,
        rig=run.rig,
        state=run.state,
        verdict=run.verdict,
        reason=run.reason,
        emulated=run.emulated,
        defects=campaign.request.defects,
        seed=rounds.state.seed,
        journeys_asked=rounds.state.journeys,
        monitors_arose=rounds.monitors_arose,
        monitors_never_arose=_never_arose(campaign, rounds),
        monitors_off=rounds.monitors_off,
    )


def _with_stored_ids(found: Summary, campaign: Campaign) -> Summary:
    ids = {as_drawn(entry.id): entry.id for entry in campaign.cases}

    def stored(items: list[OfJourney]) -> list[OfJourney]:
        return [x.model_copy(update={"journey": ids.get(x.journey, x.journey)}) for x in items]

    coverage = found.coverage.model_copy(update={"margins": stored(found.coverage.margins)})
    return found.model_copy(
        update={
            "findings": list(map(_with_own_id, stored(found.findings))),
            "advisories": stored(found.advisories),
            "unfinished": stored(found.unfinished),
            "coverage": coverage,
        }
    )


def _with_own_id(finding: Finding) -> Finding:
    plan, data = identified(finding.plan_id, finding.plan.encode())
    return finding.model_copy(update={"plan_id": plan, "plan": data.decode()})


def _never_arose(campaign: Campaign, rounds: Rounds) -> list[str]:
    monitors = campaign.file_set.shipped_monitors(FORMAT) | campaign.file_set.lab_monitors
    known = {*rounds.monitors_arose, *(monitor.name for monitor in rounds.monitors_off)}
    return [name for name, part in monitors.items() if part.model.standing and name not in known]
