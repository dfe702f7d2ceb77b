"""A stored run is reported, judged again and verified from what it froze, and from nothing else."""

import json
import shutil
import zipfile
from dataclasses import replace

import pytest

from crossline.bench.campaign.freezing import prepare
from crossline.bench.campaign.snapshot import Campaign, Request
from crossline.bench.installation.site import Site
from crossline.bench.plan.library import Library
from crossline.bench.report.clauses import judge_clauses
from crossline.bench.report.gather import report_of_run
from crossline.bench.rig import list_rigs
from crossline.testplans import SHIPPED
from tests.bench.report.support import SPECIMEN, crossline, store_run
from tests.support.harness import write

DRIVER = """\
from crossline.emulator.virtual import VirtualDevice

class Own(VirtualDevice):
    pass
"""
RIG = """\
voltage_ceiling: 140 V
devices: {box: {driver: own, model: Own box 7, calibration_due: 2020-01-31}}
signals: {"*": box, "*.claim": none, a.vehicle.start_lamp: = box.a.ctcs.out.start_lamp}
"""
CASE = ("unit-link", "--case", "timeout[ctcs]")


def test_a_run_on_a_labs_own_driver_needs_no_driver_and_no_shipped_file(home, tmp_path):
    lab, elsewhere = tmp_path / "lab", tmp_path / "elsewhere"
    write(lab, "own.py", DRIVER)
    write(lab, "own-1.dist-info/METADATA", "Name: own\nVersion: 1\n")
    write(lab, "own-1.dist-info/entry_points.txt", "[crossline.drivers]\nown = own:Own\n")
    write(home, "rigs/own.yaml", RIG)
    assert crossline("run", *CASE, "--rig=own", PYTHONPATH=str(lab)).returncode == 0
    assert (
        crossline("report", "last", "-o", tmp_path / "made.zip", PYTHONPATH=str(lab)).returncode
        == 0
    )

    # Another installation: it lacks the driver, and every shipped data file too.
    data = shutil.ignore_patterns("*.yaml", "*.xml", "*.dbc", "*.csv")
    shutil.copytree(SHIPPED.parent, elsewhere / "crossline", ignore=data)
    (home / "rigs/own.yaml").unlink()

    def there(*words):
        done = crossline(*words, PYTHONPATH=str(elsewhere), PYTHONSAFEPATH="1")
        return done.returncode, done.stdout

    assert there("signals")[0] != 0
    status, said = there("verify", tmp_path / "made.zip", "--json")
    assert (status, json.loads(said)["traces_judged"]) == (0, 1)
    assert there("rejudge", "last")[0] == 0
    assert there("report", "last", "-o", tmp_path / "again.zip")[0] == 0
    page = zipfile.ZipFile(tmp_path / "again.zip").read("report.html").decode()
    assert "Own box 7" in page and "EXPIRED" in page and "box.a.ctcs.out.start_lamp" in page


@pytest.mark.parametrize("name", sorted(list_rigs().keys() - {"second-make", "emulated-trackside"}))
def test_a_campaign_of_format_1_has_its_record_read_from_its_files(name, monkeypatch):
    now = prepare(Request(plans=["smoke"], rig=name), Library())
    then = Campaign(**now.model_dump(exclude={"frozen_rig"}) | {"format": 1})
    monkeypatch.setattr("crossline.bench.rig.loading.find_driver", None)
    assert then.rig_record == now.rig_record.model_copy(update={"signals": None})


def test_a_clause_is_not_met_while_one_of_its_monitors_is_off(home):
    write(home, "rigs/less.yaml", "extends: virtual\nsignals: {a.cbtc.claim: none}\n")
    outcomes, runs = [], []
    for rig in ("less", "virtual"):
        run_id = store_run(home, SPECIMEN, "smoke", "--rig", rig)
        with Site.open() as site:
            report = report_of_run(site, run_id)
        (run,) = report.runs
        only = run.campaign.cases[0].model_copy(update={"covers": ["VSTR 6.4"]})
        runs.append(replace(run, campaign=run.campaign.model_copy(update={"catalogue": [only]})))
        found = judge_clauses(replace(report, runs=runs))
        outcomes += [x.outcome for x in found if x.requirement.id == "VSTR 6.4"]
    assert outcomes == ["undecided", "met"], "until the case passes with the monitor on"
