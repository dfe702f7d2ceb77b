"""The lab's own details, from `lab.yaml` in the data folder."""

from dataclasses import dataclass
from datetime import datetime
from pathlib import Path
from typing import Annotated
from zoneinfo import ZoneInfo, available_timezones

from pydantic import field_validator

from crossline.errors import BadInput, Mistake
from crossline.files import Flag, Matching, Model, load, read_file, unknown
from crossline.text import Text, message

FILE = "lab.yaml"
_MAGIC = {b"\x89PNG\r\n\x1a\n": "png", b"\xff\xd8\xff": "jpeg"}


class Lab(Model):
    name: Text | None = None
    address: Text | None = None
    contact: Text | None = None
    logo: str | None = None
    timezone: str | None = None
    report_prefix: Annotated[
        str, Matching(r"^[A-Za-z0-9][A-Za-z0-9-]{0,15}$", message("form.report-prefix"))
    ] = "CL"
    separate_signers: Flag = True
    certificate: str | None = None
    word_template: str | None = None

    @field_validator("timezone")
    @classmethod
    def _known(cls, name: str | None) -> str | None:
        if name is not None and name not in available_timezones():
            raise ValueError(unknown("time zone", name, available_timezones()))
        return name

    def local(self, moment: datetime) -> datetime:
        """The moment on the lab's clock: by default, this computer's."""
        return moment.astimezone(ZoneInfo(self.timezone) if self.timezone else None)


@dataclass(frozen=True)
class Logo:
    data: bytes

    @property
    def kind(self) -> str | None:
        return next((kind for magic, kind in _MAGIC.items() if self.data.startswith(magic)), None)


def read_lab(home: Path) -> Lab:
    path = home / FILE
    return load(Lab, FILE, read_file(path))[0] if path.exists() else Lab()


def read_logo(home: Path, lab: Lab) -> Logo | None:
    logo = Logo(read_file(home / lab.logo)) if lab.logo else None
    if logo and logo.kind is None:
        raise BadInput(Mistake(message("report.bad-logo", logo=lab.logo), FILE, place="logo"))
    return logo
