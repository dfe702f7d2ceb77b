"""Case processes, started in advance so that a case does not wait for Python to start."""

import os
import signal
import subprocess
import sys
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from multiprocessing import Pipe

from crossline.bench.installation.logs import logs_as_service
from crossline.bench.service.runs.protocol import SwitchedOff, SwitchOff
from crossline.text import message

MAX_JOBS_BY_DEFAULT = 16


def default_jobs() -> int:
    return min(len(os.sched_getaffinity(0)), MAX_JOBS_BY_DEFAULT)


class CaseProcess:
    def __init__(self, niceness: int) -> None:
        self.pipe, theirs = Pipe()
        self.snapshot: str | None = None
        """The digest of the campaign that it holds."""
        numbers = map(str, (theirs.fileno(), niceness, int(logs_as_service())))
        with theirs:
            # In a group of its own, Ctrl-C reaches it only as the worker's orderly stop.
            self._process = subprocess.Popen(
                [sys.executable, "-P", "-m", "crossline.bench.service.runs.case_main", *numbers],
                pass_fds=[theirs.fileno()],
                stdin=subprocess.DEVNULL,
                stdout=subprocess.DEVNULL,
                process_group=0,
            )

    @property
    def alive(self) -> bool:
        return self._process.poll() is None

    def switch_off(self, within: float) -> SwitchedOff | None:
        """After the last case of a warm run. None if it does not say that it has."""
        deadline = time.monotonic() + within
        with suppress(EOFError, OSError):
            self.pipe.send(SwitchOff())
            while self.pipe.poll(max(deadline - time.monotonic(), 0)):
                if isinstance(answer := self.pipe.recv(), SwitchedOff):
                    return answer
        return None

    def kill(self) -> str:
        """End it, with whatever it started, and say how it ended."""
        if self._process.returncode is None:
            with suppress(ProcessLookupError):
                os.killpg(self._process.pid, signal.SIGKILL)
        self.pipe.close()
        status = self._process.wait()
        return (
            message("run.signal", number=-status)
            if status < 0
            else message("run.exit-status", status=status)
        )


class Pool:
    def __init__(self, size: int, niceness: int = 0) -> None:
        self.size = size
        self._niceness = niceness
        self._places = threading.Semaphore(size)
        self._lock = threading.Lock()
        self._idle: list[CaseProcess] = []

    def warm(self, count: int) -> None:
        with self._lock:
            while len(self._idle) < min(count, self.size):
                self._idle.insert(0, CaseProcess(self._niceness))

    @contextmanager
    def borrow(self) -> Iterator[CaseProcess]:
        with self._places:
            process = self._take()
            try:
                yield process
            except BaseException:
                process.kill()
                raise
            with self._lock:
                self._idle.append(process if process.alive else CaseProcess(self._niceness))

    def close(self) -> None:
        with self._lock:
            while self._idle:
                self._idle.pop().kill()

    def _take(self) -> CaseProcess:
        with self._lock:
            while self._idle:
                if (process := self._idle.pop()).alive:
                    return process
                process.kill()
        return CaseProcess(self._niceness)
