"""Take each group of signals away from the virtual rig in turn. No verdict may turn wrong.

    python -m benchmarks.missing_signals [GROUP ...]

Sound equipment must pass or be skipped: one combination of every case is run for each system.
A seeded defect must never pass a case that catches it on the whole rig. Every such case whose
steps differ on the smaller rig is run, and one of the others. Where only a standing monitor
catches the defect, the case may pass, but it must then give that monitor as off. A case that
catches a defect only at some phases of the units' cycles, on the whole rig too, is counted apart.
"""

import multiprocessing
import re
import sys
import tempfile
from collections import Counter, defaultdict
from concurrent.futures import ProcessPoolExecutor
from functools import cache, partial
from pathlib import Path
from random import Random

from benchmarks.figures import Figure
from crossline.bench.campaign.execution import run_case
from crossline.bench.campaign.freezing import prepare
from crossline.bench.campaign.qualification import catches
from crossline.bench.campaign.snapshot import Request
from crossline.bench.plan.library import Library
from crossline.bench.rig import load_rig
from crossline.bench.rig.lookup import named_rig
from crossline.emulator.defects import DEFECTS

ONE_BY_ONE = ("desk", "feedback", "vehicle")


@cache
def groups():
    """The same signals of both ends and units. A telegram's fields go together."""
    found = defaultdict(list)
    for name in sorted(named_rig("virtual", None).signals):
        tail = re.sub(r"^[ab]\.((ctcs|cbtc)\.)?", "", name)
        head = tail.partition(".")[0]
        found[tail if head in ONE_BY_ONE else head].append(name)
    return dict(found) | {"claim+granted": found["claim"] + found["granted"]}


@cache
def campaign_without(group, profile="default"):
    library = Library()
    gone = "".join(f"  {name}: none\n" for name in groups().get(group, ()))
    text = "extends: virtual\n" + (f"signals:\n{gone}" if gone else "")
    rig = load_rig("less.yaml", {**named_rig("virtual", None).files, "less.yaml": text.encode()})
    return prepare(Request(plans=["all"], profile=profile), library, rig=rig)


@cache
def profile_for(defect):
    """The first that has cases for the clauses that it violates."""
    violated = set(DEFECTS.all[defect].clauses)
    return next(
        profile
        for profile in ("default", *Library().profile_ids)
        for case in campaign_without(None, profile).cases
        if case.applicable and violated & set(case.covers)
    )


def faulty(defect, group=None, **emulation):
    campaign = campaign_without(group, profile_for(defect))
    return campaign.with_emulation(defects=[defect], **emulation)


def passes(result):
    """A defect against a "should" earns an advisory, and no more."""
    return result.verdict == "pass" and all(x.verdict != "advisory" for x in result.checks)


def run(campaign, case):
    with tempfile.TemporaryDirectory() as folder:
        return run_case(campaign, case, Path(folder, "trace.mcap"))


def shuffled(campaign, seed, clauses=None):
    cases = [case for case in campaign.cases if case.applicable]
    cases = [case.id for case in cases if clauses is None or set(case.covers) & set(clauses)]
    Random(seed).shuffle(cases)
    return cases


def one_of_each(cases):
    """One combination of every case for each system."""
    return list({(case.partition("[")[0], "cbtc" in case): case for case in cases}.values())


def sample(seed):
    return one_of_each(shuffled(campaign_without(None), seed))


def catching(defect, cases):
    """By case that catches it: the standing monitors that do, or None if its own checks do."""
    violated, campaign, found = DEFECTS.all[defect].clauses, faulty(defect), {}
    for case in cases:
        if names := {x.name for x in run(campaign, case).checks if catches(x, violated)}:
            found[case] = None if names & set(campaign.entry(case).checks) else names
    return found


def cases_that_catch(defect):
    """Those of a sample, or else the first of any combination."""
    cases = shuffled(faulty(defect), defect, DEFECTS.all[defect].clauses)
    singly = (catching(defect, [case]) for case in cases)
    return catching(defect, one_of_each(cases)) or next(filter(None, singly), {})


def try_sound(group, cases):
    """Yields an outcome for each case, and a line of text if it is wrong."""
    for case in cases:
        result = run(campaign_without(group), case)
        is_right = result.verdict in ("pass", "skipped")
        yield f"sound {result.verdict}", None if is_right else f"{group}: {case}: {result.reason}"


def try_defect(group, defect, caught):
    whole, less = faulty(defect), faulty(defect, group)
    left = [case for case in caught if not less.entry(case).skip]
    Random(f"{group} {defect}").shuffle(left)
    changed = [case for case in left if _shape(less, case) != _shape(whole, case)]
    for case in dict.fromkeys(changed + left[:1]):
        result = run(less, case)
        off = {monitor.name for monitor in result.monitors_off}
        if not passes(result):
            yield f"defect {result.verdict}".replace("pass", "advisory"), None
        elif caught[case] and caught[case] <= off:
            yield "defect passed with its monitor off", None
        elif depends_on_phase(defect, case):
            yield "defect passed, as on the whole rig at another phase", None
        else:
            yield "defect passed", f"{group}: {case} passes with {defect}"


@cache
def depends_on_phase(defect, case):
    return any(passes(run(faulty(defect, seed=seed), case)) for seed in range(1, 6))


def _shape(campaign, case):
    compiled = campaign.case(case)
    return compiled.fingerprint, [monitor.name for monitor in compiled.monitors_off]


def try_group(group, caught):
    outcomes = list(try_sound(group, sample(group)))
    for defect, cases in caught.items():
        outcomes += try_defect(group, defect, cases)
    wrong = [line for _, line in outcomes if line]
    counts = Counter(outcome for outcome, _ in outcomes)
    print(f"{group}: {dict(counts)}", *wrong, sep="\n  ", file=sys.stderr, flush=True)
    return counts


def figures(names):
    with ProcessPoolExecutor(mp_context=multiprocessing.get_context("spawn")) as pool:
        caught = dict(zip(DEFECTS.all, pool.map(cases_that_catch, DEFECTS.all), strict=True))
        print(f"{sum(map(bool, caught.values()))} of {len(caught)} defects tried", file=sys.stderr)
        counts = sum(pool.map(partial(try_group, caught=caught), names), Counter())
    sound, seeded = ({k: n for k, n in counts.items() if k.startswith(x)} for x in ("sound", "def"))
    wrong = sum(sound.values()) - counts["sound pass"] - counts["sound skipped"]
    where = f"{len(names)} groups of signals missing"
    return [
        Figure(f"Wrong verdicts on sound equipment, {where}", wrong, "cases", str(sound), 0),
        Figure(f"Defects passed, {where}", counts["defect passed"], "cases", str(seeded), 0),
    ]


if __name__ == "__main__":
    found = figures(sys.argv[1:] or list(groups()))
    print(*found, sep="\n")
    sys.exit(not all(figure.reached for figure in found))
