"""The same cases on the simulated clock and in real time must give the same verdicts.

    python -m benchmarks.parity [--rig emulated] [--jobs 2] [--traces FOLDER] [CASE[:DEFECT] ...]

Ten cases have conforming equipment and must pass. Five have a seeded defect and must fail. Every
check's verdict is compared too, so a case that fails for another reason counts as different.
"""

import argparse
import multiprocessing
import sys
import tempfile
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path

from crossline.bench.campaign.execution import run_case
from crossline.bench.campaign.freezing import prepare
from crossline.bench.campaign.snapshot import Request
from crossline.bench.plan.library import Library

CASES = (
    "end-switching/within-20-s[cbtc,b]",
    "non-stop-switching/switch[ctcs,a,ato,160km/h]",
    "smoke/every-driver",
    "power-up/start-up[ctcs,a]",
    "brake-test/chosen-by-driver[cbtc,b]",
    "output-switching/decision[cbtc,b,auto-both]",
    "stopped-switching/by-key[ctcs,a]",
    "unit-link/timeout[cbtc]",
    "vehicle-bus/tcms-silent[ctcs]",
    "protection/door-opens-in-rm[cbtc,b]",
    "degraded/door-opens-in-motion[cbtc,a]:door-in-motion-ignored",
    "smoke/every-driver:slow-emergency-brake",
    "unit-link/illegal-frame[ctcs,crc]:crc-not-checked",
    "output-switching/invalid-selector[ctcs,b,two-closed]:outputs-held-too-long",
    "brake-test/bad-feedback[ctcs,b,late]:brake-test-too-patient",
)


def run(choice, rig, folder):
    case, _, defect = choice.partition(":")
    plan = case.partition("/")[0]
    request = Request(plans=[plan], cases=[case], rig=rig, defects=[defect] if defect else [])
    trace = folder / f"{choice.replace('/', '-')}.{rig}.mcap"
    return run_case(prepare(request, Library()), case, trace)


def compare(choice, rig, folder):
    """The line to print, and what is amiss."""
    virtual, real = run(choice, "virtual", folder), run(choice, rig, folder)
    wanted = "fail" if ":" in choice else "pass"
    faults = [
        f"{name} gave {result.verdict}: {result.reason}"
        for name, result in (("virtual", virtual), (rig, real))
        if result.verdict != wanted
    ]
    left, right = ({check.name: check for check in result.checks} for result in (virtual, real))
    for name in left | right:
        verdicts = [side[name].verdict if name in side else "absent" for side in (left, right)]
        if verdicts[0] != verdicts[1]:
            words = (right.get(name) or left[name]).sentence.en
            faults.append(f"{name}: {' against '.join(verdicts)}. {words}")
    line = f"{virtual.verdict:5} {real.verdict:12} {len(left):3} checks {real.bench_seconds:4.0f} s"
    return f"{line}  {choice}", faults


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("cases", nargs="*", default=CASES, metavar="CASE[:DEFECT]")
    parser.add_argument("--rig", default="emulated")
    parser.add_argument("--jobs", type=int, default=2, help="each takes a third of a core")
    parser.add_argument("--traces", type=Path, help="keep the traces in this folder")
    options = parser.parse_args()
    same = 0
    spawn = multiprocessing.get_context("spawn")
    with tempfile.TemporaryDirectory() as scratch, ProcessPoolExecutor(options.jobs, spawn) as pool:
        folder = options.traces or Path(scratch)
        folder.mkdir(parents=True, exist_ok=True)
        one = partial(compare, rig=options.rig, folder=folder)
        for line, faults in pool.map(one, options.cases):
            print(line, *faults, sep="\n    ", flush=True)
            same += not faults
    print(f"{same} of {len(options.cases)} cases agree on virtual and {options.rig}")
    return same != len(options.cases)


if __name__ == "__main__":
    sys.exit(main())
