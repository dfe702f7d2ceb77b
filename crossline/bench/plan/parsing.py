"""Reads an expression into a syntax tree, with its quantities set aside.

Nothing is ever passed to `eval`. A mistake is a ValueError whose message is for the user.
"""

import ast
import re
import threading
from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache

from crossline.bench.plan import limits, terms
from crossline.bench.plan.terms import Term
from crossline.files import QUANTITY, parse_quantity, quantity_hint, quoted
from crossline.text import message

Names = Mapping[str, Term]

IN_OPERATION = "inside an operation"
"""A variable that no plan can name. Where it is bound, `has` may be used."""

_STRING = r"'[^']*'|\"[^\"]*\""
_LITERAL = re.compile(rf"(?P<string>{_STRING})|\bK\d+\+\d{{3}}(?:\.\d+)?|{QUANTITY.pattern}")
NAME = re.compile(rf"(?P<string>{_STRING})|{QUANTITY.pattern}|(?P<name>(?<![\w.])[^\W\d][\w.]*)")
# Python would only warn of `1if` and of an unknown escape. Its warning filters reach every thread.
_DEPRECATED = re.compile(
    r"(?<![\w.])\.?\d[\w.]*?(and|else|for|if|in|is|or|not)\b|\\[^\\abfnrtv0-7xNuU]"
)
_PARSING = threading.Lock()  # CPython 3.11 keeps the parser's depth in state that threads share


@dataclass(frozen=True)
class Parsed:
    tree: ast.expr
    literals: Names
    words: tuple[str, ...]
    """Every word that a variable could stand for."""


@lru_cache(maxsize=4096)
def parse(text: str) -> Parsed:
    if len(text) > limits.EXPRESSION_LENGTH:
        raise ValueError(message("expression.too-long", limit=limits.EXPRESSION_LENGTH))
    literals = {"true": terms.constant(True), "false": terms.constant(False)}

    def set_aside(match: re.Match[str]) -> str:
        if match["string"]:
            return match[0]
        name = f"_{len(literals)}_"
        literals[name] = terms.constant(*parse_quantity(match[0]))
        return name

    source = _LITERAL.sub(set_aside, " ".join(text.split()))
    if "#" in re.sub(_STRING, "", source):  # Python would drop the rest with no error
        raise ValueError(message("expression.number-sign"))
    try:
        if _DEPRECATED.search(re.sub(r"'[^'\\]*'|\"[^\"\\]*\"", "", source)):
            raise SyntaxError
        with _PARSING:
            tree = ast.parse(source, mode="eval").body
    except (SyntaxError, ValueError, RecursionError, MemoryError):
        raise ValueError(
            message("expression.unreadable", text=quoted(text), hint=_hint(text))
        ) from None
    if isinstance(tree, ast.Tuple) and (hint := quantity_hint(text)):
        raise ValueError(message("expression.unreadable", text=quoted(text), hint=hint))
    words = {node.id for node in ast.walk(tree) if isinstance(node, ast.Name)}
    words |= {node.attr for node in ast.walk(tree) if isinstance(node, ast.Attribute)}
    words |= {IN_OPERATION} if "has" in words else set()
    return Parsed(tree, literals, tuple(sorted(words)))


def _hint(text: str) -> str:
    if wide := re.search("[（）＜＞＝，：‘’“”]", text):
        return message("file.hint-full-width", character=wide[0])
    if re.search("(?<![<>=!])=(?!=)", text):
        return message("expression.hint-equals")
    if re.search("[≥≤≠]", text):
        return message("expression.hint-signs")
    if re.search(r"&&|\|\||!(?!=)", text):
        return message("expression.hint-logic")
    return quantity_hint(text)
