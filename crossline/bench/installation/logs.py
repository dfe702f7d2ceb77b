"""Logs. A service writes one JSON object a line, or a readable line each at a terminal."""

import json
import logging
import os
import sys
import threading
from datetime import UTC, datetime

_STANDARD = {*vars(logging.makeLogRecord({})), "message", "asctime", "color_message"}
_OURS = logging.getLogger("crossline")


class _Structured(logging.Formatter):
    def format(self, record: logging.LogRecord) -> str:
        head = {
            "time": datetime.fromtimestamp(record.created, UTC).isoformat(timespec="milliseconds"),
            "level": record.levelname.lower(),
            "logger": record.name,
            "message": record.getMessage(),
        }
        trace = {"traceback": self.formatException(record.exc_info)} if record.exc_info else {}
        return json.dumps(head | _fields(record) | trace, ensure_ascii=False, default=str)


class _Readable(logging.Formatter):
    """An error is named, but its traceback is shown only to whoever asks for it."""

    def format(self, record: logging.LogRecord) -> str:
        fields = _fields(record) | ({"error": record.exc_info[1]} if record.exc_info else {})
        pairs = " ".join(f"{name}={value!r}" for name, value in fields.items())
        line = f"{self.formatTime(record, '%H:%M:%S')} {record.getMessage()} {pairs}".rstrip()
        if record.exc_info and os.environ.get("CROSSLINE_DEBUG"):
            return f"{line}\n{self.formatException(record.exc_info)}"
        return line


def log_as_command() -> None:
    """Warnings only."""
    if logging.lastResort:
        logging.lastResort.setFormatter(_Readable())


def log_as_service() -> None:
    handler = logging.StreamHandler()
    handler.setFormatter(_Readable() if sys.stderr.isatty() else _Structured())
    logging.basicConfig(level=logging.WARNING, handlers=[handler], force=True)
    logging.captureWarnings(True)
    threading.excepthook = lambda died: _OURS.error("a thread failed", exc_info=died.exc_value)
    _OURS.setLevel(logging.INFO)


def logs_as_service() -> bool:
    return _OURS.level == logging.INFO


def _fields(record: logging.LogRecord) -> dict[str, object]:
    return {k: v for k, v in vars(record).items() if k not in _STANDARD and v is not None}
