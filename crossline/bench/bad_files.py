"""Every file of the library that cannot be used, or that another one hides, with the cause."""

from collections.abc import Callable
from functools import partial

from crossline.bench.library import Library
from crossline.errors import BadInput, Mistake, both


def bad_files(library: Library) -> list[Mistake]:
    """The first mistake of each."""
    book = library.book
    readers: list[Callable[[], object]] = [
        *(partial(library.plan, name) for name in library.plan_ids),
        *(partial(book.profile, name) for name in library.profile_ids),
        *(partial(book.line, name) for name in book.paths("lines")),
        *(partial(library.rig, name) for name in library.lab_rigs()),
    ]
    found = list(book.procedures[1])
    for read in readers:
        try:
            read()
        except BadInput as error:
            found.append(error.mistakes[0])
    first = {mistake.file: mistake for mistake in reversed(found)}
    twins = [
        Mistake(twin, path)
        for plan, path in book.paths("plans").items()
        if (twin := twin_of(library, plan))
    ]
    return sorted([*first.values(), *twins], key=lambda mistake: mistake.file or "")


def twin_of(library: Library, plan: str) -> str | None:
    """A lab's copy of a shipped plan is meant to replace it, and its origin says so."""
    if plan in library.hidden_uploads:
        return both(
            "the uploaded plan of this id is not used; remove it",
            "同编号的已上传计划未被使用，请删除",
        )
    if plan in library.uploads and library.shipped(plan):
        return both(
            "this upload hides the shipped plan of its id", "该上传计划遮蔽了同编号的内置计划"
        )
    return None
