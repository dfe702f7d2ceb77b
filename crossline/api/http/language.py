"""The language of a reply: the one that the request prefers, or else the service's own."""

import json

from starlette.concurrency import run_in_threadpool
from starlette.datastructures import Headers, MutableHeaders
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from crossline.messages.documents import translated
from crossline.text import Language, default_language

LANGUAGES: dict[str, Language] = {"en": "en", "zh": "zh"}


def language_of(scope: Scope) -> Language:
    return preferred(Headers(scope=scope).get("accept-language", ""))


def preferred(header: str) -> Language:
    offers: list[tuple[float, Language]] = []
    for offer in header.lower().split(","):
        tag, _, weight = offer.replace(" ", "").partition(";q=")
        try:
            offers.append((float(weight or 1), LANGUAGES[tag.partition("-")[0]]))
        except (KeyError, ValueError):
            continue
    wanted = [offer for offer in offers if offer[0] > 0]
    return max(wanted, key=lambda offer: offer[0])[1] if wanted else default_language()


def in_json(document: object, language: Language) -> bytes:
    # A message may quote the request, and a request may hold half of a surrogate pair.
    text = json.dumps(translated(document, language), ensure_ascii=False, separators=(",", ":"))
    return text.encode(errors="replace")


class TranslatingReplies:
    """Puts the messages of each JSON reply into its language. A file to download stays as it is."""

    def __init__(self, app: ASGIApp) -> None:
        self._app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            return await self._app(scope, receive, send)
        language = language_of(scope)
        start: Message | None = None

        async def translating(part: Message) -> None:
            nonlocal start
            if part["type"] == "http.response.start":
                headers = MutableHeaders(scope=part)
                headers.add_vary_header("Accept-Language")
                is_json = headers.get("content-type") == "application/json"
                if is_json and language != "en" and "content-disposition" not in headers:
                    start = part
                    return
            elif start:  # such a reply has its whole body in one part
                if body := part["body"]:
                    part["body"] = await run_in_threadpool(
                        lambda: in_json(json.loads(body), language)
                    )
                    MutableHeaders(scope=start)["content-length"] = str(len(part["body"]))
                await send(start)
            await send(part)

        return await self._app(scope, receive, translating)
