"""Choosing cases by globs over their ids, and by the clauses that they test."""

import re
from collections.abc import Collection, Iterable, Sequence
from contextlib import suppress
from fnmatch import translate

from crossline.bench.plan.case_index import CaseEntry, outline
from crossline.bench.plan.cases import without_place
from crossline.bench.plan.file_set import FileSet
from crossline.bench.plan.parameters import Profile
from crossline.errors import BadInput, Mistake
from crossline.files import quoted, suggest, unknown
from crossline.files.text import narrow
from crossline.text import COMMA, join, message


def matching(glob: str, cases: Iterable[str]) -> list[str]:
    """A glob may leave out the plan, the combination or the place. Brackets are ordinary."""
    matches = re.compile(translate(glob.replace("[", "[[]"))).match
    return [case for case in cases if any(map(matches, _names(case)))]


def by_globs(globs: Sequence[str], cases: list[str]) -> set[str]:
    """With no glob, all of them."""
    by_name: dict[str, list[str]] = {}
    for case in cases:
        for name in _names(case):
            by_name.setdefault(name, []).append(case)
    chosen = set() if globs else set(cases)
    for glob in globs:
        is_plain = not {"*", "?"} & set(glob)
        if not (found := by_name.get(glob) if is_plain else matching(glob, cases)):
            hint = suggest(glob, by_name)
            cause = message("run.no-case-matches", pattern=quoted(glob), hint=hint)
            raise BadInput(Mistake(cause, place="cases"))
        chosen.update(found)
    return chosen


def _names(case: str) -> set[str]:
    forms = {case, without_place(case), case.partition("[")[0]}
    return forms | {form.partition("/")[2] for form in forms}


def clause_ids(written: str, known: Collection[str]) -> set[str]:
    """`VSTR 5.8`, or `5.8` if only one standard has it. A heading gives the clauses under it."""

    def compact(text: str) -> str:
        return re.sub(r"[\s_-]", "", narrow(text)).casefold()

    wanted = compact(written)
    names = {x: (compact(x), compact(x.partition(" ")[2])) for x in known}
    is_part = re.compile(rf"{re.escape(wanted)}(\.|(?<=\d)[a-z])").match
    found = [x for x in known if wanted in names[x]]
    found = found or [x for x in known if any(map(is_part, names[x]))]
    if not found:
        raise BadInput(Mistake(unknown("clause", written, known), place="clauses"))
    if len(standards := dict.fromkeys(x.partition(" ")[0] for x in found)) > 1:
        names_of = join((f"{standard} {written}" for standard in standards), COMMA)
        cause = message("run.clause-ambiguous", clause=quoted(written), names=names_of)
        raise BadInput(Mistake(cause, place="clauses"))
    return set(found)


def of_clauses(written: Sequence[str], cases: Sequence[CaseEntry], file_set: FileSet) -> set[str]:
    """With those that stand for a plan with mistakes, so that the run cannot pass without it."""
    chosen = {entry.id for entry in cases if entry.skip}
    for each in written:
        clauses = clause_ids(each, file_set.requirements)
        if not (found := {entry.id for entry in cases if clauses.intersection(entry.covers)}):
            raise _untested(each)
        chosen |= found
    return chosen


def _untested(clause: str) -> BadInput:
    return BadInput(Mistake(message("run.clause-untested", clause=quoted(clause)), place="clauses"))


def plans_testing(
    written: Sequence[str], plans: Sequence[str], file_set: FileSet, profile: Profile
) -> list[str]:
    """A plan with mistakes stays, since it may test them too."""
    clauses = {name for each in written for name in clause_ids(each, file_set.requirements)}
    kept = []
    for plan in plans:
        with suppress(BadInput):
            covered = (x for entry, _ in outline(file_set, plan, profile) for x in entry.covers)
            if not any(name in clauses for name in covered):
                continue
        kept.append(plan)
    if not kept:
        raise _untested(written[0])
    return kept
