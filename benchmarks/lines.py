"""Run sound equipment on lines that were drawn at random. Each case must pass or be skipped.

    python -m benchmarks.lines [--all] [--vehicle ID] [--jobs N] [SEED ...]

The seeds are 1 to 20 unless given. Without `--all`, one combination of every case is run for
each system, and it is another on each line.
"""

import argparse
import multiprocessing
import sys
import tempfile
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path

from benchmarks.drawn_lines import legal_line
from benchmarks.figures import Figure
from benchmarks.missing_signals import one_of_each, run, shuffled
from crossline.bench.campaign.freezing import prepare
from crossline.bench.campaign.snapshot import Request
from crossline.bench.plan.library import Library


def campaign_on(seed, plans=("all",), **request):
    with tempfile.TemporaryDirectory() as home:
        Path(home, "lines").mkdir()
        Path(home, "lines", f"line-{seed}.yaml").write_bytes(legal_line(seed))
        wanted = Request(plans=list(plans), line=f"line-{seed}", **request)
        return prepare(wanted, Library(Path(home)), preview=True)


def try_line(seed, whole=False, vehicle=None):
    campaign, counts = campaign_on(seed, vehicle=vehicle), Counter()
    cases = shuffled(campaign, seed)
    cases.sort(key=lambda case: not campaign.entry(case).skip)  # the last of a kind is taken
    for case in cases if whole else one_of_each(cases):
        result = run(campaign, case)
        counts[result.verdict] += 1
        if result.verdict not in ("pass", "skipped"):
            print(f"line-{seed} {case}: {result.verdict}: {result.reason}", flush=True)
    print(f"line-{seed}: {dict(counts)}", file=sys.stderr, flush=True)
    return counts


def measure(seeds=range(1, 21), whole=False, vehicle=None, jobs=None):
    with ProcessPoolExecutor(jobs, multiprocessing.get_context("spawn")) as pool:
        counts = sum(pool.map(partial(try_line, whole=whole, vehicle=vehicle), seeds), Counter())
    wrong = counts.total() - counts["pass"] - counts["skipped"]
    name = f"Wrong verdicts on sound equipment, on {len(seeds)} drawn lines"
    return [Figure(name, wrong, "cases", str(dict(counts)), 0)]


if __name__ == "__main__":
    parser = argparse.ArgumentParser("python -m benchmarks.lines")
    parser.add_argument("seeds", nargs="*", type=int, default=range(1, 21))
    parser.add_argument("--all", action="store_true", dest="whole")
    parser.add_argument("--vehicle")
    parser.add_argument("--jobs", type=int)
    [figure] = measure(**vars(parser.parse_args()))
    print(figure)
    sys.exit(not figure.reached)
