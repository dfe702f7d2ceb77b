"""A plan's expression: refused with a message, or safe to evaluate whatever the signals hold."""

from crossline.bench.plan import terms
from crossline.bench.plan.functions import compile_expression
from crossline.bench.plan.signals import catalogue

SIGNALS = catalogue()
NAMES = {
    "lead": terms.constant("a"),
    "active": terms.constant("ctcs"),
    "limit": terms.constant(40.0, "km/h"),
    "key": terms.constant(True),
}
# Few random bytes spell a signal's name, so each byte above ASCII stands for a word.
WORDS = [
    *("lead.active.speed", "lead.active.in_control", "a.cbtc.mode", "supply.power"),
    *("a.ctcs.link.sequence", *NAMES, "'AM'", "20 km/h", "0 s", "5 %", "2 W", "K1+200", "1e29"),
    *(" and ", " or ", "not ", " if ", " else ", " in ", " == ", " <= ", " * ", " / ", " - "),
    *("abs(", "min(", "max(", "stale(", "true", "９", "²", "‰", "，", "速度"),
]
PYTHON_TYPES = {"flag": bool, "number": int | float, "text": str}


def seeds() -> list[bytes]:
    return [
        b"lead.active.in_control and not stale(lead.active.speed)",
        b"abs(lead.active.speed - limit) <= max(2 km/h, 2 % * limit) < 50 m/s",
        b"a.cbtc.mode in ('AM', 'CM') if key else supply.power / 2 > 1 kW",
    ]


def check(data: bytes) -> None:
    text = "".join(chr(byte) if byte < 128 else WORDS[byte % len(WORDS)] for byte in data)
    try:
        term = compile_expression(text, NAMES, SIGNALS)
    except ValueError as error:
        assert type(error) is ValueError, "not a message that was written for the user"
        return
    at_rest = {name: SIGNALS[name].rest for name in term.signals}
    large = {name: value + 10**9 for name, value in at_rest.items() if type(value) in (int, float)}
    for values in (at_rest, at_rest | large, dict.fromkeys(at_rest)):
        assert isinstance(term.evaluate(values), PYTHON_TYPES[term.kind] | None)
