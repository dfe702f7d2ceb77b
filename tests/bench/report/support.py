"""Real stored runs to report on, and readers for what comes out."""

import json
import os
import shutil
import subprocess
import sys
from dataclasses import replace

import pytest
from typer.testing import CliRunner

from crossline.api.actions import specimens
from crossline.api.actions.actor import Actor
from crossline.api.cli.main import build
from crossline.bench.installation.site import Site
from crossline.bench.model.metadata import ROLES, ReportRequest
from crossline.bench.model.specimen import Specimen
from crossline.bench.report.drafts import make_draft
from crossline.bench.report.export import export_numbered
from crossline.bench.report.signoff import sign
from tests.support import tool

AWKWARD = '=cmd|x <script>alert(1)</script> #read("x") 紧急制动 <A&B>/1 {x} ]]>'
CONTROLS = "".join(map(chr, range(0x20)))
SPECIMEN = {
    "id": "OBU-7",
    "name": "双制式车载设备",
    "maker": "Example Signalling",
    "serial_numbers": {"ctcs": "C-001"},
    "software_versions": {"ctcs": "2.1"},
}
END_SWITCH = "end-switching/within-20-s[ctcs,a]"
AWKWARD_PLAN = {
    "format": 1,
    "id": "awkward",
    "title": AWKWARD,
    "cases": [
        {
            "id": "named",
            "title": f"{AWKWARD}🚆",
            "for": {"label": [f"x{AWKWARD}"]},
            "steps": [
                {"set": {"a.ctcs.link.rewrite": ""}, "note": AWKWARD},
                {"expect": "train.moving", "within": "1 s", "name": "moves", "covers": "VSTR 5.8"},
            ],
        }
    ],
}


def crossline(*words, **env):
    command = [sys.executable, "-m", "crossline", *map(str, words)]
    options = {"stdin": subprocess.DEVNULL, "capture_output": True, "encoding": "utf-8"}
    return subprocess.run(command, env=os.environ | env, timeout=280, **options)


def store_run(home, specimen, *words, database=False):
    """`crossline run` in this process, which compiles the library of plans only once."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("CROSSLINE_HOME", str(home))
        if not database:
            patch.delenv("CROSSLINE_DATABASE_URL", raising=False)
        with Site.open() as site:
            specimens.save(Actor.local(site), Specimen(**specimen))
        words = ["run", *map(str, words), "--specimen", specimen["id"], "--json", "--jobs=1"]
        done = CliRunner().invoke(build(), words, catch_exceptions=False)
    return json.loads(done.stdout)["id"]


def pdf_pages(path):
    text = subprocess.check_output([tool("pdftotext"), "-raw", path, "-"], encoding="utf-8")
    return text.split("\f")[:-1]


def squeezed(text):
    """Without white space, since a page wraps its lines wherever it must."""
    return "".join(text.split())


def altered(run, change):
    """The run, with its document changed."""
    document = json.loads(json.dumps(run.document))
    change(document)
    return replace(run, document=document)


def copy_home(source, home):
    shutil.copytree(source, home, dirs_exist_ok=True)


def draft(site, *runs, **more):
    return make_draft(site, ReportRequest(runs=runs, language="en", **more), "tester").number


def issue(site, number):
    return [sign(site, number, role, role) for role in ROLES][-1]


def fetch(site, number, format):
    export_numbered(site, number, format, None, site.settings.home / "fetched")
    return site.settings.home / "fetched"
