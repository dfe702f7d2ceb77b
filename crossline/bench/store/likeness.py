"""Which runs are alike, so that a difference in their verdicts is one in the equipment."""

from collections.abc import Iterator, Mapping
from typing import Any

import sqlalchemy as sa

from crossline.bench.plan.grammar import REFERENCE_LINE
from crossline.bench.store.manual import IS_TEST
from crossline.bench.store.runs import Run
from crossline.bench.store.tables import runs
from crossline.text import Text

LOOKED_AT = 1000
"""The earlier runs of the same plans among which like ones are sought."""
NAMES = {
    "rig": Text("rig", "试验台"),
    "specimen": Text("specimen", "样品"),
    "options": Text("the specimen's options", "样品的选项"),
    "profile": Text("parameters", "参数集"),
    "line": Text("line", "线路"),
    "vehicle": Text("vehicle", "车辆"),
    "defects": Text("defects", "注入的缺陷"),
    "equipment": Text("the emulator's settings", "仿真器设置"),
    "seed": Text("seed", "随机种子"),
    "plans": Text("plans", "测试计划"),
    "cases": Text("cases", "用例"),
    "repeat": Text("repeats", "重复次数"),
    "sweep": Text("sweep", "参数扫描"),
}


def conditions(run: Run) -> dict[str, Any]:
    return conditions_of(run.rig, run.setup, run.specimen or {})


def conditions_of(
    rig: str, setup: Mapping[str, Any], specimen: Mapping[str, Any]
) -> dict[str, Any]:
    """What was tested, and under what. The software is left out: it is what runs compare."""
    return {
        "rig": rig,
        "specimen": next(filter(None, map(specimen.get, ("id", "serial_numbers", "name"))), None),
        "options": specimen.get("options") or {},
        "profile": setup["profile"],
        "line": None if setup.get("line") == REFERENCE_LINE else setup.get("line"),
        "vehicle": setup.get("vehicle"),
        "defects": sorted(set(setup["defects"])),
        "equipment": {name: _setting(x) for name, x in sorted(setup["equipment"].items())},
    }


def _setting(value: object) -> object:
    """A command gives `20.5` as text, and a form as a number."""
    try:
        return float(str(value))
    except ValueError:
        return str(value).lower()


def _described(run: Run) -> dict[str, Any]:
    request = run.request
    return conditions(run) | {
        "seed": run.setup["seed"],
        "plans": "all" if "all" in request["plans"] else run.plans,
        "cases": (
            set(request["cases"]),
            set(request.get("clauses", ())),
            request.get("every_place", False),
        ),
        "repeat": request.get("repeat", 1),
        "sweep": request.get("sweep"),
    }


def differences(run: Run, other: Run) -> list[str]:
    """Keys of `NAMES`. None if the runs are alike."""
    ours, theirs = _described(run), _described(other)
    return [name for name in NAMES if ours[name] != theirs[name]]


def earlier_like(c: sa.Connection, run: Run, most: int) -> list[Run]:
    """Newest first. A schedule's run goes by that schedule's own, once there are any."""
    begun = (runs.c.state == "finished", runs.c.started_at.is_not(None), IS_TEST)
    query = runs.select().where(*begun, runs.c.rig == run.rig, runs.c.number < run.number)
    query = query.order_by(runs.c.number.desc()).limit(LOOKED_AT)

    def like(condition: sa.ColumnElement[bool]) -> Iterator[Run]:
        found = 0
        with c.execute(query.where(condition)) as rows:
            for other in rows:
                if found == most:
                    return
                if not differences(run, other):
                    found += 1
                    yield other

    own = list(like(runs.c.schedule == run.schedule)) if run.schedule else []
    return own or list(like(runs.c.plans == run.plans))
