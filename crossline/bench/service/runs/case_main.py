"""The process in which cases run, away from HTTP, reports and the database."""

import logging
import math
import os
import queue
import secrets
import signal
import sys
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from multiprocessing.connection import Connection
from typing import Any

from crossline.bench.campaign.execution import judge_trace, run_case
from crossline.bench.campaign.snapshot import Campaign
from crossline.bench.engine import Answer, Progress, Prompt
from crossline.bench.engine.manual_control import ManualControl
from crossline.bench.engine.priority import collect_less_often
from crossline.bench.engine.warm import LONGEST_PAUSE, WarmRig
from crossline.bench.installation.logs import log_as_command, log_as_service
from crossline.bench.service.runs.protocol import (
    Begun,
    Ending,
    Failed,
    Given,
    Go,
    Job,
    Judge,
    Ready,
    Reply,
    Seen,
    Stop,
    SwitchedOff,
    SwitchOff,
    Withdrawn,
)
from crossline.errors import unexpected

log = logging.getLogger("crossline.bench.service.runs.case_main")

FROZEN_SECONDS = 30
"""If not even the listening thread runs for this long, the kernel ends the process."""
ORPHAN_SECONDS = 5
"""How long the safe state may take once the worker has died or frozen."""
LISTEN_SECONDS = 0.25


class CaseRunner:
    def __init__(self, worker: "Connection[Any, Any]") -> None:
        self._worker = worker
        self._sending = threading.Lock()
        self._jobs: queue.SimpleQueue[Job | Judge | SwitchOff | None] = queue.SimpleQueue()
        self._answers: dict[str, Answer] = {}
        self._control = ManualControl()
        self._stop = False
        self._ending = False
        self._decided = threading.Event()
        self._timeout: float | None = None
        self._unanswered = False

    def serve(self) -> None:
        for number in (signal.SIGINT, signal.SIGTERM):
            signal.signal(number, lambda *_: self._end())
        threading.Thread(target=self._listen, daemon=True).start()
        try:
            with WarmRig(lambda: self._stop or self._ending) as warm:
                self._work(warm)
        except Exception as error:
            log.exception("a case's process failed")
            self._send(Failed(unexpected(error)))

    def _work(self, warm: WarmRig) -> None:
        campaign: Campaign | None = None
        while (job := self._next_job(warm)) and not self._ending:
            if isinstance(job, SwitchOff):
                warm.switch_off()
                self._send(SwitchedOff(warm.emergency() is not None))
                continue
            if job.campaign:
                warm.switch_off()
                sent = Campaign.model_validate_json(job.campaign)
                campaign = sent.reusing(campaign) if campaign else sent
            assert campaign, "the first job brings one"
            if isinstance(job, Judge):
                self._send(judge_trace(campaign, job.case, job.trace))
                continue
            self._send(Begun())
            warm.longest_pause = min(LONGEST_PAUSE, job.timeout or LONGEST_PAUSE)
            result = run_case(
                campaign,
                job.case,
                job.trace,
                attempt=job.attempt,
                stop=lambda: self._stop or self._ending,
                progress=self._report,
                operator=self._ask,
                opened=self._ask_to_go if job.timeout else None,
                control=self._control,
                warm=warm if campaign.request.warm else None,
            )
            if self._ending:
                self._send(Ending())
            self._send(result)

    def _next_job(self, warm: WarmRig) -> Job | Judge | SwitchOff | None:
        warm.scan_until(lambda: not self._jobs.empty())
        return self._jobs.get()

    def _listen(self) -> None:
        with suppress(EOFError, OSError):
            # Counted in waits, so that our own pause does not make the worker seem frozen.
            silence = 0.0
            while silence < (self._timeout or math.inf):
                signal.alarm(FROZEN_SECONDS)
                if self._worker.poll(LISTEN_SECONDS):
                    silence, self._unanswered = 0, False
                    self._receive(self._worker.recv())
                elif self._unanswered:
                    silence += LISTEN_SECONDS
        signal.alarm(ORPHAN_SECONDS)
        self._end()

    def _receive(self, message: object) -> None:
        match message:
            case Job():
                self._stop, self._timeout = False, message.timeout
                self._decided.clear()
                self._answers.clear()
                self._control = ManualControl()
                self._jobs.put(message)
            case Judge() | SwitchOff():
                self._jobs.put(message)
            case Seen():
                self._control.saw(message.stamp)
            case Given():
                self._control.give(message.order, message.by)
            case Reply():
                self._answers[message.prompt] = message.answer
            case Go():
                self._decided.set()
            case Stop():
                self._stop = True
                self._decided.set()

    def _end(self) -> None:
        self._ending = True
        self._jobs.put(None)

    def _ask_to_go(self) -> None:
        self._send(Ready())
        while not (self._decided.wait(LISTEN_SECONDS) or self._ending):
            pass

    def _report(self, progress: Progress) -> None:
        self._unanswered = True
        self._send(progress)

    def _send(self, message: object) -> None:
        with self._sending, suppress(OSError):
            self._worker.send(message)

    def _ask(self, prompt: Prompt, give_up: Callable[[], bool]) -> Answer | None:
        # An id of its own, so that a late answer can never be taken for another prompt's.
        prompt = replace(prompt, id=secrets.token_hex(6))
        self._send(prompt)
        deadline = time.monotonic() + prompt.timeout_s
        while prompt.id not in self._answers and time.monotonic() < deadline and not give_up():
            time.sleep(0.02)
        self._send(Withdrawn(prompt.id))
        return self._answers.pop(prompt.id, None)


if __name__ == "__main__":
    descriptor, niceness, of_service = map(int, sys.argv[1:])
    (log_as_service if of_service else log_as_command)()
    os.nice(niceness)
    collect_less_often()
    CaseRunner(Connection(descriptor)).serve()
    # A driver's thread that is stuck must not keep the process, and its ports, alive.
    os._exit(0)
