"""Versions of the catalogue, and a lab's own signals and monitors."""

import pytest

from crossline.bench.campaign.execution import judge_trace, run_case
from crossline.bench.campaign.freezing import prepare
from crossline.bench.campaign.snapshot import Campaign, Request
from crossline.bench.plan.library import Library
from crossline.bench.plan.signals import catalogue, catalogue_of
from crossline.bench.rig import find_rig, list_rigs, load_rig, read_rig
from crossline.bench.rig.lookup import read_lab_rig
from crossline.errors import BadInput
from crossline.testplans import SHIPPED
from tests.bench.rig.test_computed import HEAD, rig
from tests.support.harness import write

OWN = """\
groups:
  - prefix: "{end}.maker"
    kind: observed
    via: wire
    signals:
      held: {en: Train held, zh: 列车被扣停}
"""
RIG = """\
extends: virtual
signals:
  "{end}.maker.*": = {end}.vehicle.emergency_brake and {end}.vehicle.traction_cut
"""
MONITOR = """\
monitors:
  %s:
    title: Held while off
    standing: true
    when: %s
    holds: a.maker.held
"""
CASE = "brake-test/no-driving-before[ctcs,a]"


def run(home, case=CASE):
    request = Request(plans=[case.partition("/")[0]], cases=[case], rig="own")
    campaign = prepare(request, Library(home))
    return campaign, run_case(campaign, case, home / "trace.mcap")


def test_a_signal_that_a_later_release_ships_changes_no_rig():
    later = (SHIPPED / "signals.yaml").read_text(encoding="utf-8") + "".join(
        f'  - {{prefix: "{{end}}.vehicle", kind: observed, via: {via}, since: 5,\n'
        f"     signals: {{new_{via}: {{en: New, zh: 新}}}}}}\n"
        for via in ("can", "bus", "wire", "supply")
    )
    signals = catalogue_of({"signals.yaml": later.encode()})
    for path in (*list_rigs().values(), SHIPPED / "rigs/hardware-example.yaml"):
        assert read_rig(path, signals).record == read_rig(path).record


def test_a_pattern_reaches_the_version_that_its_file_names_and_a_name_reaches_any():
    pattern = 'signals: {"a.vehicle.*": operator, a.feedback.zero_speed: io do0}\n'
    assert "a.vehicle.zero_speed" not in rig(pattern).operator
    assert "a.feedback.zero_speed" in rig(pattern).signals
    assert "a.vehicle.zero_speed" in rig("catalogue: 2\n" + pattern).operator
    with pytest.raises(BadInput, match="write `catalogue: 2`"):
        rig('signals: {"a.desk.direction.*": operator}\n')
    with pytest.raises(BadInput, match="up to version 4"):
        rig("catalogue: 5\n")


def test_a_new_choice_changes_no_rig():
    def mode(head):
        return rig(head + "signals: {a.ctcs.mode: io w0}\n").bindings["a.ctcs.mode"]

    assert (mode("").from_terminal(9), mode("catalogue: 2\n").from_terminal(9)) == (None, "CO")
    files = read_rig(find_rig("emulated")).files
    codes = " ".join(f"{x}={n}" for n, x in enumerate(catalogue()["a.ctcs.mode"].choices_in(1)))
    own = f"extends: emulated\nsignals: {{a.tcms.far_mode: {{device: bus, codes: {codes}}}}}"
    coded = load_rig("own.yaml", {**files, "own.yaml": own.encode()})
    assert "no code" in coded.refusal("a.tcms.far_mode", "CO")


@pytest.mark.parametrize(("when", "verdict"), [("not supply.output", "pass"), ("true", "fail")])
def test_a_labs_signal_and_monitor_are_run_and_frozen(home, when, verdict):
    write(home, "signals.yaml", OWN)
    write(home, "rigs/own.yaml", RIG)
    write(home, "monitors.yaml", MONITOR % ("held", when))
    case = "brake-test/needed-after-restart[ctcs,a]"
    campaign, result = run(home, case)
    assert [x.verdict for x in result.checks if x.name == "held"] == [result.verdict] == [verdict]
    for name in ("signals.yaml", "monitors.yaml"):
        (home / name).unlink()
    frozen = Campaign.model_validate_json(campaign.model_dump_json())
    assert judge_trace(frozen, case, home / "trace.mcap") == result
    assert "a.maker.held" in frozen.rig.signals


def test_a_labs_monitor_never_takes_a_shipped_ones_place(home):
    write(home, "signals.yaml", OWN)
    write(home, "rigs/own.yaml", RIG)
    write(home, "monitors.yaml", MONITOR % ("only-legal-frames", "not supply.output"))
    assert {"only-legal-frames", "lab/only-legal-frames"} <= {x.name for x in run(home)[1].checks}


def test_a_whole_copy_of_the_shipped_files_may_add_a_choice(home):
    text = (SHIPPED / "signals.yaml").read_text(encoding="utf-8")
    write(home, "signals.yaml", text.replace("[none, chime, alarm]", "[none, chime, alarm, voice]"))
    write(home, "monitors.yaml", (SHIPPED / "monitors.yaml").read_text(encoding="utf-8"))
    write(home, "rigs/own.yaml", "extends: virtual\n")
    campaign, result = run(home)
    assert campaign.file_set.signals["a.ctcs.display.sound"].choices[-1] == "voice"
    assert (result.verdict, campaign.file_set.lab_monitors) == ("pass", {})


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("held:", "held on:", "joined by dots"),
        ("observed", "world", "is a stimulus or is observed"),
        ("{en:", "{unit: kPa, en:", "the unit must be"),
        ('maker"', 'desk"', None),
    ],
)
def test_a_mistake_in_a_labs_signals_stops_runs_but_not_the_safe_state(home, old, new, cause):
    text = OWN.replace(old, new)
    write(home, "signals.yaml", text if cause else text.replace("held:", "key:"))
    with pytest.raises(BadInput, match=rf"signals.yaml:6: .*{cause or 'already'}"):
        prepare(Request(plans=["smoke"]), Library(home))
    write(home, "rigs/own.yaml", HEAD + "signals: {a.desk.key: io do0}\n")
    assert read_lab_rig(home / "rigs/own.yaml", home).safe == {"a.desk.key": False}
