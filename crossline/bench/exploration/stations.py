"""Moves at stations: calls, faults of the platform, switches and turnbacks."""

from crossline.bench.exploration.driving import depart_under_ato
from crossline.bench.exploration.moves import (
    TROUBLES,
    Script,
    approach,
    mend_standby,
    metres,
    move,
    run_on,
    stop,
)
from crossline.bench.exploration.train import Illegal, Train, require
from crossline.bench.world.route import Platform
from crossline.values import Value

PLATFORM_FAULTS = ("platform-door", "platform-button")
CALL_S = 45.0


def _approach(train: Train, script: Script) -> tuple[Train, Platform]:
    train, landmark = approach(train, script, "station")
    assert landmark.platform
    # The platform's own limit slows a fast train, whether or not it is to stop.
    slowed = train.but(speed=min(train.speed, 70), aim=min(train.aim, 70))
    require(train.furthest + slowed.braking_distance() < landmark.platform.stop)
    return train, landmark.platform


def _doors(train: Train) -> dict[str, Value]:
    """What the procedures must know to work the doors."""
    given: dict[str, Value] = {"driving": "atp"} if train.driving == "atp" else {}
    if f"manual-doors-{train.way.end}" in train.settings:
        given["manual_doors"] = True
    return given


def _at(train: Train, platform: Platform) -> Train:
    train = train.run_to(platform.stop).passed().after(CALL_S, "call")
    must_switch = platform.switch_to not in (None, train.system)
    return train.but(phase="at-platform", speed=0.0, must_switch=must_switch)


@move("call", "running", service=True)
def call(train: Train, script: Script) -> Train:
    train, platform = _approach(train, script)
    script.do(train, "call-at-station", **_doors(train))
    return _at(train, platform)


@move("call-at-red-signal", "running")
def call_at_red(train: Train, script: Script) -> Train:
    train, platform = _behind_red_signal(train, script)
    script.do(train, "call-at-station", **_doors(train))
    script.do(train, "clear-exit-signal", impatient=True)
    return _at(train, platform).after(22)


def _behind_red_signal(train: Train, script: Script) -> tuple[Train, Platform]:
    train, platform = _approach(train, script)
    script.set("trackside.exit_red", True)
    return train, platform


@move("full-power-at-red-signal", "running")
def full_power_at_red(train: Train, script: Script) -> Train:
    train, platform = _behind_red_signal(train, script)
    script.do(train, "ignore-signal")
    stop(train, script)
    script.set("trackside.exit_red", False)
    script.wait(6)
    there = _at(train, platform)
    return there.but(phase="standing", nearest=train.nearest, furthest=platform.exit_signal)


@move("stop-off-the-mark", "running", overrun=(1.5, -1.5, 0.9, -0.9, 3, -3))
def off_the_mark(train: Train, script: Script, overrun: float) -> Train:
    require(train.driving == "atp")
    train, platform = _approach(train, script)
    script.do(train, "stop-off-the-mark", overrun=f"{overrun:g} m")
    return _at(train, platform).but(phase="standing")


@move("stop-with-no-brake-feedback", "running")
def no_brake_feedback(train: Train, script: Script) -> Train:
    train, platform = _approach(train, script)
    script.do(train, "stop-with-no-brake-feedback")
    return _at(train, platform).but(phase="standing")


@move("{fault}-on-approach", "running", each={"fault": PLATFORM_FAULTS})
def fault_on_approach(train: Train, script: Script, fault: str) -> Train:
    train, platform = _approach(train, script)
    room = train.run_to(platform.entry_signal).braking_distance() + 50
    require(train.furthest + train.braking_distance() + 50 < platform.entry_signal)
    return _way_in(train, script, platform, fault, platform.stop - platform.entry_signal + room)


@move("{fault}-while-running-in", "running", each={"fault": PLATFORM_FAULTS}, short=(150, 190, 80))
def fault_running_in(train: Train, script: Script, fault: str, short: float) -> Train:
    train, platform = _approach(train, script)
    require(max(train.furthest, platform.start) < platform.stop - short)
    return _way_in(train, script, platform, fault, short)


def _way_in(train: Train, script: Script, platform: Platform, fault: str, short: float) -> Train:
    arguments = {"fault": fault, "short": metres(short), "driving": train.driving}
    script.do(train, "platform-fault-on-the-way-in", **arguments)
    script.do(train, "call-at-station", **_doors(train))
    return _at(train, platform).after(30, "fault")


@move("{fault}-at-rest", "at-platform", each={"fault": PLATFORM_FAULTS})
def fault_at_platform(train: Train, script: Script, fault: str) -> Train:
    require(train.located)
    script.do(train, "fault-at-rest", fault=fault)
    return train.after(20, "fault")


@move("{fault}-while-leaving", "at-platform", each={"fault": PLATFORM_FAULTS}, after=(100, 10, 130))
def fault_while_leaving(train: Train, script: Script, fault: str, after: float) -> Train:
    train = run_on(depart_under_ato(train, script, 40), script, after)
    require(train.furthest < train.way.landmarks[train.ahead - 1].ends - 70)
    script.do(train, "fault-in-motion", fault=fault, brief=True)
    return train.run_for(9).stopped().after(6, "fault")


def _switching_station(train: Train, script: Script) -> tuple[Train, Platform]:
    train, platform = _approach(train, script)
    require(platform.switch_to == train.other)
    return train, platform


def _doors_come_first(train: Train) -> bool:
    return not (train.way.values["early_switch"] and train.system == "cbtc")


@move("switch-at-station", "running", service=True, hesitation=(0, 0, 3, 15))
def switch_at_station(train: Train, script: Script, hesitation: float) -> Train:
    train, platform = _switching_station(train, script)
    extra = {"hesitation": f"{hesitation:g} s"} if hesitation else {}
    script.do(train, "switch-at-station", **_doors(train), **extra)
    return _at(train, platform).after(hesitation).switched("switch-at-station")


@move("switch-at-red-signal", "running", impatient=(False, True))
def switch_at_red(train: Train, script: Script, impatient: bool) -> Train:
    train, platform = _behind_red_signal(train, script)
    require(platform.switch_to == train.other)
    script.do(train, "switch-at-station", **_doors(train))
    train = _at(train, platform).switched("switch-at-station")
    script.do(train, "clear-exit-signal", **({"impatient": True} if impatient else {}))
    return train.after(10)


@move("switch-with-platform-door-open", "running")
def switch_with_door_open(train: Train, script: Script) -> Train:
    require(_doors_come_first(train))
    train, platform = _switching_station(train, script)
    script.do(train, "switch-with-platform-door-open", **_doors(train))
    return _at(train, platform).after(12).switched("switch-at-station")


@move("system-key-with-doors-open", "running")
def key_with_doors_open(train: Train, script: Script) -> Train:
    require(_doors_come_first(train) and train.way.values["system_key"])
    train, platform = _switching_station(train, script)
    script.do(train, "switch-at-station", **_doors(train), key_too_early=True)
    return _at(train, platform).switched("switch-at-station")


@move("switch-twice-at-station", "running")
def switch_twice(train: Train, script: Script) -> Train:
    """The driver goes back to the old system, which must ask for a confirmation again."""
    require(_doors_come_first(train))
    there = switch_at_station(train, script, 0)
    script.do(there, "change-system", by="selector")
    script.do(train, "confirm-at-station", hesitation="5 s")
    return there.after(15, "switch-by-hand")


@move("station-switch-{cause}", "running", each={"cause": ("not-confirmed", *TROUBLES)})
def failed_switch(train: Train, script: Script, cause: str) -> Train:
    is_trouble = cause in TROUBLES
    confirms_itself = train.way.values["automatic_confirmation"] or not _doors_come_first(train)
    require(is_trouble or not confirms_itself)
    train, platform = _switching_station(train, script)
    if is_trouble:
        script.do(train, "cause-trouble", trouble=cause)
    script.do(train, "call-without-switching", **_doors(train))
    train = _at(train, platform).after(20, "failed-switch")
    return mend_standby(train, script, cause) if is_trouble else train


@move(
    "turn-{where}",
    "running",
    service=True,
    each={"where": ("at-platform", "in-siding", "unmanned")},
)
def turn_back(train: Train, script: Script, where: str) -> Train:
    way, is_ato = train.way, train.driving == "ato"
    require(train.both_ends and (is_ato or (train.system, where) == ("cbtc", "at-platform")))
    require(where != "unmanned" or way.values["unmanned_turnback"])
    # The other cab has not passed its stopping balises, so it cannot tell that it is on the mark.
    require(where != "at-platform" or "wheel-error" not in train.settings)
    train, platform = _approach(train, script)
    if platform.siding is None or platform.switch_to:
        raise Illegal
    if where == "at-platform":
        script.do(train, "turn-at-platform", **_doors(train))
    else:
        extra = {"unmanned": True} if where == "unmanned" else {}
        script.do(train, "turn-in-siding", **_doors(train), **extra)
    in_siding = where == "in-siding"
    cab = way.length - (platform.siding if in_siding else platform.stop)
    train = _at(train, platform).after(
        {"at-platform": 15, "in-siding": 65}.get(where, 120), "turnback"
    )
    return train.but(
        way=way.back,
        phase="standing" if in_siding else "at-platform",
        nearest=cab,
        furthest=cab,
        ahead=way.back.next_landmark(cab),
    )
