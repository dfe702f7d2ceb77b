"""The data folder that the console's tests use, and a real browser."""

from contextlib import contextmanager

from playwright.sync_api import sync_playwright

from tests.support import tool
from tests.support.harness import small_library, write

CASE = "end-switching/within-20-s[ctcs,b]"

ASKING = """\
format: 1
id: asking
title: {en: Asking, zh: 询问}
cases:
  - id: listen
    title: {en: The operator listens, zh: 操作员监听}
    steps:
      - check: a.ctcs.display.sound == 'none'
        name: silent
        covers: VSTR 5.8
"""


def furnish(home):
    small_library(home)
    (home / "plans/end-switching.yaml").unlink()  # the shipped one, in place of its stand-in
    write(home, "plans/asking.yaml", ASKING)
    by_hand = {"a.ctcs.display.sound": "operator"}
    write(home, "rigs/attended.yaml", {"extends": "virtual", "signals": by_hand})
    # Hardware that no worker serves, so that nothing ever connects to it.
    card = {"driver": "modbus", "profile": "emulated", "host": "127.0.0.1"}
    cabinet = {"devices": {"card": card}, "signals": {"a.master_power": "card do0"}}
    write(home, "rigs/cabinet.yaml", cabinet | {"accept_unattended_risk": True})


@contextmanager
def chromium():
    path = tool("chromium")
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=path)
        yield browser
        browser.close()
