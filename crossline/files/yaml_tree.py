"""Builds values from libyaml's events.

The library only scans. Its own loaders follow YAML 1.1 (`NO` is false), forget lines, let the
last duplicate key win and expand aliases without bound, so the rest is done here.
"""

import re
from typing import Any

import yaml

from crossline.errors import BadInput, Mistake
from crossline.files import limits
from crossline.files.hints import quoted
from crossline.files.mistakes import Mistakes, in_order
from crossline.files.nodes import YamlList, YamlMap, scalar
from crossline.files.text import CONTROL, line_number_at
from crossline.text import join, message

TOO_DEEP = message("file.too-deep", limit=limits.NESTING)
WIDE_COLON = message("file.full-width-colon")
WIDE_COMMA = message("file.use-commas")
CUT_SHORT = message("file.cut-by-number-sign")
NUMBER_SIGN = re.compile(" #[0-9]")
KEY_WITH_WIDE_COLON = re.compile(r"^( *(?:- +)*[a-z_][a-z0-9_.-]*) ?： *", re.MULTILINE)
LIST_WITH_WIDE_COMMA = re.compile(r".*，.*|[ -~]+(?:、[ -~]*)+")
ODD_INDENT = re.compile(r"^[ -]*([\t\u3000\xa0])[^\S\n]*[^\s#]", re.MULTILINE)
LETTERS_A_VALUE = 64  # long text counts for more, or its aliases could fill the memory
ODD_SPACES = {
    "\t": message("file.a-tab"),
    "\u3000": message("file.a-full-width-space"),
    "\xa0": message("file.a-no-break-space"),
}


def parse(name: str, text: str) -> tuple[Any, list[Mistake]]:
    """The file's value, and the mistakes that reading could go on past."""
    lines = re.sub("[\u2028\u2029]", " ", text).split("\n")  # line ends to libyaml, not to YAML 1.2
    builder = _Builder(name, lines)
    for number, line in enumerate(lines):
        if "：" in line and KEY_WITH_WIDE_COLON.match(line):
            builder.note(WIDE_COLON, number + 1)
            lines[number] = KEY_WITH_WIDE_COLON.sub(r"\1: ", line)
    text = "\n".join(lines)
    try:
        return builder.document(text), list(builder.mistakes)
    except yaml.MarkedYAMLError as error:
        found = _odd_indents(name, text) or [_syntax_mistake(name, lines, error)]
        raise BadInput(*in_order(builder.mistakes + found)) from None
    except UnicodeDecodeError:
        raise BadInput(Mistake(message("file.bad-tag-escape"), name)) from None


def _odd_indents(name: str, text: str) -> list[Mistake]:
    found = zip(range(limits.MISTAKES), ODD_INDENT.finditer(text), strict=False)
    return [
        Mistake(
            message("file.odd-indent", space=ODD_SPACES[m[1]]),
            name,
            line_number_at(text, m.start()),
        )
        for _, m in found
    ]


def _syntax_mistake(name: str, lines: list[str], error: yaml.MarkedYAMLError) -> Mistake:
    line = min(error.problem_mark.line + 1 if error.problem_mark else 1, len(lines))
    start = min(error.context_mark.line + 1 if error.context_mark else line, line)
    cause = message("file.bad-yaml", detail=error.problem)
    if "nesting depth" in cause:  # libyaml scans ahead, and may meet its own limit first
        return Mistake(TOO_DEEP, name, line)
    if start != line:
        cause += message("file.yaml-context", detail=error.context, start=start)
    nearby = "".join(lines[max(start - 2, 0) : start]) + lines[line - 1]
    if found := re.search("[:-]([\u3000\xa0])", nearby):
        cause += message("file.hint-odd-space", space=ODD_SPACES[found[1]])
    elif re.search("[：，｛｝【】“”]", lines[start - 1] + lines[line - 1]):
        cause += message("file.hint-punctuation")
    elif "mapping values" in cause:
        cause += message("file.hint-colon-in-text")
    elif found := re.search(r"(?:^|[:-] ) *([@`%*&]|\[[^]]*\] *[^\s#])", lines[line - 1]):
        cause += message("file.hint-first-character", character=found[1][0])
    elif "a block" in cause or "expected ':'" in cause:
        cause += message("file.hint-indent")
    return Mistake(cause, name, line)


class _Builder:
    def __init__(self, name: str, lines: list[str]) -> None:
        self.name, self.lines = name, lines
        self.mistakes = Mistakes()
        self.anchors: dict[str, tuple[Any, int, int]] = {}  # value, size, depth
        self.values = self.aliases = self.deepest = 0

    def note(self, cause: str, line: int) -> None:
        self.mistakes.append(Mistake(cause, self.name, line))

    def refusal(self, cause: str, event: Any) -> BadInput:
        return BadInput(*in_order([*self.mistakes, Mistake(cause, self.name, _line_number(event))]))

    def document(self, text: str) -> Any:
        self.events = yaml.parse(text, Loader=yaml.CBaseLoader)
        next(self.events)
        if isinstance(next(self.events), yaml.StreamEndEvent):
            return None
        value = self.value(next(self.events), 0)
        next(self.events)
        if not isinstance(event := next(self.events), yaml.StreamEndEvent):
            raise self.refusal(message("file.second-document"), event)
        return value

    def value(self, event: Any, depth: int, in_brackets: bool = False) -> Any:
        if isinstance(event, yaml.AliasEvent):
            return self.alias(event, depth)
        values_before, deepest_before, self.deepest = self.values, self.deepest, 0
        self.count(event, 1 + len(getattr(event, "value", "")) // LETTERS_A_VALUE, depth)
        if event.tag:
            self.note(message("file.yaml-tag", tag=quoted(event.tag)), _line_number(event))
        value: Any
        if isinstance(event, yaml.MappingStartEvent):
            value = self.mapping(event, depth + 1)
        elif isinstance(event, yaml.SequenceStartEvent):
            value = self.sequence(event, depth + 1)
        elif event.style:
            value = event.value
            if CONTROL.search(value):
                self.note(message("file.backslash"), _line_number(event))
        else:
            value = scalar(event.value)
            if in_brackets and LIST_WITH_WIDE_COMMA.fullmatch(event.value):
                self.note(
                    message("file.full-width-comma", value=quoted(value), advice=WIDE_COMMA),
                    _line_number(event),
                )
            if isinstance(value, str) and self.is_cut_by_number_sign(event.end_mark):
                self.note(join([quoted(value), CUT_SHORT], " "), _line_number(event))
        if event.anchor:
            self.anchors[event.anchor] = value, self.values - values_before, self.deepest - depth
        self.deepest = max(self.deepest, deepest_before)
        return value

    def is_cut_by_number_sign(self, end: Any) -> bool:
        """`Door #3` is the text `Door`, and a comment."""
        return bool(NUMBER_SIGN.match(self.lines[end.line], end.column))

    def count(self, event: Any, values: int, depth: int) -> None:
        self.values += values
        self.deepest = max(self.deepest, depth)
        if depth > limits.NESTING:
            raise self.refusal(TOO_DEEP, event)
        if self.values > limits.VALUES:
            cause = message("file.too-many-values", limit=limits.VALUES)
            raise self.refusal(cause, event)

    def alias(self, event: Any, depth: int) -> Any:
        self.aliases += 1
        if self.aliases > limits.ALIASES:
            raise self.refusal(message("file.too-many-aliases", limit=limits.ALIASES), event)
        if event.anchor not in self.anchors:
            raise self.refusal(message("file.no-anchor", anchor=event.anchor), event)
        value, size, height = self.anchors[event.anchor]
        self.count(event, size, depth + height)
        return value

    def sequence(self, start: Any, depth: int) -> YamlList:
        items = YamlList(_line_number(start))
        while not isinstance(event := next(self.events), yaml.SequenceEndEvent):
            items.append(self.value(event, depth, start.flow_style))
            items.line_numbers.append(_line_number(event))
        return items

    def mapping(self, start: Any, depth: int) -> YamlMap:
        entries = YamlMap(_line_number(start))
        own: dict[Any, int] = {}
        while not isinstance(event := next(self.events), yaml.MappingEndEvent):
            key, line = self.key(event, depth), _line_number(event)
            value = self.value(next(self.events), depth)
            if key in own:
                self.note(message("file.key-twice", key=quoted(key), line=own[key]), line)
                continue
            own[key] = line
            if len(own) > limits.KEYS:
                raise self.refusal(message("file.too-many-keys", limit=limits.KEYS), event)
            if key == "<<" and not getattr(event, "style", None):
                self.merge(entries, value, line)
            elif value is None and isinstance(key, str) and "：" in key:
                self.note(WIDE_COLON, line)
            elif value is None and isinstance(key, str) and ":" in key:
                self.note(message("file.space-after-colon", key=quoted(key)), line)
            else:
                entries[key], entries.line_numbers[key] = value, line
        return entries

    def key(self, event: Any, depth: int) -> str | int:
        if not isinstance(event, yaml.ScalarEvent):
            raise self.refusal(message("file.bad-key"), event)
        key = self.value(event, depth)
        if isinstance(key, int) and not isinstance(key, bool):
            return key
        if event.value[:1] in ODD_SPACES:
            self.note(
                message("file.odd-indent", space=ODD_SPACES[event.value[0]]), _line_number(event)
            )
        return str(event.value)

    def merge(self, entries: YamlMap, value: Any, line: int) -> None:
        for source in value if isinstance(value, list) else [value]:
            if not isinstance(source, YamlMap):
                self.note(message("file.bad-merge"), line)
                continue
            for key in source:
                if key not in entries:
                    entries[key], entries.line_numbers[key] = source[key], source.line_numbers[key]


def _line_number(event: Any) -> int:
    return int(event.start_mark.line) + 1
