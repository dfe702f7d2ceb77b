"""A Python client of `crossline serve`. These names are public.

Client(url, token).run(["smoke"], rig="virtual").wait().verdict
"""

from crossline.bench.model.analysis import Analysis
from crossline.bench.model.results import CaseResult, CheckResult, RunResult
from crossline.bench.model.updates import Update
from crossline.client.calls import Client, Run
from crossline.client.connection import Refused
from crossline.errors import BadInput, BenchError, CrosslineError

__all__ = [
    "Analysis",
    "BadInput",
    "BenchError",
    "CaseResult",
    "CheckResult",
    "Client",
    "CrosslineError",
    "Refused",
    "Run",
    "RunResult",
    "Update",
]
