"""Seeded defects: plausible mistakes, each naming the clauses that it violates."""

from crossline.emulator.alterations import Registry

DEFECTS = Registry("defect", __name__)
defect = DEFECTS.register
