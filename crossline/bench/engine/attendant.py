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
from crossline.bench.results import Wording
from crossline.bench.trace.records import OPERATOR, Outcome
from crossline.drivers.device import SECOND, Ticks, Value

INSTRUCTION = "instruction"
"""Stands for the signal's name in a prompt that is free text."""


class Ended(Exception):
    """The case stops before its last step, though the bench is well."""

    def __init__(self, outcome: Outcome, signal: str | None = None) -> None:
        self.outcome, self.signal = outcome, signal


@dataclass
class Attendant:
    case: str
    clock: Clock
    signals: Catalogue
    by_hand: Collection[str]
    operator: Operator | None
    timeout: Ticks
    stop: Callable[[], bool]
    note: Wording | None = None
    """Of the step that is being taken. It is shown with each prompt."""
    _numbers: "count[int]" = field(default_factory=lambda: count(1))
    _last_read: dict[str, Ticks] = field(default_factory=dict)

    def carry_out(self) -> None:
        """Have the operator set the stimuli that are waiting for a hand."""
        board = self.clock.board
        while board.for_operator:
            name = next(iter(board.for_operator))
            value, asked = board.for_operator.pop(name), board.now
            self._ask(name, "do", prompts.setting(self.signals[name], value))
            board.changed(OPERATOR, {name: value}, asked, board.now)

    def press(self, step: int, name: str, duration: Ticks) -> None:
        board = self.clock.board
        asked = board.now
        self._ask(name, "do", prompts.pressing(self.signals[name], seconds(duration)))
        for value in (True, False):
            board.changed(OPERATOR, {name: value}, asked, board.now)
        self.clock.trace.event("effect", board.now, step=step, earliest=asked, latest=board.now)

    def instruct(self, step: int, text: Wording) -> None:
        asked = self.clock.board.now
        self._ask(INSTRUCTION, "do", text)
        now = self.clock.board.now
        self.clock.trace.event("effect", now, step=step, earliest=asked, latest=now)

    def read(self, names: Iterable[str], *, throughout: bool = False) -> bool:
        """Ask for those of the signals that only the operator can see. True if there were any."""
        board = self.clock.board
        names = [
            x for x in sorted(names) if x in self.by_hand and self.signals[x].kind == "observed"
        ]
        for name in names:
            earliest, self._last_read[name] = self._last_read.get(name, 0), board.now
            value = self._ask(name, "read", prompts.question(self.signals[name], throughout))
            if value != board.values[name]:
                board.changed(OPERATOR, {name: value}, earliest, board.now)
                board.settle()
        return bool(names)

    def _ask(self, name: str, kind: Literal["do", "read"], text: Wording) -> Value:
        board, signal = self.clock.board, self.signals[name] if kind == "read" else None
        if note := self.note:
            text = Wording(en=f"{text.en} ({note.en})", zh=f"{text.zh}（{note.zh}）")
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
        asked = board.now
        answer = self._answer(self.operator, prompt) if self.operator else None
        if answer is None:
            raise Ended("cancelled") if self.stop() else Ended("unanswered", name)
        value = prompt.parse(answer.value)
        while board.now == asked:  # an answer has an instant of its own, like a stimulus
            self.clock.step(asked + 1)
        self.clock.trace.event(
            "answer", board.now, signal=name, value=value, by=answer.by, asked=asked
        )
        return value

    def _answer(self, operator: Operator, prompt: Prompt) -> Answer | None:
        if isinstance(self.clock, SimulatedClock):  # simulated time stands still meanwhile
            return operator(prompt, self.stop)
        reply: Future[Answer | None] = Future()
        over = threading.Event()

        def ask() -> None:
            try:
                reply.set_result(operator(prompt, over.is_set))
            except Exception as error:
                reply.set_exception(error)

        threading.Thread(target=ask, name="operator", daemon=True).start()
        deadline = self.clock.board.now + self.timeout + SECOND
        try:
            while not reply.done() and self.clock.board.now < deadline:
                self.clock.step(NEVER)
        finally:
            over.set()
        with suppress(TimeoutError):
            return reply.result(timeout=0)
        return None
