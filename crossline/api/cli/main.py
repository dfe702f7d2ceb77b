"""Gathers the commands, and turns errors into messages and exit statuses."""

import importlib
import os
import pkgutil
import sys

import typer

from crossline.api.cli import commands
from crossline.errors import BadInput, CrosslineError

BAD_INPUT = 2
BENCH_ERROR = 3


def build() -> typer.Typer:
    app = typer.Typer(
        help="Test the on-board equipment of trains that cross between CTCS2+ATO and CBTC lines.",
        no_args_is_help=True,
        add_completion=False,
        pretty_exceptions_enable=False,
        rich_markup_mode=None,
    )
    for module in pkgutil.iter_modules(commands.__path__):
        app.add_typer(importlib.import_module(f"{commands.__name__}.{module.name}").app)
    return app


def main() -> None:
    try:
        build()(prog_name="crossline")
    except CrosslineError as error:
        print(error, file=sys.stderr)
        sys.exit(BAD_INPUT if isinstance(error, BadInput) else BENCH_ERROR)
    except Exception as error:
        if os.environ.get("CROSSLINE_DEBUG"):
            raise
        print(f"The bench failed: {type(error).__name__}: {error}", file=sys.stderr)
        print("Set CROSSLINE_DEBUG=1 to see where.", file=sys.stderr)
        sys.exit(BENCH_ERROR)
