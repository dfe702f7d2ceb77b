"""Keeps what this version makes, for every later one to open. Run it once, at each release.

    python -m tests.released.make

A release's folder is never edited afterwards.
"""

import io
import json
import lzma
import os
import re
import shutil
import socket
import sqlite3
import tempfile
import zipfile
import zlib
from contextlib import closing, suppress
from importlib.metadata import version
from pathlib import Path

from crossline.api.actions import (
    access,
    analyses,
    outlines,
    plans,
    records,
    runs,
    schedules,
    specimens,
)
from crossline.api.actions.actor import Actor
from crossline.bench.installation.backup.writing import write_backup
from crossline.bench.installation.site import Site
from crossline.bench.model.analysis import AnalysisRequest
from crossline.bench.model.entries import EntryRequest
from crossline.bench.model.metadata import ROLES, ReportRequest
from crossline.bench.model.specimen import Specimen
from crossline.bench.report.drafts import make_draft
from crossline.bench.report.evidence.keys import lab_key, public_pem
from crossline.bench.report.export import export_numbered
from crossline.bench.report.signoff import sign
from crossline.bench.rig.lookup import named_rig
from crossline.bench.service.outlines import OutlineRequest
from crossline.bench.service.runs.foreground import foreground
from crossline.bench.service.runs.request import RunRequest, site_library
from crossline.bench.service.schedules.schedules import ScheduleRequest
from crossline.bench.store.tokens import TokenRequest
from crossline.testplans import SHIPPED
from tests.support.harness import GATED, QUICK
from tests.support.lab import Lab

SPECIMEN = Specimen(id="obu-1", name="双制式车载设备", software_versions={"ctcs": "1.0"})
FAULTY = Specimen(id="obu-2")
NIGHTLY = ScheduleRequest(name="夜间", cron="0 22 * * *", timezone="Asia/Shanghai", plans=["quick"])
REQUESTS = [
    {"plans": ["end-switching"], "cases": ["within-20-s[ctcs,a]"], "specimen": SPECIMEN.id},
    {"plans": ["quick"], "cases": ["*[1]"], "equipment": {"startup_s": 61}, "specimen": FAULTY},
    {"plans": ["gated"], "cases": ["*[1]"], "rig": "lab"},
    {"plans": ["end-switching"], "cases": ["within-20-s[ctcs,*]"], "warm": True},
]
ENTRY = EntryRequest(
    specimen=SPECIMEN.id,
    clauses=["VSTR 9.4.2"],
    result="met",
    method="inspection",
    finding="已检查",
    who="tester",
    when="2026-03-01",
)
RECORDING = "time,a.ctcs.in_control,a.cbtc.in_control\n0,1,0\n1,1,0\n2,1,1\n3,1,1\n4,1,1\n"
# With those that a run freezes, one of each kind of file that a lab writes.
FILES = [
    "testplans/lines/branch.yaml",
    "testplans/vehicles/four-car.yaml",
    "testplans/rigs/second-make-specimen.yaml",
    "drivers/modbus/profiles/waveshare-eth-relay.yaml",
    "drivers/scpi/profiles/itech.yaml",
]


def main():
    folder = Path(__file__).with_name(version("crossline"))
    folder.mkdir()
    with tempfile.TemporaryDirectory() as scratch:
        home = Path(scratch, "home")
        os.environ.update(CROSSLINE_HOME=str(home), CROSSLINE_DATABASE_URL="")
        with Site.open() as site:
            keep(Actor(site, "tester", "admin"), folder)
        with closing(sqlite3.connect(home / "crossline.db")) as database:
            database.execute("VACUUM INTO ?", [f"{scratch}/copy"])
            values = [v for [t] in database.execute(TABLES) for v in every_value(database, t)]
        (folder / "crossline.db.xz").write_bytes(lzma.compress(Path(scratch, "copy").read_bytes()))
        private = [scratch, str(SHIPPED.parent.parent), f'"{socket.gethostname()}"', "PRIVATE KEY"]
    for data in (*values, *(path.read_bytes() for path in folder.rglob("*.*") if path.is_file())):
        for part in unpacked(data):
            assert not [word for word in private if word.encode() in part], part[:200]


def keep(actor, folder):
    site, home = actor.site, actor.site.settings.home
    specimens.save(actor, SPECIMEN)
    access.create_token(actor, TokenRequest(name="审核", role="approver", days=1))
    for name, text in (("quick", QUICK), ("gated", GATED)):
        plans.upload(actor, name, text.encode())
    schedules.pause(actor, schedules.create(actor, NIGHTLY).name)
    (home / "rigs").mkdir()
    with Lab(home / "rigs") as lab:
        lab.rig(accept_unattended_risk=True)
        lab.cards["two"].set({"di0": True})
        ids = [run(actor, RunRequest(**request)) for request in REQUESTS]
    ids.append(runs.cancel(actor, runs.start(actor, RunRequest(plans=["quick"])).id).id)
    stored = [runs.stored(actor, run_id) for run_id in ids]
    assert [x.model.verdict for x in stored] == ["pass", "fail", "pass", "pass", "error"]
    kept = keep_records(actor, ids[1])
    write_backup(site, folder / "backup.zip", actor.name)  # before there is a key to put in it

    number = make_draft(site, ReportRequest(runs=ids[:1]), actor.name).number
    for role in ROLES:
        sign(site, number, role, role)
    export_numbered(site, number, "bundle", None, folder / "evidence.zip")
    (folder / "public-key.pem").write_text(public_pem(lab_key(home).public_key()))
    with stored[0].trace(stored[0].results[0].id) as trace:
        shutil.copyfile(trace, folder / "trace.mcap")
    expected = {"report": number, "runs": [x.document for x in stored]} | kept
    (folder / "expected.json.xz").write_bytes(lzma.compress(json.dumps(expected).encode()))

    files = {"plans/end-switching.yaml": site_library(site).files["plans/end-switching.yaml"]}
    files |= {f"files/{Path(x).name}": (SHIPPED.parent / x).read_bytes() for x in FILES}
    generator, lines = (
        (SHIPPED.parent.parent / f"docs/{page}.md").read_text(encoding="utf-8")
        for page in ("drivers/generator", "lines")
    )
    for name, text in re.findall(r"cat > (\S+) <<'END'\n(.*?)END\n", lines, re.DOTALL):
        files[f"files/{name}"] = text.encode()
    for name, text in re.findall(r"as `(\S+)`:\n\n```yaml\n(.*?)```", generator, re.DOTALL):
        files[f"files/{name}"] = text.encode()
    for rig in ("lab", "emulated", "second-make"):
        files |= {
            f"rigs/{name}": data for name, data in named_rig(rig, site.settings.home).files.items()
        }
    for name, data in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(data)


def keep_records(actor, failed):
    outline = outlines.make(actor, OutlineRequest(plans=["quick"], language="zh"))
    entry = records.enter(actor, ENTRY, [("记录.txt", "已检查".encode())])
    [nonconformity] = records.record_failures(actor, failed)
    recording = ("recorder.csv", io.BytesIO(RECORDING.encode()))
    analysis = analyses.make(actor, AnalysisRequest(rig="emulated"), [recording])
    kept = {
        "outline": outlines.agree(actor, outline.number, outlines.Agreeing(name="委托方")),
        "entry": entry,
        "nonconformity": nonconformity,
        "analysis": analysis,
    }
    return {kind: record.model_dump(mode="json") for kind, record in kept.items()}


def run(actor, request):
    with foreground(actor.site, request, actor.name, jobs=1) as going:
        going.executing.result()
    return going.run_id


TABLES = "SELECT name FROM sqlite_master WHERE type = 'table'"


def every_value(database, table):
    for row in database.execute(f"SELECT * FROM {table}"):
        yield from (value if isinstance(value, bytes) else f'"{value}"'.encode() for value in row)


def unpacked(data):
    yield data
    with suppress(zlib.error):
        yield zlib.decompress(data)
    with suppress(zipfile.BadZipFile), zipfile.ZipFile(io.BytesIO(data)) as archive:
        for name in archive.namelist():
            yield from unpacked(archive.read(name))


if __name__ == "__main__":
    main()
