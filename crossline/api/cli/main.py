"""Gathers the commands, and turns errors into messages and exit statuses."""

import gc
import importlib
import os
import pkgutil
import sys
from typing import Annotated, NoReturn

import typer

from crossline.api.cli import commands
from crossline.api.cli.output import print_json, say
from crossline.api.cli.usage import show_usage_error
from crossline.errors import BadInput, CrosslineError, cause_of, unexpected
from crossline.messages.documents import with_codes
from crossline.text import Text, join, message

BAD_INPUT = 2
BENCH_ERROR = 3
LISTED_FIRST = (
    "demo",
    "plans",
    "outline",
    "run",
    "explore",
    "analyse",
    "history",
    "report",
    "check",
    "serve",
    "schedule",
    "rig",
    "holds",
)


def build() -> typer.Typer:
    app = typer.Typer(
        help="Test the on-board equipment of trains that cross between CTCS2+ATO and CBTC lines.",
        callback=_before_any_command,
        no_args_is_help=True,
        add_completion=False,
        pretty_exceptions_enable=False,
        rich_markup_mode=None,
    )
    modules = [module.name for module in pkgutil.iter_modules(commands.__path__)]
    for name in dict.fromkeys([*LISTED_FIRST, *modules]):
        app.add_typer(importlib.import_module(f"{commands.__name__}.{name}").app)
    return app


def main() -> None:
    # Starting up makes many objects and little garbage.
    gc.set_threshold(20_000)
    try:
        if sys.argv[1:2] == ["decode"]:
            from crossline.api.cli.commands.decode import without_parser

            without_parser(sys.argv[2:])
        sys.exit(build()(prog_name="crossline", standalone_mode=False) or 0)
    except typer.TyperException as error:
        sys.exit(show_usage_error(error))
    except BadInput as error:
        _fail(BAD_INPUT, cause_of(error), mistakes=[x.document() for x in error.mistakes])
    except CrosslineError as error:
        _fail(BENCH_ERROR, cause_of(error))
    except Exception as error:
        if os.environ.get("CROSSLINE_DEBUG"):
            raise
        cause = message("verdict.bench-failed", causes=unexpected(error))
        _fail(BENCH_ERROR, join([cause, message("cli.debug")], "\n"))


def _print_version(wanted: bool) -> None:
    if wanted:
        from importlib.metadata import version

        print(f"crossline {version('crossline')}")
        raise typer.Exit


def _before_any_command(
    version: Annotated[
        bool, typer.Option("--version", callback=_print_version, help="Show the version and exit.")
    ] = False,
) -> None:
    from crossline.bench.installation.logs import log_as_command

    log_as_command()


def _fail(status: int, cause: Text, **more: object) -> NoReturn:
    say(cause, error=True)
    if "--json" in sys.argv:
        print_json(with_codes({"error": cause, **more}))
    sys.exit(status)
