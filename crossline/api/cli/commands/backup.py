import sys
from pathlib import Path
from typing import Annotated

import typer

from crossline.api.cli.local import local_actor
from crossline.errors import both

app = typer.Typer()


@app.command()
def backup(file: Annotated[Path, typer.Argument(help="The zip file to write.")]) -> None:
    """Copy the database and the data folder into one file. Runs may go on meanwhile."""
    from crossline.bench.backup.writing import write_backup

    with local_actor() as actor:
        manifest = write_backup(actor.site, file, actor.name)
    print(f"{file} holds {manifest.account()}. It has the lab's keys in it: keep it safe.")
    for name, cause in manifest.left_out.items():
        print(f"{name}: {both('left out', '未备份')}: {cause}", file=sys.stderr)


@app.command()
def restore(file: Annotated[Path, typer.Argument(help="A file that `backup` wrote.")]) -> None:
    """Restore a backup into an empty installation. Either kind of database will do."""
    from crossline.bench.backup.restoring import restore_backup

    with local_actor() as actor:
        manifest = restore_backup(actor.site, file, actor.name)
    print(f"Restored {manifest.account()}.")
