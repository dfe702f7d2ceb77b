"""A whole type test in real Chromium, on every shipped plan."""

import re

import pytest
from PIL import Image
from playwright.sync_api import expect

from crossline.bench.plan.library import Library
from crossline.bench.plan.requirements import requirements
from crossline.bench.report.standing import OPEN
from tests.api.console.bench import CASE, chromium
from tests.bench.report.support import pdf_pages, squeezed
from tests.support.harness import TOKEN, Service

PATIENCE = 300_000
PLANS = Library().plan_ids
SPECIMEN = "YP-2026-017"
ANSWER = "B 端换端超时，已缩短 <唤醒> 等待"


@pytest.fixture
def service():
    with Service("--rig=virtual", CROSSLINE_DATABASE_URL="") as service:
        yield service


@pytest.fixture
def signed_in(service):
    with chromium() as browser:

        def sign_in(token):
            page = browser.new_page(base_url=service.url)
            page.set_default_timeout(PATIENCE)
            page.goto("/")
            page.get_by_label("Token").fill(token)
            page.keyboard.press("Enter")
            page.wait_for_url("/")
            return page

        yield sign_in


def press(page, name):
    with page.expect_navigation():
        page.get_by_role("button", name=name, exact=True).click()


def save_specimen(page, software):
    page.get_by_label("Software versions").fill(f"cbtc = {software}")
    press(page, "Save the specimen")


def agree_outline(page):
    page.goto("/new-outline")
    for plan in PLANS:
        page.get_by_label(plan, exact=True).check()
    page.locator("[name=specimen]").select_option(SPECIMEN)
    page.locator("[name=language]").select_option("zh")
    press(page, "Make the outline")
    page.get_by_label("Who signed for the customer").fill("the customer's engineer")
    press(page, "Record the agreement")
    return page.url


def record_failure(page, run):
    page.goto(f"/runs/{run}")
    press(page, "Record its nonconformities")
    page.locator("#nonconformities tr", has_text="VSTR 5.8").get_by_role("link").click()
    expect(page.locator("main")).to_contain_text(re.compile(r"End-switch time was 2\d"))
    page.goto(f"/nonconformities?specimen={SPECIMEN}")
    records = [x.get_attribute("href") for x in page.locator("#nonconformities a").all()]
    for record in records:
        page.goto(record)
        page.get_by_label("The cause, and what was changed").fill(ANSWER)
        press(page, "Record the answer")
    return records


def enter(page, clauses, method, **more):
    page.goto(f"/entries?specimen={SPECIMEN}")
    for clause in clauses:
        page.get_by_label(clause, exact=True).check()
    page.locator("[name=result]").select_option("met")
    page.locator("[name=method]").select_option(method)
    page.get_by_label("When", exact=True).fill("2026-03-02")
    page.get_by_label("What was done and found").fill("对照图纸检查，符合要求")
    page.get_by_label("The other report's number").fill(more.get("number", ""))
    page.get_by_label("Photographs and files").set_input_files(more.get("files", []))
    press(page, "Enter it")


@pytest.mark.timeout(1800)
@pytest.mark.slow
def test_from_the_outline_to_a_report_that_decides_every_vstr_clause(service, signed_in, tmp_path):
    page = signed_in(TOKEN)
    page.goto("/specimens")
    page.get_by_label("Id", exact=True).fill(SPECIMEN)
    page.get_by_label("Notes").fill("两端机柜各一台")
    save_specimen(page, "1.0")
    outline = agree_outline(page)

    faulty = {"cases": [CASE], "specimen": SPECIMEN, "defects": ["slow-from-end-b"]}
    failed = service.ended(service.submit("end-switching", **faulty))["id"]
    records = record_failure(page, failed)

    page.goto(f"/specimens?edit={SPECIMEN}")
    save_specimen(page, "1.1")
    page.goto(outline)
    press(page, "Run this outline")
    retest = page.url.rpartition("/")[2]
    expect(page.locator("#result")).to_contain_text("Pass", timeout=1_500_000)
    for record in records:
        page.goto(record)
        press(page, "Close it with this run")
        expect(page.locator("main")).to_contain_text(f"{retest} · cbtc 1.1")

    left = service.get("/coverage", specimen=SPECIMEN)["clauses"]
    left = [x for x in left if x.startswith("VSTR") and left[x]["outcome"] in OPEN]
    Image.new("RGB", (800, 600), "teal").save(photograph := tmp_path / "机柜.jpg")
    enter(page, left[1:], "inspection", files=[photograph])
    page.goto(f"/coverage?specimen={SPECIMEN}")
    expect(page.locator(".facts div", has_text="VSTR")).to_contain_text("No conclusion yet")
    enter(page, left[:1], "other_laboratory", number="EMC-2026-0412")
    page.goto(f"/coverage?specimen={SPECIMEN}")
    expect(page.locator(".facts div", has_text="VSTR")).to_contain_text("Conforms")

    page.get_by_role("link", name="Draft a report").click()
    page.locator("[name=language]").select_option("zh")
    press(page, "Make the draft")
    report, number = page.url, page.url.rpartition("/")[2]
    for name, role, verb in (
        ("tester", "engineer", "Sign as tester"),
        ("reviewer", "engineer", "Sign as reviewer"),
        ("approver", "approver", "Approve and issue"),
    ):
        token = service.api.post("/tokens", json={"name": name, "role": role}).json()["token"]
        (page := signed_in(token)).goto(report)
        expect(page.locator(".facts")).to_contain_text(re.compile(rf"{SPECIMEN}.*cbtc 1\.1", re.S))
        page.get_by_label("have read this report").check()
        press(page, verb)
    expect(page.locator(".heading")).to_contain_text("Issued")

    def download(format):
        reply = service.api.get(f"/reports/{number}/file", params={"format": format})
        return reply.raise_for_status()

    issued = download("json").json()["clauses"]
    outcomes = {clause: issued[clause] for clause in requirements() if clause.startswith("VSTR")}
    assert set(outcomes.values()) <= {"met", "met_by_entry", "not_applicable"}
    assert [x for x in outcomes if outcomes[x] == "met_by_entry"] == left
    (tmp_path / "report.pdf").write_bytes(download("pdf").content)
    text = squeezed("".join(pdf_pages(tmp_path / "report.pdf")))
    told = [failed, ANSWER, "两端机柜各一台", "EMC-2026-0412", "机柜.jpg", "仿真设备"]
    told += [
        "T/VSTR 022—2024：符合。",
        "T/SHJX 049—2022：尚不能得出结论。",
        "大纲为 1.0，实际为 1.1",
    ]
    assert [x for x in told if squeezed(x) not in text] == []
