"""What a plan's author looks up, made from the code and the catalogue: schema and signal list."""

from itertools import groupby
from typing import Any

from pydantic.json_schema import models_json_schema

from crossline.bench.plan import grammar
from crossline.bench.plan.signals import Catalogue, Signal
from crossline.bench.plan.terms import show
from crossline.bench.world import DRIVEN
from crossline.files import Model

_FILES = (grammar.PlanFile, grammar.ProcedureFile, grammar.MonitorFile)
_INTRODUCTION = """\
# Signals

These are all the names that a plan can use. `{end}` is `a` or `b`, and `{unit}` is `ctcs` or
`cbtc`. `crossline signals` prints this page from the catalogue, `crossline/testplans/signals.yaml`.

| Kind | Who drives it | In a plan |
|---|---|---|
| stimulus | the bench, through the rig | `set` or `press`; `hold` if the world drives it |
| observed | the equipment | read only; stale while the equipment does not send it |
| setting | the plan, to tell the world what to play | `set` |
| world | the world | read only |

Every case starts with the stimuli and settings at rest.
"""
_HEADINGS = {
    "stimulus": "Stimuli",
    "observed": "Observed signals",
    "setting": "Settings",
    "world": "The world's signals",
}


def plan_schema() -> dict[str, Any]:
    """A JSON Schema for plan, procedure and monitor files. It knows shapes, not names or units."""
    kinds = list(dict.fromkeys(grammar.STEPS.values()))
    models: list[type[Model]] = [*_FILES, *kinds]
    _, schema = models_json_schema([(model, "validation") for model in models])
    shapes = schema["$defs"]
    for shape in shapes.values():
        fields = shape["properties"]
        for field in fields.values():
            field.pop("title", None)
        if "steps" in fields:
            fields["steps"]["items"] = {"$ref": "#/$defs/Step"}
    for file in _FILES:
        shapes[file.__name__]["properties"]["format"] = {"const": 1}
    shapes["Block"]["properties"]["repeat"] = {"type": ["integer", "string"]}
    for bound in ("at_most", "at_least"):
        shapes["Measure"]["properties"][bound] = {"type": ["number", "string"]}
    shapes["Text"] |= {"type": ["object", "string"], "required": [], "minProperties": 1}
    shapes["Step"] = {"anyOf": [{"$ref": f"#/$defs/{kind.__name__}"} for kind in kinds]}
    return {
        "$schema": "https://json-schema.org/draft/2020-12/schema",
        "title": "Crossline plan, procedures or monitors",
        "anyOf": [{"$ref": f"#/$defs/{file.__name__}"} for file in _FILES],
        "$defs": shapes,
    }


def signal_list(signals: Catalogue) -> str:
    """In Markdown, with one row for all the ends and units that have a signal."""
    rows = {signal.pattern: signal for signal in signals.values()}.values()
    ordered = sorted(rows, key=lambda x: (list(_HEADINGS).index(x.kind), x.via or ""))
    lines = [_INTRODUCTION.rstrip()]
    for (kind, via), group in groupby(ordered, lambda signal: (signal.kind, signal.via)):
        heading = f"## {_HEADINGS[kind]}" + (f": {via}" if via else "")
        lines += ["", heading, "", "| Signal | Values | Meaning | 含义 |", "|---|---|---|---|"]
        lines += [f"| `{x.pattern}` | {_values(x)} | {x.en} | {x.zh} |" for x in group]
    return "\n".join(lines) + "\n"


def _values(signal: Signal) -> str:
    plain = {bool: "true, false", int: "whole number", str: "text"}
    text = signal.unit or ", ".join(signal.choices) or plain[signal.type]
    if signal.name in DRIVEN:
        return f"{text}; the world drives it"
    if signal.rest and signal.kind in ("stimulus", "setting"):
        return f"{text}; rests at {show(signal.rest, signal.unit)}"
    return text
