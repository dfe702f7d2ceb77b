"""The manual in the console. The fixture `page` fails on any request to another host."""

import re
from urllib.parse import unquote, urljoin, urlsplit

import pytest
from playwright.sync_api import expect

from crossline.api.console import manual
from tests.support import ROOT


def test_every_page_is_served_to_a_guest_and_every_link_leads_somewhere(guest):
    names = [name for name in manual.files() if name.endswith(".md")]
    assert len(names) == 2 + len(list(ROOT.glob("docs/**/*.md")))
    pages = {f"/manual/{x}": guest.get(f"/manual/{x}").raise_for_status().text for x in names}
    for path, html in pages.items():
        article = html.partition("<article")[2]
        assert "style=" not in article  # which the console's policy would refuse
        for link in set(re.findall(r'<(?:a|img) (?:href|src)="([^"]*)"', article)):
            url = urlsplit(urljoin(path, unquote(link)))
            if url.fragment and not url.scheme:
                assert f'id="{url.fragment}"' in pages[url.path], (path, link)
            elif not url.scheme and url.path not in pages:
                assert guest.get(url.path).is_success, (path, link)


@pytest.mark.parametrize(
    "name", ["docs/%2e%2e/%2e%2e/errors.py", "%2Fetc%2Fpasswd", "docs", "x.md"]
)
def test_nothing_but_the_manual_is_served(guest, name):
    assert guest.get(f"/manual/{name}").status_code == 404


def test_each_page_that_is_named_as_an_explanation_exists():
    templates = {path.name for path in ROOT.glob("crossline/api/console/templates/*.html")}
    assert manual._TOPICS.keys() <= templates
    named = {manual.explaining(x, language) for x in templates for language in ("en", "zh")}
    assert named <= manual.files().keys()


def test_what_is_sought_stays_text(guest):
    html = guest.get("/manual", params={"q": "<script>x</script>"}).text
    assert "<script>x" not in html and "No page has those words" in html


def test_a_page_leads_to_its_explanation_in_the_readers_language(page):
    page.goto("/schedules")
    page.get_by_role("link", name="Manual").click()
    expect(page.locator("h1")).to_have_text("Unattended runs")
    page.goto("/language/zh?next=/reports")
    page.get_by_role("link", name="手册").click()
    expect(page.locator("h1")).to_have_text("检测报告")
    assert page.locator("article img").evaluate("image => image.decode().then(() => image.width)")
    page.get_by_label("搜索手册").fill("时间继电器")
    page.keyboard.press("Enter")
    page.get_by_role("link", name="试验台的安全").click()
    page.get_by_role("link", name="This page in English").click()
    expect(page.locator("h1")).to_have_text("Safety of the rig")
