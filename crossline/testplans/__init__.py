"""The data that ships with the bench: plans, procedures, clauses, lines, rigs and parameters."""

from pathlib import Path

SHIPPED = Path(__file__).parent
SUMS = "SHA256SUMS"
"""The hash of each file but the rigs, as it was released. `make sums` writes it."""
