"""The data that ships with the bench: plans, procedures, clauses, lines, rigs and parameters."""

from pathlib import Path

SHIPPED = Path(__file__).parent
