"""Defects that nobody chose: `python -m benchmarks.mutants [--count 150] [--seed 1]`.

Draws mutants of the equipment code at random. One pass over the cases finds, for each mutant, those
in which the changed code is reached and would give another value. These then run against it,
shortest first, until one fails.
"""

import argparse
import logging
import multiprocessing
import tempfile
from collections import Counter
from pathlib import Path
from random import Random

from benchmarks import mutation
from benchmarks.mutation import Mutant
from crossline.bench.campaign.execution import run_case
from crossline.bench.campaign.freezing import prepare
from crossline.bench.campaign.snapshot import Campaign, Request
from crossline.bench.model.results import CaseResult
from crossline.bench.plan.library import Library

PATIENCE = 8  # cases that neither pass nor fail, before giving up on a `fail`
MANY = 100


def thinned(cases: list[str]) -> list[str]:
    """Of many, one combination of each case for each system. A survivor would cost minutes."""
    if len(cases) <= MANY:
        return cases
    shuffled = Random(0).sample(cases, len(cases))
    kept = {(case.partition("[")[0], "[cbtc" in case): case for case in shuffled}.values()
    return sorted(kept, key=cases.index)


def _run(campaign: Campaign, case: str) -> CaseResult:
    with tempfile.TemporaryDirectory() as folder:
        return run_case(campaign, case, Path(folder, "trace.mcap"))


def _survey(job: tuple[str, list[str], list[Mutant]]) -> list[tuple[float, str, set[int]]]:
    snapshot, cases, mutants = job
    touched = mutation.observe(mutants)
    campaign, found = Campaign.model_validate_json(snapshot), []
    for case in cases:
        touched.clear()
        result = _run(campaign, case)
        if result.verdict != "pass":
            raise RuntimeError(f"{case} does not pass unmutated: {result.reason}")
        found.append((result.bench_seconds, case, set(touched)))
    return found


def _hunt(job: tuple[str, list[str], Mutant]) -> tuple[Mutant, str, str]:
    snapshot, cases, mutant = job
    mutation.apply(mutant)
    logging.disable()  # a mutant may crash the emulator in every case
    campaign, upset = Campaign.model_validate_json(snapshot), []
    for case in cases:
        result = _run(campaign, case)
        if result.verdict == "fail" or any(c.verdict == "advisory" for c in result.checks):
            return mutant, "killed", case
        if result.verdict != "pass":
            upset.append(f"{case} is {result.verdict}")
        if len(upset) >= PATIENCE:
            break
    return (
        (mutant, "not passed", upset[0]) if upset else (mutant, "survived", f"{len(cases)} cases")
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--count", type=int, default=150)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--only", type=int, nargs="+", help="these numbers of the draw")
    parser.add_argument("--cases", nargs="+", default=[], help="only these globs")
    options = parser.parse_args()

    population = list(mutation.every_mutant())
    drawn = Random(options.seed).sample(population, options.count)
    mutants = [drawn[number] for number in options.only] if options.only else drawn
    campaign = prepare(Request(plans=["all"], cases=options.cases), Library())
    snapshot = campaign.model_dump_json()
    cases = [case.id for case in campaign.cases if case.applicable]
    print(f"{len(mutants)} of {len(population)} mutants, {len(cases)} cases", flush=True)

    context = multiprocessing.get_context("forkserver")
    context.set_forkserver_preload(["crossline.bench.campaign.execution"])
    outcomes = Counter[str]()
    with context.Pool(maxtasksperchild=1) as pool:
        shares = [(snapshot, cases[n::8], mutants) for n in range(8)]
        reach = sorted(row for rows in pool.imap(_survey, shares) for row in rows)
        if not any(touched for _, _, touched in reach):
            raise RuntimeError("no case reached any mutant, so the equipment was not rewritten")
        jobs = (
            (snapshot, thinned([case for _, case, touched in reach if number in touched]), mutant)
            for number, mutant in enumerate(mutants)
        )
        for mutant, outcome, detail in pool.imap_unordered(_hunt, jobs):
            outcomes[outcome] += 1
            print(f"{drawn.index(mutant):3} {outcome} ({detail}) {mutant}", flush=True)
    print(dict(outcomes))


if __name__ == "__main__":
    main()
