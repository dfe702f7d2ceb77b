"""Keeps the functions of the past up to date, for the steps that wait for one."""

from collections.abc import Iterable, MutableMapping
from typing import Any

from crossline.bench.engine.signal_table import SignalTable
from crossline.bench.plan.terms import Term, pasts
from crossline.values import Ticks


class LivePast:
    """It goes by the readings as they arrive. The judge works each one out again, with doubt."""

    def __init__(
        self,
        table: SignalTable,
        terms: Iterable[Term],
        values: MutableMapping[str, Any] | None = None,
    ) -> None:
        """`values` is where it reads and writes, if not in the table itself."""
        self._table = table
        self._values = table.values if values is None else values
        self._memories = [(past, past.memory()) for past in pasts(terms)]
        self._alarms: set[Ticks] = set()
        names = {name for past, _ in self._memories for x in past.operands for name in x.signals}
        for name in names:
            table.values.setdefault(name)  # a value that is still to be remembered
        table.watch(names, self.update)

    def update(self) -> None:
        table = self._table
        for past, memory in self._memories:
            operands = [term.evaluate(self._values) for term in past.operands]
            value = memory.update(table.now, *operands)
            self._values[past.name] = None if value is False and None in operands else value
            if memory.due and memory.due not in self._alarms:
                self._alarms.add(memory.due)
                table.after(memory.due - table.now, self.update)
