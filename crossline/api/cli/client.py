"""The command line as a client of a running service."""

import os

from crossline.client.connection import Connection


class Client(Connection):
    def local_token(self) -> str | None:
        """This installation's first token."""
        from crossline.api.actions.access import admin_token_file
        from crossline.bench.installation.settings import Settings

        file = admin_token_file(Settings.load().home)
        own = os.environ.get("CROSSLINE_ADMIN_TOKEN")
        return own or (file.read_text() if file.exists() else None)
