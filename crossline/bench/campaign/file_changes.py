"""How the frozen files of two runs differ. It needs no git, and shows what was never committed."""

from difflib import unified_diff
from itertools import islice
from typing import Literal

from pydantic import Field

from crossline.bench.campaign.snapshot import Campaign
from crossline.bench.model.checkouts import Checkout
from crossline.bench.model.forms import View
from crossline.bench.plan.release import ORIGINAL
from crossline.errors import BadInput
from crossline.files import decode
from crossline.text import Text

MAX_LINES = 5000
"""Comparing longer files can take minutes."""
MAX_SHOWN = 1000


class FileChange(View):
    path: str
    change: Literal["added", "removed", "changed"] = Field(
        description="`added` and `removed`: only one of the runs used it"
    )
    diff: list[str] | None = Field(description="Unified. Null for a workbook, or a very long file")
    cut: bool = Field(default=False, description="The diff goes on")

    @property
    def text(self) -> Text:
        if self.change == "added":
            return Text("not used before", "之前未使用")
        if self.change == "removed":
            return Text("no longer used", "不再使用")
        if self.diff == []:
            return Text("only its encoding or line ends changed", "仅编码或换行符有改动")
        return Text("changed", "有改动")


class FileChanges(View):
    run: str
    other: str | None
    checkouts: list[Checkout]
    checkouts_before: list[Checkout]
    files: list[FileChange]


def file_changes(before: Campaign, now: Campaign) -> list[FileChange]:
    old, new = _used(before), _used(now)
    found = []
    for path in sorted(old.keys() | new.keys()):
        if path not in old or path not in new:
            found.append(
                FileChange(path=path, change="added" if path in new else "removed", diff=None)
            )
        elif old[path] != new[path]:
            found.append(_changed(path, old[path], new[path]))
    return found


def _used(campaign: Campaign) -> dict[str, bytes]:
    """A campaign also keeps some plans that it does not run, and the originals of a lab's files."""
    unused = {
        x for plan, x in campaign.file_set.paths("plans").items() if plan not in campaign.plans
    }
    return {
        path: data
        for path, data in campaign.files.items()
        if path not in unused and not path.startswith(ORIGINAL)
    }


def _changed(path: str, old: bytes, new: bytes) -> FileChange:
    """The diff is empty if only the encoding or the line ends differ."""
    try:
        texts = [decode(path, data).splitlines() for data in (old, new)]
    except BadInput:
        texts = []
    if not texts or max(map(len, texts)) > MAX_LINES:
        return FileChange(path=path, change="changed", diff=None)
    lines = list(islice(unified_diff(texts[0], texts[1], lineterm=""), 2, MAX_SHOWN + 3))
    return FileChange(
        path=path, change="changed", diff=lines[:MAX_SHOWN], cut=len(lines) > MAX_SHOWN
    )
