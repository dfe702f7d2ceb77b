"""Some two-wire adapters hand back all that they send. That must not count as the unit's."""

MAX_OWED = 16


class EchoFilter:
    def __init__(self) -> None:
        self._owed: list[bytes] = []
        self._buffer = b""

    def sent(self, data: bytes) -> None:
        # An echo that a collision has destroyed never comes, so only the latest are looked for.
        self._owed = [*self._owed, data][-MAX_OWED:]

    def heard(self, data: bytes) -> bytes:
        """The bytes that are not an echo. What may be the start of one is held back."""
        stream = self._buffer + data
        for echo in list(self._owed):
            if echo in stream:
                stream = stream.replace(echo, b"", 1)
                self._owed.remove(echo)
        longest = max(map(len, self._owed), default=0)
        starts = range(max(len(stream) - longest, 0), len(stream))
        cut = next(
            (at for at in starts if any(echo.startswith(stream[at:]) for echo in self._owed)),
            len(stream),
        )
        self._buffer = stream[cut:]
        return stream[:cut]
