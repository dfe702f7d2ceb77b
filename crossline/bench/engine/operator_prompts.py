"""Puts prompts to the operator, and records each answer as a change with a wide interval."""

import threading
from collections.abc import Callable, Collection, Iterable
from concurrent.futures import Future
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import count
from typing import Literal

from crossline.bench.engine import prompts
from crossline.bench.engine.clocks import NEVER, Clock, SimulatedClock
from crossline.bench.engine.prompts import Answer, Operator, Prompt
from crossline.bench.plan.describe import seconds
from crossline.bench.plan.signals import Catalogue
from crossline.bench.trace.records import OPERATOR, Outcome
from crossline.text import Text, message
from crossline.values import SECOND, Ticks, Value

INSTRUCTION = "instruction"
"""Stands for the signal's name in a prompt that is free text."""


class Ended(Exception):
    """The case stops before its last step, with no fault of the bench."""

    def __init__(self, outcome: Outcome, signal: str | None = None) -> None:
        self.outcome, self.signal = outcome, signal


@dataclass
class OperatorPrompts:
    case: str
    clock: Clock
    signals: Catalogue
    by_hand: Collection[str]
    operator: Operator | None
    timeout: Ticks
    stop: Callable[[], bool]
    note: Text | None = None
    """Of the step that is being taken. It is shown with each prompt."""
    _numbers: "count[int]" = field(default_factory=lambda: count(1))
    _last_read: dict[str, Ticks] = field(default_factory=dict)

    def carry_out(self) -> None:
        """Have the operator set the stimuli that have no wire."""
        table = self.clock.table
        while table.for_operator:
            name = next(iter(table.for_operator))
            value, asked = table.for_operator.pop(name), table.now
            self._ask(name, "do", prompts.setting(self.signals[name], value))
            table.changed(OPERATOR, {name: value}, asked, table.now)

    def press(self, step: int, name: str, duration: Ticks) -> None:
        table = self.clock.table
        asked = table.now
        self._ask(name, "do", prompts.pressing(self.signals[name], seconds(duration)))
        for value in (True, False):
            table.changed(OPERATOR, {name: value}, asked, table.now)
        self.clock.trace.event("effect", table.now, step=step, earliest=asked, latest=table.now)

    def instruct(self, step: int, text: Text) -> None:
        asked = self.clock.table.now
        self._ask(INSTRUCTION, "do", text)
        now = self.clock.table.now
        self.clock.trace.event("effect", now, step=step, earliest=asked, latest=now)

    def read(self, names: Iterable[str], *, throughout: bool = False) -> bool:
        """Ask for those of the signals that only the operator can see. True if there were any."""
        table = self.clock.table
        names = [
            x for x in sorted(names) if x in self.by_hand and self.signals[x].kind == "observed"
        ]
        for name in names:
            earliest, self._last_read[name] = self._last_read.get(name, 0), table.now
            value = self._ask(name, "read", prompts.question(self.signals[name], throughout))
            if value != table.values[name]:
                table.changed(OPERATOR, {name: value}, earliest, table.now)
                table.settle()
        return bool(names)

    def _ask(self, name: str, kind: Literal["do", "read"], text: Text) -> Value:
        table, signal = self.clock.table, self.signals[name] if kind == "read" else None
        if note := self.note:
            text = message("prompt.with-note", text=text, note=note)
        prompt = Prompt(
            id=str(next(self._numbers)),
            case=self.case,
            signal=name,
            kind=kind,
            text=text,
            choices=prompts.choices_of(signal) if signal else (prompts.DONE,),
            unit=signal.unit if signal else None,
            timeout_s=self.timeout / SECOND,
        )
        asked = table.now
        answer = self._answer(self.operator, prompt) if self.operator else None
        if answer is None:
            raise Ended("cancelled") if self.stop() else Ended("unanswered", name)
        value = prompt.parse(answer.value)
        while table.now == asked:  # an answer has an instant of its own, like a stimulus
            self.clock.step(asked + 1)
        self.clock.trace.event(
            "answer", table.now, signal=name, value=value, by=answer.by, asked=asked
        )
        return value

    def _answer(self, operator: Operator, prompt: Prompt) -> Answer | None:
        if isinstance(self.clock, SimulatedClock):  # simulated time does not advance meanwhile
            return operator(prompt, self.stop)
        reply: Future[Answer | None] = Future()
        over = threading.Event()

        def ask() -> None:
            try:
                reply.set_result(operator(prompt, over.is_set))
            except Exception as error:
                reply.set_exception(error)

        threading.Thread(target=ask, name="operator", daemon=True).start()
        deadline = self.clock.table.now + self.timeout + SECOND
        try:
            while not reply.done() and self.clock.table.now < deadline:
                self.clock.step(NEVER)
        finally:
            over.set()
        with suppress(TimeoutError):
            return reply.result(timeout=0)
        return None
