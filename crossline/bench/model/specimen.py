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
