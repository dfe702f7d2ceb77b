"""The lines of a DBC file, and which message each is about. cantools keeps neither."""

import re
from collections.abc import Collection, Iterator
from dataclasses import dataclass, field

from crossline.text import message

_ID = r"(?P<id>\d{1,10})\b"
DEFINITION = re.compile(rf"\s*(?:BO_\s+{_ID}\s+|SG_\s+)(?P<name>\w+)(?P<paged>\s+m\d)?")
ABOUT_A_MESSAGE = re.compile(
    r'\s*(?:BA_\s+"[^"]*"\s*(?:BO|SG)_|BA_REL_\s+"[^"]*"\s*\w+\s+\w+\s+(?:SG_)?'
    rf"|BO_|BO_TX_BU_|(?P<labels>VAL_)|SIG_VALTYPE_|SIG_GROUP_|SG_MUL_VAL_)\s*{_ID}\s*(?P<of>\w*)"
)
ABOUT_THE_FILE = re.compile(
    r'\s*(?:(?:BS_|BU_|NS_)\s*:|(?:BA_\w*|VERSION)\s+(?:\w+_\s+)?"|(?:VAL_\w*|EV_)\s+\w+[\s:])'
)
COMMENT = re.compile(r'\s*CM_\s+(?:"|(?:BO|SG|BU|EV)_\s)')
QUOTE = re.compile(r'(?<!\\)"')


@dataclass
class Part:
    """All that the file says of one identifier."""

    names: list[str] = field(default_factory=list)
    signals: dict[str, int] = field(default_factory=dict)
    multiplexed: set[str] = field(default_factory=set)
    first_line: int = 0
    lines: list[int] = field(default_factory=list)
    twice: list[tuple[str, int]] = field(default_factory=list)


class DbcText:
    """`common` and `parts` leave out comments, which the bench never reads, and `strays`."""

    def __init__(self, text: str) -> None:
        self._lines = text.split("\n")
        self.common: list[int] = []
        self.parts: dict[int, Part] = {}
        self.strays: list[tuple[str, int]] = []
        """Statements about a message or signal that the file does not define."""
        statements = list(self._statements())
        self._named: dict[str, Part] = {}
        for numbers in statements:
            self._define(numbers)
        for numbers in statements:
            self._assign(numbers)

    def only(self, ids: Collection[int]) -> tuple[str, list[int]]:
        """The file with just these messages, and the number that each of its lines had."""
        numbers = sorted(self.common + [n for each in ids for n in self.parts[each].lines])
        return "\n".join(self._lines[number - 1] for number in numbers), numbers

    def _statements(self) -> Iterator[list[int]]:
        numbers: list[int] = []
        is_comment, quotes = False, 0
        for number, line in enumerate(self._lines, 1):
            starts = (
                COMMENT.match(line) or ABOUT_A_MESSAGE.match(line) or ABOUT_THE_FILE.match(line)
            )
            comment_is_over = is_comment and quotes and quotes % 2 == 0 and line.strip(" \t\r;")
            if numbers and (starts or comment_is_over):
                yield numbers
                numbers, quotes = [], 0
            if not numbers:
                is_comment = bool(COMMENT.match(line))
            numbers.append(number)
            quotes += len(QUOTE.findall(line))
        yield numbers

    def _define(self, numbers: list[int]) -> None:
        head = DEFINITION.match(self._lines[numbers[0] - 1])
        if not head or not head["id"]:
            return
        part = self.parts.setdefault(int(head["id"]), Part(first_line=numbers[0]))
        if part.names:
            what = message("can.the-id", id=head["id"])
            part.twice.append(_twice(what, part.first_line, numbers[0]))
        elif (first := self._named.setdefault(head["name"], part)) is not part:
            for each in (first, part):
                each.twice.append(_twice(head["name"], first.first_line, numbers[0]))
        part.names.append(head["name"])
        for number in numbers[1:]:
            if found := DEFINITION.match(self._lines[number - 1]):
                if found["paged"]:
                    part.multiplexed.add(found["name"])
                line = part.signals.setdefault(found["name"], number)
                if line != number and len(part.names) == 1:
                    part.twice.append(_twice(found["name"], line, number))

    def _assign(self, numbers: list[int]) -> None:
        line = self._lines[numbers[0] - 1]
        if not (about := ABOUT_A_MESSAGE.match(line)):
            if not COMMENT.match(line):
                self.common += numbers
        elif (part := self.parts.get(int(about["id"]))) is None:
            if line.split()[0] == "BO_":  # with no name to be known by
                self.common += numbers
            else:
                self.strays.append((message("can.no-such-id", number=about["id"]), numbers[0]))
        elif about["labels"] and about["of"] not in part.signals:
            self.strays.append((message("can.no-such-signal", name=about["of"]), numbers[0]))
        else:
            part.lines += numbers


def _twice(what: str, first: int, line: int) -> tuple[str, int]:
    return message("can.defined-twice", what=what, first=first), line
