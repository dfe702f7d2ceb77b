"""Runs one case on a clock and records its trace. It decides no verdict: the judge does."""

from crossline.bench.engine.progress import Progress
from crossline.bench.engine.prompts import Answer, Operator, Prompt

__all__ = ["Answer", "Operator", "Progress", "Prompt"]
