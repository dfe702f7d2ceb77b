import io
from datetime import timedelta

import pytest
from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import ec
from cryptography.hazmat.primitives.serialization import pkcs12
from pyhanko.keys import load_certs_from_pemder_data
from pyhanko.pdf_utils.reader import PdfFileReader
from pyhanko.sign.validation import validate_pdf_signature
from pyhanko_certvalidator import ValidationContext

from crossline.api.actions import access
from crossline.api.actions import reports as actions
from crossline.api.actions.actor import Actor, TooMany
from crossline.bench.model.formats import FORMATS
from crossline.bench.model.metadata import ROLES
from crossline.bench.report.evidence.verify import inspect
from crossline.bench.report.render.pdf_signature import sign_pdf
from crossline.bench.report.signoff import sign, withdraw
from crossline.bench.store import reports, traces
from crossline.bench.store.columns import now
from crossline.bench.store.errors import Conflict
from crossline.errors import BenchError
from tests.bench.report.support import (
    END_SWITCH,
    SPECIMEN,
    draft,
    fetch,
    issue,
    pdf_pages,
    squeezed,
    store_run,
)


def test_from_draft_to_issue_over_http(site, runs, home, clients):
    tester, reviewer, approver = clients.values()
    (home / "lab.yaml").write_text("format: 1\nname: Lab A\nreport_prefix: STL\n")
    body = {"runs": [runs.passing], "language": "en", "commission": {"customer": "Example Rail"}}
    body["left_out"] = {runs.failing: "The emulator was set to be slow."}
    made = tester.post("/reports", json=body)
    assert made.status_code == 201, made.text
    assert made.json()["number"].startswith("STL-")
    url = f"/reports/{made.json()['number']}"

    def signs(client, role):
        return client.post(f"{url}/signatures", json={"role": role}).status_code

    assert signs(approver, "approver") == 409, "out of order"
    assert signs(tester, "tester") == 200
    assert signs(tester, "reviewer") == 409, "the same person"
    assert signs(reviewer, "reviewer") == 200
    assert signs(reviewer, "approver") == 403
    assert "DRAFT" in tester.get(f"{url}/file?format=html").text
    assert signs(approver, "approver") == 200
    assert signs(approver, "approver") == 409
    assert tester.post(f"{url}/withdraw", json={"reason": "late"}).status_code == 409
    assert tester.get("/reports?state=issued").json()["items"] == [tester.get(url).json()]

    first = {format: tester.get(f"{url}/file?format={format}").content for format in FORMATS}
    (home / "lab.yaml").write_text("format: 1\nname: Lab B\n")
    (home / "keys/evidence.pem").unlink()
    with site.db.write() as c:
        while traces.prune_one(c, now() + timedelta(days=1), failures_too=True):
            pass
    assert first == {
        format: tester.get(f"{url}/file?format={format}").content for format in FORMATS
    }
    assert tester.get(f"{url}/file?lang=zh").status_code == 409
    assert tester.get(f"/runs/{runs.passing}/trace", params={"case": END_SWITCH}).status_code == 200
    assert tester.get(f"/runs/{runs.failing}/trace", params={"case": END_SWITCH}).status_code == 404

    (home / "issued.pdf").write_bytes(first["pdf"])
    pages = [squeezed(page) for page in pdf_pages(home / "issued.pdf")]
    assert all("EMULATED" in page and "DRAFT" not in page for page in pages)
    assert all(name in pages[2] for name in ("ExampleRail", "reviewer", "approver", "LabA"))
    (home / "issued.zip").write_bytes(first["bundle"])
    assert (inspect(home / "issued.zip").valid, inspect(home / "issued.zip").issued) == (True, True)
    entries = access.audit_log(Actor.local(site), access.AuditFilter(action="report.approve"))
    assert [entry.who for entry in entries.items] == ["approver"]


def test_a_runs_report_over_http(site, runs, clients):
    tester = clients["tester"]
    page = tester.get(f"/runs/{runs.failing}/report?format=html&lang=zh")
    assert "不符合的条款" in page.text
    assert page.headers["content-security-policy"].startswith("default-src 'none'")
    document = tester.get(f"/runs/{runs.failing}/report?format=json")
    assert document.json() == tester.get(f"/runs/{runs.failing}").json()
    assert "cases" in tester.get("/schemas/run").json()["properties"]
    assert tester.get("/runs/nonesuch/report").status_code == 404
    assert tester.get(f"/runs/{runs.failing}/report?format=doc").status_code == 422
    assert list(site.settings.scratch.iterdir()) == []


def test_requests_beyond_the_queue_are_refused(site, runs, monkeypatch):
    monkeypatch.setattr(actions, "_queue", actions.threading.Semaphore(0))
    with pytest.raises(TooMany):
        actions.run_report(Actor.local(site), runs.passing, "pdf", "en")


def test_several_runs_share_a_report_and_the_others_are_listed(site, runs, home):
    again = store_run(home, SPECIMEN, "end-switching", "--case", END_SWITCH, "--seed", "3")
    page = fetch(site, draft(site, again, runs.passing), "html").read_text()
    repeats, others = page.partition('id="repeats"')[2].partition('id="other-runs"')[::2]
    assert runs.passing in repeats
    assert again in repeats
    assert runs.failing in others
    assert "that the report does not draw on: 1." in page
    assert "Spread of the end-switch time" in page


def test_runs_of_different_things_cannot_share_a_report(site, runs):
    with pytest.raises(Conflict, match="serial numbers, software versions"):
        draft(site, runs.passing, runs.awkward)
    with pytest.raises(Conflict, match="the emulator's set-up"):
        draft(site, runs.passing, runs.failing)


def test_a_correction_gets_a_new_number_and_names_the_old(site, runs, home):
    (home / "lab.yaml").write_text("format: 1\nseparate_signers: false\n")
    old = draft(site, runs.awkward)
    with pytest.raises(Conflict, match="never issued"):
        draft(site, runs.awkward, replaces=old, correction="A wrong name.")
    for role in ROLES:
        sign(site, old, role, "the only engineer")
    before = fetch(site, old, "pdf").read_bytes()

    with pytest.raises(Conflict, match="another specimen"):
        draft(site, runs.failing, replaces=old, correction="To be rid of it.")
    new = draft(site, runs.awkward, replaces=old, correction="A wrong name.")
    with pytest.raises(Conflict, match=f"{new} already corrects"):
        draft(site, runs.awkward, replaces=old, correction="A second one.")
    issue(site, new)
    assert f"replaces {old}, which is void. Reason: A wrong" in fetch(site, new, "html").read_text()
    assert fetch(site, old, "pdf").read_bytes() == before
    with site.db.read() as c:
        assert reports.get(c, old).replaced_by == new


def test_a_withdrawn_draft_cannot_be_signed(site, runs):
    number = draft(site, runs.passing)
    with site.db.read() as c:
        as_read = reports.get(c, number)
    withdraw(site, number, "reviewer", "The wrong customer.")
    page = fetch(site, number, "html").read_text()
    assert "WITHDRAWN" in page and "by reviewer. Reason: The wrong customer." in page
    with pytest.raises(Conflict, match="withdrawn"):
        sign(site, number, "tester", "tester")
    with pytest.raises(Conflict, match="changed meanwhile"), site.db.write() as c:
        reports.move(c, as_read, "tested", as_read.particulars)


def certificate(path, passphrase, days=(-1, 1), signs=True, holds=("key", "certificate")):
    key = ec.generate_private_key(ec.SECP256R1())
    name = x509.Name([x509.NameAttribute(x509.NameOID.COMMON_NAME, "Lab A")])
    start, end = (now() + timedelta(days=each) for each in days)
    made = (
        x509.CertificateBuilder(name, name, key.public_key(), 1, start, end)
        .add_extension(x509.KeyUsage(signs, signs, True, *[False] * 6), critical=True)
        .sign(key, hashes.SHA256())
    )
    locked = serialization.BestAvailableEncryption(passphrase)
    held = key if "key" in holds else None, made if "certificate" in holds else None
    path.write_bytes(pkcs12.serialize_key_and_certificates(b"lab", *held, None, locked))
    return list(load_certs_from_pemder_data(made.public_bytes(serialization.Encoding.PEM)))


def test_with_a_certificate_the_issued_pdf_is_signed(site, runs, home, monkeypatch):
    roots = certificate(home / "lab.p12", b"open sesame")
    (home / "lab.yaml").write_text("format: 1\ncertificate: lab.p12\n")
    number = draft(site, runs.awkward)
    with pytest.raises(BenchError, match="CROSSLINE_CERTIFICATE_PASSPHRASE"):
        issue(site, number)
    assert b"/ByteRange" not in fetch(site, number, "pdf").read_bytes()

    monkeypatch.setenv("CROSSLINE_CERTIFICATE_PASSPHRASE", "open sesame")
    assert sign(site, number, "approver", "approver").state == "issued"
    pdf = fetch(site, number, "pdf").read_bytes()
    (signature,) = PdfFileReader(io.BytesIO(pdf)).embedded_signatures
    status = validate_pdf_signature(signature, ValidationContext(trust_roots=roots))
    assert status.bottom_line
    assert status.coverage.name == "ENTIRE_FILE"


@pytest.mark.parametrize(
    ("made", "cause"),
    [
        ({"days": (-9, -1)}, "expired at 2"),
        ({"days": (1, 9)}, "not valid until"),
        ({"holds": ["certificate"]}, "no private key"),
        ({"holds": ["key"]}, "not the certificate"),
        ({"signs": False}, "does not allow signing"),
    ],
)
def test_a_certificate_that_cannot_sign_is_refused_with_its_cause(
    tmp_path, monkeypatch, made, cause
):
    certificate(tmp_path / "lab.p12", b"open", **made)
    monkeypatch.setenv("CROSSLINE_CERTIFICATE_PASSPHRASE", "open")
    with pytest.raises(BenchError, match=f"lab.p12.*{cause}"):
        sign_pdf(b"", tmp_path / "lab.p12", "test")
