"""Takes a case's steps as a person orders: it pauses between them, and carries out acts.

A drive at the desk is a case whose last step is a long wait. In a pause a simulated clock stands
still. A real one cannot, so the world and the equipment go on, and only the steps wait.
"""

import re
from collections import ChainMap, deque
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from time import sleep
from typing import Any

from crossline.bench.engine.clocks import NEVER, Clock
from crossline.bench.engine.live_past import LivePast
from crossline.bench.engine.manual_control import IDLE_SECONDS, ManualControl
from crossline.bench.engine.operator_prompts import Ended, OperatorPrompts
from crossline.bench.engine.step_runner import StepRunner
from crossline.bench.model.manual import (
    MAX_PACE,
    MAX_WATCHES,
    PAUSES,
    Done,
    ManualKind,
    Order,
    Panel,
    State,
    Watched,
)
from crossline.bench.plan import steps
from crossline.bench.plan.signals import ENDS, SYSTEMS, Catalogue
from crossline.bench.plan.terms import Term
from crossline.bench.rig import Rig
from crossline.bench.trace.records import is_reading
from crossline.bench.world import DRIVEN
from crossline.drivers.device import monotonic
from crossline.values import SECOND, Ticks

PRESS = SECOND // 2
"""As long as a plan's `press`."""
ACTS_SHOWN = 12
LONGEST_PAUSE = 3600 * SECOND
SHOWN = re.compile(
    r"[ab]\.vehicle\..*|supply\.measured_voltage|train\.to_(switch|stop)"
    r"|[ab]\.(ctcs|cbtc)\.(self_test|brake_test|granted|display\.(prompt|notice|reason|alarm))"
)
"""What the page shows, besides that which every run reports."""


@dataclass(frozen=True)
class Manual:
    kind: ManualKind
    control: ManualControl
    expression: Callable[[str], Term]
    """Compiles as the case's own steps were compiled."""


class ManualRunner(StepRunner):
    def __init__(
        self,
        case: steps.Case,
        signals: Catalogue,
        rig: Rig,
        clock: Clock,
        operator_prompts: OperatorPrompts,
        manual: Manual,
    ) -> None:
        super().__init__(case, signals, rig, clock, operator_prompts)
        self.shown = [name for name in self.table.values if SHOWN.fullmatch(name)]
        self.state: State = "starting"
        self._manual = manual
        self._rests = {
            name: signal.rest
            for name, signal in signals.items()
            if signal.kind in ("stimulus", "setting") and name not in DRIVEN
        }
        self._stop_next = manual.kind == "stepped"
        self._freeze = self._finished = False
        self._pace = MAX_PACE
        self._paced_from: tuple[Ticks, Ticks] = (monotonic(), 0)
        self._acts: deque[Done] = deque(maxlen=ACTS_SHOWN)
        # These are replaced and never changed, since `panel` reads them from another thread.
        self._breakpoints: frozenset[int] = frozenset()
        self._conditions: frozenset[str] = frozenset()
        self._held: frozenset[str] = frozenset()
        self._watches: dict[str, tuple[Term, ChainMap[str, Any]]] = {}

    def panel(self) -> Panel:
        values = self.table.values
        return Panel(
            stamp=monotonic(),
            state=self.state,
            pace=self._pace if self.rig.simulated else None,
            breakpoints=sorted(self._breakpoints),
            watches=[self._watched(text, *watch) for text, watch in self._watches.items()],
            driven={x: values[x] for x, rest in self._rests.items() if values[x] != rest},
            held=sorted(self._held),
            acts=list(self._acts.copy()),
        )

    def perform(self) -> None:
        self.state = "preparing" if self._manual.kind == "desk" else "running"
        super().perform()

    def _prepare(self, step: steps.Step) -> None:
        self._obey()
        self._check_conditions()
        if self._stop_next or self._freeze or self.index in self._breakpoints:
            self._pause("paused")
        super()._prepare(step)

    def _take(self, step: steps.Step) -> bool:
        if self._manual.kind == "desk" and step is self.case.steps[-1]:
            self._let_drive(step.longest)
            return True
        came = super()._take(step)
        if not came and self._manual.kind == "stepped":
            self._pause("missed")
        return came

    def _wait(self, deadline: Ticks, is_met: Callable[[], object] = bool) -> bool:
        def attending() -> object:
            self._attend()
            return is_met()

        return super()._wait(deadline, attending)

    def _let_drive(self, longest: Ticks) -> None:
        self.state = "running"
        self._set_pace(1)
        self._note("drive_began")
        try:
            self._wait(self.table.now + longest, lambda: self._finished)
        finally:
            units = (f"{end}.{system}.in_control" for end in ENDS for system in SYSTEMS)
            self._note("drive_ended", in_control=[x for x in units if self.table.values[x]])

    def _pause(self, state: State) -> None:
        self.trace.event("paused", self.table.now, step=self.index)
        self.state, self._freeze, began = state, False, monotonic()

        def is_over() -> bool:
            if monotonic() - began > LONGEST_PAUSE:
                raise Ended("cancelled")
            return self.state == "running" or self._finished

        if self.rig.simulated:
            self._flush()
            while not is_over():
                self._idle()
            self._set_pace(self._pace)
        else:
            self._wait(NEVER, is_over)
        self.trace.event("resumed", self.table.now, step=self.index)

    def _flush(self) -> None:
        """So that what has happened is judged while the clock stands still."""
        self.trace.event("healthy", self.clock.healthy_until)
        self.trace.flush(self.table.now)

    def _attend(self) -> None:
        self._obey()
        self._check_conditions()
        while self.rig.simulated and not (self._finished or self._freeze) and self._is_ahead():
            self._idle()
        if self._freeze:
            self._pause("frozen")

    def _check_conditions(self) -> None:
        for text in self._conditions if self.state == "running" else ():
            term, values = self._watches[text]
            if term.evaluate(values):
                self._conditions -= {text}
                self._pause_soon()

    def _pause_soon(self) -> None:
        """A simulated clock stops at once. On a real one the step goes on to its end."""
        self._freeze, self._stop_next = self.rig.simulated, not self.rig.simulated

    def _is_ahead(self) -> bool:
        """Whether the simulated clock must wait: for the real one, or for the page."""
        if not self._manual.control.is_present():
            self._set_pace(self._pace)
            return True
        real, simulated = self._paced_from
        ahead = (self.table.now - simulated) / self._pace - (monotonic() - real)
        if ahead < -SECOND / 4:  # time that was lost is not made up in a rush
            self._set_pace(self._pace)
        return ahead > 0

    def _set_pace(self, pace: int) -> None:
        self._pace, self._paced_from = pace, (monotonic(), self.table.now)

    def _idle(self) -> None:
        sleep(IDLE_SECONDS)
        self._check_stop()
        self._obey()

    def _check_stop(self) -> None:
        if self.operator_prompts.stop():
            raise Ended("cancelled")

    def _obey(self) -> None:
        orders = self._manual.control.orders
        while orders:
            self._check_stop()
            order, by = orders.popleft()
            if order.signal is None:
                self._steer(order)
            else:
                self._act(order, order.signal, by)
                return  # in an instant of its own, like a step's

    def _steer(self, order: Order) -> None:
        match order:
            case Order(do="step" | "continue") if self.state in PAUSES:
                self.state, self._stop_next = "running", order.do == "step"
            case Order(do="pause") if self.state == "running":
                self._pause_soon()
            case Order(do="finish"):
                self._finished = True
            case Order(do="pace", pace=int(pace)):
                self._set_pace(pace)
            case Order(do="break", step=int(step)):
                self._breakpoints |= {step}
            case Order(do="unbreak", step=int(step)):
                self._breakpoints -= {step}
            case Order(do="watch" | "pause_when", expression=str(text)):
                self._watch(text)
                if order.do == "pause_when" and text in self._watches:
                    self._conditions |= {text}
            case Order(do="unwatch"):
                self._conditions -= {order.expression}
                self._watches = {k: v for k, v in self._watches.items() if k != order.expression}

    def _watch(self, text: str) -> None:
        """It has memories of its own, so that looking changes nothing that a step reads."""
        if text not in self._watches and len(self._watches) < MAX_WATCHES:
            term = self._manual.expression(text)
            values = ChainMap[str, Any]({}, self.table.values, dict.fromkeys(term.inputs))
            LivePast(self.table, [term], values).update()
            self._watches = self._watches | {text: (term, values)}

    def _act(self, order: Order, name: str, by: str) -> None:
        table = self.table
        match order:
            case Order(do="press") if not table.values[name]:
                table.set(name, True)
                table.after(PRESS, partial(table.set, name, False))
            case Order(do="set", value=value) if value is not None:
                table.set(name, self._typed(name, value))
            case Order(do="hold", value=value) if value is not None:
                table.force(name, self._typed(name, value))
                self._held |= {name}
            case Order(do="release"):
                table.release(name)
                self._held -= {name}
            case _:  # the button is still down
                return
        act = order.model_dump(include={"do", "signal", "value"})
        self._note("act", by=by, **act)
        self._acts.append(Done(seconds=table.now / SECOND, **act))
        table.settle()
        self.operator_prompts.carry_out()

    def _note(self, event: str, **details: Any) -> None:
        where = {name: self.table.values[f"train.{name}"] for name in ("travelled", "speed")}
        self.trace.event(event, self.table.now, **where, **details)

    def _watched(self, text: str, term: Term, values: ChainMap[str, Any]) -> Watched:
        value = found if is_reading(found := term.evaluate(values)) else None
        return Watched(
            expression=text, value=value, unit=term.unit, pauses=text in self._conditions
        )
