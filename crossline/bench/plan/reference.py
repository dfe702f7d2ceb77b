"""Reference pages made from the code and the data: schema, signals and interpretations."""

from collections.abc import Iterable, Sequence
from itertools import groupby
from typing import Any

from pydantic.json_schema import models_json_schema

from crossline.bench.plan import grammar
from crossline.bench.plan.parameters import Profile
from crossline.bench.plan.signals import LAB, Catalogue, Signal
from crossline.bench.plan.terms import show
from crossline.bench.world import DRIVEN
from crossline.files import Model

_FILES = (grammar.PlanFile, grammar.ProcedureFile, grammar.MonitorFile)
_INTRODUCTION = """\
# Signals

These are all the shipped names that a plan can use. `{end}` is `a` or `b`, and `{unit}` is `ctcs`
or `cbtc`. `crossline signals` prints this page from `crossline/testplans/signals.yaml`, together
with any of [the lab's own](rigs.md#the-labs-own-signals-and-monitors).

| Kind | Who drives it | In a plan |
|---|---|---|
| stimulus | the bench, through the rig | `set` or `press`; `hold` if the world drives it |
| observed | the equipment | read only; stale while the equipment does not send it |
| setting | the plan, to tell the world what to play | `set` |
| world | the world | read only |
| derived | the equipment | read only: the first of its expressions that the rig has |

Every case starts with the stimuli and settings at rest. A signal marked "catalogue 2" came in that
[version of the catalogue](rigs.md#versions-of-the-catalogue).
"""
_INTERPRETATIONS = """\
# Readings and parameters

Where the standards are silent, the bench reads them as below. No assessor has reviewed these
readings, and every report prints them. `crossline readings` prints this page from a
[profile](plan-reference.md#parameters-and-options), which is where a project puts its own.
"""
_HEADINGS = {
    "stimulus": "Stimuli",
    "observed": "Observed signals",
    "derived": "Derived signals",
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
        shapes[file.__name__]["properties"]["format"] = {"enum": list(range(1, grammar.FORMAT + 1))}
    shapes["Block"]["properties"]["repeat"] = {"type": ["integer", "string"]}
    for bound in ("at_most", "at_least"):
        shapes["Measure"]["properties"][bound] = {"type": ["number", "string"]}
    shapes["Bilingual"] |= {"type": ["object", "string"], "required": [], "minProperties": 1}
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
    tables = (
        _table(
            _HEADINGS[kind] + (f": {via}" if via else ""),
            ("Signal", "Values", "Meaning", "含义"),
            [(f"`{x.pattern}`", _values(x), x.meaning.en, x.meaning.zh) for x in group],
        )
        for (kind, via), group in groupby(ordered, lambda signal: (signal.kind, signal.via))
    )
    return "\n".join([_INTRODUCTION, *tables])


def interpretation_list(profile: Profile) -> str:
    """In Markdown: a profile's interpretations, deviations, parameters and options."""
    interpretations = [(x.title.en, x.en) for x in profile.interpretations]
    deviations = [(clause, text.en) for clause, text in profile.deviations.items()]
    parameters = [
        (f"`{n}`", x.text, x.source, x.meaning.en, x.meaning.zh)
        for n, x in profile.parameters.items()
    ]
    options = [(f"`{n}`", x.text, x.meaning.en, x.meaning.zh) for n, x in profile.options.items()]
    tables: list[tuple[str, Sequence[str], Sequence[Sequence[str]]]] = [
        ("Readings", ("Question", "Reading"), interpretations),
        ("Deviations", ("Clause", "How the profile departs from it"), deviations),
        ("Parameters", ("Name", "Value", "Source", "Meaning", "含义"), parameters),
        ("Options of a specimen", ("Name", "Default", "Meaning", "含义"), options),
    ]
    return "\n".join([_INTERPRETATIONS, *(_table(*table) for table in tables if table[2])])


def _table(heading: str, columns: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    head, *body = (f"| {' | '.join(row)} |" for row in (columns, *rows))
    return "\n".join([f"## {heading}", "", head, "|---" * len(columns) + "|", *body, ""])


def _values(signal: Signal) -> str:
    text = signal.values + (f"; catalogue {signal.since}" if 1 < signal.since < LAB else "")
    if signal.otherwise:
        end, unit = signal.name.split(".")[:2]
        prefix = f"{end}.{unit}."
        others = ", else ".join(f"`{x.replace(prefix, '')}`" for x in signal.otherwise)
        return f"{text}; {'else ' * signal.is_wired}{others}"
    if signal.name in DRIVEN:
        return f"{text}; the world drives it"
    if signal.rest and signal.kind in ("stimulus", "setting"):
        return f"{text}; rests at {show(signal.rest, signal.unit)}"
    return text
