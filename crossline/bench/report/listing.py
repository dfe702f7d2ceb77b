"""Lists of cases and values, as an outline and the departures from it print them."""

from collections.abc import Iterable

from crossline.bench.report.words import typeset
from crossline.text import Text

IN_A_ROW = 40
"""Cases that one row of a table names, since a row cannot run over to the next page."""
_YES_OR_NO = {"true": Text("yes", "是"), "false": Text("no", "否")}


def case_list(ids: Iterable[str]) -> str:
    """`plan/case [ctcs,a] [ctcs,b]`, a case a line."""
    endings: dict[str, str] = {}
    for id in ids:
        name, bracket, rest = id.partition("[")
        endings[name] = f"{endings.get(name, '')} {bracket}{rest}".rstrip()
    return "\n".join(name + own for name, own in endings.items())


def shown(value: str) -> str:
    """A parameter's value, as it is printed."""
    return _YES_OR_NO.get(value, typeset(value))
