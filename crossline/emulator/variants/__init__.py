"""Conforming variants: other legal habits, each naming the clauses that allow it."""

from crossline.emulator.alterations import Registry

VARIANTS = Registry("variant", __name__)
variant = VARIANTS.register
