"""The unit's data recorder (VSTR 9.6). It keeps its counts through a loss of power."""

from crossline.emulator.equipment.part import Part

ENTRIES = ("switches", "mode_changes", "emergency_brakes", "confirmations", "peer_messages")


class Recorder(Part):
    def reset(self) -> None:
        self.last = self.observe()

    def observe(self) -> tuple[bool, str, bool, bool, bool]:
        unit = self.unit
        return (
            unit.control.claims,
            unit.mode,
            unit.brakes.cause is not None,
            bool(self.inputs["desk.confirm_button"]),
            unit.peer.commands or unit.peer.acknowledges,
        )

    def update(self) -> None:
        seen = self.observe()
        if seen == self.last:
            return
        for entry, old, new in zip(ENTRIES, self.last, seen, strict=True):
            if old != new and (new or entry == "switches"):
                self.record(entry)
        self.last = seen

    def record(self, entry: str) -> None:
        self.unit.records[entry] += 1
