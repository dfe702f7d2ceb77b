"""Moves that switch system on the open line, or fail to, and those that switch by hand."""

from crossline.bench.exploration.driving import SPEEDS, set_off
from crossline.bench.exploration.moves import (
    AT_REST,
    TROUBLES,
    Script,
    approach,
    kmh,
    mend_standby,
    metres,
    move,
    run_on,
    run_to,
)
from crossline.bench.exploration.train import Illegal, Train, require
from crossline.bench.exploration.way import BEFORE_ANNOUNCEMENT

STOPPED_BY = ("driver", "equipment")
MOMENTS = ("at-once", "last")
BY = ("key", "selector")


def _to_switch_point(train: Train, script: Script) -> Train:
    train, landmark = approach(train, script, "switch-point")
    require(train.furthest < landmark.begins + 40)
    return train.run_to(landmark.ends)


def _confirm(train: Train, script: Script, moment: str = "at-once") -> None:
    script.do(train, "answer-prompt", **({} if moment == "at-once" else {"moment": moment}))


def _cross(train: Train, script: Script) -> Train:
    script.do(train, "cross-switch-point")
    return train.passed().run_for(5).switched("switch-in-motion")


def _stay(train: Train, script: Script, stopped_by: str = "driver") -> Train:
    """The switch does not happen, and the train stops inside the area."""
    area = train.landmark.area
    assert area
    script.do(train, "stop-after-switch-point", stopped_by=stopped_by)
    if stopped_by == "driver":
        train = train.run_for(10).stopped()
    else:
        train = train.run(area.boundary - train.nearest, at_most=True).stopped().after(30)
    furthest = min(train.furthest, area.boundary)
    return train.passed().but(furthest=furthest, must_switch=True).after(0, "failed-switch")


@move("switch-confirmed-{moment}", "running", service=True, each={"moment": MOMENTS})
def switch(train: Train, script: Script, moment: str) -> Train:
    train = _to_switch_point(train, script)
    _confirm(train, script, moment)
    return _cross(train, script)


@move("switch-at-a-crawl", "running", speed=(10, 5, 14), moment=MOMENTS)
def switch_at_a_crawl(train: Train, script: Script, speed: float, moment: str) -> Train:
    require(speed < train.aim <= 80)
    train = _to_switch_point(train, script)
    short = train.braking_distance(gently=False) + 60
    script.do(train, "near-switch-point", short=metres(short))
    script.do(train, "aim-for", speed=kmh(speed))
    _confirm(train, script, "last" if moment == "last" else "unasked")
    return _cross(train.but(aim=speed, speed=speed).after(3.6 * short / 2 / speed), script)


@move(
    "switch-into-restriction-{told}",
    "running",
    each={"told": ("of-both", "of-new-system", "of-old-system")},
    limit=(60, 45, 80),
)
def switch_into_restriction(train: Train, script: Script, told: str, limit: float) -> Train:
    require(train.aim > limit)
    start, landmark = approach(train, script, "switch-point")
    train = start.run_to(landmark.ends)
    # The old system may learn of the new one's limit only at the announcement.
    require(train.braking_distance(limit - 15) < landmark.ends - landmark.begins)
    require(start.furthest < landmark.begins)
    start = run_to(start, script, landmark.begins)
    systems = {"of-both": "both", "of-new-system": train.other, "of-old-system": train.system}
    ahead = landmark.ends - landmark.begins + (10 if told == "of-new-system" else -10)
    arguments = {"limit": kmh(limit), "ahead": metres(ahead), "told": systems[told]}
    script.do(train, "impose-restriction", **arguments, length="300 m")
    _confirm(train, script)
    if told == "of-old-system":
        script.do(train, "near-switch-point", short="0 m")
        script.do(train, "lift-restriction")
        return _cross(train, script)
    train = run_on(_cross(train.but(speed=limit), script), script, 400)
    script.do(train, "lift-restriction")
    return train.after(15)


@move("leave-switching-area", "running")
def leave_area(train: Train, script: Script) -> Train:
    area = train.way.landmarks[train.ahead - 1].area if train.ahead else None
    if area is None or train.furthest >= area.boundary:
        raise Illegal
    return run_to(train, script, area.boundary + 50).on_open_line()


@move("switch-not-confirmed", "running", stopped_by=STOPPED_BY[::-1])
def not_confirmed(train: Train, script: Script, stopped_by: str) -> Train:
    require(not train.way.values["automatic_confirmation"])
    return _stay(_to_switch_point(train, script), script, stopped_by)


@move("switch-confirmed-too-early", "running")
def confirmed_too_early(train: Train, script: Script) -> Train:
    """The button is pressed just past the announcement, before anything has been asked."""
    require(not train.way.values["automatic_confirmation"])
    train = _to_switch_point(train, script)
    short = train.landmark.ends - train.landmark.begins - BEFORE_ANNOUNCEMENT - 20
    require(short > _prompt_distance(train))
    script.do(train, "near-switch-point", short=metres(short))
    script.do(train, "press-out-of-turn", button="confirm")
    return _stay(train, script)


@move("{trouble}-mended-before-prompt", "running", each={"trouble": ("no-authority", "link-lost")})
def passing_trouble(train: Train, script: Script, trouble: str) -> Train:
    train, landmark = approach(train, script, "switch-point")
    train = run_to(train, script, landmark.begins - 100)
    require(train.run_for(8).furthest < landmark.ends - _prompt_distance(train.run_for(8)))
    script.do(train, "cause-trouble", trouble=trouble)
    script.wait(3)
    script.do(train, "clear-trouble", trouble=trouble)
    _confirm(train, script)
    return _cross(train.run_to(landmark.ends), script)


def _prompt_distance(train: Train) -> float:
    """The prompt comes no sooner than this, even allowing 2 s for a button."""
    values = train.way.values
    distance, seconds = float(values["prompt_distance"]), float(values["prompt_time"])
    return max(distance, seconds * train.speed / 3.6) + 2 * train.speed / 3.6 + 20


@move("{trouble}-before-prompt", "running", each={"trouble": TROUBLES}, stopped_by=STOPPED_BY)
def trouble_before_prompt(train: Train, script: Script, trouble: str, stopped_by: str) -> Train:
    train = _to_switch_point(train, script)
    script.do(train, "cause-trouble", trouble=trouble)
    _confirm(train, script, "unasked")
    return mend_standby(_stay(train, script, stopped_by), script, trouble)


@move("{trouble}-after-confirming", "running", each={"trouble": TROUBLES}, stopped_by=STOPPED_BY)
def trouble_after_confirming(train: Train, script: Script, trouble: str, stopped_by: str) -> Train:
    train = _to_switch_point(train, script)
    _confirm(train, script)
    script.do(train, "cause-trouble", trouble=trouble)
    return mend_standby(_stay(train, script, stopped_by), script, trouble)


@move("switch-under-emergency-brake", "running")
def under_emergency_brake(train: Train, script: Script) -> Train:
    require(train.aim >= 40)  # or the train would stop short of the point
    train = _to_switch_point(train, script)
    _confirm(train, script)
    script.do(train, "trip-before-switch-point")
    return _stay(train, script).after(0, "fault")


@move("{balise}-balise-missed", "running", each={"balise": ("announcement", "execution")})
def balise_missed(train: Train, script: Script, balise: str) -> Train:
    """The switch may still be made, so the selector then settles who has control."""
    train = _to_switch_point(train, script)
    script.set("trackside.hidden", balise)
    _confirm(train, script, "unasked")
    train = _stay(train, script)
    script.do(train, "show-balises")
    return change_system(train, script, "selector")


@move("link-lost-in-hand-over", "running", own=(True, False), delay=(0.1, 0, 0.2, 0.3, 0.4, 0.6))
def link_lost_in_hand_over(train: Train, script: Script, own: bool, delay: float) -> Train:
    """Either unit may be left in control, or neither, so the journey ends here."""
    train = _to_switch_point(train, script)
    _confirm(train, script)
    script.do(train, "near-switch-point", short="3 m")
    script.wait(delay)
    script.do(train, "disturb-link", sender=train.system if own else train.other, lasting="5 s")
    return train.but(phase="done").after(8)


@move(
    "switch-with-{hindrance}",
    "standing",
    each={"hindrance": ("standby-untested", "selector-off-auto")},
    driving=("ato", "atp"),
    speed=SPEEDS,
)
def hindered(train: Train, script: Script, hindrance: str, driving: str, speed: float) -> Train:
    require(train.landmark.kind == "switch-point")
    is_untested = hindrance == "standby-untested"
    if is_untested:
        script.do(train, "restart", system=train.other)
    else:
        script.do(train, "select")
    train = _to_switch_point(set_off(train, script, driving, speed), script)
    _confirm(train, script, "unasked")
    train = _stay(train, script)
    if is_untested:
        return mend_standby(train, script, "untested")
    return change_system(train, script, "selector")


@move("recover-by-{by}", *AT_REST, service=True, each={"by": BY})
def change_system(train: Train, script: Script, by: str) -> Train:
    require(train.must_switch and (by == "selector" or train.way.values["system_key"]))
    script.do(train, "change-system", by=by)
    return train.but(located=False).switched("switch-by-hand")


@move("switch-and-back-by-{by}", "standing", each={"by": BY})
def switch_and_back(train: Train, script: Script, by: str) -> Train:
    require(not train.must_switch)
    there = change_system(train.but(must_switch=True), script, by)
    return change_system(there.but(must_switch=True), script, by).but(located=train.located)


@move("system-key-with-standby-{trouble}", "standing", each={"trouble": TROUBLES[1:]})
def key_with_standby_unfit(train: Train, script: Script, trouble: str) -> Train:
    require(train.way.values["system_key"])
    script.do(train, "cause-trouble", trouble=trouble)
    script.wait(3)
    script.do(train, "press-out-of-turn", button="system-key")
    return mend_standby(train.after(10), script, trouble)


@move("system-key-off-auto", "standing")
def key_off_auto(train: Train, script: Script) -> Train:
    require(train.way.values["system_key"])
    script.do(train, "select")
    script.do(train, "press-out-of-turn", button="system-key")
    script.do(train, "turn-to-auto")
    return train.after(9)
