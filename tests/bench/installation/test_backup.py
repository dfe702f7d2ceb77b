import json
import os
import zipfile

import pytest

from crossline.api.actions import access, runs
from crossline.api.actions.actor import Actor, sign_in
from crossline.bench.installation.backup import layout, writing
from crossline.bench.installation.backup.restoring import restore_backup
from crossline.bench.installation.backup.writing import write_backup
from crossline.bench.installation.settings import Options, Settings
from crossline.bench.installation.site import Site
from crossline.bench.service.runs.recovery import end_runs_without_worker
from crossline.bench.store.runs import RunFilter
from crossline.bench.store.tokens import TokenRequest
from crossline.errors import BadInput
from tests.support.records import play, start

pytestmark = pytest.mark.usefixtures("quick_plans")


@pytest.fixture(params=["into-sqlite", "into-postgresql"])
def empty(request, tmp_path):
    (home := tmp_path / "new").mkdir()
    url = f"sqlite:///{home}/crossline.db"
    if request.param == "into-postgresql":
        url = request.getfixturevalue("postgres").new_database()
    with Site.open(Settings(home, url, Options())) as site:
        yield site


def contents(site):
    with site.db.read() as c:
        return {
            table.name: c.execute(table.select().order_by(*table.primary_key)).all()
            for table in layout.kept_tables(c)
            if table.name != "audit"
        }


def test_a_backup_is_one_moment_of_everything(site, engineer, empty, tmp_path, home, monkeypatch):
    (trace := tmp_path / "trace").write_bytes(os.urandom(3000))
    (home / "keys").mkdir()
    (home / "keys/evidence.pem").write_text("key")
    token = access.create_token(Actor.local(site), TokenRequest(name="审核", role="approver")).token
    play(site, start(engineer, specimen={"name": "样品\0"}), ["pass", "fail", "pass"], trace=trace)
    going = play(site, start(engineer), ["pass"], trace=trace)
    before, dump = contents(site), writing._dump

    def dump_while_the_run_ends(archive, c, table):
        if table.name == "pending":
            play(site, going, ["pass", "pass"], trace=trace)
        return dump(archive, c, table)

    monkeypatch.setattr(writing, "_dump", dump_while_the_run_ends)
    write_backup(site, backup := tmp_path / "备份.zip", "tester")
    assert contents(site) != before
    assert backup.stat().st_mode & 0o077 == 0

    restore_backup(empty, backup, "tester")
    assert contents(empty) == before
    assert (empty.settings.home / "keys/evidence.pem").read_text() == "key"
    approver = sign_in(empty, token, "here")
    play(empty, going, ["pass", "pass"])
    play(empty, start(approver))
    verdicts = [run.verdict for run in runs.search(approver, RunFilter()).items]
    assert verdicts == ["pass", "pass", "fail"]
    with pytest.raises(BadInput, match="not empty"):
        restore_backup(empty, backup, "tester")


def rewritten(source, target, change):
    with zipfile.ZipFile(source) as old, zipfile.ZipFile(target, "w") as new:
        for name, data in change({name: old.read(name) for name in old.namelist()}).items():
            new.writestr(name, data)
    return target


def test_a_damaged_backup_restores_nothing(empty, tmp_path, lab):
    with Site.open() as site:
        actor = Actor.local(site)
        play(site, start(actor))
        on_equipment = start(actor, plans=["gated"], rig="lab")
        write_backup(site, good := tmp_path / "good.zip", "tester")
        (notes := tmp_path / "notes.txt").write_text("mine")
        with pytest.raises(BadInput, match="left alone"):
            write_backup(site, notes, "tester")

    def manifest(**changes):
        return lambda files: (
            files | {"manifest.json": json.dumps(json.loads(files["manifest.json"]) | changes)}
        )

    damage = {
        "rows of results are missing": lambda files: files | {"tables/results.jsonl": b""},
        "outside the data folder": manifest(files=["../escaped"]),
        "newer Crossline": manifest(revision="9999"),
    }
    for cause, change in damage.items():
        with pytest.raises(BadInput, match=cause):
            restore_backup(empty, rewritten(good, tmp_path / "bad.zip", change), "tester")
    with pytest.raises(BadInput, match="not a backup"):
        restore_backup(empty, notes, "tester")
    assert not any(contents(empty).values())
    assert not (empty.settings.home / "plans").exists()

    restore_backup(empty, good, "tester")
    end_runs_without_worker(empty)
    run = runs.summary(Actor.local(empty), on_equipment)
    assert (run.state, run.cancelled_by) == ("cancelled", "the restore of a backup")
