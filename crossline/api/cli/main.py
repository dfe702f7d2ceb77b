"""Gathers the commands, and turns errors into messages and exit statuses."""

import gc
import importlib
import json
import os
import pkgutil
import sys
from typing import Annotated, NoReturn

import typer

from crossline.api.cli import commands
from crossline.errors import BadInput, CrosslineError

BAD_INPUT = 2
BENCH_ERROR = 3
LISTED_FIRST = (
    "demo",
    "plans",
    "run",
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
        build()(prog_name="crossline")
    except BadInput as error:
        _fail(BAD_INPUT, str(error), mistakes=[*map(vars, error.mistakes)])
    except CrosslineError as error:
        _fail(BENCH_ERROR, str(error))
    except Exception as error:
        if os.environ.get("CROSSLINE_DEBUG"):
            raise
        cause = f"The bench failed: {type(error).__name__}: {error}"
        _fail(BENCH_ERROR, f"{cause}\nSet CROSSLINE_DEBUG=1 to see where.")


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
    from crossline.bench.logs import log_as_command

    log_as_command()


def _fail(status: int, message: str, **more: object) -> NoReturn:
    print(message, file=sys.stderr)
    if "--json" in sys.argv:
        print(json.dumps({"error": message, **more}))
    sys.exit(status)
