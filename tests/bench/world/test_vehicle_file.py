"""A vehicle file, as the bench plays it and as the emulator is configured for it."""

import pytest

from benchmarks.missing_signals import run
from crossline.bench.campaign.freezing import prepare
from crossline.bench.campaign.snapshot import Request
from crossline.bench.checking import check_file
from crossline.bench.plan.library import Library
from crossline.bench.plan.method import method_of
from crossline.bench.world.vehicle import Vehicle
from crossline.bench.world.vehicle_file import load_vehicle
from crossline.errors import BadInput
from crossline.testplans import SHIPPED
from tests.bench.world.test_features import put
from tests.bench.world.test_vehicle import LINE
from tests.support import is_chinese

FILE = SHIPPED / "vehicles/four-car.yaml"
END_SWITCH = "end-switching/within-20-s[ctcs,a]"


def changed(old, new):
    assert old in FILE.read_text()
    return FILE.read_text().replace(old, new)


def campaign_of(home, case, **request):
    wanted = Request(plans=[case.partition("/")[0]], cases=[case], **request)
    return prepare(wanted, Library(home), preview=True)


def moving(kmh):
    vehicle = Vehicle(LINE, load_vehicle(FILE.name, FILE.read_bytes()).performance)
    vehicle.place("a", 4000)
    vehicle.speed = kmh / 3.6
    return vehicle


def test_forces_follow_the_curves_and_the_mass():
    tonnes = 232 * 1.08
    assert moving(0).demand(1) == pytest.approx(255 / tonnes)
    assert moving(85).demand(0.5) == pytest.approx((215 + 160) / 4 / tonnes)
    assert moving(200).demand(1) == pytest.approx(80 / tonnes)
    assert moving(120).demand(-1) == pytest.approx(-0.975)
    newtons = (1.1 + 0.8 + 1.6) * 232 * 9.81
    assert moving(0).performance.resistance(100 / 3.6) == pytest.approx(newtons / 1000 / tonnes)


def test_a_brake_acts_after_its_delay_and_builds_up_in_its_time():
    vehicle, forces = moving(60), []
    for _ in range(36):
        vehicle.move(-1, "a", True, 0.05)
        forces.append(vehicle.force)
    assert forces[:4] == [0] * 4 and forces[4] < 0
    assert forces[-1] == pytest.approx(-0.95 * 1.05, abs=0.002)


@pytest.mark.parametrize(
    ("old", "new", "line", "cause"),
    [
        ("232 t", "232", 6, "a mass such as"),
        ("232 t", "232 kg", 10, "Check its unit"),
        ("  0 km/h: 255 kN\n", "", 9, "begin at 0 km/h"),
        ("45 km/h: 250", "145 km/h: 250", 9, "and rise"),
        ("250 kN", "250", 11, "a force such as"),
        ("160 km/h: 0.9 m/s2", "160 km/h: 0 m/s2", None, "some force"),
        ("unit: N/kN", "unit: N", 8, "N/kN"),
    ],
)
def test_a_slip_is_refused_with_its_place(old, new, line, cause):
    with pytest.raises(BadInput) as refusal:
        load_vehicle("own.yaml", changed(old, new).encode())
    mistake = refusal.value.mistakes[0]
    assert cause in mistake.cause and is_chinese(mistake.cause.zh)
    assert line is None or mistake.line in (line, line + 1)


def test_check_gives_the_figures_that_plans_will_read():
    kind, checked = check_file(FILE)
    assert kind == "vehicle"
    assert checked.facts["parameters"]["service_deceleration"] == "0.9 m/s2"


@pytest.mark.parametrize("case", [END_SWITCH, "protection/measurement[cbtc,b,1%]"])
def test_sound_equipment_drives_another_vehicle(home, case):
    assert run(campaign_of(home, case, vehicle="four-car"), case).verdict == "pass"


def test_the_emulator_takes_the_length_from_the_parameters_too(home):
    profile = "format: 1\nid: short\ntitle: Short\nextends: default\n"
    put(home, "parameters/short.yaml", profile + "parameters: {train_length: {value: 180 m}}")
    assert run(campaign_of(home, END_SWITCH, profile="short"), END_SWITCH).verdict == "pass"


def test_equipment_that_is_configured_for_a_shorter_train_fails(home):
    case = "protection/speed-limit[cbtc,a,permanent]"
    campaign = campaign_of(home, case, vehicle="four-car", equipment={"train_length_m": 20})
    assert run(campaign, case).verdict == "fail"


def test_a_curve_that_leaves_the_allowed_range_anywhere_is_a_deviation(home):
    def deviations(vehicle):
        campaign = campaign_of(home, END_SWITCH, vehicle=vehicle)
        return [x.what for x in method_of(campaign.file_set, campaign.profile).deviations]

    strong = changed("{0 km/h: 1.3 m/s2", "{0 km/h: 2.5 m/s2").replace("id: four-car", "id: strong")
    put(home, "vehicles/strong.yaml", strong)
    assert deviations("four-car") == []
    assert any("emergency_deceleration" in what for what in deviations("strong"))
