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
from crossline.files.text import CONTROL, line_at

TOO_DEEP = f"nested deeper than the limit of {limits.NESTING} levels"
WIDE_COLON = "a full-width colon (：) follows the key; type ':' and a space"
WIDE_COMMA = "type ',' between items, or put quotes round one item"
CUT_SHORT = "ends at '#', which starts a comment; put quotes round the text, or a space after '#'"
NUMBER_SIGN = re.compile(" #[0-9]")
KEY_WITH_WIDE_COLON = re.compile(r"^( *(?:- +)*[a-z_][a-z0-9_.-]*) ?： *", re.MULTILINE)
LIST_WITH_WIDE_COMMA = re.compile(r".*，.*|[ -~]+(?:、[ -~]*)+")
ODD_INDENT = re.compile(r"^[ -]*([\t\u3000\xa0])[^\S\n]*[^\s#]", re.MULTILINE)
LETTERS_A_VALUE = 64  # long text counts for more, or its aliases could fill the memory
ODD_SPACES = {"\t": "a tab", "\u3000": "a full-width space", "\xa0": "a no-break space"}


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
        raise BadInput(Mistake("not valid YAML: a tag has a bad % escape", name)) from None


def _odd_indents(name: str, text: str) -> list[Mistake]:
    found = zip(range(limits.MISTAKES), ODD_INDENT.finditer(text), strict=False)
    return [
        Mistake(f"indented with {ODD_SPACES[m[1]]}; use spaces", name, line_at(text, m.start()))
        for _, m in found
    ]


def _syntax_mistake(name: str, lines: list[str], error: yaml.MarkedYAMLError) -> Mistake:
    line = min(error.problem_mark.line + 1 if error.problem_mark else 1, len(lines))
    start = min(error.context_mark.line + 1 if error.context_mark else line, line)
    cause = f"not valid YAML: {error.problem}"
    if "nesting depth" in cause:  # libyaml scans ahead, and may meet its own limit first
        return Mistake(TOO_DEEP, name, line)
    if start != line:
        cause += f" {error.context} that starts on line {start}"
    nearby = "".join(lines[max(start - 2, 0) : start]) + lines[line - 1]
    if found := re.search("[:-]([\u3000\xa0])", nearby):
        cause += f"; look for {ODD_SPACES[found[1]]} after ':' or '-', on this line or just above"
    elif re.search("[：，｛｝【】“”]", lines[start - 1] + lines[line - 1]):
        cause += "; look for full-width punctuation where ':', ',' or a bracket is meant"
    elif "mapping values" in cause:
        cause += "; check the indentation, and put quotes round text that holds ': '"
    elif found := re.search(r"(?:^|[:-] ) *([@`%*&]|\[[^]]*\] *[^\s#])", lines[line - 1]):
        cause += f"; put quotes round text that starts with {found[1][0]}"
    elif "a block" in cause or "expected ':'" in cause:
        cause += "; check the indentation, and that a space follows each '-' and ':'"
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
        return BadInput(*in_order([*self.mistakes, Mistake(cause, self.name, _line(event))]))

    def document(self, text: str) -> Any:
        self.events = yaml.parse(text, Loader=yaml.CBaseLoader)
        next(self.events)
        if isinstance(next(self.events), yaml.StreamEndEvent):
            return None
        value = self.value(next(self.events), 0)
        next(self.events)
        if not isinstance(event := next(self.events), yaml.StreamEndEvent):
            raise self.refusal("a second document starts here; keep one in a file", event)
        return value

    def value(self, event: Any, depth: int, in_brackets: bool = False) -> Any:
        if isinstance(event, yaml.AliasEvent):
            return self.alias(event, depth)
        values_before, deepest_before, self.deepest = self.values, self.deepest, 0
        self.count(event, 1 + len(getattr(event, "value", "")) // LETTERS_A_VALUE, depth)
        if event.tag:
            self.note(f"tags such as {quoted(event.tag)} are not read; use quotes", _line(event))
        value: Any
        if isinstance(event, yaml.MappingStartEvent):
            value = self.mapping(event, depth + 1)
        elif isinstance(event, yaml.SequenceStartEvent):
            value = self.sequence(event, depth + 1)
        elif event.style:
            value = event.value
            if CONTROL.search(value):
                self.note("a backslash makes a control character; use single quotes", _line(event))
        else:
            value = scalar(event.value)
            if in_brackets and LIST_WITH_WIDE_COMMA.fullmatch(event.value):
                self.note(f"a full-width comma in {quoted(value)}; {WIDE_COMMA}", _line(event))
            if isinstance(value, str) and self.is_cut_by_number_sign(event.end_mark):
                self.note(f"{quoted(value)} {CUT_SHORT}", _line(event))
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
            cause = f"more than the limit of {limits.VALUES} values, with aliases expanded"
            raise self.refusal(cause, event)

    def alias(self, event: Any, depth: int) -> Any:
        self.aliases += 1
        if self.aliases > limits.ALIASES:
            raise self.refusal(f"more than the limit of {limits.ALIASES} aliases", event)
        if event.anchor not in self.anchors:
            raise self.refusal(f"*{event.anchor} names no anchor that is complete above it", event)
        value, size, height = self.anchors[event.anchor]
        self.count(event, size, depth + height)
        return value

    def sequence(self, start: Any, depth: int) -> YamlList:
        items = YamlList(_line(start))
        while not isinstance(event := next(self.events), yaml.SequenceEndEvent):
            items.append(self.value(event, depth, start.flow_style))
            items.lines.append(_line(event))
        return items

    def mapping(self, start: Any, depth: int) -> YamlMap:
        entries = YamlMap(_line(start))
        own: dict[Any, int] = {}
        while not isinstance(event := next(self.events), yaml.MappingEndEvent):
            key, line = self.key(event, depth), _line(event)
            value = self.value(next(self.events), depth)
            if key in own:
                self.note(f"duplicate key {quoted(key)}, first given on line {own[key]}", line)
                continue
            own[key] = line
            if len(own) > limits.KEYS:
                raise self.refusal(f"more than the limit of {limits.KEYS} keys together", event)
            if key == "<<" and not getattr(event, "style", None):
                self.merge(entries, value, line)
            elif value is None and isinstance(key, str) and "：" in key:
                self.note(WIDE_COLON, line)
            elif value is None and isinstance(key, str) and ":" in key:
                self.note(f"put a space after the ':' in {quoted(key)}", line)
            else:
                entries[key], entries.lines[key] = value, line
        return entries

    def key(self, event: Any, depth: int) -> str | int:
        if not isinstance(event, yaml.ScalarEvent):
            raise self.refusal("a key must be a word; put quotes round text with { or [", event)
        key = self.value(event, depth)
        if isinstance(key, int) and not isinstance(key, bool):
            return key
        if event.value[:1] in ODD_SPACES:
            self.note(f"indented with {ODD_SPACES[event.value[0]]}; use spaces", _line(event))
        return str(event.value)

    def merge(self, entries: YamlMap, value: Any, line: int) -> None:
        for source in value if isinstance(value, list) else [value]:
            if not isinstance(source, YamlMap):
                self.note("'<<' takes a mapping or a list of mappings", line)
                continue
            for key in source:
                if key not in entries:
                    entries[key], entries.lines[key] = source[key], source.lines[key]


def _line(event: Any) -> int:
    return int(event.start_mark.line) + 1
