"""The part of a form that says what to run and on what. Runs and schedules share it."""

import json
import shlex
from typing import Any

from pydantic import ValidationError

from crossline.api.actions import plans, rigs, specimens
from crossline.api.console.forms import Fields
from crossline.api.console.visit import Visit
from crossline.api.http.gate import PREFIX
from crossline.bench.jobs.request import RunRequest, Selection
from crossline.bench.store.views import Specimen
from crossline.emulator import defects
from crossline.errors import BadInput, Mistake


def choices(visit: Visit, chosen: Selection) -> dict[str, Any]:
    return {
        "chosen": chosen,
        "plans": plans.search(visit.actor),
        "rigs": rigs.search(visit.actor),
        "specimens": specimens.search(visit.actor),
        "profiles": plans.profiles(visit.actor),
        "defects": defects.catalogue().values(),
    }


def suggested(fields: Fields) -> Selection:
    """What a link to the form has filled in. It is checked when the form is sent."""
    return Selection.model_construct(**read(fields))


def read(fields: Fields) -> dict[str, Any]:
    """A ticked plan runs whole, unless patterns narrow it. Cases ticked singly are added."""
    whole, patterns = fields.texts("plans"), fields.text("patterns").split()
    single = [case for case in fields.texts("cases") if case.partition("/")[0] not in whole]
    if "all" in whole:
        whole, single = ["all"], []
    if single and not patterns:
        patterns = [f"{plan}/*" for plan in whole]
    return {
        "plans": list(dict.fromkeys([*whole, *(case.partition("/")[0] for case in single)])),
        "cases": [*patterns, *single],
        "defects": fields.texts("defects"),
        "equipment": fields.settings("equipment"),
        "specimen": _specimen(fields.text("specimen")),
        **fields.given("rig", "profile", "seed", "priority"),
        **fields.given("leave_out_unrunnable", "least_recent_first"),
    }


def _specimen(text: str) -> Specimen | str | None:
    """A schedule made over the API may describe its specimen in place of naming one."""
    try:
        return Specimen.model_validate_json(text) if text.startswith("{") else text or None
    except ValidationError:
        raise BadInput(Mistake("choose one from the list", place="specimen")) from None


def require_confirmation(visit: Visit, rig: str) -> None:
    """The tick names its rig, so one given for another rig does not count."""
    visit.actor.require("engineer")
    if rigs.get(visit.actor, rig).hardware and visit.fields.text("confirmed") != rig:
        raise BadInput(
            visit.say(
                f"{rig} drives real equipment. Tick the confirmation first.",
                f"{rig} 会驱动真实设备，请先勾选确认。",
            )
        )


def curl_line(visit: Visit, request: RunRequest) -> str:
    body = {"plans": request.plans, "rig": request.rig}
    body |= request.model_dump(mode="json", exclude_defaults=True)
    base = visit.actor.site.options.url or str(visit.request.base_url)
    url = f"{base.rstrip('/')}{PREFIX}/runs"
    return (
        f"curl {shlex.quote(url)} \\\n"
        '  -H "Authorization: Bearer $CROSSLINE_TOKEN" \\\n'
        "  -H 'Content-Type: application/json' \\\n"
        f"  -d {shlex.quote(json.dumps(body, ensure_ascii=False))}"
    )
