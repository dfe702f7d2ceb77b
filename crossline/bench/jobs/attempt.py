"""One attempt at one case, watched from the worker's side."""

import math
import threading
import time
from contextlib import suppress
from pathlib import Path
from typing import Any

from crossline.bench.engine import Answer, Progress, Prompt
from crossline.bench.jobs import reasons
from crossline.bench.jobs.chores import Chores
from crossline.bench.jobs.driving import Refused, Use
from crossline.bench.jobs.messages import (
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
from crossline.bench.jobs.processes import CaseProcess
from crossline.bench.results import CaseResult, Wording
from crossline.bench.site import Site
from crossline.bench.store import attempts, prompts, runs, traces
from crossline.bench.store.attempts import Claim

POLL_SECONDS = 0.2
START_SECONDS = 120
"""For a new process to start, on a machine however busy."""
STOP_SECONDS = 10
"""For a case to reach the safe state when told to stop. After that its process is killed."""
JUDGING_SHARE = 0.05
"""A case shows no progress while it is judged, which takes at most this share of its length."""
PATIENCE_SHARE = 0.7
"""Of `offline_after`: a frozen worker's case ends before others take the worker for dead."""
TRACE_SECONDS = 0.5


class Broken(Exception):
    """The attempt gave no result."""

    def __init__(self, why: Wording) -> None:
        self.why = why


def trace_path(site: Site, claim: Claim) -> Path:
    return site.settings.scratch / f"{claim.claim}.mcap"


class Attempt:
    """The caller's thread talks to the process, and another one to the database.

    So a database that is away holds up neither the case, nor its deadline, nor a stop.
    """

    def __init__(
        self,
        site: Site,
        claim: Claim,
        process: CaseProcess,
        stopping: threading.Event,
        use: Use | None,
    ) -> None:
        self.halt: Wording | None = None
        """Why the run must end, once it must."""
        self.interrupted = False
        self._site = site
        self._claim = claim
        self._process = process
        self._stopping = stopping
        self._use = use
        self._shown: Progress | None = None
        self._sent = 0
        self.dispossessed = False
        self._refused = False
        self._progress: Progress | None = None
        self._asked: dict[str, Prompt] = {}
        self._posted: set[str] = set()
        self._answers: dict[str, Answer] = {}
        self._deadline = time.monotonic() + START_SECONDS

    def run(self, digest: str, campaign: bytes) -> CaseResult:
        process, claim = self._process, self._claim
        news = None if process.snapshot == digest else campaign
        process.snapshot = digest
        patience = PATIENCE_SHARE * self._site.options.timing.offline_after if self._use else None
        chores = Chores(wait_first=True)
        chores.every(POLL_SECONDS, self._liaise)
        if self._use:
            chores.every(TRACE_SECONDS, self._send_trace)
        chores.start()
        try:
            trace = trace_path(self._site, claim)
            process.pipe.send(Job(news, claim.case_id, claim.attempt, trace, patience))
            return self._watch()
        except (EOFError, OSError):
            raise Broken(reasons.process_died(process.kill())) from None
        finally:
            chores.stop()

    def _watch(self) -> CaseResult:
        pipe = self._process.pipe
        hung, kill_at = False, None
        while kill_at is None or time.monotonic() < kill_at:
            if pipe.poll(POLL_SECONDS):
                message = pipe.recv()
                if isinstance(message, CaseResult):
                    if hung:
                        break
                    return message
                if isinstance(message, Failed):
                    raise Broken(reasons.bench_failed(message.cause))
                self._hear(message)
            while self._answers:
                pipe.send(Reply(*self._answers.popitem()))
            if kill_at is None:
                hung = time.monotonic() > self._deadline
                if (
                    hung
                    or self._refused
                    or self.halt
                    or self.dispossessed
                    or self._stopping.is_set()
                ):
                    self._tell(Stop())
                    self.interrupted = True
                    patience = min(STOP_SECONDS, self._site.options.timing.hung_after)
                    kill_at = time.monotonic() + patience
        self._process.kill()
        raise Broken(reasons.hung(self._site.options.timing.hung_after) if hung else reasons.DEAF)

    def _hear(self, message: Begun | Ending | Progress | Prompt | Ready | Withdrawn) -> None:
        match message:
            case Ready():
                self._let_go()
            case Progress():
                if self._use:
                    self._tell(Heard())
                before, self._progress = self._progress, message
                if before and before.seconds == message.seconds:
                    return
            case Ending():
                self.interrupted = True
            case Prompt():
                self._asked = self._asked | {message.id: message}
            case Withdrawn():
                self._asked = {k: v for k, v in self._asked.items() if k != message.prompt}
        waiting = sum(prompt.timeout_s for prompt in self._asked.values())
        judging = JUDGING_SHARE * (self._progress.seconds if self._progress else 0)
        self._deadline = time.monotonic() + self._site.options.timing.hung_after + waiting + judging

    def _tell(self, message: object) -> None:
        with suppress(OSError):  # it has ended, and its result may still be waiting to be read
            self._process.pipe.send(message)

    def _let_go(self) -> None:
        """This worker may have been frozen, and taken for dead, since it claimed the case."""
        try:
            if self._use:
                self._use.check()
            self._tell(Go())
        except Refused:
            self._refused = True

    def _liaise(self) -> None:
        self._read_orders()
        self._exchange_prompts()
        if (progress := self._progress) and progress is not self._shown:
            with self._site.db.write() as c:
                attempts.show(c, self._claim, _live(progress))
            self._shown = progress

    def _read_orders(self) -> None:
        with self._site.db.read() as c:
            self.halt = reasons.halt(runs.get(c, self._claim.run))
            is_held = attempts.held(c, self._claim.run, self._claim.claim)
            self.dispossessed = not is_held or bool(self._use and not self._use.is_ours(c))

    def _send_trace(self) -> None:
        with suppress(FileNotFoundError), trace_path(self._site, self._claim).open("rb") as file:
            file.seek(self._sent)
            if data := file.read(traces.PART_BYTES):
                with self._site.db.write() as c:
                    traces.save_live(c, self._claim.claim, self._sent, data)
                self._sent += len(data)

    def _exchange_prompts(self) -> None:
        run, asked = self._claim.run, self._asked
        for key in self._posted - asked.keys():
            with self._site.db.write() as c:
                prompts.close(c, run, key)
            self._posted.remove(key)
        for key, prompt in asked.items():
            if key not in self._posted:
                with self._site.db.write() as c:
                    prompts.ask(c, run, self._claim.claim, prompt)
                self._posted.add(key)
            with self._site.db.read() as c:
                question = prompts.get(c, run, key)
            if question.answered_by and question.answer is not None:
                self._answers[key] = Answer(question.answer, question.answered_by)


def _live(progress: Progress) -> dict[str, Any]:
    return {
        "case": progress.case,
        "step": progress.step,
        "steps": progress.steps,
        "text": progress.text.model_dump(),
        "seconds": progress.seconds,
        "values": {name: _finite(value) for name, value in progress.values.items()},
    }


def _finite(value: object) -> object:
    """JSON has no NaN, and PostgreSQL insists."""
    return None if isinstance(value, float) and not math.isfinite(value) else value
