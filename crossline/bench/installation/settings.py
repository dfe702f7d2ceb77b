"""Settings: where the data lives comes from the environment, the rest from `settings.yaml`."""

import os
from dataclasses import dataclass
from pathlib import Path
from typing import Annotated, Literal, Self

import platformdirs
from pydantic import Field, model_validator

from crossline.errors import BadInput, cause_of
from crossline.files import Flag, Matching, Model, Seconds, load, read_file
from crossline.text import Language, default_language, message

FILE = "settings.yaml"


class Email(Model):
    host: str
    port: int = Field(default=25, ge=1, le=65535)
    security: Literal["none", "starttls", "tls"] = "none"
    user: str | None = None
    sender: str
    to: list[str] = Field(min_length=1)


class Webhook(Model):
    url: Annotated[str, Matching(r"^https?://.*$", message("form.url"))]
    headers: dict[str, str] = Field(default={})
    body: str = "{{ message | tojson }}"
    service: Literal["wecom", "dingtalk", "feishu", "plain"] | None = None
    max_bytes: int | None = Field(default=None, ge=200)


class Target(Model):
    """Where notifications are sent."""

    runs: Literal["scheduled", "all"] = "scheduled"
    only_trouble: Flag = False
    language: Language = Field(default_factory=default_language)
    email: Email | None = None
    webhook: Webhook | None = None

    @model_validator(mode="after")
    def _one_way(self) -> Self:
        if (self.email is None) == (self.webhook is None):
            raise ValueError(message("site.email-or-webhook"))
        return self


class Retention(Model):
    trace_days: int | None = Field(default=None, ge=1, le=36500)
    keep_failures: Flag = True


class Limits(Model):
    request_bytes: int = Field(default=2 << 20, ge=1024)
    attachment_bytes: int = Field(default=20 << 20, ge=1024)
    recording_bytes: int = Field(default=1 << 30, ge=1024)
    queued_runs: int = Field(default=1000, ge=1)
    uploaded_plans: int = Field(default=500, ge=0)
    failed_sign_ins: int = Field(default=20, ge=1)
    free_megabytes: int = Field(default=500, ge=0)


class Timing(Model):
    offline_after: Seconds = Field(default=15.0, gt=0)
    hung_after: Seconds = Field(default=60.0, gt=0)
    late_start: Seconds = Field(default=300.0, gt=0)
    first_retry: Seconds = Field(default=30.0, gt=0)


class Options(Model):
    """What `settings.yaml` may say."""

    url: str | None = None
    notify: dict[str, Target] = Field(default={})
    retention: Retention = Retention()
    limits: Limits = Limits()
    timing: Timing = Timing()


def data_folder() -> Path:
    given = os.environ.get("CROSSLINE_HOME")
    return Path(given or platformdirs.user_data_dir("crossline")).expanduser().absolute()


@dataclass(frozen=True)
class Settings:
    home: Path
    database_url: str
    options: Options

    @classmethod
    def load(cls) -> Self:
        home = data_folder()
        try:
            home.mkdir(mode=0o700, parents=True, exist_ok=True)
        except OSError as error:
            raise BadInput(
                message("site.no-data-folder", home=home, cause=cause_of(error))
            ) from None
        url = os.environ.get("CROSSLINE_DATABASE_URL") or f"sqlite:///{home / 'crossline.db'}"
        file = home / FILE
        options = load(Options, str(file), read_file(file))[0] if file.exists() else Options()
        return cls(home, url, options)

    @property
    def scratch(self) -> Path:
        """Traces being written, and other files that a backup leaves out."""
        folder = self.home / "scratch"
        folder.mkdir(exist_ok=True)
        return folder
