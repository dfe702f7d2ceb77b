"""What is told to whoever follows a run."""

from typing import Any, NamedTuple


class Update(NamedTuple):
    kind: str
    data: Any
    id: int | None = None
