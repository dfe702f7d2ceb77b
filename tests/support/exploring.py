"""A finding that does not depend on the shipped monitors, or on which journeys are drawn."""

from tests.support.harness import write

MONITOR = "stands-still"
STANDS_STILL = """\
format: 2
monitors:
  stands-still:
    title: {en: The train stands still, zh: 列车保持静止}
    standing: true
    holds: not train.moving
    covers: VSTR 7.1.1
  never-arises:
    title: {en: Too fast to arise, zh: 不会出现的速度}
    standing: true
    when: train.speed > 900 km/h
    holds: train.moving
"""


def forbid_moving(home):
    write(home, "monitors.yaml", STANDS_STILL)
