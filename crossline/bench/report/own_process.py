"""Heavy work in a process of its own, so that the service stays quick and stays small."""

import multiprocessing
import os
from collections.abc import Callable
from multiprocessing.connection import Connection
from typing import Any, TypeVar

from crossline.errors import BenchError, CrosslineError, unexpected
from crossline.text import message

T = TypeVar("T")
_NICENESS = 10


class ProcessDied(BenchError):
    """The process ended with no answer: out of memory, out of time, or killed."""


def run_in_own_process(work: Callable[..., T], *arguments: object) -> T:
    """Call a module-level function in a fresh process, and wait for its result or its error."""
    context = multiprocessing.get_context("spawn")
    ours, theirs = context.Pipe(duplex=False)
    process = context.Process(target=_serve, args=(theirs, work, arguments), daemon=True)
    with ours:
        with theirs:
            process.start()
        try:
            error, result = ours.recv()
        except EOFError:
            raise ProcessDied(message("report.process-died")) from None
        finally:
            process.kill()
            process.join()
    if error:
        raise error
    answer: T = result
    return answer


def _serve(pipe: Connection, work: Callable[..., Any], arguments: tuple[object, ...]) -> None:
    os.nice(_NICENESS)
    try:
        pipe.send((None, work(*arguments)))
    except CrosslineError as error:
        pipe.send((error, None))
    except (KeyboardInterrupt, MemoryError):
        return
    except Exception as error:
        if os.environ.get("CROSSLINE_DEBUG"):
            raise
        pipe.send((BenchError(message("verdict.bench-failed", causes=unexpected(error))), None))
