"""The version of a lab's files that a run was made from."""

from pydantic import BaseModel, ConfigDict, Field

from crossline.text import COMMA, Text, join, message

_NAMED = 5


class Checkout(BaseModel):
    model_config = ConfigDict(frozen=True)

    folder: str = Field(description="The top of the git checkout")
    commit: str | None = Field(default=None, description="Null if git could not tell")
    branch: str | None = None
    changed: bool = Field(default=True, description="The files are not known to be the commit's")
    changes: list[str] = Field(default=[], description="The first of those that differ from it")
    problem: str | None = Field(default=None, description="What git said, if it could not tell")

    @property
    def text(self) -> Text:
        if self.problem:
            return message("run.checkout-unknown", folder=self.folder, cause=self.problem)
        commit = (self.commit or "–")[:12]
        if not self.changed:
            return message("run.checkout", folder=self.folder, commit=commit)
        names = join([*self.changes[:_NAMED], "…" * (len(self.changes) > _NAMED)], COMMA)
        return message("run.checkout-changed", folder=self.folder, commit=commit, names=names)
