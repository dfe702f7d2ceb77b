"""A run at the terminal: a progress bar while it lasts, and its account when it has ended."""

import re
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
from rich.text import Text

EXIT_STATUS = {"pass": 0, "fail": 1, "inconclusive": 3, "error": 3}
_COLOURS = {"pass": "green", "fail": "bold red", "error": "magenta", "inconclusive": "yellow"}
_CONTROLS = re.compile(r"[\x00-\x09\x0b-\x1f\x7f-\x9f]")


def plain(text: object) -> str:
    """Users' text must not steer the terminal."""
    return _CONTROLS.sub("\ufffd", str(text))


def verdict(word: str, width: int = 0) -> Text:
    return Text(word.replace("_", " ").upper().ljust(width), _COLOURS.get(word, "dim"))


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
        self.console.print(plain(f"Run {run_id}: {total} case{'s' * (total != 1)} on {rig}"))
        self._tasks[run_id] = self._bars.add_task(plain(rig), total=total, step=""), rig

    def hear(self, run_id: str, kind: str, data: Any) -> None:
        task, rig = self._tasks[run_id]
        if kind == "live" and data:
            self._bars.update(task, step=plain(f"{data[0]['case']}: {data[0]['text']['en']}"))
        elif kind == "waiting" and (data["waiting_for"] or (data["place"] or 0) > 1):
            why = data["waiting_for"] or f"place {data['place']} in the queue"
            self.console.print(plain(f"Waiting: {why}"))
        elif kind == "case_finished":
            self._bars.update(task, completed=data["done"])
            if self._every_case or data["verdict"] != "pass":
                count = f"{data['done']:>{len(str(data['total']))}}/{data['total']} "
                again = " (it will be tried again)" * data["superseded"]
                self.console.print(
                    Text(count) + verdict(data["verdict"], 5), plain(data["case"] + again)
                )
            elif not self.console.is_terminal and data["done"] % 20 in (0, data["total"] % 20):
                self.console.print(plain(f"{data['done']}/{data['total']} on {rig}"))


def print_account(run: dict[str, Any]) -> None:
    """On standard output: whatever did not pass and why, then the verdict."""
    console = Console(highlight=False, markup=False, soft_wrap=True)
    for case in run["cases"]:
        missed = [
            c for c in case["checks"] if c["reached"] and c["verdict"] not in ("pass", "figure")
        ]
        if case["verdict"] == "skipped" and case["reason"] == run["reason"]:
            continue
        if missed or case["verdict"] not in ("pass", "not_applicable"):
            attempt = f" (attempt {case['attempt']})" * (case["superseded"] or case["attempt"] > 1)
            console.print(verdict(case["verdict"]), plain(case["id"] + attempt))
            for line in _explanation(case, missed):
                console.print(plain(f"    {line}"))
    counts = ", ".join(f"{count} {word.replace('_', ' ')}" for word, count in run["counts"].items())
    times = f"{run['bench_seconds']:.0f} s of bench time in {run['wall_seconds']:.1f} s"
    what = f"{', '.join(run['plans'])} on {run['rig']}"
    console.print(verdict(run["verdict"]), plain(f"{what}: {counts}; {times}"))
    off = dict.fromkeys(x["name"] for case in run["cases"] for x in case.get("monitors_off", ()))
    if off:
        console.print(plain(f"Monitors off, for lack of signals on this rig: {', '.join(off)}"))
    if run["reason"]:
        console.print(plain(f"It ended early: {run['reason']}"))
    if run["emulated"]:
        seeded = f", with the defect {', '.join(run['defects'])}" * bool(run["defects"])
        console.print(plain(f"Tested against the emulator{seeded}, not against real equipment."))


def _explanation(case: dict[str, Any], missed: list[dict[str, Any]]) -> Iterator[str]:
    for check in missed:
        clauses = f" [{', '.join(check['covers'])}]" * bool(check["covers"])
        yield f"{check['verdict']}: {check['name']}{clauses}: {check['sentence']['en']}"
    if case["reason"] and not any(check["sentence"]["en"] in case["reason"] for check in missed):
        yield case["reason"]


def print_table(headings: Iterable[str], rows: Iterable[Iterable[object]]) -> None:
    table = Table(*(Column(text, overflow="fold") for text in headings), box=None, pad_edge=False)
    for row in rows:
        table.add_row(*(Text(plain("" if cell is None else cell)) for cell in row))
    console = Console()
    (console if console.is_terminal else Console(width=200)).print(table)
