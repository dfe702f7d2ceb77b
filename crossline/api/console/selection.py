"""The part of a form that says what to run and on what. Runs and schedules share it."""

import json
import re
import shlex
from collections.abc import Iterable
from typing import Any

from pydantic import ValidationError

from crossline.api.actions import plans, rigs, runs, specimens
from crossline.api.console.forms import Fields
from crossline.api.console.page_request import PageRequest
from crossline.api.console.ticks import Cases, Ticks
from crossline.api.http.request_guard import PREFIX
from crossline.bench.campaign.rounds import DEFAULT_JOURNEYS, MAX_JOURNEYS
from crossline.bench.model.specimen import Specimen
from crossline.bench.model.trials import read_sweep
from crossline.bench.service.runs.request import RunRequest, Selection
from crossline.emulator.defects import DEFECTS
from crossline.errors import BadInput, Mistake
from crossline.files.text import narrow
from crossline.text import message


def choices(page_request: PageRequest, chosen: Selection) -> dict[str, Any]:
    offered = plans.search(page_request.actor)
    return {
        "chosen": chosen,
        "ticks": Ticks.of(chosen.plans, chosen.cases, _cases(offered)),
        "plans": offered,
        "rigs": rigs.search(page_request.actor),
        "specimens": specimens.search(page_request.actor),
        "profiles": plans.profiles(page_request.actor),
        "lines": plans.line_ids(page_request.actor),
        "vehicles": plans.vehicles(page_request.actor),
        "defects": DEFECTS.all.values(),
        "default_journeys": DEFAULT_JOURNEYS,
        "max_journeys": MAX_JOURNEYS,
    }


def _cases(offered: Iterable[plans.Plan]) -> Cases:
    return {plan.id: [case.id for case in plan.cases] for plan in offered}


def suggested(page_request: PageRequest) -> RunRequest:
    """What a link to the form has filled in. It is checked when the form is sent."""
    fields = page_request.fields
    if fields.text("like"):
        return runs.request_for_case(page_request.actor, fields.text("like"), fields.text("case"))
    given = read(page_request)
    given["sweep"] = fields.text("sweep") or None
    return RunRequest.model_construct(**given)


def read(page_request: PageRequest) -> dict[str, Any]:
    fields = page_request.fields
    ticks = Ticks(fields.texts("plans"), fields.texts("cases"), fields.text("patterns").split())
    known = _cases(plans.search(page_request.actor)) if ticks.patterns else {}
    if stray := ticks.stray(known):
        raise BadInput(Mistake(message("api.stray-pattern", pattern=stray[0]), place="cases"))
    chosen, globs = ticks.selection(known)
    clauses = re.split("[,;、]", narrow(fields.text("clauses")))
    return {
        "explore": _explore(fields),
        "plans": chosen,
        "cases": globs,
        "clauses": [clause.strip() for clause in clauses if clause.strip()],
        "sweep": read_sweep(fields.text("sweep")) if fields.text("sweep") else None,
        "defects": fields.texts("defects"),
        "equipment": fields.settings("equipment"),
        "specimen": _specimen(fields.text("specimen")),
        **fields.figures("seed", "priority", "repeat", "hours"),
        "share_with": fields.texts("share_with"),
        **fields.given("rig", "profile", "line", "vehicle"),
        **fields.given("every_place", "leave_out_unrunnable", "least_recent_first", "warm"),
    }


def _explore(fields: Fields) -> dict[str, Any] | None:
    """Its seed has another name in the form, where `seed` is the emulator's."""
    if not fields.text("explore"):
        return None
    given = fields.figures("journeys", "explore_seed")
    return {"journeys": given.get("journeys", DEFAULT_JOURNEYS), "seed": given.get("explore_seed")}


def _specimen(text: str) -> Specimen | str | None:
    """A schedule made over the API may describe its specimen in place of naming one."""
    try:
        return Specimen.model_validate_json(text) if text.startswith("{") else text or None
    except ValidationError:
        raise BadInput(Mistake(message("api.choose-from-list"), place="specimen")) from None


def require_confirmation(page_request: PageRequest, rig: str) -> None:
    """The tick names its rig, so one given for another rig does not count."""
    page_request.actor.require("engineer")
    if rigs.get(page_request.actor, rig).hardware and page_request.fields.text("confirmed") != rig:
        raise BadInput(message("api.confirm-hardware", rig=rig))


def curl_command(page_request: PageRequest, request: RunRequest) -> str:
    body = request.model_dump(
        mode="json", include={"explore" if request.explore else "plans", "rig"}, exclude_none=True
    )
    body |= request.model_dump(mode="json", exclude={"explore"}, exclude_defaults=True)
    base = page_request.actor.site.options.url or str(page_request.request.base_url)
    url = f"{base.rstrip('/')}{PREFIX}/runs"
    return (
        f"curl {shlex.quote(url)} \\\n"
        '  -H "Authorization: Bearer $CROSSLINE_TOKEN" \\\n'
        "  -H 'Content-Type: application/json' \\\n"
        f"  -d {shlex.quote(json.dumps(body, ensure_ascii=False))}"
    )
