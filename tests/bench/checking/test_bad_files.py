"""One bad file is listed with its cause, and stops nothing else."""

import os
import zipfile
from pathlib import Path

import pytest

from crossline.api.actions import plans, rigs, runs
from crossline.api.actions.actor import Actor
from crossline.bench.installation.backup.writing import write_backup
from crossline.bench.installation.site import Site
from crossline.bench.service.runs.request import RunRequest
from crossline.errors import BadInput
from tests.support.harness import QUICK, crossline, write

pytestmark = pytest.mark.usefixtures("quick_plans")

GBK = os.fsdecode("草稿".encode("gbk"))
DRAFT = QUICK.replace("id: quick", "id: draft")
BAD = {
    "a name in GBK": (f"plans/{GBK}.yaml", DRAFT, "plans/草稿.yaml", "the file's name"),
    "a name in no encoding": ("plans/\udcff.yaml", DRAFT, "plans/\\xff.yaml", "the file's name"),
    "too large": ("plans/draft.yaml", "#" * (40 << 20), "plans/draft.yaml", "larger than"),
    "a link to nothing": ("plans/draft.yaml", Path("gone"), "plans/draft.yaml", "cannot be read"),
    "a twin": ("plans/gated.yml", DRAFT, "plans/gated.yaml", "gated.yml has the same id"),
    "procedures": ("procedures/own.yaml", "procedures: [", "procedures/own.yaml", ""),
    "a line": ("lines/own.yaml", "tracks: [", "lines/own.yaml", ""),
    "a profile": (f"parameters/{GBK}.yaml", "id: other", "parameters/草稿.yaml", ""),
    "a rig": (f"rigs/{GBK}.yaml", "devices: 1", "草稿.yaml", ""),
}


@pytest.fixture
def engineer():
    with Site.open() as site:
        yield Actor(site, "tester", "engineer")


@pytest.mark.parametrize("kind", BAD)
def test_it_is_listed_and_all_else_goes_on(engineer, home, tmp_path, kind):
    name, content, listed, cause = BAD[kind]
    if isinstance(content, Path):
        (home / name).symlink_to(content)
    else:
        write(home, name, content)
    [mistake] = plans.bad_files(engineer)
    assert (mistake.file, cause in mistake.cause) == (listed, True)
    for item in (*plans.search(engineer), *rigs.search(engineer)):
        assert item.model_dump_json()
    assert runs.start(engineer, RunRequest(plans=["quick"])).total == 3
    skipped = runs.preview(engineer, RunRequest(plans=["all"])).skipped
    assert list(skipped) == [f"{Path(listed).stem}/unreadable"] * name.startswith("plans/")
    manifest = write_backup(engineer.site, tmp_path / "backup.zip", "tester")
    with zipfile.ZipFile(tmp_path / "backup.zip") as archive:
        assert all(archive.read(f"home/{file}") for file in manifest.files)
    assert "plans/quick.yaml" in manifest.files


def test_all_with_a_bad_plan_cannot_pass_and_is_reported(home, tmp_path):
    write(home, "plans/draft.yaml", "cases: [")
    assert crossline("run", "draft").returncode == 2
    done = crossline("run", "all", "--case=quick/*[1]", "--case=draft/*")
    assert (done.returncode, "plans/draft.yaml" in done.stdout) == (3, True), done.stderr
    assert crossline("report", "last", "--format=bundle", "-o", tmp_path / "b.zip").returncode == 0
    assert crossline("verify", tmp_path / "b.zip").returncode == 0


def test_a_plan_that_calls_into_a_bad_file_is_told_of_it(engineer, home):
    write(home, "procedures/own.yaml", {"procedures": {"switch-on": {"steps": [{"wait": "1 s"}]}}})
    with pytest.raises(BadInput, match="has this name too"):
        runs.start(engineer, RunRequest(plans=["quick"]))
    assert runs.start(engineer, RunRequest(plans=["gated"])).total == 3


def test_the_labs_file_is_run_and_the_upload_of_its_id_is_listed(engineer, home):
    plans.upload(engineer, "draft", DRAFT.encode())
    write(home, "plans/draft.yaml", DRAFT.replace("[1, 2, 3]", "[1]"))
    plan = plans.get(engineer, "draft")
    assert (plan.origin, len(plan.cases)) == ("lab", 1)
    assert [mistake.cause for mistake in plans.bad_files(engineer)] == [plan.hides]
    plans.remove(engineer, "draft")
    assert plans.bad_files(engineer) == []
