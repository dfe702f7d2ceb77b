"""How a case's page shows the monitors."""

import html

from tests.api.console.conftest import Browser
from tests.support.harness import TOKEN, Service
from tests.support.monitored import FAILING, PASSING, store_monitored_run


def test_a_response_is_spelt_out_and_the_standing_passes_are_folded(quick_plans, home, tmp_path):
    path = f"/runs/{store_monitored_run(home, tmp_path)}/case"
    with (
        Service("--rig=virtual", "--jobs=1") as service,
        Browser(base_url=service.url, timeout=120, trust_env=False) as browser,
    ):
        browser.sign_in(TOKEN)
        passing, failing = (html.unescape(browser.text(path, id=x)) for x in (PASSING, FAILING))
        browser.headers["Accept-Language"] = "zh"
        chinese = browser.text(path, id=FAILING)
    assert "Standing monitors that held: 2" in passing
    assert "A long dwell follows answered VSTR 5.8 2 answered in 0.500" in passing
    assert "service.dwell > 50 s, after each train.parted, whenever not train.moving" in failing
    assert "每当列车解编，随后计划停站时间大于 50 s" in chinese and "常驻监视项：1 项" in chinese
    assert "None" not in passing + failing + chinese
