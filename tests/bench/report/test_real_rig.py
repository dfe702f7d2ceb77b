"""A rig file of a lab's own, whose cards turn out to be the emulator's."""

import json
from dataclasses import replace

import pytest

from crossline.bench.installation.site import Site
from crossline.bench.report.gather import report_of_run
from crossline.bench.report.layout.pages import lay_out
from crossline.bench.report.render.html import render_html
from tests.bench.report.support import SPECIMEN, altered, store_run
from tests.support.lab import Lab

PLAN = {
    "format": 1,
    "id": "wired",
    "title": "Wired",
    "cases": [
        {
            "id": "at-rest",
            "title": "The brake is on at rest",
            "steps": [
                {"wait": "0.2 s"},
                {"check": "a.vehicle.emergency_brake", "name": "on", "covers": "VSTR 7.1.1"},
            ],
        }
    ],
}


def page(report):
    return render_html(lay_out(report, "en"), "en", None).decode()


@pytest.mark.realtime
def test_the_devices_own_word_and_an_expired_calibration_reach_the_report(home, monkeypatch):
    monkeypatch.setenv("CROSSLINE_LOCKS", str(home))
    (home / "wired.yaml").write_text(json.dumps(PLAN))
    (home / "rigs").mkdir()
    with Lab(home / "rigs") as lab:
        dates = {"one": {"calibration_due": "2020-01-31"}, "two": {"calibration_due": "2999-01-31"}}
        lab.rig(devices=dates, accept_unattended_risk=True)
        run_id = store_run(home, SPECIMEN, home / "wired.yaml", "--rig", lab.path)
    with Site.open() as site:
        report = report_of_run(site, run_id)
        assert not report.campaign.rig.own_emulator
        assert "EMULATED EQUIPMENT" in page(report)
        assert "Calibration had expired: one." in page(report)
        assert page(report).count("EXPIRED") == 1

        real = altered(report.runs[0], lambda run: run["cases"][0].update(emulated=False))
        assert "EMULATED EQUIPMENT" not in page(replace(report, runs=[real]))
