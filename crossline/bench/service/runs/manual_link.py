"""The worker's side of a manual run: it passes on orders and stamps, and judges meanwhile."""

import time
from collections import deque
from contextlib import suppress
from pathlib import Path
from typing import Any

from crossline.bench.installation.site import Site
from crossline.bench.model.results import CaseResult
from crossline.bench.service.runs.processes import CaseProcess
from crossline.bench.service.runs.protocol import Failed, Given, Judge, Seen
from crossline.bench.store import manual
from crossline.bench.store.attempts import Lease
from crossline.messages.documents import pack

EXCHANGE_SECONDS = 0.05
JUDGE_SECONDS = 1
JUDGE_NICENESS = 5
REST = 2
"""Each judging reads the whole trace again. The next waits this many times as long as it took."""
FAILURES_SHOWN = 20


class ManualLink:
    def __init__(self, site: Site, lease: Lease, campaign: bytes, trace: Path) -> None:
        self.outbox: deque[Seen | Given] = deque()
        """For the case's process."""
        self._site, self._lease, self._trace = site, lease, trace
        self._campaign: bytes | None = campaign
        self._last_order = 0
        self._judged: dict[str, Any] | None = None
        self._judged_size, self._judge_after = 0, 0.0
        # In a process of its own, so that neither the scan nor the stamps wait for it.
        self._judge = CaseProcess(JUDGE_NICENESS)

    def exchange(self, live: dict[str, Any]) -> None:
        with self._site.db.write() as c:
            seen = manual.exchange(c, self._lease, live | {"judged": self._judged})
            orders = manual.orders(c, self._lease.run, self._last_order)
        if seen:
            self.outbox.append(Seen(seen))
        for number, order, by in orders:
            self.outbox.append(Given(order, by))
            self._last_order = number

    def judge(self) -> None:
        size = self._trace.stat().st_size if self._trace.exists() else 0
        if size == self._judged_size or (began := time.monotonic()) < self._judge_after:
            return
        with suppress(EOFError, OSError):  # `close` has ended the process
            self._judge.pipe.send(Judge(self._campaign, self._lease.case_id, self._trace))
            is_first, self._campaign = bool(self._campaign), None
            result = self._judge.pipe.recv()
            if not isinstance(result, Failed):
                self._judged, self._judged_size = _so_far(result), size
            ended = time.monotonic()
            self._judge_after = ended + (0 if is_first else REST * (ended - began))

    def close(self) -> None:
        self._judge.kill()


def _so_far(result: CaseResult) -> dict[str, Any]:
    missed = [check for check in result.checks if check.verdict in ("fail", "advisory")]
    missed.sort(key=lambda check: check.at.latest if check.at else 0)
    return {
        "seconds": result.bench_seconds,
        "monitors_off": len(result.monitors_off),
        "missed": [
            {
                "name": check.name,
                "verdict": check.verdict,
                "label": pack(check.label),
                "sentence": pack(check.sentence),
            }
            for check in missed[:FAILURES_SHOWN]
        ],
    }
