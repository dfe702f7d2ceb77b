"""One installation: its settings and its database."""

from collections.abc import Iterator
from contextlib import closing, contextmanager
from dataclasses import dataclass
from typing import Self

from crossline.bench.installation.settings import Options, Settings
from crossline.bench.store.database import Database
from crossline.bench.store.migrate import migrate


@dataclass(frozen=True, eq=False)
class Site:
    settings: Settings
    db: Database

    @classmethod
    @contextmanager
    def open(cls, settings: Settings | None = None) -> Iterator[Self]:
        settings = settings or Settings.load()
        with closing(Database(settings.database_url)) as db:
            migrate(db)
            yield cls(settings, db)

    @property
    def options(self) -> Options:
        return self.settings.options
