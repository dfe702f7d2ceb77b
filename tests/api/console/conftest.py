"""One service for all of the console's tests, with a passing and a failing run already in it."""

import re
from dataclasses import dataclass

import httpx
import pytest
from playwright.sync_api import expect

from tests.api.console.bench import CASE, chromium, furnish
from tests.support.harness import TOKEN, Service

PATIENCE = 90_000
expect.set_options(timeout=PATIENCE)


@dataclass
class Bench:
    service: Service
    passed: str
    failed: str

    def token(self, name, role):
        reply = self.service.api.post("/tokens", json={"name": name, "role": role})
        return reply.raise_for_status().json()["token"]


class Browser(httpx.Client):
    """What a browser without scripts would send."""

    def sign_in(self, token):
        assert self.post("/sign-in", data={"token": token}).status_code == 303
        self.form_key = re.search(r'name="form_key" value="(.*?)"', self.get("/trends").text)[1]
        return self

    def send_form(self, path, files=None, **fields):
        return self.post(path, data={"form_key": self.form_key, **fields}, files=files)

    def text(self, path, **query):
        """The page as it reads, without its markup."""
        html = self.get(path, params=query or None).raise_for_status().text
        return " ".join(re.sub(r"<[^>]*>", " ", html).split())


@pytest.fixture(scope="package")
def bench(tmp_path_factory):
    home = tmp_path_factory.mktemp("console")
    furnish(home)
    places = {"CROSSLINE_HOME": home, "CROSSLINE_LOCKS": tmp_path_factory.mktemp("locks")}
    rigs = ("--rig=virtual", "--rig=attended", "--jobs=1")
    with Service(*rigs, CROSSLINE_DATABASE_URL="", **places) as service:
        passed = service.submit("end-switching", cases=[CASE])
        nightly = {"name": "nightly", "cron": "0 22 29 2 *", "timezone": "Asia/Shanghai"}
        slow = {"plans": ["end-switching"], "cases": [CASE], "equipment": {"end_switch_s": 20.5}}
        service.api.post("/schedules", json=nightly | slow).raise_for_status()
        failed = service.api.post("/schedules/nightly/run").json()["id"]
        assert [service.ended(run)["verdict"] for run in (passed, failed)] == ["pass", "fail"]
        yield Bench(service, passed, failed)


@pytest.fixture
def guest(bench):
    with Browser(base_url=bench.service.url, timeout=120, trust_env=False) as client:
        yield client


@pytest.fixture
def admin(guest):
    return guest.sign_in(TOKEN)


@pytest.fixture
def signed_in(bench):
    """Makes a new person with a role, and signs them in."""
    clients = []

    def sign_in(name, role):
        clients.append(Browser(base_url=bench.service.url, timeout=120, trust_env=False))
        return clients[-1].sign_in(bench.token(name, role))

    yield sign_in
    for client in clients:
        client.close()


@pytest.fixture(scope="module")
def browser():
    with chromium() as browser:
        yield browser


@pytest.fixture
def complaints():
    """What the browser's console printed. A test that provokes something takes it out."""
    return []


@pytest.fixture
def page(browser, bench, complaints):
    url, requests = bench.service.url, []
    size = {"width": 1366, "height": 768}
    with browser.new_context(base_url=url, viewport=size, timezone_id="Asia/Shanghai") as context:
        context.set_default_timeout(PATIENCE)
        context.on("console", lambda message: complaints.append(message.text))
        context.on("weberror", lambda error: complaints.append(str(error.error)))
        context.on("request", lambda request: requests.append(request.url))
        page = context.new_page()
        page.goto("/")
        page.get_by_label("Token").fill(TOKEN)
        page.keyboard.press("Enter")
        page.wait_for_url("/")
        yield page
    assert complaints == []
    assert [each for each in requests if not each.removeprefix("blob:").startswith(url)] == []
