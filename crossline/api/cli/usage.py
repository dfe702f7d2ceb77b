"""Typer's own refusals of a command line, which it words only in English."""

from typing import Any

from crossline.api.cli.output import say
from crossline.text import default_language, message

BAD_USAGE = 2


def show_usage_error(error: Any) -> int:
    """Gives the exit status. Typer does not export the classes of these errors."""
    kind = type(error).__name__
    if default_language() == "en" or kind == "NoArgsIsHelpError":
        error.show()
        return BAD_USAGE
    from crossline.files import unknown

    parameter = getattr(error, "param", None)
    name = parameter and parameter.get_error_hint()
    if kind == "NoSuchOption":
        cause = unknown("option", error.option_name, error.possibilities or ())
    elif kind == "MissingParameter":
        cause = message("file.key-missing", key=name)
    elif name:
        cause = message("cli.bad-value", name=name, detail=error.message)
    else:
        cause = message("cli.bad-usage", detail=error.format_message())
    command = error.ctx.command_path if getattr(error, "ctx", None) else "crossline"
    say(cause, message("cli.try-help", command=command), error=True)
    return BAD_USAGE
