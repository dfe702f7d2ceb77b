"""The driver's desk and stepping, in real Chromium."""

import json
import time
from contextlib import contextmanager

import pytest
from playwright.sync_api import expect

from crossline.bench.plan.signals import catalogue
from crossline.drivers.device import monotonic
from crossline.values import SECOND
from tests.api.console.bench import chromium
from tests.support.harness import TOKEN, Service, eventually, small_library

PATIENCE = 30_000

OUTPUTS = {"supply.live"} | {
    name for name, x in catalogue().items() if x.kind == "stimulus" and x.via in ("wire", "supply")
}
WORDS = {
    "Desk": "操纵台",
    "Where the train stands": "列车初始位置",
    "Take the rig": "占用试验台",
    "Voltage": "电源电压",
    "Set": "设置",
    "Supply": "电源输出",
    "Master power": "总电源",
    "CTCS power": "CTCS 电源",
    "CBTC power": "CBTC 电源",
    "Cab key": "司机室钥匙",
    "On": "开",
    "Selector": "制式选择开关",
    "ctcs": "CTCS-2 位",
    "cbtc": "CBTC 位",
    "auto": "自动位",
    "passed": "通过",
    "In control": "● 控车",
    "CTCS brake test": "CTCS 制动测试",
    "CBTC brake test": "CBTC 制动测试",
    "Driver's speed": "司机目标速度",
    "Handle": "司机操纵",
    "drive": "正常驾驶",
    "switch system": "确认制式切换",
    "Confirm": "确认",
    "above": "上限",
    "None has failed so far.": "目前没有不通过项。",
    "End the drive": "结束驾驶",
    "By hand": "人工控制",
    "Id of the new plan": "新计划的标识",
    "Save as a case": "保存为用例",
    "Run…": "运行…",
    "Start the run": "开始运行",
    "Pass": "通过",
    "Step through…": "单步执行…",
    "Press a.desk.confirm_button": "确认按钮",
    "A signal or expression": "信号或表达式",
    "Paused": "已暂停",
    "Pause when true": "成立时暂停",
    "×20": "×20",
    "Step": "单步",
    "Continue": "继续",
}


@pytest.fixture(scope="module")
def truth(tmp_path_factory):
    return tmp_path_factory.mktemp("truth") / "log"


@pytest.fixture(scope="module")
def service(tmp_path_factory, truth):
    small_library(home := tmp_path_factory.mktemp("desk"))
    places = {"CROSSLINE_HOME": home, "CROSSLINE_TRUTH_LOG": truth, "CROSSLINE_DATABASE_URL": ""}
    with Service("--rig=virtual", "--rig=emulated", "--jobs=1", **places) as service:
        yield service


@pytest.fixture(scope="module")
def browser():
    with chromium() as browser:
        yield browser


class Person:
    def __init__(self, page, language):
        self.page = page
        self.says = WORDS.__getitem__ if language == "zh" else str

    def click(self, name, role="button", within=None):
        (within or self.page).get_by_role(role, name=self.says(name), exact=True).click()

    def control(self, name):
        return self.page.get_by_role("group", name=self.says(name), exact=True)

    def turn(self, name, position="On"):
        self.click(position, within=self.control(name))

    def enter(self, name, value):
        self.control(name).get_by_role("textbox").fill(value)
        self.turn(name, "Set")

    def pause_when(self, expression):
        self.page.get_by_label(self.says("A signal or expression")).fill(expression)
        self.click("Pause when true")
        expect(self.page.locator("#watches")).to_contain_text(expression)

    def sees(self, signal, text):
        cell = self.page.locator(f'td[data-signal="{signal}"]')
        expect(cell).to_contain_text(self.says(text).replace("● ", "●"))

    def take(self, rig, place="ctcs-plain"):
        self.click("Desk", "link")
        self.page.get_by_label(self.says("Where the train stands")).select_option(place)
        self.page.locator("[name=rig]").select_option(rig)
        self.click("Take the rig")
        self.page.wait_for_url("/desk/*")
        return self.page.url.rpartition("/")[2]

    def power_up(self):
        self.enter("Voltage", "１１０")
        for switch in ("Supply", "Master power", "CTCS power", "CBTC power", "Cab key"):
            self.turn(switch)


@contextmanager
def person(browser, service, language):
    size, errors = {"width": 1400, "height": 900}, []
    with browser.new_context(base_url=service.url, viewport=size, locale=language) as context:
        context.set_default_timeout(PATIENCE)
        context.on("weberror", lambda error: errors.append(str(error.error)))
        page = context.new_page()
        page.goto("/")
        page.locator("[name=token]").fill(TOKEN)
        page.keyboard.press("Enter")
        page.wait_for_url("/")
        yield Person(page, language)
    assert errors == []


def drive_through_a_switch(me):
    page = me.page
    me.take("virtual", "ctcs-before-open-line-switch")
    me.enter("Voltage", "141")
    expect(page.locator("#refusal")).to_contain_text(me.says("above"))
    me.power_up()
    me.click("×20")
    for system in ("cbtc", "ctcs"):
        me.turn("Selector", system)
        me.sees(f"a.{system}.self_test", "passed")
        me.sees(f"a.{system}.in_control", "In control")
        me.click(f"{system.upper()} brake test")
        me.sees(f"a.{system}.brake_test", "passed")
    me.turn("Selector", "auto")
    me.enter("Driver's speed", "50")
    me.pause_when("a.ctcs.display.prompt == 'switch_system'")
    me.turn("Handle", "drive")
    me.sees("a.ctcs.display.prompt", "switch system")
    me.pause_when("train.to_switch < -50 m")
    me.click("Confirm")
    me.click("Continue")
    me.sees("a.cbtc.in_control", "In control")
    assert float(page.locator("#speed b").inner_text()) > 40
    expect(page.locator("#missed")).to_contain_text(me.says("None has failed so far."))
    me.click("End the drive")
    expect(page.locator("#result")).to_contain_text(me.says("By hand"))


@pytest.mark.parametrize("language", ["zh", "en"])
@pytest.mark.slow
def test_drive_through_a_switch_save_it_run_it_and_stop_at_a_breakpoint(browser, service, language):
    with person(browser, service, language) as me:
        page = me.page
        drive_through_a_switch(me)
        page.get_by_label(me.says("Id of the new plan")).fill(f"切换-{language}")
        me.click("Save as a case")
        me.click("Run…", "link")
        me.click("Start the run")
        expect(page.locator("#result")).to_contain_text(me.says("Pass"))
        assert service.get("/runs/last")["cases"][0]["steps"][-1]["text"]["en"].startswith(
            "Wait until a.cbtc.in_control"
        )

        page.locator("#cases a").click()
        me.click("Step through…", "link")
        me.click("Take the rig")
        row = page.locator("#steps li", has_text=me.says("Press a.desk.confirm_button"))
        row.get_by_role("button").click()
        page.get_by_label(me.says("A signal or expression")).fill("lead.active.display.prompt")
        page.keyboard.press("Enter")
        me.click("Continue")
        expect(row).to_have_attribute("aria-current", "step")
        expect(page.locator("#status")).to_contain_text(me.says("Paused"))
        expect(page.locator("#watches")).to_contain_text("switch_system")
        stood = service.get("/runs/last/desk")["live"]["seconds"]
        time.sleep(0.5)
        assert service.get("/runs/last/desk")["live"]["seconds"] == stood
        me.click("Step")
        expect(row.locator("+ li")).to_have_attribute("aria-current", "step")
        me.click("Continue")
        expect(page.locator("#result")).to_contain_text(me.says("By hand"))
        run = service.get("/runs/last")
        assert (run["manual"], run["verdict"]) == ("stepped", "inconclusive")


def outputs_on(truth):
    """By the emulator's own log: what the bench has on, and when that last changed."""
    values, changed = {}, 0
    for line in truth.read_text().splitlines():
        entry = json.loads(line)
        driven = {k: v for k, v in entry["values"].items() if k in OUTPUTS}
        values, changed = values | driven, entry["latest"] if driven else changed
    return {name for name, value in values.items() if value}, changed


@pytest.mark.realtime
@pytest.mark.parametrize(("language", "how"), [("zh", "closed"), ("en", "cut off")])
def test_every_output_is_off_within_2_s_of_the_page_going(browser, service, truth, language, how):
    with person(browser, service, language) as me:
        run = me.take("emulated")
        me.power_up()
        me.turn("Selector", "ctcs")
        eventually(lambda: outputs_on(truth)[0] >= {"supply.output", "a.selector.at_ctcs"}, 20)
        gone = monotonic()
        me.page.close() if how == "closed" else me.page.context.set_offline(True)
        [case] = service.ended(run)["cases"]
    still_on, changed = outputs_on(truth)
    assert still_on == set()
    assert 0 < changed - gone < 2 * SECOND
    assert "page went away" in case["reason"]
