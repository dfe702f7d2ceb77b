"""The console in real Chromium."""

import re
from datetime import datetime
from zoneinfo import ZoneInfo

from playwright.sync_api import expect

from tests.api.console.bench import CASE
from tests.support.harness import QUICK, TOKEN, eventually


def button(page, name):
    return page.get_by_role("button", name=name, exact=True)


def ask_the_operator(page, bench):
    run = bench.service.submit("asking", rig="attended", attended=True)
    page.goto(f"/runs/{run}")
    expect(page.locator(".prompt")).to_contain_text("a.ctcs.display.sound")
    return run


def test_from_signing_in_to_the_pdf_of_a_failure(page, bench):
    page.get_by_role("link", name="Start a run").click()
    page.get_by_label("Find a case or clause").fill(CASE.partition("/")[2])
    page.locator(f'[value="{CASE}"]').check()
    page.get_by_text("Emulator: defects and settings").click()
    page.get_by_label("slow-from-end-b").check()
    expect(page.locator("#curl")).to_contain_text('"defects": ["slow-from-end-b"]')
    expect(page.locator("#preview")).to_contain_text("Should take about")
    # Held, so that the page is certainly open before the run ends.
    bench.service.api.put("/rigs/virtual/hold", json={"reason": "test"}).raise_for_status()
    button(page, "Start the run").click()
    expect(page.locator("#progress")).to_contain_text("Queued")
    bench.service.api.delete("/rigs/virtual/hold").raise_for_status()
    expect(page.locator("#result")).to_contain_text("Fail")
    run_page = page.url

    page.locator("#cases a").click()
    expect(page.locator("#sentence")).to_contain_text(re.compile(r"VSTR 5\.8.*was 2\d.*≤ 20 s"))
    page.wait_for_selector("#timeline[data-ready]")
    lane = page.locator("#labels > div", has_text="a.ctcs.cab_active").locator("output")
    expect(lane.first).to_have_text("true")
    expect(page.locator("#frames")).to_contain_text("link a.ctcs")
    page.locator("#overlay").select_option("0")
    expect(lane.last).to_have_text("true")
    opened_at = page.locator("#moment").inner_text()
    page.locator("#plot").press("[")
    expect(page.locator("#moment")).not_to_have_text(opened_at)

    ask_the_operator(page, bench)
    button(page, "none").click()
    expect(page.locator("#result")).to_contain_text("Pass")

    page.goto(run_page)
    page.get_by_text("Download", exact=True).click()
    with page.expect_download() as download:
        button(page, "PDF").click()
    assert download.value.path().read_bytes().startswith(b"%PDF-")


def test_a_prompt_outlasts_a_reload_but_not_its_run(page, bench, complaints):
    run = ask_the_operator(page, bench)
    page.reload()
    expect(page.locator(".prompt")).to_contain_text("a.ctcs.display.sound")
    expect(page.locator("#step")).not_to_contain_text("none")  # the answer that passes

    # A second tab that hears nothing more, like that of a laptop that was asleep.
    late = page.context.new_page()
    late.add_init_script("window.setTimeout = () => 0")
    late.goto(page.url)
    page.bring_to_front()
    page.mouse.wheel(0, 2000)
    stop = button(page, "■ Stop")
    expect(stop).to_be_in_viewport()
    stop.click()
    expect(page.locator("#result")).to_contain_text("Stopped")
    page.reload()
    expect(page.locator(".prompt")).to_have_count(0)

    late.bring_to_front()
    button(late, "none").dispatch_event("click")
    expect(late.locator(".prompt [role=alert]")).to_contain_text("this prompt is over")
    assert "409" in complaints.pop()
    assert bench.service.get(f"/runs/{run}")["cases"][0]["answers"] == []


def test_a_live_page_outlasts_a_restart_of_the_service(page, bench, complaints):
    service = bench.service
    run = ask_the_operator(page, bench)
    service.command.append(f"--port={service.url.rpartition(':')[2]}")
    service.stop()
    expect(page.locator("#away")).to_be_visible()
    service.start()
    expect(page.locator("#away")).to_be_hidden()
    eventually(lambda: service.get(f"/runs/{run}/prompts")["items"])
    button(page, "none").click()
    expect(page.locator("#result")).to_contain_text("Pass")
    complaints[:] = [text for text in complaints if "net::ERR_" not in text]


def test_the_cause_is_one_click_from_the_overview_in_local_time(page, bench):
    night = page.locator("#results section", has_text="nightly")
    ended = datetime.fromisoformat(bench.service.get(f"/runs/{bench.failed}")["finished_at"])
    local = ended.astimezone(ZoneInfo("Asia/Shanghai"))
    expect(night.locator("time")).to_have_text(f"{local:%Y-%m-%d %H:%M}")
    night.locator(".troubles a").press("Enter")
    expect(page.locator("#sentence")).to_contain_text("End-switch time was 20.")


def test_a_refused_form_keeps_what_was_typed(page, complaints):
    page.goto("/new-schedule?plans=smoke")
    expect(page.get_by_label("Time zone")).to_have_value("Asia/Shanghai")
    page.get_by_label("Name", exact=True).fill("weekly")
    page.get_by_label("When (cron)").fill("every week")
    button(page, "Save the schedule").click()
    expect(page.locator("form [role=alert]")).to_contain_text("cron")
    expect(page.get_by_label("Name", exact=True)).to_have_value("weekly")
    assert "422" in complaints.pop()


def test_a_refused_entry_keeps_what_was_typed(page, bench, complaints):
    bench.service.api.post("/specimens", json={"id": "inspected"}).raise_for_status()
    page.goto("/entries?specimen=inspected&clause=VSTR+5.8")
    page.locator("[name=result]").select_option("met")
    page.get_by_label("When", exact=True).fill("2026-03-02")
    page.get_by_label("What was done and found").fill("It looked quick")
    button(page, "Enter it").click()
    expect(page.locator("form [role=alert]")).to_contain_text("the bench tests VSTR 5.8")
    expect(page.get_by_label("What was done and found")).to_have_value("It looked quick")
    assert "422" in complaints.pop()


def test_the_shortest_pulse_is_drawn_at_the_widest_scale(page):
    painted = page.evaluate("""async () => {
        const { draw, AXIS } = await import("/static/timeline-plot.js");
        return [[], [[901, true], [901.001, false]]].map((pulse) => {
            const lanes = [{ kind: "digital", points: [[0, false], ...pulse], passing: [] }];
            const canvas = document.body.appendChild(document.createElement("canvas"));
            canvas.style.width = "600px";
            const view = { start: 0, end: 1800 };
            draw(canvas, { view, lanes, marks: [], cursor: 0, seconds: 1800 });
            return canvas.getContext("2d").getImageData(300, AXIS + 18, 1, 1).data[3];
        });
    }""")
    assert painted[0] == 0 and painted[1] > 150


def test_in_a_chinese_browser_what_goes_wrong_reads_in_chinese(browser, bench, tmp_path):
    api = bench.service.api
    with browser.new_context(base_url=bench.service.url, locale="zh-CN") as context:
        page = context.new_page()
        page.goto("/")
        page.get_by_label("令牌").fill("wrong")
        page.keyboard.press("Enter")
        expect(page.locator("main")).to_contain_text("令牌无效")
        page.get_by_label("令牌").fill(TOKEN)
        page.keyboard.press("Enter")
        page.wait_for_url("/")

        page.goto("/new-schedule?plans=quick")
        page.get_by_label("名称").fill("夜间（1号台）")
        page.get_by_label("时间（cron）").fill("0 25 * * *")
        button(page, "保存定时任务").click()
        expect(page.get_by_role("alert")).to_contain_text("cron：'0 25 * * *' 给不出任何执行时刻")

        broken = tmp_path / "mine.yaml"
        broken.write_text(QUICK.replace("id: quick", "id: my plan\nlien: reference"))
        page.goto("/plans")
        page.get_by_text("上传测试计划").click()
        page.locator("[type=file]").set_input_files(broken)
        button(page, "校验并上传").click()
        expect(page.get_by_role("alert")).to_contain_text("未知的键 'lien'；是否应为 'line'？")
        expect(page.get_by_role("alert")).to_contain_text("应为由字母、数字")

        api.post("/specimens", json={"id": "YP/2026-001"}).raise_for_status()
        api.put("/rigs/virtual/hold", json={"reason": "更换继电器"}).raise_for_status()
        try:
            run = bench.service.submit("quick", specimen="YP/2026-001")
            page.goto(f"/runs/{run}")
            expect(page.locator("main")).to_contain_text(
                re.compile("已由 admin 挂牌至.*更换继电器")
            )
            api.post(f"/runs/{run}/cancel").raise_for_status()
        finally:
            api.delete("/rigs/virtual/hold").raise_for_status()
        expect(page.locator("main")).to_contain_text("已由 admin 取消")
        page.goto("/specimens")
        page.locator('a[href*="edit=YP"]').click()
        expect(page.locator('[name="id"]')).to_have_value("YP/2026-001")

        page.goto(f"/runs/{bench.failed}")
        page.locator("#cases a").click()
        expect(page.locator("main")).to_contain_text(re.compile(r"实测 20\.\d+.*要求 ≤ 20 s"))
        expect(page.locator("main")).not_to_contain_text(re.compile("Expected|limit is|held"))


def test_a_schedule_explores_and_keeps_doing_so_when_it_is_edited(page, bench):
    def save():
        button(page, "Save the schedule").click()
        page.wait_for_url("/schedules/roaming")
        saved = bench.service.get("/schedules/roaming")
        return saved["explore"], saved["plans"]

    explore, journeys = page.get_by_label("Explore:"), page.locator("[name=journeys]")
    page.goto("/new-schedule")
    expect(journeys).to_be_hidden()
    page.get_by_label("smoke", exact=True).check()
    explore.check()
    expect(page.locator("#plans")).to_be_hidden()
    journeys.fill("7")
    page.get_by_label("Seed of the journeys").fill("0")
    page.get_by_label("Name", exact=True).fill("roaming")
    page.get_by_label("When (cron)").fill("0 3 29 2 *")
    assert save() == ({"journeys": 7, "seed": 0}, [])
    expect(page.locator(".facts")).to_contain_text("Explores 7 journeys")
    page.goto("/schedules")
    expect(page.locator("tr", has_text="roaming")).to_contain_text("Explores 7 journeys")

    page.goto("/schedules/roaming/edit")
    expect(page.locator("#plans")).to_be_hidden()
    assert save() == ({"journeys": 7, "seed": 0}, [])

    page.goto("/schedules/roaming/edit")
    explore.uncheck()
    page.get_by_label("smoke", exact=True).check()
    assert save() == (None, ["smoke"])
    bench.service.api.delete("/schedules/roaming").raise_for_status()
