"""Moves that bring a fault, or press a button out of turn, away from stations and switch points."""

from crossline.bench.exploration.driving import restart
from crossline.bench.exploration.moves import (
    AT_REST,
    TROUBLES,
    Script,
    full_power,
    kmh,
    mend_standby,
    metres,
    move,
    run_on,
    run_to,
    stop,
)
from crossline.bench.exploration.train import Train, require

AFTER = (0, 0, 30, 100, 300, 600, 1500)
"""Metres run before the event."""
FAULTS = ("parted", "door-forced", "sensor-cut", "unit-off", "no-authority", "code-h")
NEED_A_RESTART = ("sensor-cut", "unit-off")
BUTTONS = ("system-key", "standby-key", "confirm", "turnback", "open-doors", "brake-test")
LINK_FAULTS = ("drop", "freeze", "repeat", "reorder")
BLOCK = 1000.0  # a signal may be this far before the train that it guards


@move("{fault}-in-motion", "running", each={"fault": FAULTS}, after=AFTER, brief=(False, True))
def fault_in_motion(train: Train, script: Script, fault: str, after: float, brief: bool) -> Train:
    require(fault != "code-h" or train.system == "ctcs")
    train = run_on(train, script, after)
    script.do(train, "fault-in-motion", fault=fault, **({"brief": True} if brief else {}))
    train = train.run_for(9).stopped().after(6 if brief else 18, "fault").on_open_line()
    return restart(train, script, "active") if fault in NEED_A_RESTART else train


@move("{fault}-at-rest", *AT_REST, each={"fault": FAULTS[:3]})
def fault_at_rest(train: Train, script: Script, fault: str) -> Train:
    # At a platform a forced door would be taken for the start of another call.
    require(fault != "door-forced" or train.phase == "standing")
    script.do(train, "fault-at-rest", fault=fault)
    train = train.after(20, "fault")
    return restart(train, script, "active") if fault in NEED_A_RESTART else train


@move("radio-silent", "running", after=AFTER)
def radio_silent(train: Train, script: Script, after: float) -> Train:
    train = run_on(train, script, after)
    script.do(train, "lose-radio")
    later = train.run_for(8)
    if train.system == "cbtc":
        later = later.stopped().but(phase="running", driving=train.driving).after(0, "fault")
    return later.run_for(5).on_open_line()


@move("drop-to-rm", "running", after=AFTER, too_early=(False, True))
def drop_to_rm(train: Train, script: Script, after: float, too_early: bool) -> Train:
    require(train.system == "cbtc")
    train = run_on(train, script, after)
    script.do(train, "go-on-in-rm", **({"too_early": True} if too_early else {}))
    return (
        train.run_for(3).stopped().but(phase="running").run_for(14).after(8, "fault").on_open_line()
    )


@move("ato-fault-{answer}", "running", each={"answer": ("confirmed", "ignored")}, after=AFTER)
def ato_fault(train: Train, script: Script, answer: str, after: float) -> Train:
    require(train.driving == "ato")
    train = run_on(train, script, after)
    script.do(train, "lose-ato", confirmed=answer == "confirmed")
    train = train.run_for(12).but(driving="atp")
    return (train if answer == "confirmed" else train.stopped()).on_open_line()


@move("{button}-pressed-in-motion", "running", each={"button": BUTTONS}, after=AFTER)
def press_in_motion(train: Train, script: Script, button: str, after: float) -> Train:
    require(train.way.values["system_key"] or not button.endswith("-key"))
    train = run_on(train, script, after)
    script.do(train, "press-out-of-turn", button=button)
    return train.run_for(7).on_open_line()


@move("{button}-pressed-at-rest", *AT_REST, each={"button": BUTTONS[1:5]})
def press_at_rest(train: Train, script: Script, button: str) -> Train:
    require(train.way.values["system_key"] or not button.endswith("-key"))
    # At a platform these two may well be in turn.
    require(train.phase == "standing" or button not in ("confirm", "open-doors"))
    script.do(train, "press-out-of-turn", button=button)
    return train.after(7)


@move(
    "link-disturbed",
    "running",
    after=AFTER,
    own=(True, False),
    fault=LINK_FAULTS,
    lasting=(3, 0.3, 0.8, 1.2, 8),
)
def disturb_link(
    train: Train, script: Script, after: float, own: bool, fault: str, lasting: float
) -> Train:
    train = run_on(train, script, after)
    sender = train.system if own else train.other
    script.do(train, "disturb-link", sender=sender, link_fault=fault, lasting=f"{lasting:g} s")
    return train.run_for(lasting + 3).on_open_line()


@move("standby-{trouble}-in-motion", "running", each={"trouble": TROUBLES}, after=AFTER)
def standby_fails(train: Train, script: Script, after: float, trouble: str) -> Train:
    train = run_on(train, script, after)
    script.do(train, "cause-trouble", trouble=trouble)
    script.wait(10)
    return mend_standby(stop(train.run_for(10), script).on_open_line(), script, trouble)


@move(
    "restriction-{driver}",
    "running",
    each={"driver": ("heeded", "at-full-power")},
    after=AFTER,
    limit=(45, 25, 60, 80, 120),
    length=(100, 20, 400),
)
def restriction(
    train: Train, script: Script, driver: str, after: float, limit: float, length: float
) -> Train:
    train = run_on(train, script, after)
    if driver == "at-full-power":
        train = full_power(train, script)
    require(train.aim > limit)
    ahead = train.braking_distance(max(limit - 15, 0)) + 100
    script.do(
        train, "impose-restriction", limit=kmh(limit), ahead=metres(ahead), length=metres(length)
    )
    distance = ahead + length + train.way.length + 30
    train = run_on(train, script, distance).but(speed=limit + 15).after(distance / limit)
    script.do(train, "lift-restriction")
    return (train if driver == "heeded" else stop(train, script)).on_open_line()


@move("train-ahead", "running", after=AFTER, reckless=(False, True))
def train_ahead(train: Train, script: Script, after: float, reckless: bool) -> Train:
    train = run_on(train, script, after)
    room = train.braking_distance() + 100 + BLOCK
    # CBTC keeps a free block behind a train that it cannot talk to.
    ahead = room + BLOCK * (train.system == "cbtc")
    require(train.furthest + ahead < train.landmark.begins)
    return _stop_short(train, script, "train", ahead, reckless).run(room, at_most=True).but(speed=0)


@move(
    "authority-cut-{how}",
    "running",
    each={"how": ("back", "short")},
    after=AFTER,
    reckless=(False, True),
)
def authority_cut(train: Train, script: Script, how: str, after: float, reckless: bool) -> Train:
    """Cut short, it may take the emergency brake to stop in time."""
    require(train.system == "cbtc")
    train = run_on(train, script, after)
    ahead = (
        train.braking_distance() + 100 if how == "back" else train.braking_distance(gently=False)
    )
    train = _stop_short(train, script, "authority-end", ahead + 30, reckless)
    return train.but(furthest=train.furthest + ahead + 30).on_open_line()


def _stop_short(train: Train, script: Script, obstacle: str, ahead: float, reckless: bool) -> Train:
    extra = {"full_power": True} if reckless else {}
    script.do(train, "stop-short-of", obstacle=obstacle, ahead=metres(ahead), **extra)
    return train.stopped().but(furthest=train.furthest).after(30)


@move("roll-back", "running")
def roll_back(train: Train, script: Script) -> Train:
    rises = [rise for rise in train.way.rises if rise[1] > train.furthest]
    require(rises)
    foot, top = rises[0]
    train = run_to(train, script, foot + 10)
    script.do(train, "roll-back")
    train = train.stopped().after(15, "fault").on_open_line()
    require(train.furthest < top)
    return train


@move("{event}-with-no-position", "standing", each={"event": ("full-power", "door-forced")})
def with_no_position(train: Train, script: Script, event: str) -> Train:
    """CBTC is then in RM, and CTCS in partial supervision."""
    require(not train.located and not train.must_switch)
    if event == "full-power":
        script.do(train, "drive-with-no-position", handle="full_power", lasting="25 s")
        train = stop(train.but(aim=50).run_for(28), script)
    else:
        script.do(train, "drive-with-no-position", lasting="4 s")
        train = fault_in_motion(train.but(aim=45).run_for(6), script, event, 0, brief=False)
    script.do(train, "show-balises")
    return train.on_open_line()


@move("only-foreign-balises", "standing")
def only_foreign_balises(train: Train, script: Script) -> Train:
    require(
        not train.located and train.way.located_by(train.other, train.furthest) < train.nearest + 50
    )
    script.do(train, "drive-with-no-position", hidden=train.system, lasting="10 s")
    return stop(train, script).but(phase="done").after(25)
