"""Figures over repeated measurements. They carry no verdict."""

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

from crossline.bench.report.clauses import base_name
from crossline.bench.report.model import Attempt

CONFIDENCE = 0.95
STOP_ERROR = "stop_error"
END_SWITCH_TIME = "end_switch_time"


@dataclass(frozen=True)
class StoppingAccuracy:
    limit: str
    stops: int
    misses: int

    @property
    def bound(self) -> float:
        return lower_bound(self.stops, self.misses)


def lower_bound(trials: int, misses: int) -> float:
    """The one-sided Clopper-Pearson bound on the chance of success, at `CONFIDENCE`."""
    if misses >= trials:
        return 0.0

    def chance_of_so_few_misses(success: float) -> float:
        return sum(
            math.exp(
                math.lgamma(trials + 1)
                - math.lgamma(k + 1)
                - math.lgamma(trials - k + 1)
                + k * math.log1p(-success)
                + (trials - k) * math.log(success)
            )
            for k in range(misses + 1)
        )

    low, high = 0.0, 1.0
    for _ in range(45):
        middle = (low + high) / 2
        if chance_of_so_few_misses(middle) < 1 - CONFIDENCE:
            low = middle
        else:
            high = middle
    return low


def stopping_accuracy(attempts: Sequence[Attempt]) -> list[StoppingAccuracy]:
    """One figure a limit. A measured stop that is not proved inside it counts as a miss."""
    inside: dict[str, list[bool]] = defaultdict(list)
    for attempt in attempts:
        for check in attempt.result.checks:
            if base_name(check) == STOP_ERROR and check.limit and check.value is not None:
                inside[check.limit].append(check.verdict == "pass")
    return [StoppingAccuracy(limit, len(s), s.count(False)) for limit, s in inside.items()]


def end_switch_times(attempt: Attempt) -> list[float]:
    checks = (check for check in attempt.result.checks if base_name(check) == END_SWITCH_TIME)
    return [check.value for check in checks if check.value is not None]
