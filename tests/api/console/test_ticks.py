"""Opening a selection in its form and saving it keeps exactly its cases."""

from hypothesis import assume, given, settings
from hypothesis import strategies as st

from crossline.api.console.ticks import Ticks
from crossline.bench.campaign.choosing import by_globs, matching

KNOWN = {
    "a": ["a/start[x]", "a/start[y]", "a/stop"],
    "b": ["b/start[x]", "b/turn[x]"],
    "c": ["c/other"],
}
CASES = [case for cases in KNOWN.values() for case in cases]
GLOBS = [*CASES, "a/*", "b/*", "c/*", "start", "st*", "*[x]", "a/start", "turn[x]", "*"]


def selected(plans, globs):
    return by_globs(
        globs, [x for plan, own in KNOWN.items() for x in own if {plan, "all"} & {*plans}]
    )


@settings(max_examples=400)
@given(
    st.lists(st.sampled_from([*KNOWN, "all"]), min_size=1, unique=True),
    st.lists(st.sampled_from(GLOBS), max_size=4, unique=True),
)
def test_a_selection_survives_its_form(plans, globs):
    assume(all(matching(glob, selected(plans, [])) for glob in globs))
    ticks = Ticks.of(plans, globs, KNOWN)
    assert ticks.stray(KNOWN) == []
    assert selected(*ticks.selection(KNOWN)) == selected(plans, globs)


def test_a_pattern_neither_drops_a_ticked_plan_nor_adds_to_single_cases():
    ticks = Ticks(["a", "c"], ["b/turn[x]"], ["start"])
    assert selected(*ticks.selection(KNOWN)) == {"a/start[x]", "a/start[y]", "b/turn[x]", "c/other"}
    assert Ticks(["c"], ["b/turn[x]"], ["start"]).stray(KNOWN) == ["start"]
