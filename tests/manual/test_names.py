"""What the manual names exists, in prose and in commands that are not run as well."""

import re
from importlib.util import find_spec

import pytest
from typer.main import get_command

from crossline.api.cli.main import build
from crossline.api.http.app import create_app
from crossline.bench.installation.site import Site
from crossline.bench.report.evidence import manifest
from crossline.bench.rig import schema
from crossline.bench.store.migrate import revisions
from crossline.bench.trace import records
from tests.manual.pages import PAGES, Page, each
from tests.support import ROOT

CROSSLINE = get_command(build())
REFERENCE = Page(ROOT / "docs/commands.md")
VARIABLE = r"\bCROSSLINE_[A-Z_]+"


def named(page, pattern):
    """The matches in a page's code, less its comments and quoted text."""
    code = [*page.inline_code, *(command.text for command in page.commands)]
    bare = [re.sub(r"'[^']*'|\"[^\"]*\"|\\\n|(^| )#.*", " ", text) for text in code]
    return {found for text in bare for found in re.findall(pattern, text)}


def source(*patterns):
    paths = [path for pattern in patterns for path in ROOT.glob(pattern)]
    return "".join(path.read_text(encoding="utf-8") for path in paths)


def family(command):
    yield command
    for child in getattr(command, "commands", {}).values():
        yield from family(child)


def flags(command):
    return {"--help"} | {flag for p in command.params for flag in (*p.opts, *p.secondary_opts)}


def unknown_words(line):
    command, words = CROSSLINE, line.split()
    while hasattr(command, "commands") and words and re.match("[a-z]", words[0]):
        word = words.pop(0)
        if word not in command.commands:
            return {word}
        command = command.commands[word]
    return set(re.findall(r"(?<=[ \[])--?[a-z][a-z-]*", line)) - flags(command)


@pytest.fixture(scope="module")
def routes(tmp_path_factory):
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("CROSSLINE_HOME", str(tmp_path_factory.mktemp("routes")))
        patch.delenv("CROSSLINE_DATABASE_URL", raising=False)
        with Site.open() as site:
            paths = create_app(site).openapi()["paths"]
    return [
        f"{method.upper()} (/api/v1)?{re.sub('{[^}]*}', '[^/]+', path.removeprefix('/api/v1'))}"
        for path, methods in paths.items()
        for method in methods
    ]


@pytest.fixture(scope="module")
def variables():
    return set(re.findall(VARIABLE, source("crossline/**/*.py")))


@each(PAGES)
def test_commands_and_their_flags_exist(page):
    lines = named(page, r"(?:^|[ (]|bin/)crossline( [^|;&<>()\n]*)")
    assert {line: unknown_words(line) for line in lines if unknown_words(line)} == {}

    known = {flag for command in family(CROSSLINE) for flag in flags(command)}
    known |= set(re.findall(r'"(--[a-z-]+)"', source("benchmarks/*.py", "fuzz/*.py")))
    assert named(page, r"^--[a-z-]+") <= known


@each(PAGES)
def test_make_targets_modules_and_paths_exist(page):
    targets = re.findall(r"^([a-z-]+):", source("Makefile"), re.MULTILINE)
    assert named(page, r"^make ([a-z-]+)") <= set(targets)
    assert [name for name in named(page, r"python3? -m ([\w.]+)") if not find_spec(name)] == []
    paths = named(page, r"(?:^| )((?:crossline|tests|benchmarks|docs|fuzz|\.ci)/[\w./*-]*)")
    assert [path for path in paths if not any(ROOT.glob(path))] == []


@each(PAGES)
def test_routes_and_variables_exist(page, routes, variables):
    calls = named(page, r"^(?:GET|POST|PUT|DELETE) /[^?\s]*")
    assert [call for call in calls if not any(re.fullmatch(route, call) for route in routes)] == []
    compose = set(
        re.findall(VARIABLE, source("docker-compose.yml") + source("docker-compose.rig.yml"))
    )
    assert named(page, VARIABLE) <= variables | compose


def test_the_reference_has_every_command_and_variable(variables):
    assert named(REFERENCE, r"^crossline ([a-z][a-z-]*)") == set(CROSSLINE.commands)
    assert variables <= named(REFERENCE, VARIABLE)


def test_the_formats_versions_are_current():
    stated = dict(re.findall(r"^\| (\w[\w ]*).*? \| `?(\d+)", source("docs/contributing.md"), re.M))
    assert stated["Database"] == revisions()[-1]
    assert int(stated["Trace"]) == records.FORMAT
    assert int(stated["Evidence bundle"]) == manifest.FORMAT
    assert int(stated["Rig file"]) == schema.FORMAT


def test_a_misspelt_command_or_flag_is_noticed():
    assert unknown_words(" rig set RIG a.master_power=on [--for TIME]") == set()
    assert unknown_words(" rig prob RIG") == {"prob"}
    assert unknown_words(" run smoke --rig virtual --for 2s -x") == {"--for", "-x"}
