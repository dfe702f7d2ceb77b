"""A band must never hide a change of an expression's value."""

import random
from dataclasses import replace

import pytest

from crossline.bench.plan.comparisons import Noting
from crossline.bench.plan.file_set import FileSet
from crossline.bench.plan.intervals import widen
from crossline.bench.plan.library import Library

A, B = "train.speed", "a.ctcs.speed"
EXPRESSIONS = [
    f"{A} > 5 km/h",
    f"{A} == 5 km/h or {B} != 3 km/h",
    f"{A} >= {B} and not stale({B})",
    f"abs({A} - {B}) <= 2 km/h",
    f"{A} + {A} + {B} < 12 km/h",
    f"max({A}, {B}) - min({A}, -{B}) > 9 km/h",
    f"{A} > 1 km/h and {A} * 3 > {B}",
    f"({A} if {B} > 4 km/h else {B}) < 6 km/h",
    f"stale({A} / ({B} - 2 km/h)) or train.travelled > 8 m",
]


def compiled(text):
    file_set = FileSet(Library().files)
    return replace(file_set.scope(file_set.profile("default")), format=2).condition(text)


@pytest.mark.parametrize("accuracy", [0, 0.3])
@pytest.mark.parametrize("text", EXPRESSIONS)
def test_inside_its_bands_an_expression_keeps_its_value(text, accuracy):
    term, rng, skipped = compiled(text), random.Random(text), 0

    def readings(numbers):
        return {name: widen(x, accuracy) if accuracy else x for name, x in numbers.items()}

    for _ in range(400):
        numbers, reads = {name: rng.randrange(-4, 40) / 4 for name in sorted(term.signals)}, {}
        value = term.evaluate(Noting(readings(numbers), reads))
        assert value == term.evaluate(readings(numbers))
        for name in numbers:
            if name not in reads:
                numbers[name] = rng.uniform(-10, 10)
            elif band := reads[name]:
                low, high = max(band[0], -99) + 1e-9, min(band[1], 99) - 1e-9
                numbers[name], skipped = rng.choice((low, high, rng.uniform(low, high))), 1
        assert term.evaluate(readings(numbers)) == value, (numbers, reads)
    assert skipped
