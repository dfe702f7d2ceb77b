"""A rig file and those that it extends, as they are written. No driver is loaded."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Self

from crossline.bench.model.rig_record import RigRecord
from crossline.bench.rig.schema import FORMAT, DeviceEntry, RigFile
from crossline.errors import BadInput, Mistake, cause_of
from crossline.files import Document, YamlMap, is_yaml, quoted, read_leniently, validate
from crossline.text import message


class Layers:
    def __init__(self, file: str, source: Callable[[str], bytes | None]) -> None:
        self._source = source
        self.files: dict[str, bytes] = {}
        self.mistakes: list[Mistake] = []
        self.documents: list[Document] = []
        """The file comes last, after those that it extends."""
        self.settings = RigFile()
        self._add(file)

    @classmethod
    def frozen(cls, file: str, files: Mapping[str, bytes]) -> Self:
        return cls(file, files.get)

    @contextmanager
    def noting(self, document: Document, *path: str) -> Iterator[None]:
        """Carry on after a mistake, giving it this place if it has none of its own."""
        try:
            yield
        except ValueError as error:
            self.mistakes.append(document.mistake(cause_of(error), *path))
        except BadInput as error:
            for found in error.mistakes:
                if found.file is None or found.line is None:
                    inside = found.place.split(".") if found.place and not found.file else []
                    cause = found.text if found.file else found.cause
                    found = document.mistake(cause, *path, *inside)
                self.mistakes.append(found)

    def read(self, name: str) -> bytes:
        if Path(name).name != name or "\\" in name or name == "..":
            raise BadInput(message("rig.file-name-alone", name=quoted(name)))
        if (data := self._source(name)) is None:
            raise BadInput(message("rig.file-not-beside", name=quoted(name)))
        return self.files.setdefault(name, data)

    def owner(self, key: str) -> Document | None:
        """The last file to give the key, unless that one empties it."""
        owner = next((layer for layer in reversed(self.documents) if key in layer.data), None)
        return owner if owner and owner.data[key] is not None else None

    def merged(self, section: str) -> dict[str, Document]:
        owners = {
            key: layer
            for layer in self.documents
            if isinstance(layer.data.get(section), YamlMap)
            for key in layer.data[section]
        }
        return {key: doc for key, doc in owners.items() if doc.data[section][key] is not None}

    def devices(self) -> dict[str, DeviceEntry]:
        """For files that have been checked already."""
        owners = self.merged("devices").items()
        return {name: doc.validate(DeviceEntry, "devices", name) for name, doc in owners}

    def record_of_format_1(self) -> RigRecord:
        """Such a campaign kept only the rig's files. Its one emulator's driver was `virtual`."""
        instruments = [entry.instrument(name) for name, entry in self.devices().items()]
        virtual = [instrument.driver == "virtual" for instrument in instruments]
        own_emulator = self.settings.emulator is not None or any(virtual)
        return RigRecord(simulated=all(virtual), own_emulator=own_emulator, instruments=instruments)

    def _add(self, file: str) -> None:
        """A key with a mistake keeps its default."""
        document, mistakes = read_leniently(file, self.read(file), FORMAT)
        self.mistakes += mistakes
        if isinstance(base := document.data.get("extends"), str):
            with self.noting(document, "extends"):
                base = base if is_yaml(base) else f"{base}.yaml"
                if base in self.files:
                    raise ValueError(message("rig.extends-itself", base=base))
                self._add(base)
        self.documents.append(document)
        for key, value in document.data.items():
            with self.noting(document):
                checked = validate(RigFile, {key: value})
                self.settings = self.settings.model_copy(update={key: getattr(checked, key)})
