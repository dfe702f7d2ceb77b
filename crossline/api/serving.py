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

from crossline.api.cli.output import say
from crossline.bench.checking.bad_files import bad_files
from crossline.bench.installation.logs import log_as_service
from crossline.bench.installation.site import Site
from crossline.bench.rig import stop_on_signals
from crossline.bench.rig.lookup import rig_paths
from crossline.bench.service.rigs.supervisor import last_good_rig
from crossline.bench.service.runs.request import RunRequest, check, site_library
from crossline.bench.service.worker import Worker
from crossline.bench.store.columns import now
from crossline.bench.store.rigs import condition
from crossline.errors import BadInput, BenchError, CrosslineError, cause_of
from crossline.files import is_yaml, unknown
from crossline.text import message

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
                raise BenchError(message("cli.no-such-worker", name=name, rig=rig))


def serve(host: str, port: int, rigs: Sequence[str] | None, jobs: int) -> None:
    """`rigs`: None for all of this installation's."""
    from crossline.api.actions.access import admin_token_file, ensure_first_admin
    from crossline.api.http import stream
    from crossline.api.http.app import create_app
    from crossline.bench.service.duties import add_service_duties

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
            say(message("cli.admin-token", token=token))
            say(message("cli.admin-token-file", path=admin_token_file(site.settings.home)))
        with stop_on_signals(stop), worker:
            threading.Thread(target=_compile_plans, args=[site], daemon=True).start()
            listener.listen(socket.SOMAXCONN)
            url = _url(host, listener.getsockname()[1])
            say(message("cli.serving", url=url))
            sys.stdout.flush()
            server.run([listener])


def rig_files(site: Site, names: Sequence[str]) -> dict[str, Path]:
    known = rig_paths(site.settings.home)
    files = {}
    for name in names:
        if name not in known and not is_yaml(name):
            raise BadInput(unknown("rig", name, known))
        path = known.get(name, Path(name)).absolute()
        files[last_good_rig(site, path)[0].id] = path
    return files


def _local_rigs(site: Site) -> dict[str, Path]:
    """One rig's broken file must not keep the other rigs from being served."""
    files: dict[str, Path] = {}
    for name in rig_paths(site.settings.home):
        try:
            files |= rig_files(site, [name])
        except BadInput as error:
            log.error("a rig is left out", extra={"rig": name, "cause": cause_of(error)})
    return files


def _compile_plans(site: Site) -> None:
    """Now, so that the first request need not wait for it, and mistakes are in the log."""
    try:
        for mistake in bad_files(site_library(site)):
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
            message("cli.cannot-serve", host=host, port=port, cause=cause_of(error))
        ) from None
    return listener


def _url(host: str, port: int) -> str:
    return f"http://[{host}]:{port}" if ":" in host else f"http://{host}:{port}"
