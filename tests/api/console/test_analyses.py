"""Analyses by upload: in real Chromium, and over the API."""

import json

import pytest
from playwright.sync_api import expect

from tests.api.console.bench import chromium
from tests.api.console.conftest import PATIENCE
from tests.support.harness import TOKEN
from tests.support.recordings import EPOCH, hand_overs, pcap, table, write_pcap

CAPTURE = b"".join(pcap(hand_overs(8, both=(2, 3))))


def test_from_the_upload_to_the_timeline_in_both_languages(bench, tmp_path):
    capture = write_pcap(tmp_path / "<b>线路.pcap", hand_overs(20, both=(6, 7)))
    capture.write_bytes(capture.read_bytes()[:-5])
    keys = table(tmp_path / "keys.csv", ["时间", "钥匙"], [(n, n > 3) for n in range(15)])
    complaints = []
    with chromium() as browser, browser.new_context(base_url=bench.service.url) as context:
        context.set_default_timeout(PATIENCE)
        context.on("weberror", lambda error: complaints.append(str(error.error)))
        page = context.new_page()
        page.goto("/")
        page.get_by_label("Token").fill(TOKEN)
        page.keyboard.press("Enter")
        page.get_by_role("link", name="Analyses").click()
        page.get_by_label("File 1").set_input_files(capture)
        page.get_by_text("Files from other recorders").click()
        page.get_by_label("File 2").set_input_files(keys)
        page.get_by_label("A table's own headings").fill("钥匙 = a.desk.key")
        page.get_by_label("Add to its times").first.fill("2")
        page.get_by_role("button", name="Upload and analyse").click()
        expect(page.locator("form [role=alert]")).to_contain_text("offset")
        page.get_by_label("Add to its times").first.fill("2 s")
        page.get_by_role("button", name="Upload and analyse").click()

        page.wait_for_selector("#timeline[data-ready]")
        expect(page.locator(".heading")).to_contain_text("An analysis, not a test")
        expect(page.locator(".stopped")).to_contain_text("<b>线路.pcap: reading stopped at packet")
        expect(page.locator("#files")).to_contain_text("as given: +2.000 s, within ±1 s")
        expect(page.locator("#labels .judged")).to_have_count(2)
        expect(page.locator("#moment")).to_have_text("6.000 s")
        expect(page.locator("#frames")).to_contain_text("in_control=true")

        page.get_by_role("link", name="中文").click()
        expect(page.locator(".heading")).to_contain_text("仅为分析，并非检测")
        expect(page.locator(".stopped")).to_contain_text("文件被截断")
        page.locator(".heading .menu summary").last.click()
        page.locator(".heading .danger").click()
        page.wait_for_url("/analyses")
        expect(page.locator("main")).not_to_contain_text("线路.pcap")
    assert complaints == []


def test_an_upload_is_kept_apart_from_runs_and_clauses(bench):
    api = bench.service.api
    before = [api.get(path).json() for path in ("/runs", "/coverage")]
    # Larger than any other request may be.
    large = CAPTURE + b"".join(pcap((EPOCH + 8, bytes(60_000)) for _ in range(50)))[24:]
    reply = api.post("/analyses", data={"rig": "emulated"}, files={"file": ("../x", large)})
    assert reply.status_code == 201, reply.text
    found = reply.json()
    assert (found["kind"], found["broken"]) == ("analysis", ["one-unit-in-control"])
    assert [api.get(path).json() for path in ("/runs", "/coverage")] == before
    assert api.get(f"/runs/{found['id']}").status_code == 404

    path = reply.headers["Location"].removeprefix("/api/v1")
    assert api.get(path).json() == found
    assert api.get("/analyses").json()["items"][0]["files"] == ["../x"]
    assert "a.ctcs.in_control" in api.get(f"{path}/trace?format=csv").text
    assert [api.delete(path).status_code for _ in range(2)] == [204, 404]
    assert api.get("/analyses/%2E%2E").status_code == 404


@pytest.mark.parametrize(
    ("fields", "cause"),
    [
        ({}, "rig"),
        ({"rig": "emulated", "offset": "1 s"}, "offset"),
        ({"request": "{"}, "JSON"),
        ({"request": json.dumps({"rig": "rigs/emulated.yaml"})}, "unknown rig"),
    ],
)
def test_a_mistaken_upload_is_refused(fields, cause, bench):
    reply = bench.service.api.post("/analyses", data=fields, files={"file": ("x", CAPTURE)})
    assert (reply.status_code, cause in reply.json()["detail"]) == (422, True), reply.text


def test_a_viewer_uploads_nothing(signed_in):
    viewer = signed_in("analysis viewer", "viewer")
    assert "Upload and analyse" not in viewer.text("/analyses")
    reply = viewer.send_form("/analyses", {"file0": ("x", CAPTURE)}, rig="emulated")
    assert reply.status_code == 403
