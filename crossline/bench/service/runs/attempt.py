"""One attempt at one case, watched from the worker's side."""

import math
import threading
import time
from contextlib import suppress
from pathlib import Path
from typing import Any

from crossline.bench.engine import Answer, Progress, Prompt
from crossline.bench.installation.site import Site
from crossline.bench.model.manual import PAUSES
from crossline.bench.model.results import CaseResult
from crossline.bench.service.periodic import PeriodicTasks
from crossline.bench.service.rigs.driving import Refused, Use
from crossline.bench.service.runs import reasons
from crossline.bench.service.runs.manual_link import EXCHANGE_SECONDS, JUDGE_SECONDS, ManualLink
from crossline.bench.service.runs.processes import CaseProcess
from crossline.bench.service.runs.protocol import (
    Begun,
    Ending,
    Failed,
    Go,
    Heard,
    Job,
    Ready,
    Reply,
    Stop,
    Withdrawn,
)
from crossline.bench.store import attempts, prompts, runs, traces
from crossline.bench.store.attempts import Lease
from crossline.messages.documents import pack
from crossline.text import Text, message

POLL_SECONDS = 0.2
START_SECONDS = 120
"""For a new process to start, on a machine however busy."""
STOP_SECONDS = 10
"""For a case to reach the safe state when told to stop. After that its process is killed."""
JUDGING_SHARE = 0.05
"""A case shows no progress while it is judged, which takes at most this share of its length."""
TIMEOUT_SHARE = 0.7
"""Of `offline_after`: a frozen worker's case ends before others treat the worker as dead."""
TRACE_SECONDS = 0.5


class Broken(Exception):
    """The attempt gave no result."""

    def __init__(self, why: Text) -> None:
        self.why = why


def trace_path(site: Site, lease: Lease) -> Path:
    return site.settings.scratch / f"{lease.lease}.mcap"


class Attempt:
    """The caller's thread talks to the process, and another one to the database.

    So an unreachable database delays neither the case, nor its deadline, nor a stop.
    """

    def __init__(
        self,
        site: Site,
        lease: Lease,
        process: CaseProcess,
        stopping: threading.Event,
        use: Use | None,
    ) -> None:
        self.halt: Text | None = None
        """Why the run must end, once it must."""
        self.interrupted = False
        self._site = site
        self._lease = lease
        self._process = process
        self._stopping = stopping
        self._use = use
        self._shown: Progress | None = None
        self._link: ManualLink | None = None
        self._sent = 0
        self.lease_lost = False
        self._refused = False
        self._progress: Progress | None = None
        self._asked: dict[str, Prompt] = {}
        self._posted: set[str] = set()
        self._answers: dict[str, Answer] = {}
        self._deadline = time.monotonic() + START_SECONDS

    def run(self, digest: str, campaign: bytes, is_manual: bool = False) -> CaseResult:
        process, lease = self._process, self._lease
        updates = None if process.snapshot == digest else campaign
        process.snapshot = digest
        timeout = TIMEOUT_SHARE * self._site.options.timing.offline_after if self._use else None
        tasks = PeriodicTasks(wait_first=True)
        tasks.every(POLL_SECONDS, self._sync_database)
        if self._use:
            tasks.every(TRACE_SECONDS, self._send_trace)
        trace = trace_path(self._site, lease)
        if is_manual:
            self._link = ManualLink(self._site, lease, campaign, trace)
            tasks.every(EXCHANGE_SECONDS, self._show)
            tasks.every(JUDGE_SECONDS, self._link.judge)
        else:
            tasks.every(POLL_SECONDS, self._show)
        tasks.start()
        try:
            process.pipe.send(Job(updates, lease.case_id, lease.attempt, trace, timeout))
            return self._watch()
        except (EOFError, OSError):
            raise Broken(message("run.process-died", how=process.kill())) from None
        finally:
            tasks.stop()
            if self._link:
                self._link.close()

    def _watch(self) -> CaseResult:
        pipe = self._process.pipe
        hung, kill_at = False, None
        while kill_at is None or time.monotonic() < kill_at:
            if pipe.poll(EXCHANGE_SECONDS if self._link else POLL_SECONDS):
                received = pipe.recv()
                if isinstance(received, CaseResult):
                    if hung:
                        break
                    return received
                if isinstance(received, Failed):
                    raise Broken(reasons.bench_failed(received.cause))
                self._hear(received)
            while self._answers:
                pipe.send(Reply(*self._answers.popitem()))
            while self._link and self._link.outbox:
                self._tell(self._link.outbox.popleft())
            if kill_at is None:
                hung = time.monotonic() > self._deadline
                if hung or self._refused or self.halt or self.lease_lost or self._stopping.is_set():
                    self._tell(Stop())
                    self.interrupted = True
                    timeout = min(STOP_SECONDS, self._site.options.timing.hung_after)
                    kill_at = time.monotonic() + timeout
        self._process.kill()
        if hung:
            raise Broken(message("run.hung", seconds=self._site.options.timing.hung_after))
        raise Broken(reasons.STOP_IGNORED)

    def _hear(self, received: Begun | Ending | Progress | Prompt | Ready | Withdrawn) -> None:
        match received:
            case Ready():
                self._allow_start()
            case Progress():
                if self._use:
                    self._tell(Heard())
                before, self._progress = self._progress, received
                if before and before.seconds == received.seconds and not _stands_still(received):
                    return
            case Ending():
                self.interrupted = True
            case Prompt():
                self._asked = self._asked | {received.id: received}
            case Withdrawn():
                self._asked = {k: v for k, v in self._asked.items() if k != received.prompt}
        waiting = sum(prompt.timeout_s for prompt in self._asked.values())
        judging = JUDGING_SHARE * (self._progress.seconds if self._progress else 0)
        self._deadline = time.monotonic() + self._site.options.timing.hung_after + waiting + judging

    def _tell(self, order: object) -> None:
        with suppress(OSError):  # it has ended, and its result may still be waiting to be read
            self._process.pipe.send(order)

    def _allow_start(self) -> None:
        """This worker may have been frozen, and treated as dead, since it took the case."""
        try:
            if self._use:
                self._use.check()
            self._tell(Go())
        except Refused:
            self._refused = True

    def _sync_database(self) -> None:
        self._read_orders()
        self._exchange_prompts()

    def _show(self) -> None:
        if (progress := self._progress) and progress is not self._shown:
            if self._link:
                self._link.exchange(_live(progress))
            else:
                with self._site.db.write() as c:
                    attempts.show(c, self._lease, _live(progress))
            self._shown = progress

    def _read_orders(self) -> None:
        with self._site.db.read() as c:
            self.halt = reasons.halt(runs.get(c, self._lease.run))
            is_leased = attempts.by_token(c, self._lease.run, self._lease.lease)
            self.lease_lost = not is_leased or bool(self._use and not self._use.is_ours(c))

    def _send_trace(self) -> None:
        with suppress(FileNotFoundError), trace_path(self._site, self._lease).open("rb") as file:
            file.seek(self._sent)
            if data := file.read(traces.PART_BYTES):
                with self._site.db.write() as c:
                    traces.save_live(c, self._lease.lease, self._sent, data)
                self._sent += len(data)

    def _exchange_prompts(self) -> None:
        run, asked = self._lease.run, self._asked
        for key in self._posted - asked.keys():
            with self._site.db.write() as c:
                prompts.close(c, run, key)
            self._posted.remove(key)
        for key, prompt in asked.items():
            if key not in self._posted:
                with self._site.db.write() as c:
                    prompts.ask(c, run, self._lease.lease, prompt)
                self._posted.add(key)
            with self._site.db.read() as c:
                question = prompts.get(c, run, key)
            if question.answered_by and question.answer is not None:
                self._answers[key] = Answer(question.answer, question.answered_by)


def _stands_still(progress: Progress) -> bool:
    """A person has stopped a simulated clock, which is no sign of a hang."""
    panel = progress.panel
    return panel is not None and panel.pace is not None and panel.state in PAUSES


def _live(progress: Progress) -> dict[str, Any]:
    panel = {"panel": progress.panel.model_dump()} if progress.panel else {}
    return {
        **panel,
        "case": progress.case,
        "step": progress.step,
        "steps": progress.steps,
        "text": pack(progress.text),
        "seconds": progress.seconds,
        "values": {name: _finite(value) for name, value in progress.values.items()},
    }


def _finite(value: object) -> object:
    """JSON has no NaN, and PostgreSQL refuses it."""
    return None if isinstance(value, float) and not math.isfinite(value) else value
