"""Takes in one round's results and gives the next round's plans."""

from collections.abc import Mapping
from random import Random

from crossline.bench.exploration.drawing import Drawing
from crossline.bench.exploration.ground import Ground
from crossline.bench.exploration.journey import CASE, Journey, plan_file, play
from crossline.bench.exploration.learning import learn
from crossline.bench.exploration.shrinking import smaller
from crossline.bench.exploration.state import Exploration
from crossline.bench.model.results import CaseResult
from crossline.text import Text, message

ROUND = 12
TRIES_IN_A_ROUND = 4
TRIES = 40
"""Each of these two is for one finding."""
VARIED_EVERY = 6
TIGHTEST = 8
REDRAWS = 200
"""Enough to learn, one at a time, of every kind of move that a rig cannot run."""


def advance(
    state: Exploration, ground: Ground, results: Mapping[str, CaseResult]
) -> tuple[Exploration, dict[str, bytes]]:
    """`results` are the last round's, by case. With no plan files, the exploration is finished."""
    state = _with_journeys(_with_tries(learn(state, ground, results), ground), ground)
    titles = dict.fromkeys(state.journeys_out, message("journey.title", seed=state.seed))
    titles |= dict.fromkeys(state.tries_out, message("journey.shorter"))
    files = {}
    for case, journey in (state.journeys_out | state.tries_out).items():
        plan = case.partition("/")[0]
        files[plan] = plan_file(journey, ground.way, plan, titles[case]).encode()
    return state, files


def _with_tries(state: Exploration, ground: Ground) -> Exploration:
    """Findings take turns. A try counts for every monitor that it fails, so none is made twice."""
    failures, chosen = dict(state.failures), list[Journey]()
    tried = {digest for failure in failures.values() for digest in failure.tried}
    for name, failure in state.failures.items():
        room = min(TRIES_IN_A_ROUND, TRIES - len(failure.tried), ROUND - len(chosen))
        if room > 0:
            new = [x for x in smaller(failure.journey, ground.way) if x.digest not in tried][:room]
            digests = [journey.digest for journey in new]
            failures[name] = failure.model_copy(update={"tried": failure.tried + digests})
            tried.update(digests)
            chosen += new
    out = {f"explore-shorter-{n}/{CASE}": x for n, x in enumerate(chosen, state.tries + 1)}
    changes = {"failures": failures, "tries_out": out, "tries": state.tries + len(out)}
    return state.model_copy(update=changes)


def _with_journeys(state: Exploration, ground: Ground) -> Exploration:
    last = min(state.drawn + ROUND - len(state.tries_out), state.journeys)
    if last <= state.drawn:
        return state
    runnable, out = dict(state.runnable), {}
    random = Random(f"{state.seed} {state.drawn}")
    drawing = Drawing(ground.way, random, lambda end, kind: runnable.get(f"{end}.{kind}", True))
    for travelled in state.travelled.values():
        drawing.note(travelled.journey)
    tightest = sorted(state.margins.values(), key=lambda x: (x.share, x.monitor))[:TIGHTEST]
    for number in range(state.drawn + 1, last + 1):
        first = None
        if tightest and number % VARIED_EVERY == 0:
            first = drawing.varied(state.travelled[random.choice(tightest).journey].journey)
        if (journey := _runnable(first, drawing, ground, runnable)) is None:
            break
        drawing.note(journey)
        out[f"explore-{number}/{CASE}"] = journey
    changes = {"runnable": runnable, "journeys_out": out, "drawn": state.drawn + len(out)}
    return state.model_copy(update=changes)


def _runnable(
    first: Journey | None, drawing: Drawing, ground: Ground, runnable: dict[str, bool]
) -> Journey | None:
    for attempt in range(REDRAWS):
        journey = first if first and not attempt else drawing.fresh()
        if journey and _can_run(journey, ground, runnable):
            return journey
    return None


def _can_run(journey: Journey, ground: Ground, runnable: dict[str, bool]) -> bool:
    """Asks only about a journey with a new kind of move, and notes the answer in `runnable`."""
    course = play(journey, ground.way)
    assert course
    keys = [f"{x.way.end}.{y.kind}" for x, y in zip(course.trains, journey.moves, strict=False)]

    def runs(moves: int) -> bool:
        part = journey.with_moves(journey.moves[:moves])
        return ground.can_run(plan_file(part, ground.way, "explore-0", Text(CASE)).encode())

    if all(runnable.get(key) for key in keys) or runs(len(keys)):
        runnable.update(dict.fromkeys(keys, True))
        return True
    for moves, key in enumerate(keys, 1):
        if not runs(moves):
            runnable.setdefault(key, False)
            break
        runnable[key] = True
    return False
