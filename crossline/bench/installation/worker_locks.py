"""Each worker locks a file in the data folder. The kernel frees the lock when the worker dies."""

import fcntl
from pathlib import Path

from crossline.bench.installation.site import Site


def lock_file(site: Site, worker: str) -> Path:
    return site.settings.scratch / f"{worker}.lock"


def is_abandoned(path: Path) -> bool:
    try:
        with path.open() as file:
            fcntl.flock(file, fcntl.LOCK_SH | fcntl.LOCK_NB)
    except OSError:
        return False
    return True
