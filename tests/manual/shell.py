"""Types a page's commands into one bash, as its reader would."""

import os
import shlex
import signal
import subprocess
import sys
import tempfile
from contextlib import suppress
from pathlib import Path


def typed(page):
    """`make` is left out: it installs packages, and runs these very tests."""
    return [c for c in page.commands if c.run and not c.text.startswith("make ")]


def follow(page, folder, **variables):
    for name, text in page.saved_files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text, encoding="utf-8")
    script = "".join(_checked(page, command) for command in typed(page))
    path = f"{Path(sys.executable).parent}:{os.environ['PATH']}"
    # The folder's copy of crossline/testplans must not hide the package from a page's script.
    variables = {"PATH": path, "no_proxy": "*", "PYTHONSAFEPATH": "1"} | variables
    with tempfile.TemporaryFile("w+", errors="replace") as screen:
        bash = subprocess.Popen(
            ["bash", "-eu", "-o", "pipefail", "-c", script],
            cwd=folder,
            env=os.environ | variables,
            stdin=subprocess.DEVNULL,
            stdout=screen,
            stderr=subprocess.STDOUT,
            start_new_session=True,
        )
        try:
            bash.wait()
        finally:
            with suppress(ProcessLookupError):
                os.killpg(bash.pid, signal.SIGTERM)  # what the page left in the background
        screen.seek(0)
        last_command = screen.read().rpartition("\f")[2]
    assert bash.returncode == 0, last_command[:4000]


def _checked(page, command):
    place = shlex.quote(f"\f{page.path.name}:{command.line}: {command.text}")
    if command.output is not None:
        body = f"diff <(printf %s {shlex.quote(command.output)}) <(exec 2>&1; {command.text})"
    elif command.status:
        body = f"status=0; {{ {command.text} }} || status=$?; test $status = {command.status}"
    elif command.text.rstrip().endswith("&"):
        body = command.text
    else:
        # `set -e` alone overlooks a failure on the left of `&&`.
        body = f"{command.text}test $? = 0"
    return f"printf %s {place}\n{body}\n"
