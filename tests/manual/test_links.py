"""Every link leads somewhere, and every page can be found."""

from urllib.parse import unquote, urlsplit

from tests.manual.pages import CHINESE, DOCS, PAGES, README, README_ZH, Page, each
from tests.support import ROOT


def resolves(page, link):
    url = urlsplit(link)
    target = (page.path.parent / unquote(url.path)).resolve() if url.path else page.path
    if not (target.exists() and target.is_relative_to(ROOT.resolve())):
        return False
    return not url.fragment or unquote(url.fragment) in Page(target).anchors


@each(PAGES)
def test_links_and_anchors_resolve(page):
    local = [link for link in page.links if not urlsplit(link).scheme]
    assert [link for link in local if not resolves(page, link)] == []


@each([README, README_ZH])
def test_the_table_lists_every_page(page):
    """The Chinese README lists a page's Chinese twin in its place."""
    names = {str(doc.path.relative_to(ROOT)) for doc in DOCS}
    chinese = {str(doc.path.relative_to(ROOT)) for doc in CHINESE}
    others = {name.replace("zh/", "") for name in chinese} if page is README_ZH else chinese
    assert names - others - set(page.table_links) == set()
