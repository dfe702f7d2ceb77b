"""A run's record of the lab's git checkouts, against real git."""

import subprocess

import pytest

from crossline.api.actions import runs
from crossline.api.cli.local import local_actor
from crossline.bench.campaign.checkouts import checkouts_of, lab_paths
from tests.support import tool
from tests.support.harness import QUICK, write
from tests.support.records import start


def git(folder, *words):
    who = ("-c", "user.name=Test", "-c", "user.email=test@example.invalid")
    done = subprocess.run([tool("git"), *who, *words], cwd=folder, capture_output=True, check=True)
    return done.stdout.decode().strip()


def commit(folder, *paths):
    git(folder, "init", "-b", "main")
    git(folder, "add", *paths)
    git(folder, "commit", "-m", "plans")
    return git(folder, "rev-parse", "HEAD")


@pytest.mark.usefixtures("quick_plans")
def test_a_run_records_its_commit_and_the_database_beside_it_is_no_change(home):
    head = commit(home, "plans")
    with local_actor() as actor:
        [clean] = runs.summary(actor, start(actor)).checkouts
        write(home, "plans/quick.yaml", QUICK + "# edited\n")
        [edited] = runs.summary(actor, start(actor)).checkouts
    assert (clean.commit, clean.branch, clean.changed) == (head, "main", False)
    assert (edited.commit, edited.changed, edited.changes) == (head, True, ["plans/quick.yaml"])


def test_whatever_the_commit_does_not_hold_is_a_change(home, monkeypatch):
    for name in ("plans/a.yaml", "rigs/gone.yaml", "lines/old name.yaml"):
        write(home, name, name)
    write(home, ".gitignore", "local*\n*.bak\n")
    commit(home, ".")
    git(home, "mv", "lines/old name.yaml", "lines/新 线.yaml")
    git(home, "checkout", "--detach")
    (home / "rigs/gone.yaml").unlink()
    for name in ("plans/new.yaml", "plans/local.yaml", "plans/a.bak", "notes.txt"):
        write(home, name, "text")
    monkeypatch.setenv("GIT_DIR", "/nowhere")  # as in another repository's hook
    [found] = checkouts_of(lab_paths(home), ["sent"])
    assert found.branch is None
    assert sorted(found.changes) == [
        *("lines/old name.yaml", "lines/新 线.yaml", "plans/local.yaml", "plans/new.yaml"),
        *("rigs/gone.yaml", "sent (uploaded)"),
    ]


def test_a_folder_may_be_a_checkout_of_its_own_or_a_link_into_one(home, tmp_path):
    write(home, "plans/a.yaml", "a")
    write(tmp_path, "lab/rigs/b.yaml", "b")
    (home / "rigs").symlink_to(tmp_path / "lab/rigs")
    heads = {commit(home / "plans", "."), commit(tmp_path, ".")}
    assert {(x.commit, x.changed) for x in checkouts_of(lab_paths(home))} == {
        (x, False) for x in heads
    }


def test_a_checkout_of_something_else_is_not_recorded(tmp_path):
    write(tmp_path, "data/plans/a.yaml", "a")
    write(tmp_path, "other.txt", "b")
    commit(tmp_path, "other.txt")
    assert checkouts_of(lab_paths(tmp_path / "data")) == []


@pytest.mark.parametrize("fault", ["no git", "damaged"])
def test_a_commit_that_cannot_be_read_is_never_called_clean(home, monkeypatch, fault):
    write(home, "plans/a.yaml", "a")
    commit(home, ".")
    if fault == "no git":
        monkeypatch.setenv("PATH", str(home))
    else:
        (home / ".git/index").write_text("damaged")
    [found] = checkouts_of(lab_paths(home))
    assert (found.commit, found.changed, bool(found.problem)) == (None, True, True)
