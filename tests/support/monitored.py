"""A stored run of a plan of format 2, watched by these monitors in place of the shipped ones."""

import shutil

import pytest

from crossline.testplans import SHIPPED
from tests.bench.report.support import SPECIMEN, store_run
from tests.support.harness import write

MONITORS = """\
format: 2
monitors:
  stands:
    title: {en: A parted train stands, zh: 解编列车保持静止}
    standing: true
    when: train.parted
    holds: not train.moving
    covers: VSTR 6.7
  answered:
    title: {en: A long dwell follows, zh: 随后延长停站}
    standing: true
    after: train.parted
    expect: service.dwell > 50 s
    within: 1 s
    when: not train.moving
    covers: VSTR 5.8
  idle:
    title: {en: Never called for, zh: 从未出现}
    standing: true
    when: train.moving
    holds: train.parted
"""
LAB_MONITORS = """\
format: 2
monitors:
  ours: {title: Our own, after: train.moving, expect: not train.parted, within: 2 s}
"""
PLAN = """\
format: 2
id: watched
cases:
  - id: twice
    for: {delay: [0.5 s, 1.5 s]}
    monitored: true
    steps:
      - repeat: 2
        steps:
          - set: {train.parted: false, service.dwell: 10 s}
          - wait: 1 s
          - set: {train.parted: true}
          - wait: delay
          - set: {service.dwell: 60 s}
          - wait: 1 s
"""
PASSING, FAILING = "watched/twice[0.5s]", "watched/twice[1.5s]"


def store_monitored_run(home, scratch):
    shipped = scratch / "shipped"
    shutil.copytree(SHIPPED, shipped, ignore=shutil.ignore_patterns("plans", "monitors"))
    write(shipped, "monitors/own.yaml", MONITORS)
    write(home, "monitors.yaml", LAB_MONITORS)
    write(home, "plans/watched.yaml", PLAN)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr("crossline.bench.plan.library.SHIPPED", shipped)
        return store_run(home, SPECIMEN, "watched")
