"""The equipment under test."""

from pydantic import Field, JsonValue

from crossline.bench.model.forms import Form, Label, SpecimenId
from crossline.values import Value


class Specimen(Form):
    """The equipment under test, as its maker declares it."""

    id: SpecimenId | None = None
    name: Label = ""
    maker: Label = ""
    model: Label = ""
    serial_numbers: dict[Label, Label] = Field(default={}, description="By part")
    software_versions: dict[Label, Label] = Field(default={}, description="By part")
    options: dict[Label, Value] = Field(default={}, description="Declared options")
    operations: dict[Label, JsonValue] = Field(
        default={}, description="Its own operating sequences by name, each as `{steps: [...]}`"
    )
    notes: str = Field(default="", max_length=10_000)

    def is_same_unit(self, other: "Specimen") -> bool:
        """By what names it. Its model, options and notes can be edited, and it stays the same."""
        same_serials = bool(self.serial_numbers) and self.serial_numbers == other.serial_numbers
        return same_serials or (self.id or self.name) == (other.id or other.name)
