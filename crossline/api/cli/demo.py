"""The bench from end to end, as a lab's own script would drive it."""

import json
import os
import re
import secrets
import shlex
import subprocess
import sys
import tempfile
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import Future
from contextlib import ExitStack, closing, contextmanager
from pathlib import Path
from typing import Any

from crossline.api.cli.client import Client
from crossline.api.cli.display import EXIT_STATUS, Display, print_summary
from crossline.api.cli.output import say
from crossline.bench.rig.interrupts import unwinding
from crossline.errors import BenchError
from crossline.text import message

REQUESTS: tuple[dict[str, Any], ...] = (
    {"plans": ["smoke"], "rig": "emulated"},
    {
        "plans": [
            "power-up",
            "brake-test",
            "stopped-switching",
            "non-stop-switching",
            "end-switching",
        ],
        "rig": "virtual",
    },
)


def run_demo(folder: Path | None) -> int:
    folder = (folder or Path(tempfile.mkdtemp(prefix="crossline-demo-"))).absolute()
    folder.mkdir(parents=True, exist_ok=True)
    token = secrets.token_urlsafe(24)
    with ExitStack() as stack:
        stack.enter_context(unwinding())
        url = stack.enter_context(_service(folder, token))
        client = stack.enter_context(closing(Client(url, token)))
        say(message("cli.demo-service", url=url, folder=folder))
        with Display(every_case=False) as display:
            finished = [_start(client, display, folder, request) for request in REQUESTS]
            runs = [wait() for wait in finished]
    for run, _ in runs:
        print()
        print_summary(run)
    print()
    for run, report in runs:
        say(message("cli.demo-report", rig=run["rig"], report=report))
    own = sys.argv[0]
    command = shlex.join([sys.executable, "-m", "crossline"] if own.endswith(".py") else [own])
    home = f"CROSSLINE_HOME={shlex.quote(str(folder))}"
    say(message("cli.demo-pdf", home=home, command=command))
    say(message("cli.demo-console", home=home, token=token, command=command))
    return max(EXIT_STATUS[run["verdict"]] for run, _ in runs)


@contextmanager
def _service(folder: Path, token: str) -> Iterator[str]:
    """A service of its own, which touches nothing of the user's installation."""
    env = {**os.environ, "CROSSLINE_HOME": str(folder), "CROSSLINE_ADMIN_TOKEN": token}
    env.pop("CROSSLINE_DATABASE_URL", None)
    rigs = [f"--rig={request['rig']}" for request in REQUESTS]
    command = [sys.executable, "-P", "-m", "crossline", "serve", "--port=0", *rigs]
    log = folder / "service.log"
    with (
        log.open("w") as errors,
        subprocess.Popen(
            command, env=env, stdout=subprocess.PIPE, stderr=errors, text=True
        ) as serve,
    ):
        try:
            url = re.search(r"http://\S+", serve.stdout.readline() if serve.stdout else "")
            if url is None:
                raise BenchError(message("cli.demo-not-started", log=log.read_text()))
            yield url[0]
        finally:
            serve.terminate()


def _start(
    client: Client, display: Display, folder: Path, request: dict[str, Any]
) -> Callable[[], tuple[dict[str, Any], Path]]:
    """Start a run and follow it in the background. The function returned waits for its report."""
    display.console.print(f"POST /api/v1/runs {json.dumps(request)}")
    run = client.call("POST", "/runs", json=request).json()
    display.add(run["id"], run["rig"], run["total"])
    outcome: Future[tuple[dict[str, Any], Path]] = Future()

    def follow() -> None:
        try:
            for kind, data, _ in client.follow(run["id"]):
                display.hear(run["id"], kind, data)
            path, report = f"/runs/{run['id']}", folder / f"report-{run['rig']}.html"
            report.write_bytes(client.call("GET", f"{path}/report?format=html").content)
            outcome.set_result((client.call("GET", path).json(), report))
        except Exception as error:
            outcome.set_exception(error)

    # A daemon, so that Ctrl-C need not wait for it.
    threading.Thread(target=follow, daemon=True).start()
    return outcome.result
