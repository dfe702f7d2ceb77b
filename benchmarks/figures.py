"""What a benchmark reports: a figure beside the baseline that was measured with it."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Figure:
    name: str
    value: float
    unit: str
    baseline: str  # in words, with its own figure
    must: float
    higher_is_better: bool = False

    @property
    def reached(self) -> bool:
        return self.value >= self.must if self.higher_is_better else self.value <= self.must
