"""The train's doors and the platform's. Both stay as they are until told otherwise."""

from collections.abc import Callable
from functools import partial

from crossline.bench.world.circuits import ENDS, SYSTEMS, Circuits
from crossline.bench.world.signal_table import SignalTable
from crossline.values import MILLISECOND, Ticks

OPENING = 1500 * MILLISECOND
TRAIN_CLOSING = 2000 * MILLISECOND
PLATFORM_CLOSING = 3500 * MILLISECOND
PLATFORM_DELAY = 1000 * MILLISECOND  # covers the gap in a hand-over or an end switch
SIDES = ("left", "right")
WIRES = (
    *("open_doors", "close_doors", "doors_enabled"),
    *(x for s in SIDES for x in (f"open_{s}_doors", f"close_{s}_doors", f"{s}_doors_enabled")),
)


class Leaves:
    def __init__(self, table: SignalTable, closing: Ticks, moved: Callable[[], None]) -> None:
        self.table = table
        self.travel = {"opening": OPENING, "closing": closing}
        self.moved = moved
        self.state = "closed"
        self.movements = 0

    def open(self) -> None:
        self._move("opening", "open")

    def close(self) -> None:
        self._move("closing", "closed")

    def _move(self, moving: str, goal: str) -> None:
        if self.state not in (moving, goal):
            self.movements += 1
            self._reach(moving, self.movements)
            self.table.after(self.travel[moving], partial(self._reach, goal, self.movements))

    def _reach(self, state: str, movement: int) -> None:
        if movement == self.movements:
            self.state = state
            self.moved()


class Doors:
    def __init__(self, table: SignalTable, circuits: Circuits) -> None:
        self.table = table
        self.circuits = circuits
        self.train = Leaves(table, TRAIN_CLOSING, self._report)
        self.platform = Leaves(table, PLATFORM_CLOSING, self._report)
        wires = (f"{end}.vehicle.{wire}" for end in ENDS for wire in WIRES)
        table.watch(filter(table.values.__contains__, wires), self._work_train_doors)
        self.requests = [f"{e}.{u}.radio.open_platform_doors" for e in ENDS for u in SYSTEMS]
        table.watch(self.requests, self._work_platform_doors)
        table.watch(["train.door_forced", "platform.doors_forced"], self._report)
        self._report()

    def _work_train_doors(self) -> None:
        command = self.circuits.command
        enabled = [x for x in SIDES if command(f"{x}_doors_enabled") or command("doors_enabled")]
        if command("close_doors") or any(command(f"close_{side}_doors") for side in SIDES):
            self.train.close()
        elif any(command("open_doors") or command(f"open_{side}_doors") for side in enabled):
            self.train.open()

    def _requested(self) -> bool:
        return any(self.table.values[request] for request in self.requests)

    def _work_platform_doors(self) -> None:
        if self._requested():
            self.platform.open()
        else:
            self.table.after(PLATFORM_DELAY, self._close_platform_doors)

    def _close_platform_doors(self) -> None:
        if not self._requested():
            self.platform.close()

    def _report(self) -> None:
        table = self.table
        train = "open" if table.values["train.door_forced"] else self.train.state
        platform = "open" if table.values["platform.doors_forced"] else self.platform.state
        table.set("train.doors", train)
        table.set("platform.doors", platform)
        for end in ENDS:
            table.set(f"{end}.feedback.doors_closed", train == "closed")
