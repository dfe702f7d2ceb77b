"""The formats and languages in which a report comes."""

from typing import Literal, NamedTuple

Format = Literal["pdf", "docx", "html", "xlsx", "junit", "json", "bundle"]
ReportLanguage = Literal["en", "zh", "both"]


class FileType(NamedTuple):
    media_type: str
    suffix: str


FORMATS: dict[Format, FileType] = {
    "pdf": FileType("application/pdf", ".pdf"),
    "docx": FileType(
        "application/vnd.openxmlformats-officedocument.wordprocessingml.document", ".docx"
    ),
    "html": FileType("text/html", ".html"),
    "xlsx": FileType("application/vnd.openxmlformats-officedocument.spreadsheetml.sheet", ".xlsx"),
    "junit": FileType("application/xml", ".xml"),
    "json": FileType("application/json", ".json"),
    "bundle": FileType("application/zip", ".zip"),
}
