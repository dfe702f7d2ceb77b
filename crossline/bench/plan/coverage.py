"""Each clause of the catalogue against the cases that test it."""

from collections import defaultdict
from typing import Any

from crossline.bench.plan.library import Library
from crossline.bench.plan.requirements import requirements, standards
from crossline.errors import BadInput
from crossline.messages.documents import with_codes


def coverage(library: Library) -> dict[str, Any]:
    """`uncovered` names the clauses whose method is `test` but that no case covers.

    A plan with mistakes, such as an unknown clause, covers nothing and is listed in `mistakes`.
    """
    cases: dict[str, list[str]] = defaultdict(list)
    mistakes: list[str] = []
    for plan in library.plan_ids:
        try:
            entry = library.plan(plan)
        except BadInput as error:
            mistakes += (mistake.text for mistake in error.mistakes)
            continue
        for case in entry.cases:
            for clause in case.covers:
                cases[clause].append(case.id)
    clauses = requirements().values()
    return with_codes(
        {
            "standards": [standard.model_dump() for standard in standards().values()],
            "requirements": [
                clause.model_dump() | {"cases": cases[clause.id]} for clause in clauses
            ],
            "uncovered": [c.id for c in clauses if c.method == "test" and not cases[c.id]],
            "mistakes": mistakes,
        }
    )
