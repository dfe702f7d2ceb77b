"""A missing signal skips a case, or turns a monitor off. It never becomes a verdict."""

import pytest

from benchmarks import missing_signals
from crossline.bench.campaign.freezing import prepare
from crossline.bench.campaign.snapshot import Request
from crossline.bench.plan.library import Library
from crossline.bench.rig import load_rig
from crossline.bench.rig.lookup import named_rig
from tests.support.toy import plan_of
from tests.testplans.test_catalogue import run_all


def on(signals, case, library=None, **request):
    library = library or Library()
    text = "extends: virtual\nsignals:\n" + "".join(f"  {line}\n" for line in signals)
    rig = load_rig("own.yaml", {**named_rig("virtual", None).files, "own.yaml": text.encode()})
    request = Request(plans=[case.partition("/")[0]], cases=[case], **request)
    [result] = run_all(prepare(request, library, rig=rig))
    return result


@pytest.mark.parametrize(
    ("gone", "case"),
    [
        ("a.limit_1.speed", "protection/speed-limit[ctcs,a,permanent]"),
        ("a.temporary_cbtc.end", "protection/temporary-restriction[cbtc,a,plain]"),
        ("a.platform.emergency", "protection/platform-unsafe-ahead[cbtc,a,button]"),
        ("a.vehicle.effort", "protection/integrity[ctcs,a,plain]"),
        ("a.feedback.integrity", "unit-link/timeout[ctcs]"),
        ("odometry.speed", "power-up/selected-system[ctcs,a,alone]"),
        ("odometry.speed", "protection/restricted-mode[a,PS]"),
        ("a.plan.radio_down", "degraded/radio-lost-under-ctcs[a]"),
        ("b.tcms.far_mode", "end-switching/within-20-s[ctcs,a]"),
        ("a.cbtc.out.braking", "output-switching/effort[ctcs,a]"),
    ],
)
def test_a_case_is_skipped_for_what_its_world_lacks_and_names_it(gone, case):
    result = on([f"{gone}: none"], case)
    assert (result.verdict, result.reason) == ("skipped", f"The rig lacks {gone}")


@pytest.mark.parametrize(
    ("gone", "case"),
    [
        ("odometry.*", "brake-test/no-driving-before[ctcs,a]"),
        ("a.limit_1.*", "protection/integrity[ctcs,a,plain]"),
        ("a.authority.*", "protection/integrity[ctcs,a,plain]"),
        ("b.*", "smoke/every-driver"),
    ],
)
def test_a_case_runs_without_what_it_does_not_need(gone, case):
    result = on([f'"{gone}": none'], case)
    assert (result.verdict, result.monitors_off) == ("pass", [])


def test_a_limit_that_the_train_comes_to_unforeseen_skips_the_case():
    library = Library()
    steps = """
    - {do: run-at-speed, with: {leading: b, speed: 120 km/h}}
    - {keep: train.speed <= train.speed_limit, for: 200 s, name: within}
    """
    library.files["plans/toy.yaml"] = plan_of(steps)
    result = on(['"b.limit_1.*": none'], "toy/case", library)
    assert (result.verdict, result.bench_seconds > 60) == ("skipped", True)
    assert "b.limit_1.speed" in result.reason


def test_an_unused_input_is_waived_only_where_the_case_is_not_about_it():
    unused = ["a.feedback.holding_brake: unused", '"a.limit_2.*": unused']
    assert on(unused, "protection/speed-limit[ctcs,a,permanent]").verdict == "pass"
    assert on(unused, "protection/rollback[ctcs,a]").verdict == "skipped"


def test_a_signal_made_of_stimuli_serves_a_wait_and_never_a_check():
    assumed = ['"a.{unit}.cab_active": = a.desk.key']
    assert on(assumed, "unit-link/timeout[ctcs]").verdict == "pass"
    result = on(assumed, "output-switching/both-read-the-vehicle[ctcs,a]")
    assert (result.verdict, "a.ctcs.cab_active" in result.reason) == ("skipped", True)


def test_one_wire_for_both_door_enables_tests_all_but_the_side():
    one = [
        f"a.vehicle.{side}_doors_enabled: = emulator.a.vehicle.left_doors_enabled"
        " or emulator.a.vehicle.right_doors_enabled"
        for side in ("left", "right")
    ] + ['"a.{unit}.out.*": none']
    result = on(one, "protection/doors-open-at-rest[ctcs,a]")
    assert result.verdict == "pass"
    assert "doors-enabled-only-at-a-platform" in [x.name for x in result.monitors_off]
    assert "doors-enabled-only-at-a-platform" in [x.name for x in result.checks]
    assert on(one, "protection/door-enable[ctcs,a]").verdict == "skipped"


@pytest.mark.parametrize("gone", ["self_test", "online"])
@pytest.mark.parametrize("case", ["power-up/unit-switch[cbtc,b]", "power-up/master-switch[a]"])
def test_a_report_from_before_the_power_cut_does_not_show_a_new_start(gone, case):
    less = [f'"*.{gone}": none']
    assert on(less, case).verdict == "pass"
    assert on(less, case, defects=["stays-off-once-switched-off"]).verdict == "fail"


def test_a_monitor_needs_only_what_it_judges():
    gone = ['"a.{unit}.online": none', "a.ctcs.out.turnback_relay: none"]
    result = on(gone, "unit-link/timeout[ctcs]")
    off = {monitor.name: monitor.signals for monitor in result.monitors_off}
    assert off == {
        "only-the-controlling-unit": ["a.ctcs.out.turnback_relay"],
        "standby-commands-nothing": ["a.ctcs.out.turnback_relay"],
        "stays-on-line": ["a.cbtc.online", "a.ctcs.online"],
    }
    judged = {x.name for x in result.checks}
    assert {"only-the-controlling-unit", "only-legal-frames", "one-unit-in-control"} <= judged


def test_a_pair_that_disagrees_is_the_reason_of_the_failure():
    wire = "emulator.a.ctcs.out.emergency_brake"
    welded = [f"a.vehicle.emergency_brake: = pair({wire}, emulator.a.ctcs.claim, 50 ms)"]
    result = on(welded, "power-up/start-up[ctcs,a]")
    assert (result.verdict, "disagreed" in result.reason) == ("fail", True)
    assert result.reason.startswith("pair:a.vehicle.emergency_brake")


@pytest.mark.parametrize("group", ["claim+granted", "self_test", "brake_test", "permitted_speed"])
@pytest.mark.slow
def test_a_sample_of_the_benchmark(group):
    cases = missing_signals.sample(group)[:12]
    outcomes = list(missing_signals.try_sound(group, cases))
    for defect, case in (
        ("crc-not-checked", "unit-link/illegal-frame[ctcs,crc]"),
        ("default-always-ctcs", "power-up/default-system[cbtc,b]"),
        ("selector-position-not-checked", "non-stop-switching/selector-not-at-auto[ctcs]"),
    ):
        outcomes += missing_signals.try_defect(
            group, defect, missing_signals.catching(defect, [case])
        )
    assert [wrong for _, wrong in outcomes if wrong] == []
    assert {"sound pass", "defect fail"} <= {outcome for outcome, _ in outcomes}
