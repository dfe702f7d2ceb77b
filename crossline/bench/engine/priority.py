"""Keeps the operating system and the interpreter from delaying the scan."""

import gc
import os
import sys
import threading
from collections.abc import Collection, Iterator
from contextlib import contextmanager, suppress

PRIORITY = 10
SWITCH_SECONDS = 0.0005


def collect_less_often() -> None:
    """For a process that compiles plans, which makes many objects and little garbage."""
    gc.set_threshold(20_000)


@contextmanager
def real_time_priority(others: Collection[threading.Thread]) -> Iterator[bool]:
    """Yields whether real-time priority was granted to this thread and to all but `others`."""
    ours = {threading.current_thread(), *(t for t in threading.enumerate() if t not in others)}
    switching = sys.getswitchinterval()
    before = os.sched_getscheduler(0), os.sched_getparam(0)
    sys.setswitchinterval(SWITCH_SECONDS)
    policy = os.SCHED_RR | os.SCHED_RESET_ON_FORK
    for thread in ours:
        with suppress(OSError):
            os.sched_setscheduler(thread.native_id or 0, policy, os.sched_param(PRIORITY))
    try:
        yield os.sched_getscheduler(0) == policy
    finally:
        with suppress(OSError):
            os.sched_setscheduler(0, *before)
        sys.setswitchinterval(switching)


@contextmanager
def manual_garbage_collection() -> Iterator[None]:
    """A full garbage collection would stall the scan for tens of milliseconds, so none is made."""
    was_enabled = gc.isenabled()
    gc.disable()
    collect_young()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


def collect_young() -> None:
    """Frees the cycles of the last second, which takes well under a millisecond."""
    gc.collect(1)
