"""Between a selection's plans and globs, and the ticks and patterns of its form.

Each way keeps exactly the same cases. `selection.js` shows the ticks by the same rules.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from crossline.bench.campaign.choosing import matching

Cases = Mapping[str, Sequence[str]]
"""The ids of each plan's cases."""
ALL = "all"


@dataclass(frozen=True)
class Ticks:
    plans: list[str]
    cases: list[str]
    patterns: list[str]
    """Each narrows the ticked plans in which it matches. With `all`, they narrow every plan."""

    @classmethod
    def of(cls, plans: Sequence[str], globs: Sequence[str], known: Cases) -> "Ticks":
        if ALL in plans or not globs:
            return cls(list(plans), [], list(globs))
        exact = {case: plan for plan in plans for case in known.get(plan, ())}
        whole = {f"{plan}/*": plan for plan in plans}
        patterns = [glob for glob in globs if glob not in exact and glob not in whole]
        narrowed = {plan for glob in patterns for plan in _reached(glob, plans, known) or plans}
        plan_of = exact | whole
        return cls(
            plans=[x for x in plans if x in narrowed or f"{x}/*" in globs or not known.get(x)],
            cases=[x for x in globs if x in exact and exact[x] not in narrowed],
            patterns=[x for x in globs if x not in plan_of or plan_of[x] in narrowed],
        )

    def selection(self, known: Cases) -> tuple[list[str], list[str]]:
        """The plans, and the globs over their cases."""
        if ALL in self.plans:
            return [ALL], self.patterns
        single = [case for case in self.cases if _plan(case) not in self.plans]
        others = list(dict.fromkeys(map(_plan, single)))
        if not (single or self.patterns):
            return self.plans, []
        globs, narrowed = [], set()
        for pattern in self.patterns:
            reached = _reached(pattern, self.plans, known)
            # One that seems to match nothing may be for other parameters. The run will check it.
            narrowed.update(reached or self.plans)
            if reached and _reached(pattern, others, known):
                globs += matching(pattern, (x for plan in reached for x in known.get(plan, ())))
            else:
                globs.append(pattern)
        globs += [f"{plan}/*" for plan in self.plans if plan not in narrowed]
        return [*self.plans, *others], [*globs, *single]

    def stray(self, known: Cases) -> list[str]:
        """The patterns that would add cases to a plan which is not ticked."""
        others = {_plan(case) for case in self.cases} - set(self.plans)
        return [
            pattern
            for pattern in self.patterns
            if ALL not in self.plans
            and not _reached(pattern, self.plans, known)
            and _reached(pattern, sorted(others), known)
        ]


def _plan(case: str) -> str:
    return case.partition("/")[0]


def _reached(glob: str, plans: Sequence[str], known: Cases) -> list[str]:
    return [x for x in plans if glob.startswith(f"{x}/") or matching(glob, known.get(x, ()))]
