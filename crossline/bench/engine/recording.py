"""One case from end to end: open the rig, play the world, take the steps, make the rig safe."""

import logging
import threading
from collections.abc import Callable, Mapping, Sequence
from contextlib import ExitStack
from dataclasses import dataclass
from datetime import UTC, datetime
from functools import partial
from typing import Any, BinaryIO

from crossline.bench.engine.clocks import DeviceFailed, RealClock, SimulatedClock
from crossline.bench.engine.manual_control import PANEL_SECONDS
from crossline.bench.engine.manual_runner import Manual, ManualRunner
from crossline.bench.engine.operator_prompts import Ended, OperatorPrompts
from crossline.bench.engine.priority import (
    collect_young,
    manual_garbage_collection,
    real_time_priority,
)
from crossline.bench.engine.progress import LIVE, PERIOD_SECONDS, Progress, reporting
from crossline.bench.engine.prompts import Operator
from crossline.bench.engine.signal_table import SignalTable
from crossline.bench.engine.step_runner import StepRunner
from crossline.bench.engine.warm import WarmRig
from crossline.bench.plan.describe import describe
from crossline.bench.plan.signals import Catalogue
from crossline.bench.plan.steps import Case, Step
from crossline.bench.plan.warm import switched_on
from crossline.bench.rig import EMERGENCY_STOP, Connection, Emulation, Rig, RigUnsafe
from crossline.bench.trace.records import FORMAT, Header
from crossline.bench.trace.writer import TraceWriter
from crossline.bench.world import SignalsLacking
from crossline.errors import CrosslineError, unexpected
from crossline.messages.documents import with_codes
from crossline.values import MILLISECOND, SECOND, Value

log = logging.getLogger(__name__)

WARM_START = "train.warm_start"


def never() -> bool:
    return False


@dataclass(frozen=True)
class Hooks:
    stop: Callable[[], bool] = never
    progress: Callable[[Progress], None] | None = None
    operator: Operator | None = None
    opened: Callable[[], None] | None = None
    """Called with the rig locked and at rest. It may wait, and `stop` is asked after it."""
    manual: Manual | None = None


@dataclass(frozen=True)
class Bench:
    """All that a case is run on."""

    signals: Catalogue
    rig: Rig
    emulation: Emulation
    start_world: Callable[[SignalTable], object]


@dataclass(frozen=True)
class WarmRun:
    """How a case takes part in a warm run."""

    rig: WarmRig
    """If it holds a powered rig, the case starts on that."""
    state: object = None
    power: Mapping[str, Value] | None = None
    """What must still be on at the end, for the rig to be left powered. None: it never is."""
    wind_down: Sequence[Step] = ()


def record(
    case: Case, bench: Bench, file: BinaryIO, hooks: Hooks, warm: WarmRun | None = None
) -> None:
    """However the case ends, the trace says what happened, and the rig is safe or in `warm.rig`."""
    _Recording(case, bench, file, hooks, warm or WarmRun(WarmRig())).run()


class _Recording:
    def __init__(
        self, case: Case, bench: Bench, file: BinaryIO, hooks: Hooks, warm: WarmRun
    ) -> None:
        self.case, self.bench, self.hooks, self.warm = case, bench, hooks, warm
        rig = self.rig = bench.rig
        self.devices = sorted({device for name in rig.signals for device in rig.devices_of[name]})
        self.trace = TraceWriter(file, in_background=not rig.simulated)
        inputs = rig.devices_of.keys() - rig.safe_levels.keys() - rig.signals
        self.table = SignalTable(bench.signals, self.trace, rig.signals, rig.operator, inputs)
        powered = warm.rig.clock
        self.is_warm = powered is not None
        if powered:
            powered.go_on(self.table, self.trace)
            self.clock, self.connection = powered, powered.connection
        else:
            new = (
                SimulatedClock(self.table, self.trace)
                if rig.simulated
                else RealClock(self.table, self.trace, self.devices)
            )
            self.clock, self.connection = new, Connection(rig, new, bench.emulation)
        operator_prompts = OperatorPrompts(
            case.id,
            self.clock,
            bench.signals,
            rig.operator,
            hooks.operator,
            rig.operator_timeout,
            self._must_stop,
        )
        parts = case, bench.signals, rig, self.clock, operator_prompts
        self.manual_runner = ManualRunner(*parts, hooks.manual) if hooks.manual else None
        self.step_runner = self.manual_runner or StepRunner(*parts)
        self.priority = self.over = self.winding_down = self.stays_on = self.closed = False

    def run(self) -> None:
        with ExitStack() as afterwards:
            afterwards.callback(self._close_trace)
            try:
                self.warm.rig.release()
                self._run(afterwards)
            except Ended as ending:
                self._end(ending)
            except SignalsLacking as lacking:
                self._end(Ended("lacking", str(lacking)))
            except Exception as error:
                self._fault(error)
            except BaseException:
                self._end(Ended("cancelled"))
                raise
            finally:
                try:
                    if self.stays_on:
                        self.warm.rig.keep(self.clock, self.warm.state)
                    else:
                        self.connection.close()
                except Exception as error:
                    self._fault(error, unsafe=True)
        if self.manual_runner and self.hooks.progress:  # the judging that follows can take long
            self.manual_runner.state = "ended"
            self.hooks.progress(self._progress())

    def _run(self, afterwards: ExitStack) -> None:
        # The case's own threads share the scan's priority: it waits for whichever holds the GIL.
        others = threading.enumerate()
        manual = self.hooks.manual
        if self.hooks.progress:
            period = PANEL_SECONDS if manual else PERIOD_SECONDS
            afterwards.enter_context(reporting(self._progress, self.hooks.progress, period))
        try:
            if manual:
                self.trace.event("manual", 0, kind=manual.kind)
                manual.control.await_page(self.hooks.stop)
                self._check_stop()
            if emergency := self.warm.rig.emergency():
                raise emergency
            if not self.is_warm:
                self.connection.open()
        finally:
            self.trace.begin(self._header())
        if self.hooks.opened and not self.is_warm:
            self.hooks.opened()
        self._check_stop()
        afterwards.enter_context(manual_garbage_collection())
        if self.rig.simulated:
            self.table.every(SECOND, self._check_stop)
            self.table.every(SECOND if manual else 10 * SECOND, self._flush)
        else:
            self.priority = afterwards.enter_context(real_time_priority(others))
            self.table.every(20 * MILLISECOND, self._check_stop)
            self.table.every(SECOND, self._flush)
        if self.is_warm:
            self.table.set(WARM_START, True)
            self.table.after(SECOND, partial(self.table.set, WARM_START, False))
        else:
            self.clock.start(self.connection)
        self.bench.start_world(self.table)
        self.table.settle()
        ending = Ended("finished")
        try:
            self.step_runner.perform()
        except Ended as early:
            if early.outcome != "abandoned":
                raise
            ending = early
        self._end(ending)
        self.clock.finish(self.devices)
        if ending.outcome == "finished" and switched_on(self.table.values) == self.warm.power:
            self._wind_down()

    def _wind_down(self) -> None:
        self.trace.event("wind_down", self.table.now)
        self.winding_down = True
        try:
            self.stays_on = self.step_runner.wind_down(self.warm.wind_down)
        finally:
            self.winding_down = False
            self.trace.event("wound_down", self.table.now, confirmed=self.stays_on)

    def _must_stop(self) -> bool:
        manual = self.hooks.manual
        return self.hooks.stop() or bool(manual and manual.control.has_left(self.rig.simulated))

    def _check_stop(self) -> None:
        if (self.winding_down or not self.over) and self._must_stop():
            raise Ended("cancelled")

    def _end(self, ending: Ended) -> None:
        if not self.over:
            self.over = True
            if self.hooks.manual and self.hooks.manual.control.is_gone:
                self.trace.event("page_gone", self.table.now)
            self.trace.event("end", self.table.now, outcome=ending.outcome, signal=ending.signal)

    def _fault(self, error: Exception, *, unsafe: bool = False) -> None:
        if not isinstance(error, CrosslineError):
            log.error("%s: the bench failed", self.case.id, exc_info=error)
        device = error.device if isinstance(error, DeviceFailed) else None
        stops_run = unsafe or isinstance(error, RigUnsafe) or device == EMERGENCY_STOP
        details = with_codes({"device": device, "cause": unexpected(error), "stops_run": stops_run})
        self.trace.event("fault", self.table.now, **details)
        self._end(Ended("fault"))

    def _flush(self) -> None:
        if self.closed:  # the world goes on between the cases of a warm run
            return
        self.trace.event("healthy", self.clock.healthy_until)
        self.trace.flush(self.table.now)
        collect_young()

    def _close_trace(self) -> None:
        self.closed = True
        scan = self.clock.scan(self.priority)
        self.trace.event("healthy", self.clock.healthy_until)
        self.trace.event("closed", self.table.now, scan=scan and scan.model_dump())
        self.trace.close(self.table.now)

    def _progress(self) -> Progress:
        index, values = self.step_runner.index, self.table.values
        manual = self.manual_runner
        return Progress(
            case=self.case.id,
            step=index,
            steps=len(self.case.steps),
            text=describe(self.case.steps[index], self.case)
            if self.case.steps
            else self.case.title,
            seconds=self.table.now / SECOND,
            values={name: values.get(name) for name in (*LIVE, *(manual.shown if manual else ()))},
            panel=manual.panel() if manual else None,
        )

    def _header(self) -> Header:
        rig, emulation, signals = self.rig, self.bench.emulation, self.bench.signals
        equipment: dict[str, Any] = dict(emulation.equipment)
        return Header(
            case=self.case.id,
            format=FORMAT if self.is_warm else 1,
            warm=self.is_warm,
            steps=self.case.fingerprint,
            rig=rig.id,
            simulated=rig.simulated,
            emulated=rig.own_emulator or self.connection.emulated,
            defects=list(emulation.defects),
            seed=emulation.seed,
            equipment=equipment,
            devices={name: said.description for name, said in self.connection.identities.items()},
            accuracy={
                name: rig.accuracy[name]
                for name, signal in signals.items()
                if rig.accuracy.get(name) and signal.kind == "observed"
            },
            units={name: signal.unit for name, signal in signals.items() if signal.unit},
            unwired=[
                name
                for name, signal in signals.items()
                if signal.is_wired and name not in rig.signals
            ],
            started_at=None if rig.simulated else datetime.now(UTC).isoformat(timespec="seconds"),
        )
