"""The HTTP connection to a running service, for programs and for the command line."""

import json
import math
import os
import secrets
import ssl
import time
from collections.abc import Generator, Iterator, Mapping, Sequence
from contextlib import ExitStack
from pathlib import Path
from typing import Any

import httpx

from crossline.bench.model.analysis import Analysis
from crossline.bench.model.updates import Update
from crossline.errors import BadInput, BenchError, Mistake, cause_of
from crossline.text import default_language, message

RECONNECT_SECONDS = 300
"""How long a run is followed across a restart of the service, or a break in the network."""
CONNECT_SECONDS, ANSWER_SECONDS, WORK_SECONDS = 10, 120, 4 * 3600
"""The last is for a report or an analysis, whose answer begins only when it is whole."""
LOOPBACK = ("127.0.0.1", "localhost", "::1")
_WORK = httpx.Timeout(WORK_SECONDS, connect=CONNECT_SECONDS)


class Refused(BadInput):
    """The service has refused a request. `problem` is its RFC 9457 document, if it sent one."""

    status: int
    problem: dict[str, Any]


class Connection:
    def __init__(self, server: str, token: str | None = None) -> None:
        try:
            url = httpx.URL(server if "://" in server else f"http://{server}")
        except httpx.InvalidURL as error:
            raise BadInput(
                message("cli.bad-server", server=server, cause=cause_of(error))
            ) from None
        local = url.host in LOOPBACK
        token = token or os.environ.get("CROSSLINE_TOKEN")
        token = token or (self.local_token() if local else None)
        if not token or not token.isascii():
            raise BadInput(message("cli.token-needed"))
        self._http = httpx.Client(
            base_url=f"{str(url).rstrip('/').removesuffix('/api/v1')}/api/v1",
            headers={
                "Authorization": f"Bearer {token.strip()}",
                "Accept-Language": default_language(),
            },
            timeout=httpx.Timeout(ANSWER_SECONDS, connect=CONNECT_SECONDS),
            trust_env=not local,
            verify=_trusted() if url.scheme == "https" else True,
        )

    def local_token(self) -> str | None:
        """One to fall back on, which is never sent to another computer."""
        return None

    def close(self) -> None:
        self._http.close()

    def call(self, method: str, path: str, **options: Any) -> httpx.Response:
        try:
            return _checked(self._http.request(method, path, **options))
        except httpx.TransportError as error:
            raise self._unreachable(error) from None

    def download(self, path: str, query: Mapping[str, str], target: Path) -> Path:
        """Whatever was at `target` stays unless all of the file arrives."""
        part = target.with_name(f".{secrets.token_hex(6)}.part")
        try:
            with (
                part.open("xb") as file,
                self._http.stream("GET", path, params=query, timeout=_WORK) as reply,
            ):
                file.writelines(_checked(reply).iter_bytes())
            return part.replace(target)
        except httpx.TransportError as error:
            raise self._unreachable(error) from None
        except OSError as error:
            cause = message("file.not-written", cause=cause_of(error))
            raise BadInput(Mistake(cause, str(target))) from None
        finally:
            part.unlink(missing_ok=True)

    def analyse(self, files: Sequence[tuple[str, Path]], request: Mapping[str, Any]) -> Analysis:
        with ExitStack() as stack:
            try:
                sent = [("file", (name, stack.enter_context(x.open("rb")))) for name, x in files]
            except OSError as error:
                cause = message("file.unreadable", cause=cause_of(error))
                raise BadInput(Mistake(cause, str(error.filename))) from None
            fields = {"request": json.dumps(request)}
            reply = self.call("POST", "/analyses", data=fields, files=sent, timeout=_WORK)
        return Analysis.model_validate(reply.json())

    def follow(self, run_id: str, timeout: float | None = None) -> Generator[Update]:
        after, heard = 0, time.monotonic()
        deadline = math.inf if timeout is None else heard + timeout
        while True:
            try:
                for update in self._events(run_id, after, deadline):
                    after, heard = update.id or after, time.monotonic()
                    if update.kind:  # the others only keep the connection open
                        yield update
                    if update.kind == "end":
                        return
            except (httpx.TransportError, BenchError) as error:
                if time.monotonic() - heard > RECONNECT_SECONDS:
                    raise self._unreachable(error) from None
            if time.monotonic() >= deadline:
                raise TimeoutError(message("run.wait-over", run=run_id, seconds=timeout))
            time.sleep(0.5)

    def _events(self, run_id: str, after: int, deadline: float) -> Iterator[Update]:
        path, headers = f"/runs/{run_id}/events", {"Last-Event-ID": str(after)}
        wait = min(max(deadline - time.monotonic(), 0.5), ANSWER_SECONDS)
        timeout = httpx.Timeout(wait, connect=min(wait, CONNECT_SECONDS))
        with self._http.stream("GET", path, headers=headers, timeout=timeout) as reply:
            fields: dict[str, str] = {}
            for line in _checked(reply).iter_lines():
                if line:
                    name, _, value = line.partition(": ")
                    fields[name] = value
                    continue
                number = int(fields["id"]) if "id" in fields else None
                yield Update(
                    fields.get("event", ""), json.loads(fields.get("data", "null")), number
                )
                fields = {}
                if time.monotonic() > deadline + 0.5:  # the stored events have had their time
                    return

    def _unreachable(self, error: Exception) -> BenchError:
        return BenchError(
            message("cli.server-silent", url=self._http.base_url, cause=cause_of(error))
        )


def _trusted() -> ssl.SSLContext:
    """The public authorities, this computer's own, and those in `SSL_CERT_FILE`."""
    context = httpx.create_ssl_context(trust_env=False)
    context.load_default_certs()
    if file := os.environ.get("SSL_CERT_FILE"):
        try:
            context.load_verify_locations(file)
        except OSError as error:
            cause = message("cli.no-certificate", cause=cause_of(error))
            raise BadInput(Mistake(cause, file, place="SSL_CERT_FILE")) from None
    return context


def _checked(reply: httpx.Response) -> httpx.Response:
    if reply.is_success:
        return reply
    reply.read()
    try:
        problem = reply.json()
        detail = str(problem["detail"])
    except (ValueError, KeyError, TypeError):
        problem = {}
        detail = message(
            "cli.server-answered",
            url=reply.url,
            status=reply.status_code,
            phrase=reply.reason_phrase,
        )
    if reply.is_server_error:
        raise BenchError(detail)
    refused = Refused(detail)
    refused.status, refused.problem = reply.status_code, problem
    raise refused
