"""A case's variant, such as `[ctcs,a]`, in Chinese."""

from crossline.bench.model.trials import without_trial
from crossline.bench.plan.cases import without_place
from crossline.bench.plan.chinese_names import label
from crossline.bench.plan.file_set import FileSet
from crossline.text import Text


def variant(case: str, file_set: FileSet) -> Text:
    """Empty for a case that has only one. The English is the end of the case's id."""
    stem, bracket, rest = without_place(without_trial(case)).partition("[")
    if not bracket:
        return Text("")
    plan, _, name = stem.partition("/")
    matrix = next((x.model.matrix for x in file_set.source(plan).cases if x.model.id == name), {})
    values = rest.removesuffix("]").split(",")
    if len(values) != len(matrix):  # a value has a comma of its own
        return Text(bracket + rest)
    labels = (label(file_set.signals, *pair) for pair in zip(matrix, values, strict=True))
    return Text(bracket + rest, "，".join(labels))
