"""A plain, slow judge for format 2, which shares no code with the real one.

Time is a row of cells, and a wave has one value for each. It knows nothing of doubt: `timings`
lists every exact history that a trace allows, and each is judged alone.
"""

from itertools import groupby, pairwise, product
from typing import NamedTuple

CELLS = 64


class Change(NamedTuple):
    """It came after `earliest` and no later than `latest`. If they are equal, it came then."""

    earliest: int
    latest: int
    values: dict

    @property
    def moments(self):
        return range(min(self.earliest + 1, self.latest), self.latest + 1)


def timings(initial, changes):
    """Each possible history, as a wave for each signal. One signal's changes keep their order."""
    for moments in product(*(change.moments for change in changes)):
        timed = list(zip(moments, changes, strict=True))
        own = {x: [(at, c.values[x]) for at, c in timed if x in c.values] for x in initial}
        if all(a[0] < b[0] for steps in own.values() for a, b in pairwise(steps)):
            yield {name: wave(initial[name], steps) for name, steps in own.items()}


def wave(first, steps):
    values = [first] * CELLS
    for at, value in steps:
        values[at:] = [value] * (CELLS - at)
    return values


def no(x):
    return [not value for value in x]


def both(x, y):
    return [a and b for a, b in zip(x, y, strict=True)]


def either(x, y):
    return [a or b for a, b in zip(x, y, strict=True)]


def held(x, span):
    return [now >= span and all(x[now - span : now + 1]) for now in range(CELLS)]


def once(x, span=CELLS):
    return [any(x[max(now - span, 0) : now + 1]) for now in range(CELLS)]


def rose(x, span):
    return both(x, once(no(x), span))


def fell(x, span):
    return rose(no(x), span)


def since(event, x):
    moments = [then for then in range(CELLS) if event[then]]
    return [any(all(x[t : now + 1]) for t in moments if t <= now) for now in range(CELLS)]


def last(number, x):
    moments = [then for then in reversed(range(CELLS)) if x[then]]
    return [next((number[t] for t in moments if t <= now), None) for now in range(CELLS)]


def lasting(holds, when, grace):
    """The verdict, and how often the situation arose."""
    broken, debt = both(when, no(holds)), 0
    arose = sum(applies for applies, _ in groupby(when))
    for is_broken in broken:
        debt = debt + 1 if is_broken else max(debt - 1, 0)
        if debt > grace:
            return "fail", arose
    if broken[-1]:
        return "inconclusive", arose
    return ("pass", arose) if any(both(when, holds)) else ("inconclusive", 0)


def response(after, expect, when, within):
    """The same for a response. The case ends as its last cell begins."""
    verdicts = []
    for edge in (now for now in range(1, CELLS) if after[now] and not after[now - 1]):
        end = next((now for now in range(edge, CELLS) if expect[now] or not when[now]), None)
        if (CELLS - 1 if end is None else end) - edge > within:
            verdicts.append("fail")
        elif end is None:
            verdicts.append("inconclusive")
        elif when[end]:
            verdicts.append("pass")
    worst = next((x for x in ("fail", "inconclusive", "pass") if x in verdicts), "inconclusive")
    return worst, len(verdicts) - verdicts.count("inconclusive")


def expected(x, stimulus, start, not_before, within):
    """The verdict on an `expect` that begins at `start`, and is timed from `stimulus`."""
    came = next((now for now in range(start, CELLS) if x[now]), CELLS)
    while 0 < came < CELLS and x[came - 1]:
        came -= 1
    if came < stimulus:
        return "inconclusive"
    if any(x[now] and not x[now - 1] for now in range(stimulus, stimulus + not_before)):
        return "fail"
    return "pass" if not_before <= came - stimulus <= within else "fail"
