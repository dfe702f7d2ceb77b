"""A small drawing surface, and scales with round tick marks."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from html import escape
from typing import Self

from crossline.bench.report.glyphs import drawable
from crossline.text import printable

WIDTH = 720
FONT_SIZE = 10.0
INK, GREY, GRID, NAVY = "#16191d", "#565e69", "#dde2e9", "#17365d"
RED, GREEN, BLUE, ORANGE = "#b3151b", "#14622f", "#0072b2", "#c55a00"


@dataclass(frozen=True)
class Scale:
    """Maps `low`..`high` on to the coordinates `start`..`end`."""

    low: float
    high: float
    start: float
    end: float

    @classmethod
    def around(cls, values: Sequence[float], start: float, end: float) -> Self:
        low, high = min(values), max(values)
        room = (high - low) / 10 or abs(high) / 10 or 1
        return cls(low - room, high + room, start, end)

    def shows(self, value: float) -> bool:
        return self.low <= value <= self.high

    def __call__(self, value: float) -> float:
        share = (value - self.low) / (self.high - self.low) if self.high != self.low else 0.5
        return round(self.start + share * (self.end - self.start), 2)

    def ticks(self, about: int) -> list[float]:
        low, high = sorted((self.low, self.high))
        if high - low < 1e-9:
            return [low]
        rough = (high - low) / about
        power = 10.0 ** math.floor(math.log10(rough))
        step = next(power * factor for factor in (1, 2, 5, 10) if power * factor >= rough)
        return [
            round(n * step, 9) for n in range(math.ceil(low / step), math.floor(high / step) + 1)
        ]


def text_width(text: str, size: float = FONT_SIZE) -> float:
    """A generous estimate: Chinese characters are square, and others about half as wide."""
    return size * sum(1.0 if ord(character) > 0x2E7F else 0.56 for character in text)


def fitted(text: str, width: float, size: float = FONT_SIZE) -> str:
    if text_width(text, size) <= width:
        return text
    while text and text_width(text + "…", size) > width:
        text = text[:-1]
    return text + "…" if text else ""


class Drawing:
    def __init__(self, height: float) -> None:
        self._height = height
        self._parts: list[str] = []

    def polyline(
        self, points: Iterable[tuple[float, float]], colour: str, width: float = 1, dash: str = ""
    ) -> None:
        # Rounded coordinates often repeat, and a file is the smaller without the repeats.
        pairs = [f"{x:.1f},{y:.1f}" for x, y in points]
        path = " ".join(p for n, p in enumerate(pairs) if n == 0 or p != pairs[n - 1])
        dashes = f' stroke-dasharray="{dash}"' if dash else ""
        self._parts.append(
            f'<polyline points="{path}" fill="none" stroke="{colour}" stroke-width="{width}"'
            f' stroke-linejoin="round"{dashes}/>'
        )

    def shape(self, points: Iterable[tuple[float, float]], fill: str) -> None:
        path = " ".join(f"{x:.1f},{y:.1f}" for x, y in points)
        self._parts.append(f'<polygon points="{path}" fill="{fill}"/>')

    def box(self, left: float, top: float, right: float, bottom: float, fill: str) -> None:
        self.shape([(left, top), (right, top), (right, bottom), (left, bottom)], fill)

    def text(
        self,
        x: float,
        y: float,
        text: str,
        colour: str = INK,
        anchor: str = "start",
        size: float = FONT_SIZE,
    ) -> None:
        self._parts.append(
            f'<text x="{x:.1f}" y="{y:.1f}" fill="{colour}" font-size="{size}"'
            f' text-anchor="{anchor}">{escape(drawable(printable(text)))}</text>'
        )

    def svg(self) -> str:
        return (
            f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {WIDTH} {self._height:.0f}"'
            " role=\"img\" font-family=\"'Noto Sans CJK SC', 'Microsoft YaHei', sans-serif\">"
            f"{''.join(self._parts)}</svg>"
        )
