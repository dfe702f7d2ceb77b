"""What exploring finds: `python -m benchmarks.exploration [--parts sound defects]`.

sound    Journeys on sound equipment of each make. None may give a finding.
defects  Each seeded defect of switching, doors and protection is explored until a monitor of one
         of its own clauses fails. That finding is then shrunk. As in `qualify`, an advisory counts
         only where the defect violates advice.
"""

import argparse
import multiprocessing
import tempfile
from fnmatch import fnmatch
from functools import cache, partial
from itertools import starmap
from pathlib import Path
from statistics import median

from crossline.bench.campaign.drawn_plans import Checker, path_of
from crossline.bench.campaign.execution import run_case
from crossline.bench.campaign.exploring import ground_of
from crossline.bench.campaign.freezing import prepare
from crossline.bench.campaign.qualification import catches
from crossline.bench.campaign.snapshot import Request
from crossline.bench.campaign.specimen import for_specimen, rigs_specimen
from crossline.bench.exploration import Exploration, advance, summary
from crossline.bench.plan.library import Library
from crossline.bench.rig.lookup import named_rig
from crossline.emulator.defects import DEFECTS

MAKES = ("virtual", "second-make")
MODULES = ("switching", "station_switching", "doors", "protection")
MOST_JOURNEYS = 200


@cache
def bench(rig, profile="default"):
    """A campaign to add journeys to, what checks them, and what they are drawn for."""
    library = Library()
    found = named_rig(rig, library.home)
    request = Request(plans=["smoke"], rig=rig, profile=profile)
    request = for_specimen(request, rigs_specimen(found, library))
    campaign = prepare(request, library, rig=found, preview=True)
    checker = Checker(campaign)
    return campaign, checker, ground_of(campaign, checker)


def run_plan(plan, data, rig="virtual", profile="default", **emulation):
    campaign, checker, _ = bench(rig, profile)
    if emulation:
        campaign = campaign.with_emulation(**emulation)
    (entry,) = checker.entries(plan, data)
    campaign = campaign.changed(files=campaign.files | {path_of(plan): data}, catalogue=[entry])
    with tempfile.TemporaryDirectory() as folder:
        return run_case(campaign, entry.id, Path(folder, "trace.mcap"))


def explore(state, ground, run_all, is_enough=lambda result: False):
    """No more journeys are run once a result `is_enough`. What was found is still shrunk."""
    state, plans = advance(state, ground, {})
    while plans:
        results = {}
        for result in run_all(plans.items()):
            results[result.id] = result
            if result.id in state.journeys_out and is_enough(result):
                state = state.model_copy(update={"journeys": state.drawn})
                break
        state, plans = advance(state, ground, results)
    return summary(state, ground)


def sound(pool, rig, options):
    run = partial(run_plan, rig=rig)
    if options.variant:
        run = partial(run, equipment={"variant": options.variant})
    state = Exploration(journeys=options.journeys, seed=options.seed)
    found = explore(state, bench(rig)[2], partial(pool.starmap, run, chunksize=1))
    print(
        f"{rig}: {found.journeys} journeys, {len(found.findings)} findings, "
        f"{len(found.advisories)} advisories, {len(found.unfinished)} unfinished, "
        f"{found.coverage.pairs_seen} of {found.coverage.pairs_possible} pairs"
    )
    for finding in found.findings:
        print(f"  {finding.journey} {finding.monitor}: {finding.sentence}\n{finding.plan}")
    for advisory in found.advisories:
        print(f"  {advisory.journey} {advisory.monitor}, {advisory.journeys} times")
    for unfinished in found.unfinished:
        print(f"  {unfinished.journey} {unfinished.reason}", flush=True)


def hunt(name, seed, journeys):
    """The summary by the defect's own clauses, and the other monitors that failed."""
    clauses = DEFECTS.all[name].clauses
    profile = "tang" if all(clause.startswith("TANG") for clause in clauses) else "default"
    others = set()

    def run(plan, data):
        """Other findings are only named, since shrinking them all would take most of the time."""
        result = run_plan(plan, data, profile=profile, defects=[name])
        own = [check for check in result.checks if catches(check, clauses)]
        others.update(x.name for x in result.checks if x.verdict == "fail" and x not in own)
        return result.changed(checks=own + [x for x in result.checks if x.verdict == "pass"])

    def is_caught(result):
        return any(check.verdict != "pass" for check in result.checks)

    state, ground = Exploration(journeys=journeys, seed=seed), bench("virtual", profile)[2]
    return name, explore(state, ground, partial(starmap, run), is_caught), sorted(others)


def defects(pool, options):
    names = [
        name
        for name, defect in DEFECTS.all.items()
        if defect.parts[0].__module__.rpartition(".")[2] in MODULES
        and any(fnmatch(name, glob) for glob in options.defects)
    ]
    job = partial(hunt, seed=options.seed, journeys=options.most)
    steps, missed, noticed = [], [], 0
    for name, found, others in pool.imap_unordered(job, names):
        noticed += bool(found.findings or found.advisories or others)
        if finding := min(found.findings, key=lambda finding: finding.steps, default=None):
            steps.append(finding.steps)
            outcome = f"{finding.monitor}, {finding.steps} steps"
        elif found.advisories:
            outcome = f"{found.advisories[0].monitor}, an advisory"
        else:
            missed.append(name)
            outcome = f"missed; other monitors failed: {', '.join(others) or 'none'}"
        print(f"{name}: {found.journeys} journeys, {outcome}", flush=True)
    caught = len(names) - len(missed)
    print(f"found by their own clauses: {caught} of {len(names)} ({caught / len(names):.0%})")
    print(f"of these, only as an advisory: {caught - len(steps)}")
    print(f"found by any monitor: {noticed}")
    print(f"median steps of a finding: {median(steps) if steps else 'none'}")
    print(f"missed: {', '.join(sorted(missed)) or 'none'}")


def main():
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parts = ["sound", "defects"]
    parser.add_argument("--parts", nargs="+", choices=parts, default=parts)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--jobs", type=int, help="processes; by default one for each core")
    parser.add_argument("--journeys", type=int, default=500, help="on each make")
    parser.add_argument("--rigs", nargs="+", choices=MAKES, default=MAKES)
    parser.add_argument("--variant", help="conforming variants for the sound equipment")
    parser.add_argument("--defects", nargs="+", default=["*"], help="only these globs")
    parser.add_argument("--most", type=int, default=MOST_JOURNEYS, help="journeys for a defect")
    options = parser.parse_args()
    with multiprocessing.get_context("spawn").Pool(options.jobs) as pool:
        for rig in options.rigs if "sound" in options.parts else ():
            sound(pool, rig, options)
        if "defects" in options.parts:
            defects(pool, options)


if __name__ == "__main__":
    main()
