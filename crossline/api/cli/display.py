"""A run at the terminal: a progress bar while it lasts, and a summary when it has ended."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import Any, Self

from rich.console import Console
from rich.progress import (
    BarColumn,
    MofNCompleteColumn,
    Progress,
    TaskID,
    TextColumn,
    TimeElapsedColumn,
)
from rich.table import Column, Table
from rich.text import Text as Styled

from crossline.api.cli.output import local, say
from crossline.bench.model.checkouts import Checkout
from crossline.bench.model.results import failed_only_warm
from crossline.messages.documents import translated, unpack
from crossline.text import COLON, COMMA, about, default_language, join, message, translate

EXIT_STATUS = {"pass": 0, "fail": 1, "inconclusive": 3, "error": 3}
_COLOURS = {"pass": "green", "fail": "bold red", "error": "magenta", "inconclusive": "yellow"}


def verdict(word: str, width: int = 0) -> Styled:
    return Styled(local(translate(word)).upper().ljust(width), _COLOURS.get(word, "dim"))


class Display:
    """On standard error. Without a terminal there is no bar, and a line for every case."""

    def __init__(self, every_case: bool = True) -> None:
        self.console = Console(stderr=True, highlight=False, markup=False, soft_wrap=True)
        self._every_case = every_case
        step = Column(no_wrap=True, overflow="ellipsis", ratio=1)
        self._bars = Progress(
            TextColumn("{task.description}", markup=False),
            BarColumn(20),
            MofNCompleteColumn(),
            TimeElapsedColumn(),
            TextColumn("{task.fields[step]}", style="dim", markup=False, table_column=step),
            console=self.console,
            expand=True,
            transient=True,
            refresh_per_second=4,
            disable=not self.console.is_terminal,
        )
        self._tasks: dict[str, tuple[TaskID, str]] = {}

    def __enter__(self) -> Self:
        if self.console.is_terminal:
            self._bars.start()
        return self

    def __exit__(self, *_: object) -> None:
        if self.console.is_terminal:
            self._bars.stop()

    @contextmanager
    def aside(self) -> Iterator[None]:
        """Take the bar away, so that it does not overwrite what the operator types."""
        self.__exit__()
        try:
            yield
        finally:
            self.__enter__()

    def add(self, run_id: str, rig: str, total: int) -> None:
        self.console.print(
            local(message("cli.run-begun", run=run_id, cases=_cases(total), rig=rig))
        )
        self._add_bar(run_id, rig, total)

    def _add_bar(self, run_id: str, rig: str, total: int) -> None:
        self._tasks[run_id] = self._bars.add_task(local(rig), total=total, step=""), rig

    def hear(self, run_id: str, kind: str, data: Any) -> None:
        task, rig = self._tasks[run_id]
        data = translated(data, default_language())
        if kind == "live" and data:
            self._bars.update(task, step=local(about(data[0]["case"], unpack(data[0]["text"]))))
        elif kind == "waiting" and (data["waiting_for"] or (data["place"] or 0) > 1):
            why = data["waiting_for"] or message("cli.place-in-queue", place=data["place"])
            self.console.print(local(message("cli.waiting", why=why)))
        elif kind == "case_finished":
            self._bars.update(task, completed=data["done"])
            if self._every_case or data["verdict"] != "pass":
                count = f"{data['done']:>{len(str(data['total']))}}/{data['total']} "
                again = message("cli.tried-again") if data["superseded"] else ""
                self.console.print(
                    Styled(count) + verdict(data["verdict"], 5), local(data["case"] + again)
                )
            elif not self.console.is_terminal and data["done"] % 20 in (0, data["total"] % 20):
                self.console.print(
                    local(message("cli.done-on", done=data["done"], total=data["total"], rig=rig))
                )


class ExplorationDisplay(Display):
    """Names no case, since most of those that fail are tries at shrinking a finding."""

    def __init__(self, journeys: int, seed: int) -> None:
        super().__init__()
        self._journeys, self._seed = journeys, seed

    def add(self, run_id: str, rig: str, total: int) -> None:
        begun = message(
            "cli.explore-begun", run=run_id, journeys=self._journeys, seed=self._seed, rig=rig
        )
        self.console.print(local(begun))
        self._add_bar(run_id, rig, self._journeys)

    def hear(self, run_id: str, kind: str, data: Any) -> None:
        if kind != "case_finished":
            super().hear(run_id, kind, data)
            return
        task, rig = self._tasks[run_id]
        done, total = data["done"], max(data["total"], self._journeys)
        self._bars.update(task, completed=done, total=total)
        if not self.console.is_terminal and done == data["total"]:
            self.console.print(local(message("cli.done-on", done=done, total=total, rig=rig)))


def print_summary(run: dict[str, Any]) -> None:
    """On standard output: whatever did not pass and why, then the verdict."""
    console = Console(highlight=False, markup=False, soft_wrap=True)
    run = translated(run, default_language())
    for case in run["cases"]:
        missed = [
            c for c in case["checks"] if c["reached"] and c["verdict"] not in ("pass", "figure")
        ]
        if case["verdict"] == "skipped" and case["reason"] == run["reason"]:
            continue
        if missed or case["verdict"] not in ("pass", "not_applicable"):
            is_repeated = case["superseded"] or case["attempt"] > 1
            attempt = message("cli.attempt", number=case["attempt"]) if is_repeated else ""
            warm = message("cli.warm") if case.get("warm") else ""
            console.print(verdict(case["verdict"]), local(case["id"] + attempt + warm))
            for line in _explanation(case, missed):
                console.print(local("    " + line))
    counts = join((f"{count} " + translate(word) for word, count in run["counts"].items()), COMMA)
    totals = message(
        "cli.run-totals",
        plans=", ".join(run["plans"]),
        rig=run["rig"],
        counts=counts,
        bench=run["bench_seconds"],
        wall=run["wall_seconds"],
    )
    console.print(verdict(run["verdict"]), local(totals))
    if run.get("warm"):
        attempts = [(case["id"], case["verdict"], case["warm"]) for case in run["cases"]]
        console.print(local(message("cli.ran-warm", count=sum(warm for *_, warm in attempts))))
        if names := failed_only_warm(attempts):
            console.print(local(message("cli.failed-only-warm", names=", ".join(names))))
    off = dict.fromkeys(x["name"] for case in run["cases"] for x in case.get("monitors_off", ()))
    if off:
        console.print(local(message("cli.run-monitors-off", names=", ".join(off))))
    for line in reservations(run):
        console.print(local(line))


def reservations(run: dict[str, Any]) -> Iterator[str]:
    if run["reason"]:
        yield message("cli.ended-early", reason=run["reason"])
    yield from (Checkout(**each).text for each in run.get("checkouts", ()))
    if run["emulated"]:
        seeded = (
            message("cli.with-defect", names=", ".join(run["defects"])) if run["defects"] else ""
        )
        yield message("cli.against-emulator", seeded=seeded)


def _cases(count: int) -> str:
    return message("cli.one-case") if count == 1 else message("cli.case-count", count=count)


def _explanation(case: dict[str, Any], missed: list[dict[str, Any]]) -> Iterator[str]:
    sentences = [check["sentence"][default_language()] for check in missed]
    for check, sentence in zip(missed, sentences, strict=True):
        clauses = f" [{', '.join(check['covers'])}]" * bool(check["covers"])
        yield join([translate(check["verdict"]), check["name"] + clauses, sentence], COLON)
    if case["reason"] and not any(sentence in case["reason"] for sentence in sentences):
        yield case["reason"]


def print_table(headings: Iterable[str], rows: Iterable[Iterable[object]]) -> None:
    table = Table(
        *(Column(local(translate(text)), overflow="fold") for text in headings),
        box=None,
        pad_edge=False,
    )
    for row in rows:
        table.add_row(*(Styled(local("" if cell is None else cell)) for cell in row))
    console = Console()
    (console if console.is_terminal else Console(width=200)).print(table)


def print_preview(preview: dict[str, Any], rig: str) -> None:
    cases, seconds, known = (
        len(preview["cases"]),
        preview["estimate_seconds"],
        preview["from_history"],
    )
    if seconds is None:
        say(message("cli.preview-unknown", cases=cases, rig=rig))
    else:
        say(message("cli.preview", cases=cases, rig=rig, hours=seconds / 3600, known=known))
    if left_out := preview["left_out"]:
        say(message("cli.preview-left-out", count=len(left_out)))
