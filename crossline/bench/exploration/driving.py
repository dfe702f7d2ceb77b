"""Moves that start the equipment and drive the train."""

from crossline.bench.exploration.moves import (
    AT_REST,
    RESTART_S,
    Script,
    full_power,
    kmh,
    move,
    run_on,
    run_to,
    stop,
)
from crossline.bench.exploration.train import Train, require

SPEEDS = (80, 5, 10, 14, 25, 40, 50, 60, 70, 90, 100, 110, 120, 130, 140, 150, 160, 160, 160)
VOLTS = (110, 77, 77, 90, 100, 125, 137.5, 137.5)
LEAST_SPEED = 20  # until the unit has its position, and to coast through a neutral section
REGISTRATION = 40.0  # metres run while the radio is set up


def _once(train: Train, setting: str) -> Train:
    require(setting not in train.settings)
    return train.but(settings=train.settings | {setting})


@move("wheel-error", "off", percent=(1, -1, 0.5, -0.5))
def wheel_error(train: Train, script: Script, percent: float) -> Train:
    script.set("train.wheel_error", f"{percent:g} %")
    return _once(train, "wheel-error")


@move("manual-doors", "off")
def manual_doors(train: Train, script: Script) -> Train:
    script.set("lead.desk.manual_doors", True)
    return _once(train, f"manual-doors-{train.way.end}")


@move("dwell", "off", seconds=(20, 12, 30))
def dwell(train: Train, script: Script, seconds: float) -> Train:
    script.set("service.dwell", f"{seconds:g} s")
    return _once(train, "dwell").after(seconds)


@move("prompt-by-time", "off")
def prompt_by_time(train: Train, script: Script) -> Train:
    require(train.way.values["prompt_by_time"] and train.way.values["prompt_by_distance"])
    script.steps.append({"operate": "configure-prompt", "with": {"by_time": True}})
    return _once(train, "prompt-by-time")


@move(
    "{procedure}",
    "off",
    service=True,
    each={"procedure": ("prepare", "prepare-both-ends")},
    volts=VOLTS,
)
def prepare(train: Train, script: Script, procedure: str, volts: float) -> Train:
    script.do(train, procedure, **({} if volts == VOLTS[0] else {"volts": f"{volts:g} V"}))
    both_ends = procedure == "prepare-both-ends"
    return train.but(phase="standing", volts=volts, both_ends=both_ends).after(15 + 10 * both_ends)


@move("set-off", *AT_REST, service=True, driving=("ato", "atp"), speed=SPEEDS)
def set_off(train: Train, script: Script, driving: str, speed: float) -> Train:
    require(not train.must_switch and speed <= train.way.line.top_speed)
    script.do(train, "set-off", driving=driving, speed=kmh(speed))
    return _under_way(train, driving, speed)


@move("depart-under-ato", "at-platform", service=True, speed=SPEEDS)
def depart_under_ato(train: Train, script: Script, speed: float) -> Train:
    require(not train.must_switch and train.located and speed <= train.way.line.top_speed)
    script.do(train, "depart-under-ato", speed=kmh(speed))
    return _under_way(train, "ato", speed)


def _under_way(train: Train, driving: str, speed: float) -> Train:
    """CTCS may be in partial supervision until the next balise, even with its position known."""
    is_supervised = train.located and train.system == "cbtc"
    place = train.furthest if is_supervised else train.way.located_by(train.system, train.furthest)
    require(place < train.landmark.begins)
    distance = place - train.furthest + (REGISTRATION if train.system == "cbtc" else 10)
    ceiling = train.way.values["restricted_speed" if train.system == "cbtc" else "partial_speed"]
    starting = train.but(aim=min(max(speed, LEAST_SPEED), float(ceiling)))
    starting = starting.run(distance, at_most=True)
    return starting.but(phase="running", driving=driving, aim=speed, located=True)


@move("run-on", "running", distance=(200, 500, 1000, 2000))
def keep_going(train: Train, script: Script, distance: float) -> Train:
    return run_on(train, script, distance).on_open_line()


@move("change-speed", "running", speed=SPEEDS)
def change_speed(train: Train, script: Script, speed: float) -> Train:
    require(train.aim != speed <= train.way.line.top_speed)
    script.do(train, "aim-for", speed=kmh(speed))
    return train.but(aim=speed)


@move("change-driver", "running")
def change_driver(train: Train, script: Script) -> Train:
    is_ato = train.driving == "ato"
    script.do(train, "drive-by-hand" if is_ato else "hand-to-ato")
    return train.run_for(3).but(driving="atp" if is_ato else "ato").on_open_line()


@move("stop", "running")
def stop_on_open_line(train: Train, script: Script) -> Train:
    return stop(train, script).on_open_line()


@move(
    "pass-{kind}", "running", service=True, each={"kind": ("station", "limit", "neutral-section")}
)
def pass_landmark(train: Train, script: Script, kind: str) -> Train:
    landmark = train.landmark
    require(landmark.kind == kind and not landmark.area and train.aim >= LEAST_SPEED)
    return run_to(train, script, landmark.ends).passed()


@move("full-power-past-{kind}", "running", each={"kind": ("station", "limit")})
def pass_at_full_power(train: Train, script: Script, kind: str) -> Train:
    train = pass_landmark(full_power(train, script), script, kind)
    return stop(train.but(speed=min(train.speed, 90)), script).on_open_line()


@move("full-power-on-open-line", "running", distance=(3000, 1000, 2000))
def run_at_full_power(train: Train, script: Script, distance: float) -> Train:
    return stop(run_on(full_power(train, script), script, distance), script).on_open_line()


@move("supply-changes", *AT_REST, "running", volts=(77, 137.5, 110))
def change_supply(train: Train, script: Script, volts: float) -> Train:
    require(volts != train.volts)
    script.set("supply.voltage", f"{volts:g} V")
    return train.but(volts=volts)


@move("restart-{unit}", *AT_REST, each={"unit": ("active", "standby")}, impatient=(False, True))
def restart(train: Train, script: Script, unit: str, impatient: bool = False) -> Train:
    """An impatient driver asks for power before the brake test."""
    is_active = unit == "active"
    extra = {"impatient": True} if impatient else {}
    script.do(train, "restart-and-test", unit=train.system if is_active else train.other, **extra)
    train = train.but(located=train.located and not is_active)
    return train.after(RESTART_S + 12 * impatient, "power-cycle")


@move("interrupt-supply", *AT_REST)
def interrupt_supply(train: Train, script: Script) -> Train:
    script.do(train, "interrupt-supply")
    return train.but(located=False, both_ends=False).after(RESTART_S, "power-cycle")
