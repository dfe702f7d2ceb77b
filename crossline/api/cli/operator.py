"""Asks the operator at the terminal. The same prompt can be answered through the API meanwhile."""

import os
import select
import sys
import termios
import threading
from collections.abc import Callable
from typing import Any

from crossline.api.cli.display import Display
from crossline.api.cli.output import local
from crossline.errors import CrosslineError
from crossline.text import message, translate

_STDIN = 0


class TerminalOperator:
    def __init__(self, display: Display, answer: Callable[[str, str], object]) -> None:
        self._display = display
        self._answer = answer
        self._open: set[str] = set()
        self._keyboard = threading.Lock()

    def hear(self, kind: str, data: Any) -> None:
        if kind == "prompt":
            self._open.add(data["id"])
            threading.Thread(target=self._ask, args=(data,), daemon=True).start()
        elif kind == "prompt_closed":
            self._open.discard(data["id"])
        elif kind == "end":
            self._open.clear()
            with self._keyboard:
                pass

    def _ask(self, prompt: dict[str, Any]) -> None:
        doing = prompt["kind"] == "do"
        hint = (
            message("cli.enter-when-done")
            if doing
            else " / ".join(prompt["choices"]) or prompt["unit"]
        )
        hint = local(hint or translate("answer"))
        text = f"{prompt['text']['zh']}\n{prompt['text']['en']}"
        show = self._display.console.print
        with self._keyboard, self._display.aside():
            if sys.stdin.isatty():
                termios.tcflush(_STDIN, termios.TCIFLUSH)  # an earlier Enter confirms nothing
            while prompt["id"] in self._open:
                show(local(f"\n{text}\n({hint}; {prompt['timeout_s']:g} s) > "), end="")
                if (line := self._read_line(prompt["id"])) is None:
                    show(local(message("cli.prompt-over")))
                    return
                try:
                    self._answer(prompt["id"], line or ("done" if doing else ""))
                    return
                except CrosslineError as error:
                    show(local(error))

    def _read_line(self, prompt_id: str) -> str | None:
        """A byte at a time, so that piped answers to later prompts stay in the pipe."""
        line = b""
        while prompt_id in self._open:
            if select.select([_STDIN], [], [], 0.1)[0]:
                byte = os.read(_STDIN, 1)
                if byte in (b"", b"\n"):
                    return line.decode(errors="replace").strip() if byte or line else None
                line += byte
        return None
