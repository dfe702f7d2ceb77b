"""Every message has its Chinese, with the same arguments. No English is written past them."""

import ast
import errno
import re
import tomllib
from string import Formatter
from typing import get_args

import jinja2
import pytest

from crossline.api.actions.rigs import State
from crossline.bench.model.metadata import Role as Signer
from crossline.bench.model.results import CheckVerdict, RunState, Verdict
from crossline.bench.store.tokens import Role
from crossline.drivers.modbus.card_model import CARD_MODELS, Table
from crossline.emulator.defects import DEFECTS
from crossline.files.explain import BOUNDS
from crossline.text import MESSAGES, translate
from tests.support import ROOT, is_chinese

PACKAGE = ROOT / "crossline"
WORDING = {
    f"{file.stem}.{name}": entry
    for file in MESSAGES.glob("*.toml")
    for name, entry in tomllib.loads(file.read_text(encoding="utf-8")).items()
}
SOURCES = {
    str(file.relative_to(PACKAGE)): ast.parse(file.read_text(encoding="utf-8"))
    for file in PACKAGE.rglob("*.py")
}
# What shows its arguments to a user, besides every error that is raised.
OUTLETS = {"Mistake", "mistake", "refuse", "note", "Flaw", "say", "about", "failed", "_fail"}
SENTENCE = re.compile(r"[A-Za-z]{2,} [a-z]{2,}|[a-z]{2,} \{|\} [a-z]{2,}")
SCPI_ERROR = re.compile(r'-\d+,".*"')
"""What an emulated supply answers on its wire."""
NEVER_SHOWN = {"not a chunk that the bench wrote", "no answer within {} s"}
"""Raised in place of a library's own error, and handled as that would be."""


def fields(template):
    return {(name, spec, how) for _, name, spec, how in Formatter().parse(template) if name}


def flaw(en, zh):
    """Why the two are not one message, or None."""
    if fields(en) != fields(zh):
        return "the arguments differ"
    has_words = re.search("[A-Za-z]{2,}", re.sub(r"\{[^{}]*\}", "", en))
    return "it has no Chinese" if has_words and not is_chinese(zh) else None


def name_of(call):
    return getattr(call.func, "id", None) or getattr(call.func, "attr", None)


def calls(*names):
    for file, tree in SOURCES.items():
        for node in ast.walk(tree):
            if isinstance(node, ast.Call) and name_of(node) in names:
                yield f"{file}:{node.lineno}", node


def literal(node):
    """A string as it is written, with `{}` for what an f-string puts in."""
    if isinstance(node, ast.JoinedStr):
        return "".join(x.value if isinstance(x, ast.Constant) else "{}" for x in node.values)
    return node.value if isinstance(node, ast.Constant) and isinstance(node.value, str) else None


def english_in(tree):
    """The sentences that go to a user without being a message."""
    found = []
    for node in ast.walk(tree):
        call = node.exc if isinstance(node, ast.Raise) else node
        if isinstance(call, ast.Call) and (call is not node or name_of(call) in OUTLETS):
            found += filter(None, map(literal, call.args))
        if isinstance(node, ast.Assign) and ast.unparse(node.targets[0]) in ("cause", "why"):
            found.append(literal(node.value) or "")
    sentences = [text for text in found if SENTENCE.search(text)]
    return [text for text in sentences if text not in NEVER_SHOWN and not SCPI_ERROR.match(text)]


@pytest.mark.parametrize(
    ("en", "zh", "found"),
    [
        ("held by {who}", "已由 {who} 挂牌", None),
        ("{subject}: {cause}", "{subject}：{cause}", None),
        ("held by {who}", "held by {who}", "it has no Chinese"),
        ("held by {who}", "", "the arguments differ"),
        ("held by {who}", "已由 {name} 挂牌", "the arguments differ"),
        ("after {time:.1f} s", "{time} s 之后", "the arguments differ"),
    ],
)
def test_a_flaw_is_seen(en, zh, found):
    assert flaw(en, zh) == found


def test_english_past_the_messages_is_seen():
    code = 'raise BadInput(f"no rig {name}")\nx.mistake("too long")\ncause = "it is off"'
    assert len(english_in(ast.parse(code))) == 3


def test_every_message_has_its_chinese_and_the_same_arguments():
    assert len(WORDING) > 1000
    assert {code for code, entry in WORDING.items() if entry.keys() != {"en", "zh"}} == set()
    assert {code: why for code, entry in WORDING.items() if (why := flaw(**entry))} == {}


def test_the_source_and_the_wording_agree():
    used = {(code, frozenset(["limit"])) for code, _ in BOUNDS.values()}
    for _, call in calls("message"):
        if call.args and isinstance(call.args[0], ast.Constant):
            used.add((call.args[0].value, frozenset(x.arg for x in call.keywords)))
    known = {(code, frozenset(x[0] for x in fields(en["en"]))) for code, en in WORDING.items()}
    by_number = {(f"system.{name}", frozenset(["detail"])) for name in errno.errorcode.values()}
    assert used - known == set()
    assert {x for x in known - used - by_number if not x[0].startswith("term.")} == set()


def test_no_sentence_reaches_a_user_past_the_messages():
    assert {file: found for file, tree in SOURCES.items() if (found := english_in(tree))} == {}


def test_no_message_is_put_where_only_its_english_is_kept():
    losers = [
        f"{file}:{node.lineno}"
        for file, tree in SOURCES.items()
        for node in ast.walk(tree)
        if isinstance(node, ast.FormattedValue | ast.Attribute)
        and isinstance(node.value, ast.Call)
        and name_of(node.value) in ("message", "unknown", "about", "unexpected")
    ]
    assert losers == []


def test_every_state_role_and_kind_of_thing_has_its_chinese():
    kinds = (State, Signer, Role, Verdict, CheckVerdict, RunState, Table)
    words = {word for kind in kinds for word in get_args(kind)}
    firsts = (call.args[0] for _, call in calls("unknown", "translate") if call.args)
    words |= {first.value for first in firsts if isinstance(first, ast.Constant)}
    assert {word for word in words if not is_chinese(translate(word).zh)} == set()


def test_every_label_in_the_source_and_the_templates_has_both_languages():
    pairs = [
        (place, *map(literal, call.args))
        for place, call in calls("Text")
        if len(call.args) == 2 and all(isinstance(x, ast.Constant) for x in call.args)
    ]
    for file in (PACKAGE / "api/console/templates").glob("*.html"):
        tree = jinja2.Environment().parse(file.read_text(encoding="utf-8"))
        for call in tree.find_all(jinja2.nodes.Call):
            written = [x.value for x in call.args if isinstance(x, jinja2.nodes.Const)]
            if getattr(call.node, "name", None) == "t" and len(written) == 2:
                pairs.append((f"{file.name}:{call.lineno}", *written))
    assert len(pairs) > 500
    assert {place: why for place, en, zh in pairs if (why := flaw(en, zh))} == {}


def test_every_defect_and_every_doubt_about_a_card_has_its_chinese():
    texts = [defect.description for defect in DEFECTS.all.values()]
    texts += [x for name in CARD_MODELS.names() for x in CARD_MODELS.shipped(name).unconfirmed]
    assert [text for text in texts if is_chinese(text.en) or not is_chinese(text.zh)] == []


def test_nothing_uses_a_word_that_the_glossary_rules_out():
    table = (ROOT / "docs/glossary.md").read_text(encoding="utf-8").partition("Do not write")[2]
    avoided = list(filter(is_chinese, re.findall(r"^\| *(\S+) *\|", table, re.M)))
    assert len(avoided) > 10
    kinds = (".py", ".toml", ".yaml", ".html", ".js")
    files = [file for file in PACKAGE.rglob("*") if file.suffix in kinds]
    texts = {
        file.name: file.read_text(encoding="utf-8") for file in [*files, ROOT / "README.zh.md"]
    }
    assert [(name, x) for name, text in texts.items() for x in avoided if x in text] == []
