"""What a plan may know of a rig: which signals it has, and how good their evidence is."""

import re
from collections.abc import Collection, Iterable
from typing import Annotated

from pydantic import BaseModel, ConfigDict, PlainSerializer

from crossline.values import Ticks

Names = Annotated[frozenset[str], PlainSerializer(sorted, return_type=list[str])]


class Pair(BaseModel):
    """Two contacts that must agree. In the trace, `name` is true while they do."""

    model_config = ConfigDict(frozen=True)

    name: str
    signal: str
    contacts: tuple[str, str]
    discrepancy: Ticks


class RigSignals(BaseModel):
    model_config = ConfigDict(frozen=True)

    carried: Names = frozenset()
    """On a channel, or computed."""
    operator: Names = frozenset()
    assumed: Names = frozenset()
    """Carried, but computed from stimuli alone. A check of one would judge the bench itself."""
    unused: Names = frozenset()
    """The lab says that the equipment works without these."""
    shared: tuple[Names, ...] = ()
    """Each group is read from one source, so no check can tell its signals apart."""
    pairs: tuple[Pair, ...] = ()

    def without_repeats(self, expression: str) -> str:
        """Where it names several signals of one source, the first of them stands for all."""
        for group in self.shared:
            named = sorted(group.intersection(re.findall(r"[\w.]+", expression)))
            for name in named[1:]:
                expression = expression.replace(name, named[0])
        return expression

    def absent(self, names: Iterable[str]) -> frozenset[str]:
        """Those that not even an operator provides."""
        return frozenset(names) - self.carried - self.operator

    def unfit(self, names: Collection[str]) -> frozenset[str]:
        """Those that the rig has, but that one check of them all could not judge by."""
        alike = (group.intersection(names) for group in self.shared)
        return self.assumed.intersection(names).union(*(x for x in alike if len(x) > 1))
