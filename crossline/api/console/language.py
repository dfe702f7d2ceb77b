"""Chinese or English: as chosen with the switch, or else as the browser prefers."""

from typing import Literal

from fastapi import Request

Language = Literal["en", "zh"]
LANGUAGES: dict[str, Language] = {"en": "en", "zh": "zh"}
COOKIE = "crossline_language"


def language_of(request: Request) -> Language:
    chosen = LANGUAGES.get(request.cookies.get(COOKIE, ""))
    return chosen or preferred(request.headers.get("accept-language", ""))


def preferred(header: str) -> Language:
    offers: list[tuple[float, Language]] = []
    for offer in header.lower().split(","):
        tag, _, weight = offer.replace(" ", "").partition(";q=")
        try:
            offers.append((float(weight or 1), LANGUAGES[tag.partition("-")[0]]))
        except (KeyError, ValueError):
            continue
    wanted = [offer for offer in offers if offer[0] > 0]
    return max(wanted, key=lambda offer: offer[0])[1] if wanted else "en"
