"""The command line as a client of a running service."""

import json
import os
import ssl
import time
from collections.abc import Iterator
from typing import Any

import httpx

from crossline.api.actions.following import Update
from crossline.errors import BadInput, BenchError, Mistake, cause_of
from crossline.text import default_language, message

RECONNECT_SECONDS = 300
"""How long a run is followed across a restart of the service, or a break in the network."""
LOOPBACK = ("127.0.0.1", "localhost", "::1")


class Client:
    def __init__(self, server: str, token: str | None = None) -> None:
        try:
            url = httpx.URL(server if "://" in server else f"http://{server}")
        except httpx.InvalidURL as error:
            raise BadInput(
                message("cli.bad-server", server=server, cause=cause_of(error))
            ) from None
        local = url.host in LOOPBACK
        token = token or os.environ.get("CROSSLINE_TOKEN") or (_own_token() if local else None)
        if not token or not token.isascii():
            raise BadInput(message("cli.token-needed"))
        self._http = httpx.Client(
            base_url=f"{str(url).rstrip('/').removesuffix('/api/v1')}/api/v1",
            headers={
                "Authorization": f"Bearer {token.strip()}",
                "Accept-Language": default_language(),
            },
            timeout=httpx.Timeout(120, connect=10),
            trust_env=not local,
            verify=_trusted() if url.scheme == "https" else True,
        )

    def close(self) -> None:
        self._http.close()

    def call(self, method: str, path: str, **options: Any) -> httpx.Response:
        try:
            return _checked(self._http.request(method, path, **options))
        except httpx.TransportError as error:
            raise self._unreachable(error) from None

    def follow(self, run_id: str) -> Iterator[Update]:
        after, heard = 0, time.monotonic()
        while True:
            try:
                for updates in self._events(run_id, after):
                    after, heard = updates.id or after, time.monotonic()
                    yield updates
                    if updates.kind == "end":
                        return
            except (httpx.TransportError, BenchError) as error:
                if time.monotonic() - heard > RECONNECT_SECONDS:
                    raise self._unreachable(error) from None
            time.sleep(0.5)

    def _events(self, run_id: str, after: int) -> Iterator[Update]:
        headers = {"Last-Event-ID": str(after)}
        with self._http.stream("GET", f"/runs/{run_id}/events", headers=headers) as reply:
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
        detail = str(reply.json()["detail"])
    except (ValueError, KeyError, TypeError):
        detail = message(
            "cli.server-answered",
            url=reply.url,
            status=reply.status_code,
            phrase=reply.reason_phrase,
        )
    raise BenchError(detail) if reply.is_server_error else BadInput(detail)


def _own_token() -> str | None:
    """This installation's first token, which is never sent to another computer."""
    from crossline.api.actions.access import admin_token_file
    from crossline.bench.installation.settings import Settings

    file = admin_token_file(Settings.load().home)
    return os.environ.get("CROSSLINE_ADMIN_TOKEN") or (file.read_text() if file.exists() else None)
