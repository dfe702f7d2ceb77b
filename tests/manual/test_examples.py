"""Each page's commands work, typed in order. docs/contributing.md says how to write them."""

import re
import shutil
import sys
from contextlib import ExitStack

import pytest

from crossline.testplans import SHIPPED
from tests.manual.pages import CHINESE, DOCS, README, README_ZH, Page, each
from tests.manual.shell import follow, typed
from tests.support import tool
from tests.support.harness import TOKEN, Service, crossline


@pytest.fixture(scope="module")
def used_home(tmp_path_factory):
    """A data folder with one finished run, for `last` to name."""
    folder = tmp_path_factory.mktemp("used")
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("CROSSLINE_HOME", str(folder))
        patch.delenv("CROSSLINE_DATABASE_URL", raising=False)
        done = crossline("run", "end-switching", "--case=within-20-s[ctcs,a]")
    assert done.returncode == 0, done.stdout + done.stderr
    return folder


def script_of(page):
    return "".join(command.text for command in typed(page))


def marks_of(page):
    """Planning a run on an emulated rig takes no real time."""
    if re.search(r"\bemulated?\b(?!.*--(preview|cron))", script_of(page)):
        return [pytest.mark.realtime]
    return [pytest.mark.slow] if page in CHINESE else []


@each([page for page in (README, *DOCS) if typed(page)], marks=marks_of)
def test_the_commands_work(page, tmp_path, home, request):
    script = script_of(page)
    if re.search(r"\b(last|runs|compare|backup)\b", script):
        shutil.copytree(request.getfixturevalue("used_home"), home, dirs_exist_ok=True)
    shutil.copytree(SHIPPED, tmp_path / "crossline/testplans")
    (tmp_path / ".venv").symlink_to(sys.prefix)
    with ExitStack() as stack:
        variables = {"CROSSLINE_LANG": "zh"} if page in CHINESE else {}
        if "curl " in script:
            tool("curl")
            assert "$BENCH" in script, "curl must reach the test's own service"
        if "$BENCH" in script:
            service = stack.enter_context(Service("--rig=virtual"))
            variables |= {"BENCH": service.url, "CROSSLINE_TOKEN": TOKEN}
        follow(page, tmp_path, **variables)


@each([README, README_ZH, *DOCS])
def test_no_command_hides_in_a_block_that_is_not_run(page):
    for block in page.tokens:
        assert block.type != "code_block", f"line {block.map[0] + 1}: fence this block"
        if block.type == "fence":
            assert block.info not in ("bash", "shell"), f"line {block.map[0] + 1}: call it sh"


@pytest.mark.parametrize(
    ("block", "works"),
    [
        ("sh\nsay() {\n  echo \"$1\"\n}\nsay 'two\nlines' \\\n  | grep lines", True),
        ("sh\ntrue\nfalse\ntrue", False),
        ("sh\nfalse | cat", False),
        ("sh\nfalse && true\ntrue", False),
        ("sh\necho $NEVER_SET", False),
        ("sh\nfalse  # exits 1", True),
        ("sh\ntrue  # exits 1", False),
        ("sh\n(exit 2)  # exits 1", False),
        ("sh\nfalse  # not run in CI: needs a cabinet", True),
        ("sh\nfalse  # not run in CI:", False),
        ("sh\ntrue  # not run in CI: needs a cabinet\nfalse", False),
        ("sh\n# not run in CI: needs a cabinet\nfalse\nfalse", True),
        ("sh\n# not run in CI: needs a cabinet\n```\n```sh\nfalse", False),
        ("console\n$ echo one; false\none\n$ echo two\ntwo", True),
        ("console\n$ echo one\ntwo", False),
    ],
)
def test_a_wrong_example_is_noticed(block, works, tmp_path):
    (tmp_path / "page.md").write_text(f"```{block}\n```\n")
    with ExitStack() as stack:
        if not works:
            stack.enter_context(pytest.raises(AssertionError, match=r"^page\.md:\d"))
        follow(Page(tmp_path / "page.md"), tmp_path)
