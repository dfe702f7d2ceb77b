"""Sends the outbox, to the targets in the server's own settings and to no others."""

import logging
import os
import smtplib
import ssl
from bisect import bisect_left
from collections.abc import Callable
from contextlib import closing, suppress
from email.message import EmailMessage
from email.policy import SMTP
from email.utils import formatdate, getaddresses, make_msgid
from typing import Any

import httpx
from jinja2 import StrictUndefined, TemplateError
from jinja2.sandbox import SandboxedEnvironment

from crossline.bench.installation.settings import Email, Target, Webhook
from crossline.bench.installation.site import Site
from crossline.bench.service.notifications import robots
from crossline.bench.store import deliveries
from crossline.errors import BenchError, cause_of
from crossline.text import Text, join, message

log = logging.getLogger(__name__)

TIMEOUT_SECONDS = 20
DELIVERED_TO = "delivered_to"
"""In a notice: the recipients who have it, and whom another attempt leaves out."""
_SIZE_MARGIN = 20  # a Message-ID's length varies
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
    """Gives the error, if there is one. A notice that reached some recipients gains their names."""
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


def _fitted(notice: dict[str, Any], fits: Callable[[dict[str, Any]], bool]) -> dict[str, Any]:
    """With its text cut short if need be. The link at its end stays, and leads to the rest."""
    if fits(notice):
        return notice
    link = f"\n{notice['url']}" if notice.get("url") else ""
    text = notice["text"].removesuffix(link)

    def cut(length: int) -> dict[str, Any]:
        # At the end of a line, so that no figure loses its last digits.
        kept = text[:length].rpartition("\n")[0] or text[:length]
        return notice | {"text": f"{kept}\n…{link}"}

    too_long = bisect_left(range(len(text)), True, key=lambda length: not fits(cut(length)))
    if not too_long:
        raise BenchError(message("notice.too-large"))
    return cut(too_long - 1)


def _post(webhook: Webhook, notice: dict[str, Any]) -> None:
    template = _TEMPLATES.from_string(robots.template_of(webhook))

    def body(sent: dict[str, Any]) -> str:
        empty = dict.fromkeys(("run", "comparison", "url"))
        return template.render(empty | sent | {"message": sent})

    content = body(_fitted(notice, lambda sent: robots.fits(webhook, body(sent))))
    headers = httpx.Headers({"Content-Type": "application/json"})
    headers.update(webhook.headers)
    reply = httpx.post(webhook.url, content=content, headers=headers, timeout=TIMEOUT_SECONDS)
    if not reply.is_success:
        # Not httpx's own message: that holds the URL, and a chat robot's URL holds its key.
        raise BenchError(
            message("notice.webhook-status", status=reply.status_code, phrase=reply.reason_phrase)
        )
    robots.check_reply(webhook, reply.text)


def _letter(email: Email, notice: dict[str, Any]) -> EmailMessage:
    letter = EmailMessage()
    letter["Subject"] = " ".join(notice["title"].split())
    letter["From"] = email.sender
    letter["To"] = ", ".join(email.to)
    letter["Date"] = formatdate(localtime=True)
    letter["Message-ID"] = make_msgid(domain="crossline.invalid")
    letter.set_content(notice["text"], cte="quoted-printable")
    return letter


def _mail(email: Email, notice: dict[str, Any]) -> None:
    served = notice.get(DELIVERED_TO, [])
    waiting = [address for _, address in getaddresses(email.to) if address not in served]
    if waiting and (refused := _hand_over(email, notice, waiting)):
        notice[DELIVERED_TO] = [*served, *(each for each in waiting if each not in refused)]
        answers = (
            f"{address} ({code} {said.decode(errors='replace')[:200]})"
            for address, (code, said) in refused.items()
        )
        raise BenchError(message("notice.recipients-refused", answers=join(answers, ", ")))


def _hand_over(email: Email, notice: dict[str, Any], to: list[str]) -> dict[str, tuple[int, bytes]]:
    """Gives the server's answer for each recipient whom it did not take."""
    context = ssl.create_default_context()
    server = (
        smtplib.SMTP_SSL(email.host, email.port, timeout=TIMEOUT_SECONDS, context=context)
        if email.security == "tls"
        else smtplib.SMTP(email.host, email.port, timeout=TIMEOUT_SECONDS)
    )
    with closing(server):
        if email.security == "starttls":
            server.starttls(context=context)
        if email.user:
            server.login(email.user, os.environ.get("CROSSLINE_SMTP_PASSWORD", ""))
        server.ehlo_or_helo_if_needed()
        size = server.esmtp_features.get("size", "")
        if size.isdecimal() and (limit := int(size) - _SIZE_MARGIN) > 0:
            notice = _fitted(notice, lambda x: len(_letter(email, x).as_bytes(policy=SMTP)) < limit)
        try:
            refused = server.send_message(_letter(email, notice), to_addrs=to)
        except smtplib.SMTPRecipientsRefused as error:
            # A server that closes in the middle of the list has taken nobody.
            last = [*error.recipients.values()][-1]
            refused = dict.fromkeys(to, last) | error.recipients
        with suppress(OSError):  # it has the letter, however it says goodbye
            server.quit()
    return refused
