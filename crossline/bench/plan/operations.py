"""Operating sequences: how one make of equipment is worked. A specimen may replace any of them."""

import json
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from fnmatch import fnmatchcase
from typing import Any

from crossline.bench.plan import grammar
from crossline.bench.plan.signals import LAB, Signal
from crossline.bench.plan.sources import Located, read_source
from crossline.errors import BadInput, Mistake
from crossline.files import in_order, unknown
from crossline.text import message

OPERATIONS = "operations.yaml"
SPECIMEN_OPERATIONS = "specimen/operations.yaml"
TEST_BRAKE, RESET_WHILE_OFF = "test-brake", "return-to-known-state"
END_MISSION, CHECK_KNOWN_STATE = "end-mission", "check-known-state"

_STEPS = (
    *(grammar.Set, grammar.Press, grammar.Instruct),
    *(grammar.Wait, grammar.Until, grammar.Operate, grammar.Block),
)
_CONTROLS = ("?.desk.*", "?.config.*", "?.*_key", "driver.handle")


@dataclass(frozen=True)
class Operation:
    default: Located[grammar.Operation]
    written: Located[grammar.Operation]
    """The specimen's own, or else the default."""


def load_operations(files: Mapping[str, bytes]) -> dict[str, Operation]:
    defaults, own = (_read(files, path) for path in (OPERATIONS, SPECIMEN_OPERATIONS))
    mistakes = [
        part.mistake(unknown("operation", name, defaults))
        for name, part in own.items()
        if name not in defaults
    ]
    if fixed := own.get(CHECK_KNOWN_STATE):
        mistakes.append(
            fixed.mistake(message("plan.operation-is-the-benchs", name=CHECK_KNOWN_STATE))
        )
    for part in own.values():
        for key in part.model.model_fields_set - {"steps", "title"}:
            cause = message("plan.specimen-gives-steps")
            mistakes.append(part.mistake(cause, "with" if key == "defaults" else key))
        mistakes += _forbidden(part.steps)
    if mistakes:
        raise BadInput(*in_order(mistakes))
    return {name: Operation(part, own.get(name, part)) for name, part in defaults.items()}


def bypassed_controls(operations: Mapping[str, Operation]) -> frozenset[str]:
    """The buttons, by the end of their names, that a default presses and its replacement not.

    A replacement that waits for the operator counts as pressing none: its answer may take any time.
    """
    changed = [x for x in operations.values() if x.written is not x.default]
    found: set[str] = set()
    for operation in changed:
        own = list(_flattened(operation.written.steps))
        by_hand = any(isinstance(step, grammar.Instruct) for step in own)
        found |= _pressed(_flattened(operation.default.steps)) - _pressed(() if by_hand else own)
    return frozenset(found)


def _flattened(steps: Sequence[Located[grammar.Step]]) -> Iterator[grammar.Step]:
    for step in steps:
        yield step.model
        yield from _flattened(step.steps)


def _pressed(steps: Iterable[grammar.Step]) -> set[str]:
    return {step.press.rpartition(".")[2] for step in steps if isinstance(step, grammar.Press)}


def as_file(operations: Mapping[str, Any]) -> bytes:
    """A specimen's operations, as a campaign freezes them. JSON is YAML too."""
    return json.dumps(
        {"format": 1, "operations": operations}, ensure_ascii=False, indent=1
    ).encode()


def without_line_numbers(error: BadInput) -> BadInput:
    """Nobody has seen the file that `as_file` made, so its line numbers would mislead."""
    return BadInput(
        *(
            replace(mistake, file="specimen", line=None)
            if mistake.file == SPECIMEN_OPERATIONS
            else mistake
            for mistake in error.mistakes
        )
    )


def require_control(signal: Signal) -> None:
    """Power, faults, the train and the line make up the test, and stay with the plan."""
    if signal.since != LAB and not any(fnmatchcase(signal.name, glob) for glob in _CONTROLS):
        raise ValueError(message("plan.operation-signal", signal=signal.name))


def _read(files: Mapping[str, bytes], path: str) -> dict[str, Located[grammar.Operation]]:
    if path not in files:
        return {}
    source = read_source(grammar.OperationFile, path, files[path])
    if source.mistakes:
        raise BadInput(*in_order(source.mistakes))
    return source.operations


def _forbidden(steps: Sequence[Located[grammar.Step]]) -> Iterator[Mistake]:
    for step in steps:
        if not isinstance(step.model, _STEPS) or step.model.mark:
            yield step.mistake(message("plan.operation-step"))
        yield from _forbidden(step.steps)
