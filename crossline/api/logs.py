"""Structured logs: one JSON object a line, or one readable line each at a terminal."""

import json
import logging
import sys
from datetime import UTC, datetime

_STANDARD = {*vars(logging.makeLogRecord({})), "message", "asctime", "color_message"}


class Formatter(logging.Formatter):
    def __init__(self, readable: bool) -> None:
        super().__init__()
        self._readable = readable

    def format(self, record: logging.LogRecord) -> str:
        moment = datetime.fromtimestamp(record.created, UTC)
        fields = {k: v for k, v in vars(record).items() if k not in _STANDARD and v is not None}
        if record.exc_info:
            fields["traceback"] = self.formatException(record.exc_info)
        if self._readable:
            pairs = " ".join(f"{name}={value!r}" for name, value in fields.items())
            return f"{moment.astimezone():%H:%M:%S} {record.getMessage()} {pairs}".rstrip()
        head = {
            "time": moment.isoformat(timespec="milliseconds"),
            "level": record.levelname.lower(),
            "logger": record.name,
            "message": record.getMessage(),
        }
        return json.dumps(head | fields, ensure_ascii=False, default=str)


def start_logging() -> None:
    handler = logging.StreamHandler()
    handler.setFormatter(Formatter(readable=sys.stderr.isatty()))
    logging.basicConfig(level=logging.WARNING, handlers=[handler], force=True)
    logging.getLogger("crossline").setLevel(logging.INFO)
    # DBOS adds a handler of its own unless it finds one.
    logging.getLogger("dbos").handlers = [handler]
    logging.getLogger("dbos").propagate = False
