"""`crossline encode`: a frame from its fields."""

from pathlib import Path
from typing import Annotated

import typer

from crossline.api.cli.hexadecimal import hex_bytes, names_a_file
from crossline.api.cli.output import print_json
from crossline.api.cli.selection import Json

app = typer.Typer()
encode = typer.Typer(help="Make a frame from its fields.", no_args_is_help=True)
app.add_typer(encode, name="encode")


@encode.command()
def balise(
    words: Annotated[
        list[str],
        typer.Argument(
            metavar="FILE|HEX",
            help="Its fields in YAML or JSON, a programmer's file, or user data in hexadecimal.",
        ),
    ],
    as_json: Json = False,
    user: Annotated[bool, typer.Option("--user", help="Give the user data, unshaped.")] = False,
) -> None:
    """A balise telegram (SUBSET-036), as a line of a programmer's file."""
    from crossline.drivers.balise import files, shaping
    from crossline.drivers.common.frames import InvalidFrame
    from crossline.errors import BadInput, Mistake, cause_of
    from crossline.files import is_yaml, read_file, readable

    name = readable(words[0]) if names_a_file(words) else None
    try:
        if name is None:
            given = [shaping.from_bytes(hex_bytes(words))]
        elif is_yaml(name) or name.lower().endswith(".json"):
            given = [files.read_fields(name, read_file(Path(words[0])))]
        else:
            given = files.read_programmer_file(name, read_file(Path(words[0])))
        plain = [shaping.unshape(bits) if shaping.is_shaped(bits) else bits for bits in given]
        made = plain if user else list(map(shaping.shape, plain))
    except InvalidFrame as error:
        raise BadInput(Mistake(cause_of(error), name)) from None
    if as_json:
        print_json({"telegrams": [shaping.to_bytes(bits).hex().upper() for bits in made]})
    else:
        print(files.tagged(made), end="")
