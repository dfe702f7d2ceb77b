"""Runs left out, entries and nonconformities, and what a report makes of them."""

import io
import json
import zipfile

import pytest
from PIL import Image

from crossline.api.actions import access
from crossline.api.actions.actor import Actor
from crossline.bench.model.entries import Entry
from crossline.bench.plan.requirements import requirements
from crossline.bench.report.drafts import update
from crossline.bench.report.evidence.verify import inspect
from crossline.bench.report.signoff import sign
from crossline.bench.report.standing import with_entries
from crossline.bench.store import runs as stored
from crossline.bench.store.errors import Conflict
from tests.bench.report.support import AWKWARD, END_SWITCH, SPECIMEN, draft, fetch, issue, store_run
from tests.support.harness import write

ONE_CASE = ("end-switching", "--case", END_SWITCH)
SLOW = ("--equipment", "end_switch_s=27")
ENTRY = {
    "specimen": SPECIMEN["id"],
    "clauses": ["VSTR 9.4.2"],
    "result": "met",
    "method": "inspection",
    "finding": AWKWARD,
    "who": "检验员",
    "when": "2026-01-05",
}


def photograph(format="JPEG"):
    Image.new("RGB", (64, 48), "navy").save(file := io.BytesIO(), format)
    return file.getvalue()


def summary(site, number):
    return json.loads(fetch(site, number, "json").read_bytes())


def test_nobody_signs_while_a_run_that_did_not_pass_is_left_out_with_no_reason(site, runs, home):
    number = draft(site, runs.passing)
    with pytest.raises(Conflict, match=runs.failing):
        sign(site, number, "tester", "tester")
    update(site, number, {runs.failing: "A loose wire."}, "tester")
    sign(site, number, "tester", "tester")

    store_run(home, SPECIMEN, *ONE_CASE)
    assert sign(site, number, "reviewer", "reviewer").state == "reviewed", "a pass changes nothing"
    renamed = SPECIMEN | {"id": "another-id", "model": "edited since"}
    later = store_run(home, renamed, *ONE_CASE, *SLOW)
    with pytest.raises(Conflict, match=later):
        sign(site, number, "approver", "approver")
    again = update(site, number, {later: "The same wire."}, "tester")
    assert (again.state, again.particulars.signatures) == ("draft", [])
    issue(site, number)
    page = fetch(site, number, "html").read_text()
    assert all(x in page for x in (runs.failing, "A loose wire.", later, "The same wire."))
    assert "failed in runs that are left out: 2" in page


def test_nobody_signs_while_a_run_is_under_way(site, runs):
    number = draft(site, runs.passing, left_out={runs.failing: "A loose wire."})
    with site.db.write() as c:
        stored.change(c, stored.find(c, runs.failing).number, verdict=None, finished_at=None)
    with pytest.raises(Conflict, match="under way"):
        sign(site, number, "tester", "tester")


def test_failures_with_other_software_are_listed_and_need_no_reason(site, runs, home):
    mended = store_run(home, SPECIMEN | {"software_versions": {"ctcs": "2.2"}}, *ONE_CASE)
    (listed,) = issue(site, draft(site, mended)).particulars.other_software
    assert (listed.software_versions, listed.runs) == ({"ctcs": "2.1"}, [runs.failing])


def test_an_entry_is_audited_marked_and_in_the_bundle(site, runs, clients):
    tester = clients["tester"]
    number = draft(site, runs.passing, left_out={runs.failing: "A loose wire."})
    entry = tester.post("/entries", json=ENTRY).raise_for_status().json()
    files = f"/entries/{entry['number']}/files"
    for name, data in (("C:\\照片\\天线 <1>.JPG", photograph()), ("../notes", b"x" * (3 << 20))):
        entry = tester.post(files, params={"name": name}, content=data).raise_for_status().json()
    picture, notes = entry["attachments"]
    assert (picture["name"], notes["name"]) == ("天线 <1>.JPG", "notes")
    assert tester.get(f"{files}/{picture['sha256']}").content == photograph()
    with pytest.raises(Conflict, match="Update the draft"):
        sign(site, number, "tester", "tester")
    tester.post(f"/reports/{number}/update", json={}).raise_for_status()
    issue(site, number)

    assert summary(site, number)["clauses"]["VSTR 9.4.2"] == "met_by_entry"
    assert summary(site, number)["standards"]["VSTR"]["conformity"] == "open"
    page = fetch(site, number, "html").read_text()
    assert "Not measured by the bench. Entry 1" in page and "<script>" not in page
    bundle = fetch(site, number, "bundle")
    assert zipfile.ZipFile(bundle).read(f"attachments/{picture['sha256']}.jpg") == photograph()
    assert inspect(bundle).valid
    log = access.audit_log(Actor.local(site), access.AuditFilter(subject="1")).items
    assert [x.action for x in log] == ["entry.attach", "entry.attach", "entry.add"]


@pytest.mark.parametrize(
    ("name", "data", "status", "cause"),
    [
        ("a.jpg", photograph()[:400], 422, "not a whole JPEG"),
        ("a.png", photograph("GIF"), 422, "not a whole JPEG"),
        ("a.pdf", b"%PDF-1.7 cut short", 422, "cut short"),
        ("a.docx", b"text", 422, "not a .docx"),
        ("a.txt", b"", 422, "0 bytes"),
        ("a.txt", bytes(21 << 20), 422, "attachment_bytes"),
        ("a.txt", bytes(23 << 20), 413, "attachment_bytes"),
    ],
    ids=lambda value: str(value)[:12],
)
def test_a_broken_file_is_refused(clients, name, data, status, cause):
    tester = clients["tester"]
    tester.post("/entries", json=ENTRY).raise_for_status()
    reply = tester.post("/entries/1/files", params={"name": name}, content=data)
    assert (reply.status_code, cause in reply.text) == (status, True)
    assert tester.get("/entries/1").json()["attachments"] == []


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"clauses": ["VSTR 5.8"]}, "the bench tests VSTR 5.8"),
        ({"clauses": ["VSTR 5.8"], "result": "not_applicable"}, "the bench tests VSTR 5.8"),
        ({"clauses": ["VSTR 99"]}, "VSTR 99"),
        ({"method": "other_laboratory"}, "report_number"),
        ({"when": "2999-01-01"}, "has not come"),
        ({"finding": "  "}, "finding"),
    ],
)
def test_an_unsound_entry_is_refused(clients, change, cause):
    reply = clients["tester"].post("/entries", json=ENTRY | change)
    assert (reply.status_code, cause in reply.text) == (422, True)


@pytest.mark.parametrize(
    ("clause", "before", "change", "after"),
    [
        ("VSTR 5.8", "not_met", {"method": "other_laboratory"}, "not_met"),
        ("VSTR 5.8", "deviation", {"method": "other_laboratory"}, "deviation"),
        ("VSTR 5.8", "not_tested", {"method": "other_laboratory"}, "met_by_entry"),
        ("VSTR 5.8", "met", {"result": "not_met"}, "not_met"),
        ("VSTR 9.1.2", "not_tested", {}, "not_tested"),
        ("VSTR 9.1.2", "met_in_part", {}, "met_by_entry"),
        ("VSTR 6.6", "outside", {"result": "not_applicable"}, "not_applicable"),
        ("VSTR 6.6", "outside", {"result": "not_met"}, "advisory"),
    ],
)
def test_an_entry_closes_only_what_the_bench_left_open(clause, before, change, after):
    entry = Entry.model_construct(**ENTRY | change)
    assert with_entries(requirements()[clause], before, [entry]) == after


def test_a_withdrawn_entry_is_listed_and_one_of_other_software_is_not(site, runs, clients, home):
    tester = clients["tester"]
    for change in ({"result": "not_met"}, {}, {"clauses": ["VSTR 6.6"], "any_software": True}):
        tester.post("/entries", json=ENTRY | change).raise_for_status()
    assert summary(site, draft(site, runs.passing))["clauses"]["VSTR 9.4.2"] == "not_met"
    tester.post("/entries/1/withdraw", json={"reason": "The wrong antenna."}).raise_for_status()
    number = draft(site, runs.passing)
    assert summary(site, number)["clauses"]["VSTR 9.4.2"] == "met_by_entry"
    assert "The wrong antenna." in fetch(site, number, "html").read_text()
    mended = store_run(home, SPECIMEN | {"software_versions": {"ctcs": "2.2"}}, *ONE_CASE)
    clauses = summary(site, draft(site, mended))["clauses"]
    assert (clauses["VSTR 9.4.2"], clauses["VSTR 6.6"]) == ("outside", "met_by_entry")


def test_only_a_true_retest_closes_a_nonconformity(site, runs, clients, home):
    tester = clients["tester"]
    records = tester.post("/nonconformities", json={"run": runs.failing}).json()["items"]
    assert tester.post("/nonconformities", json={"run": runs.failing}).json()["items"] == records
    (record,) = (each for each in records if each["clause"] == "VSTR 5.8")
    assert record["evidence"][0]["finding"]["zh"].startswith("换端时间实测 20.")
    url, mended = (
        f"/nonconformities/{record['number']}",
        SPECIMEN | {"software_versions": {"ctcs": "2.2"}},
    )

    def refusal(run):
        reply = tester.post(f"{url}/retest", json={"run": run})
        assert reply.status_code == 409
        return reply.json()["detail"]

    good = store_run(home, mended, *ONE_CASE)
    assert "maker's answer" in refusal(good)
    tester.post(f"{url}/answers", json={"answer": "A timer was too long."}).raise_for_status()
    assert "did not come after" in refusal(runs.passing)
    assert "another specimen" in refusal(runs.awkward)
    assert "did not pass" in refusal(store_run(home, mended, "smoke"))
    loose = {"id": "loose", "title": "Loose", "extends": "default"}
    write(
        home,
        "parameters/loose.yaml",
        loose | {"parameters": {"end_switch_limit": {"value": "30 s"}}},
    )
    assert "no retest" in refusal(store_run(home, mended, *ONE_CASE, *SLOW, "--profile=loose"))
    assert tester.post(f"{url}/retest", json={"run": good}).json()["retest"]["run"] == good

    number = draft(site, good)
    page = fetch(site, number, "html").read_text()
    assert record["number"] in page and "A timer was too long." in page
    still_open = {x["number"] for x in records if x["clause"].startswith("SHJX")}
    assert set(summary(site, number)["standards"]["SHJX"]["open_nonconformities"]) == still_open


def test_a_draft_records_the_failures_of_its_own_runs(site, runs):
    found = summary(site, draft(site, runs.failing))
    assert "VSTR 5.8" in [each["clause"] for each in found["particulars"]["nonconformities"]]
    assert found["standards"]["VSTR"]["conformity"] == "does_not_conform"
