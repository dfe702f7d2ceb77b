"""The long-running processes: the service, and a worker alone."""

import logging
import socket
import sys
import threading
from collections.abc import Sequence
from datetime import timedelta
from pathlib import Path
from types import FrameType

import uvicorn

from crossline.bench.bad_files import bad_files
from crossline.bench.jobs.keeper import last_good_rig
from crossline.bench.jobs.request import RunRequest, check, library
from crossline.bench.jobs.worker import Worker
from crossline.bench.logs import log_as_service
from crossline.bench.rig import stop_on_signals
from crossline.bench.site import Site
from crossline.bench.store.columns import now
from crossline.bench.store.rigs import condition
from crossline.errors import BadInput, BenchError, CrosslineError
from crossline.files import is_yaml, unknown

log = logging.getLogger(__name__)


def work(rigs: Sequence[str], name: str | None, jobs: int) -> None:
    log_as_service()
    told = threading.Event()
    with Site.open() as site:
        worker = Worker(site, name or socket.gethostname(), rig_files(site, rigs), jobs)
        with stop_on_signals(told.set), worker:
            while not told.wait(0.1):
                pass


def check_worker(rigs: Sequence[str], name: str | None) -> None:
    name = name or socket.gethostname()
    with Site.open() as site, site.db.read() as c:
        since = now() - timedelta(seconds=site.options.timing.offline_after)
        for rig in rigs:
            workers = condition(c, Path(rig).stem if is_yaml(rig) else rig).workers
            if not any(worker.name == name and worker.seen_at > since for worker in workers):
                raise BenchError(f"No worker named {name} is serving {rig}.")


def serve(host: str, port: int, rigs: Sequence[str] | None, jobs: int) -> None:
    """`rigs`: None for all of this installation's."""
    from crossline.api.actions.access import admin_token_file, ensure_first_admin
    from crossline.api.http import stream
    from crossline.api.http.app import create_app
    from crossline.bench.jobs.service import add_service_duties

    class Server(uvicorn.Server):
        def handle_exit(self, sig: int, frame: FrameType | None) -> None:
            stop()

    def stop() -> None:
        worker.stop()  # the rig first: open connections can wait
        stream.closing.set()
        server.should_exit = True

    log_as_service()
    with Site.open() as site, _listen(host, port) as listener:
        files = _local_rigs(site) if rigs is None else rig_files(site, rigs)
        worker = Worker(site, socket.gethostname(), files, jobs)
        add_service_duties(site, worker)
        config = uvicorn.Config(
            create_app(site), log_config=None, lifespan="off", timeout_graceful_shutdown=5
        )
        server = Server(config)
        if token := ensure_first_admin(site):
            print(f"The administrator's token, shown this once: {token}")
            print(f"It is kept in {admin_token_file(site.settings.home)}", flush=True)
        with stop_on_signals(stop), worker:
            threading.Thread(target=_compile_plans, args=[site], daemon=True).start()
            listener.listen(socket.SOMAXCONN)
            url = _url(host, listener.getsockname()[1])
            print(f"Crossline is serving at {url} (sign in there; the API is at {url}/docs)")
            sys.stdout.flush()
            server.run([listener])


def rig_files(site: Site, names: Sequence[str]) -> dict[str, Path]:
    known = library(site).rigs()
    files = {}
    for name in names:
        if name not in known and not is_yaml(name):
            raise BadInput(unknown("rig", name, known))
        path = known.get(name, Path(name)).absolute()
        files[last_good_rig(site, path)[0].id] = path
    return files


def _local_rigs(site: Site) -> dict[str, Path]:
    """One rig's broken file must not keep the others from their night's work."""
    files: dict[str, Path] = {}
    for name in library(site).rigs():
        try:
            files |= rig_files(site, [name])
        except BadInput as error:
            log.error("a rig is left out", extra={"rig": name, "cause": str(error)})
    return files


def _compile_plans(site: Site) -> None:
    """Now, so that the first request need not wait for it, and mistakes are in the log."""
    try:
        for mistake in bad_files(library(site)):
            log.warning("a file cannot be used", extra={"cause": str(mistake)})
        check(site, RunRequest(plans=["all"]))
    except CrosslineError as error:
        log.warning("no plan can be run", extra={"cause": str(error)})


def _listen(host: str, port: int) -> socket.socket:
    listener = socket.socket(socket.AF_INET6 if ":" in host else socket.AF_INET)
    listener.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    try:
        listener.bind((host, port))
    except OSError as error:
        listener.close()
        raise BenchError(
            f"Cannot serve on {host}:{port}: {error.strerror}. Change --host or --port."
        ) from None
    return listener


def _url(host: str, port: int) -> str:
    return f"http://[{host}]:{port}" if ":" in host else f"http://{host}:{port}"
