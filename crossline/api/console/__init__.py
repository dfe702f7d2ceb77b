"""The web console: server-rendered pages over the same functions and roles as the API."""

from crossline.api.console.app import mount

__all__ = ["mount"]
