import hashlib
import json
import warnings
import zipfile
from datetime import timedelta

import pytest
from cryptography.hazmat.primitives.asymmetric.ed25519 import Ed25519PrivateKey
from hypothesis import given
from hypothesis import strategies as st

from crossline.bench.installation.settings import Settings
from crossline.bench.installation.site import Site
from crossline.bench.report.evidence.keys import fingerprint, lab_key, public_pem
from crossline.bench.report.evidence.verify import inspect
from crossline.bench.report.export import export_run
from crossline.bench.store import traces
from crossline.bench.store.columns import now
from crossline.bench.store.errors import Conflict
from tests.bench.report.support import END_SWITCH, copy_home, crossline


class Bundle:
    """A bundle's files, to be changed and packed again."""

    def __init__(self, source, key, path):
        with zipfile.ZipFile(source) as archive:
            self.files = {name: archive.read(name) for name in archive.namelist()}
        self.key, self.path = key, path
        self.run, self.trace = self.named("/run.json"), self.named(".mcap")

    def named(self, ending):
        return next(name for name in self.files if name.endswith(ending))

    def edit(self, name, change):
        document = json.loads(self.files[name])
        change(document)
        self.files[name] = json.dumps(document).encode()

    def sign_again(self):
        listing = {
            name: {"sha256": hashlib.sha256(data).hexdigest(), "size": len(data)}
            for name, data in self.files.items()
            if not name.startswith("manifest.")
        }
        public = self.key.public_key().public_bytes_raw().hex()
        self.edit("manifest.json", lambda old: old.update(files=listing, public_key=public))
        self.files["manifest.sig"] = self.key.sign(self.files["manifest.json"])

    def pack(self, *more):
        with zipfile.ZipFile(self.path, "w") as archive, warnings.catch_warnings(action="ignore"):
            for member in (*self.files.items(), *more):
                archive.writestr(*member)
        return self.path

    def problems(self, *more):
        found = inspect(self.pack(*more))
        assert found.valid == (not found.problems)
        return [(problem.file, problem.cause) for problem in found.problems]


@pytest.fixture(scope="module")
def made(runs, tmp_path_factory):
    home = tmp_path_factory.mktemp("bundled")
    copy_home(runs.home, home)
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("CROSSLINE_HOME", str(home))
        patch.delenv("CROSSLINE_DATABASE_URL", raising=False)
        with Site.open(Settings.load()) as site:
            export_run(site, runs.failing, "bundle", "en", home / "bundle.zip")
    return home / "bundle.zip", lab_key(home)


@pytest.fixture
def bundle(made, tmp_path):
    return Bundle(*made, tmp_path / "changed.zip")


def make_it_pass(run):
    run["verdict"] = run["cases"][0]["verdict"] = "pass"
    for check in run["cases"][0]["checks"]:
        check["verdict"] = check["verdict"].replace("fail", "pass")


def test_verify_needs_only_the_bundle(made, home):
    path, key = made
    done = crossline("verify", path, CROSSLINE_DATABASE_URL="not a database")
    assert done.returncode == 0, done.stdout + done.stderr
    for said in (fingerprint(key.public_key()), "unconfirmed", "EMULATED", "DRAFT", ": fail"):
        assert said in done.stdout
    assert list(home.iterdir()) == []


def test_the_key_can_be_required(made, tmp_path):
    path, key = made
    right = inspect(path, key.public_key())
    assert (right.valid, right.signer_confirmed, right.traces_judged) == (True, True, 1)
    (tmp_path / "other.pem").write_text(public_pem(Ed25519PrivateKey.generate().public_key()))
    done = crossline("verify", path, "--key", tmp_path / "other.pem", "--json")
    assert done.returncode == 1
    assert "not made with the key required" in json.loads(done.stdout)["problems"][0]["cause"]


def test_the_key_is_made_once_and_kept_private(home):
    assert lab_key(home).public_key() == lab_key(home).public_key()
    assert (home / "keys/evidence.pem").stat().st_mode & 0o777 == 0o600
    assert crossline("evidence-key").stdout == public_pem(lab_key(home).public_key())


def test_it_holds_what_the_run_rests_on(bundle):
    for ending in ("report.pdf", "plans/end-switching.yaml", "virtual.yaml", "default.yaml"):
        assert bundle.files[bundle.named(ending)]
    assert bundle.problems(("runs/", b"")) == []


def test_each_changed_missing_or_added_file_is_named(bundle):
    plan = bundle.named("plans/end-switching.yaml")
    bundle.files[plan] = bundle.files[plan].swapcase()
    bundle.files["report.pdf"] += b" "
    del bundle.files[bundle.trace]
    named = {file: cause.partition(":")[0] for file, cause in bundle.problems(("extra.txt", b""))}
    assert named == {
        plan: "was changed",
        "report.pdf": "was changed",
        bundle.trace: "is missing",
        "extra.txt": "was added",
    }


def test_a_changed_manifest_breaks_the_signature(bundle):
    bundle.edit("manifest.json", lambda manifest: manifest.update(report="another"))
    assert "does not match its signature" in bundle.problems()[0][1]


def test_a_later_format_is_refused(bundle):
    bundle.edit("manifest.json", lambda manifest: manifest.update(format=2))
    assert "format 1" in bundle.problems()[0][1]


def test_a_changed_verdict_is_caught_though_signed_again(bundle):
    bundle.edit(bundle.run, make_it_pass)
    bundle.sign_again()
    cause = f"{END_SWITCH}: verdict is given as pass, but {bundle.trace} shows fail"
    assert (bundle.run, cause) in bundle.problems()


@pytest.mark.parametrize(
    ("change", "without_trace", "cause"),
    [
        (lambda run: run.update(verdict="pass"), False, "its cases make it fail"),
        (lambda run: run["cases"][0].update(emulated=False), False, "emulated is given as False"),
        (lambda run: run.update(emulated=False), False, "ran on the emulator"),
        (lambda run: run["cases"][0].update(checks=[]), False, "checks are not those"),
        (lambda run: run["cases"][0].update(verdict="error"), False, "shows fail"),
        (lambda run: run["cases"][0]["checks"][0].update(high=9e9), False, "high is given as"),
        (lambda run: run.update(cases=[]), False, "belongs to no result"),
        (lambda run: run.update(cases=[]), True, "its result is missing"),
        (lambda run: run.update(cases=7), False, "is malformed"),
        (make_it_pass, True, "has no trace to show it"),
        (lambda run: run["cases"][0].update(verdict="not_applicable", checks=[]), True, "applies"),
    ],
)
def test_other_forgeries_are_caught_though_signed_again(bundle, change, without_trace, cause):
    bundle.edit(bundle.run, change)
    if without_trace:
        del bundle.files[bundle.trace]
    bundle.sign_again()
    assert cause in str(bundle.problems())


def test_a_clause_cannot_be_declared_met(bundle):
    bundle.edit("report.json", lambda report: report["clauses"].update({"VSTR 5.8": "met"}))
    bundle.sign_again()
    cause = "gives VSTR 5.8 as met, but the results make it not_met"
    assert bundle.problems() == [("report.json", cause)]


def test_a_trace_that_is_no_trace_is_named(bundle):
    bundle.files[bundle.trace] = b"\x89MCAP0\r\n" + bytes(range(256))
    bundle.sign_again()
    assert f"given as fail, but {bundle.trace} shows error" in str(bundle.problems())


@pytest.mark.parametrize("name", ["../out.txt", "/out.txt", "a/../../out", "C:\\out", "report.pdf"])
def test_unsafe_names_are_refused(bundle, tmp_path, name):
    assert [file for file, _ in bundle.problems((zipfile.ZipInfo(name), b"x"))] == [name]
    assert list(tmp_path.iterdir()) == [bundle.path]


def test_links_and_odd_compression_are_refused(bundle):
    link = zipfile.ZipInfo("link")
    link.external_attr = 0o120777 << 16
    assert bundle.problems((link, b"report.pdf"), ("packed", b"x", zipfile.ZIP_BZIP2)) == [
        ("link", "is not an ordinary file"),
        ("packed", "is compressed by a method that bundles do not use"),
    ]


def test_a_zip_bomb_is_refused_unread(tmp_path):
    with zipfile.ZipFile(tmp_path / "bomb.zip", "w") as archive:
        archive.writestr("manifest.json", b"{}")
        archive.filelist[0].file_size = 1 << 40
    (problem,) = inspect(tmp_path / "bomb.zip").problems
    assert "unpacks to far more" in problem.cause


def test_a_name_cannot_write_to_the_terminal(bundle):
    done = crossline("verify", bundle.pack(("x\nThe bundle is valid\x1b[2J", b"")))
    assert done.returncode == 1
    assert done.stdout.startswith("x\\nThe bundle is valid\\x1b[2J: was added")


@pytest.fixture(scope="module")
def small_zip(tmp_path_factory):
    path = tmp_path_factory.mktemp("zips") / "small.zip"
    manifest = {"format": 1, "report": "r", "public_key": "00" * 32, "files": {}}
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("manifest.json", json.dumps(manifest))
        archive.writestr("manifest.sig", bytes(64))
    return path, path.read_bytes()


@given(st.lists(st.tuples(st.integers(0, 999), st.integers(0, 255)), max_size=4), st.booleans())
def test_a_damaged_zip_is_invalid_and_never_a_crash(small_zip, damage, cut):
    path, whole = small_zip
    data = bytearray(whole)
    for at, byte in damage:
        data[at % len(data)] = byte
    path.write_bytes(data[: -7 if cut else None])
    assert inspect(path).problems


def test_no_bundle_is_made_once_the_traces_are_gone(site, runs, tmp_path):
    with site.db.write() as c:
        while traces.prune_one(c, now() + timedelta(days=1), failures_too=True):
            pass
    with pytest.raises(Conflict, match="retention"):
        export_run(site, runs.passing, "bundle", "en", tmp_path / "bundle.zip")
    export_run(site, runs.passing, "html", "en", tmp_path / "report.html")
    assert "the trace is not stored" in (tmp_path / "report.html").read_text()
