"""Runs one target under atheris, which ends the process when it is done."""

import importlib
import sys
from pathlib import Path

import atheris

name, work, seconds = sys.argv[1:]
with atheris.instrument_imports(include=["crossline", "zipfile", "mcap", "cantools.database.can"]):
    target = importlib.import_module(f"fuzz.targets.{name}")

corpus = Path(work) / name
corpus.mkdir(exist_ok=True)
for number, seed in enumerate(target.seeds()):
    (corpus / f"seed-{number}").write_bytes(seed)

flags = [f"-max_total_time={seconds}", "-timeout=20", "-rss_limit_mb=1500", "-len_control=10"]
atheris.Setup([name, str(corpus), f"-artifact_prefix={corpus}-", *flags], target.check)
atheris.Fuzz()
