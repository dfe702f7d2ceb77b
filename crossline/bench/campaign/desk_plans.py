"""The plan that a drive at the desk runs, and the plan that repeats a recorded drive."""

import math
from collections.abc import Iterable, Iterator
from typing import Any

from crossline.bench.exploration.journey import plan_text
from crossline.bench.model.manual import DeskStart
from crossline.bench.plan.describe import seconds
from crossline.bench.plan.signals import ENDS, Catalogue
from crossline.bench.plan.terms import show
from crossline.bench.trace.records import Event
from crossline.text import Text
from crossline.values import MILLISECOND, SECOND

DESK_PLAN = "drivers-desk"
CASE = "drive"
LONGEST_DRIVE = 2 * 3600 * SECOND
TITLE = Text("A drive at the desk", "操纵台手动驾驶")

CLOSE_TOGETHER = 5 * SECOND
"""Between acts that are closer than this, the time matters more than the place."""
UNDER_WAY_KMH = 5
SPARE = 30 * SECOND

Step = dict[str, Any]


def desk_plan(start: DeskStart, line: str) -> bytes:
    return _plan(DESK_PLAN, TITLE, start, line, [{"wait": seconds(LONGEST_DRIVE)}])


def drive_as_plan(
    name: str, title: Text, start: DeskStart, line: str, signals: Catalogue, events: Iterable[Event]
) -> bytes:
    return _plan(name, title, start, line, _repeated(events, signals))


def _plan(name: str, title: Text, start: DeskStart, line: str, steps: Iterable[Step]) -> bytes:
    system = start.system or ("cbtc" if start.place.startswith("cbtc") else "ctcs")
    variables = {"leading": start.leading, "system": system, "place": start.place}
    # The monitors watch the ends that a case names, and the person may power either.
    first: list[Step] = [{"set": {f"{x}.master_power": False for x in ENDS}, "optional": True}]
    if start.prepared:
        first.append({"do": "prepare", "with": {"volts": show(start.volts, "V")}})
    else:
        first.append({"set": {"train.leading": "$leading", "train.place": "$place"}})
    titles = {"title": {"en": title.en, "zh": title.zh}}
    head = {"format": 2, "id": name, **titles, "line": line}
    case = {"id": CASE, **titles, "with": variables, "monitored": True}
    return plan_text(head, case, [*first, *steps]).encode()


def _repeated(events: Iterable[Event], signals: Catalogue) -> Iterator[Step]:
    last: Event | None = None
    for event in events:
        if event["event"] not in ("drive_began", "act", "drive_ended"):
            continue
        if last:
            yield from _gap(last, event)
        last = event
        if event["event"] == "act":
            yield _act(event, signals)
        # A repeat that ends with another unit in control was another drive, and must not pass.
        if units := event.get("in_control"):
            yield {"until": " and ".join(units), "within": "5 s"}


def _gap(last: Event, event: Event) -> Iterator[Step]:
    """A moving train is acted on at the same place, since another rig may take longer to it."""
    gap = round((event["at"] - last["at"]) / MILLISECOND) * MILLISECOND
    has_moved = event["speed"] > UNDER_WAY_KMH and event["travelled"] > last["travelled"]
    if has_moved and gap > CLOSE_TOGETHER:
        within = seconds(2 * gap // SECOND * SECOND + SPARE)
        # Never sooner than the person, who may have answered a prompt as it appeared.
        past = show(math.ceil(event["travelled"] * 100) / 100, "m")
        yield {"until": f"train.travelled > {past}", "within": within}
    elif gap:
        yield {"wait": seconds(gap)}


def _act(event: Event, signals: Catalogue) -> Step:
    name, value = event["signal"], event["value"]
    if value is None:
        return {event["do"]: name}
    unit = signals[name].unit
    return {event["do"]: {name: show(value, unit) if unit else value}}
