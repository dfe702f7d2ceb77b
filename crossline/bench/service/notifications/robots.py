"""The chat robots that labs use: how much each takes, and how it says that it took a message."""

import json
import re
from contextlib import suppress
from typing import Any

from crossline.bench.installation.settings import Webhook
from crossline.errors import BenchError
from crossline.text import message

# By path, since a lab may reach a robot through a relay or run the service itself.
ADDRESSES = {
    "wecom": re.compile(r"//qyapi\.weixin\.qq\.com/|/cgi-bin/webhook/send"),
    "dingtalk": re.compile(r"//oapi\.dingtalk\.com/|/robot/send\?(.*&)?access_token="),
    "feishu": re.compile(r"/open-apis/bot/"),
}
_TEXT = '{"msgtype": "text", "text": {"content": {{ text | tojson }}}}'
BODIES = {
    "wecom": _TEXT,
    "dingtalk": _TEXT,
    "feishu": '{"msg_type": "text", "content": {"text": {{ text | tojson }}}}',
}
BODY_BYTES = 20_000  # DingTalk's and Feishu's, for the whole request
WECOM_CONTENT_BYTES = {"text": 2048, "markdown": 4096, "markdown_v2": 4096}
CODES = ("errcode", "code", "StatusCode")
REASONS = ("errmsg", "msg", "StatusMessage", "message", "error", "description")
# What services that we do not know put in `code` for a success.
SUCCESS = re.compile(r"0+|2\d\d|ok|success|none", re.IGNORECASE)


def service_of(webhook: Webhook) -> str | None:
    found = (name for name, address in ADDRESSES.items() if address.search(webhook.url))
    return webhook.service or next(found, None)


def template_of(webhook: Webhook) -> str:
    if "body" in webhook.model_fields_set:
        return webhook.body
    return BODIES.get(service_of(webhook) or "", webhook.body)


def fits(webhook: Webhook, body: str) -> bool:
    """A body in a robot's form, for a service that we cannot name, keeps to the lowest limit."""
    service, size = service_of(webhook), len(body.encode())
    if webhook.max_bytes and size > webhook.max_bytes:
        return False
    sent = _mapping(body)
    if service == "plain" or not (service or sent.keys() & {"msgtype", "msg_type"}):
        return True
    kind = str(sent.get("msgtype"))
    if service in ("wecom", None) and kind in WECOM_CONTENT_BYTES:
        content = part.get("content", "") if isinstance(part := sent.get(kind), dict) else ""
        if len(str(content).encode()) > WECOM_CONTENT_BYTES[kind]:
            return False
    return size <= BODY_BYTES


def check_reply(webhook: Webhook, reply: str) -> None:
    """A robot answers 200 to a message that it refuses, and so does a proxy's sign-in page."""
    service, answer = service_of(webhook), _mapping(reply)
    if service == "plain":
        return
    codes = {key: str(answer[key]) for key in CODES if key in answer}
    refusals = [
        f"{key} {code}"
        for key, code in codes.items()
        if code != "0" and (service or not SUCCESS.fullmatch(code))
    ]
    refusals += [f"{key} false" for key in ("ok", "success") if answer.get(key) is False]
    if refusals:
        said = f"{refusals[0]} {next((answer[key] for key in REASONS if key in answer), '')}"
        raise BenchError(message("notice.webhook-refused", said=said[:300].rstrip()))
    if service and not codes:
        raise BenchError(message("notice.not-confirmed", service=service))


def _mapping(text: str) -> dict[str, Any]:
    with suppress(ValueError, RecursionError):
        if isinstance(found := json.loads(text.lstrip("\ufeff")), dict):
            return found
    return {}
