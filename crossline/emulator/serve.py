"""The process that `Launch` starts: options in on one line, addresses out on another."""

import json
import os
import signal
import sys
import threading

from crossline.emulator.cabinet import Cabinet, favour_this_process
from crossline.emulator.options import Options
from crossline.errors import unexpected
from crossline.messages.documents import pack


def _say(**updates: object) -> None:
    os.write(sys.stdout.fileno(), json.dumps(updates).encode() + b"\n")


def _until_the_bench_has_gone(cabinet: Cabinet) -> None:
    while os.read(sys.stdin.fileno(), 1024):
        pass
    cabinet.stop()


def main() -> None:
    try:
        with Cabinet(Options.model_validate_json(sys.stdin.readline())) as cabinet:
            threading.Thread(target=_until_the_bench_has_gone, args=[cabinet], daemon=True).start()
            signal.signal(signal.SIGTERM, lambda *_: cabinet.stop())
            _say(addresses=cabinet.addresses)
            favour_this_process()
            cabinet.run()
    except BrokenPipeError:
        pass
    except Exception as error:
        if os.environ.get("CROSSLINE_DEBUG"):
            raise
        _say(error=pack(unexpected(error)))


if __name__ == "__main__":
    main()
