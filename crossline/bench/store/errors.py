"""Refusals that depend on what is stored."""

from crossline.errors import BadInput, BenchError


class NotFound(BadInput):
    """The thing named is not there."""


class Conflict(BadInput):
    """The request is well formed, but the present state forbids it."""


class TooMany(BadInput):
    """A limit was reached. The same request may succeed later."""


class DatabaseAway(BenchError):
    """The database cannot be reached or written just now."""
