"""From a trace's events: when each step was taken, and until when the bench worked."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import NamedTuple

from crossline.bench.model.manual import ManualKind
from crossline.bench.model.results import Moment, OperatorAnswer, Scan
from crossline.bench.trace.records import Event, Outcome
from crossline.messages.documents import restored
from crossline.values import SECOND, Ticks


class Span(NamedTuple):
    """Something happened at one of these two moments, or between them."""

    earliest: Ticks
    latest: Ticks

    @property
    def moment(self) -> Moment:
        return Moment(earliest=self.earliest / SECOND, latest=self.latest / SECOND)


@dataclass
class Log:
    started: dict[int, Ticks] = field(default_factory=dict)
    ended: dict[int, Ticks] = field(default_factory=dict)
    missed: set[int] = field(default_factory=set)
    """The steps whose condition did not come in time."""
    effects: dict[int, Span] = field(default_factory=dict)
    answers: list[OperatorAnswer] = field(default_factory=list)
    faults: list[Event] = field(default_factory=list)
    healthy: Ticks = -1
    """Nothing after this moment is evidence, for or against the equipment."""
    end: Ticks | None = None
    outcome: Outcome | None = None
    unanswered: str | None = None
    closed: bool = False
    scan: Scan | None = None
    manual: ManualKind | None = None
    page_gone: bool = False
    wind_down: Ticks | None = None
    """In a warm run: when the bench began to make ready for the next case."""
    wound_down: Ticks | None = None

    @property
    def horizon(self) -> Ticks:
        return self.healthy if self.end is None else min(self.end, self.healthy)

    @property
    def broken(self) -> bool:
        return bool(self.faults) or not self.closed


def read_log(events: Iterable[Event]) -> Log:
    log = Log()
    for event in events:
        at = event["at"]
        match event["event"]:
            case "step":
                log.started[event["step"]] = at
            case "done":
                log.ended[event["step"]] = at
                if not event["came"]:
                    log.missed.add(event["step"])
            case "effect":
                new = Span(event["earliest"], event["latest"])
                old = log.effects.get(event["step"], new)
                log.effects[event["step"]] = Span(min(old[0], new[0]), max(old[1], new[1]))
            case "answer":
                times = {"asked": event["asked"] / SECOND, "answered": at / SECOND}
                log.answers.append(OperatorAnswer.model_validate(event | times))
            case "manual":
                log.manual = event["kind"]
            case "page_gone":
                log.page_gone = True
            case "wind_down":
                log.wind_down = at
            case "wound_down":
                log.wound_down = at
            case "healthy":
                log.healthy = at if log.wind_down is None else min(at, log.wind_down)
            case "fault":
                log.faults.append(restored(event))
            case "end":
                log.end, log.outcome, log.unanswered = at, event["outcome"], event["signal"]
            case "closed":
                log.closed = True
                log.scan = event["scan"] and Scan.model_validate(event["scan"])
    return log
