"""A timer for the variants that wait for something."""

from crossline.emulator.equipment.part import NEVER, Part


class Stopwatch:
    def __init__(self, part: Part) -> None:
        self._part = part
        self._started_at = NEVER

    def run(self, condition: bool) -> float:
        """For how many seconds the condition has held, or 0. Call it in every cycle."""
        if not condition:
            self._started_at = NEVER
            return 0.0
        if self._started_at == NEVER:
            self._started_at = self._part.unit.now
        return self._part.since(self._started_at)
