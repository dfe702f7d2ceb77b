"""Sends the outbox, to the targets in the server's own settings and to no others."""

import logging
import os
import smtplib
import ssl
from email.message import EmailMessage
from email.utils import formatdate, make_msgid
from typing import Any

import httpx
from jinja2 import StrictUndefined, TemplateError
from jinja2.sandbox import SandboxedEnvironment

from crossline.bench.installation.settings import Email, Target, Webhook
from crossline.bench.installation.site import Site
from crossline.bench.store import deliveries
from crossline.errors import BenchError, cause_of
from crossline.text import Text, message

log = logging.getLogger(__name__)

TIMEOUT_SECONDS = 20
_TEMPLATES = SandboxedEnvironment(undefined=StrictUndefined)
_FAILURES = (BenchError, OSError, ValueError, TypeError, httpx.HTTPError, httpx.InvalidURL)


def deliver_due(site: Site) -> None:
    with site.db.read() as c:
        due = deliveries.due(c)
    for delivery in due:
        with site.db.write() as c:
            if not deliveries.take(c, delivery):
                continue
        error = try_to_send(site, delivery.target, delivery.message)
        with site.db.write() as c:
            deliveries.conclude(c, delivery, error, site.options.timing.first_retry)


def try_to_send(site: Site, target: str, notice: dict[str, Any]) -> Text | None:
    """Gives the error, if there is one."""
    try:
        send(site.options.notify.get(target), notice)
    except (*_FAILURES, TemplateError) as failure:
        error = cause_of(failure)
        if not isinstance(failure, BenchError):
            error = message("notice.not-sent", cause=error)
        log.warning("a delivery failed", extra={"target": target, "cause": error})
        return error
    return None


def send(target: Target | None, notice: dict[str, Any]) -> None:
    if target is None:
        raise BenchError(message("notice.target-gone"))
    if target.email:
        _mail(target.email, notice)
    if target.webhook:
        _post(target.webhook, notice)


def _post(webhook: Webhook, notice: dict[str, Any]) -> None:
    values = {"run": None, "comparison": None, "url": None, **notice, "message": notice}
    body = _TEMPLATES.from_string(webhook.body).render(values)
    headers = httpx.Headers({"Content-Type": "application/json"})
    headers.update(webhook.headers)
    reply = httpx.post(webhook.url, content=body, headers=headers, timeout=TIMEOUT_SECONDS)
    if not reply.is_success:
        # Not httpx's own message: that holds the URL, and a chat robot's URL holds its key.
        raise BenchError(
            message("notice.webhook-status", status=reply.status_code, phrase=reply.reason_phrase)
        )
    _check_robot(reply)


def _check_robot(reply: httpx.Response) -> None:
    """The robots of DingTalk and WeCom answer 200 to a message that they refuse."""
    try:
        answer = reply.json()
    except ValueError:
        return
    if isinstance(answer, dict) and answer.get("errcode") not in (None, 0, "0"):
        said = f"errcode {answer['errcode']} {answer.get('errmsg', '')}"
        raise BenchError(message("notice.webhook-refused", said=said[:300].rstrip()))


def _mail(email: Email, notice: dict[str, Any]) -> None:
    letter = EmailMessage()
    letter["Subject"] = " ".join(notice["title"].split())
    letter["From"] = email.sender
    letter["To"] = ", ".join(email.to)
    letter["Date"] = formatdate(localtime=True)
    letter["Message-ID"] = make_msgid(domain="crossline.invalid")
    letter.set_content(notice["text"], cte="quoted-printable")
    context = ssl.create_default_context()
    server = (
        smtplib.SMTP_SSL(email.host, email.port, timeout=TIMEOUT_SECONDS, context=context)
        if email.security == "tls"
        else smtplib.SMTP(email.host, email.port, timeout=TIMEOUT_SECONDS)
    )
    with server:
        if email.security == "starttls":
            server.starttls(context=context)
        if email.user:
            server.login(email.user, os.environ.get("CROSSLINE_SMTP_PASSWORD", ""))
        server.send_message(letter)
