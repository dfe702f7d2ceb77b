"""What a benchmark reports: a figure beside the baseline that was measured with it."""

import multiprocessing
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from importlib import import_module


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


def measured(name: str) -> list[Figure]:
    """In a fresh process, so that no benchmark inherits another's caches, threads or memory."""
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        return pool.submit(_measure, name).result()


def _measure(name: str) -> list[Figure]:
    return list(import_module(f"benchmarks.{name}").measure())


def table(figures: list[Figure]) -> str:
    """As Markdown, with the columns lined up."""
    rows = [("Figure", "Measured", "Must", "Reached", "Baseline")]
    rows += [
        (
            figure.name,
            f"{_short(figure.value)} {figure.unit}",
            f"{'>=' if figure.higher_is_better else '<='} {_short(figure.must)}",
            "yes" if figure.reached else "NO",
            figure.baseline,
        )
        for figure in figures
    ]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    widths[-1] = len("Baseline")
    rows.insert(1, tuple("-" * width for width in widths))
    return "\n".join(f"| {' | '.join(map(str.ljust, row, widths))} |" for row in rows)


def _short(number: float) -> str:
    return f"{number:,.0f}" if abs(number) >= 100 else f"{number:.3g}"
