"""From a compiled case and its trace to a result. Pure: it has no clock and reaches no device."""

from crossline.bench.judge.case import judge

__all__ = ["judge"]
