"""Checks a person's order against the campaign, before it goes to the case."""

import unicodedata
from dataclasses import replace

from crossline.bench.campaign.snapshot import Campaign
from crossline.bench.model.manual import Order
from crossline.bench.plan import steps, terms
from crossline.bench.plan.scope import Scope
from crossline.bench.plan.signals import Signal
from crossline.bench.world import DRIVEN
from crossline.errors import BadInput, Mistake, cause_of
from crossline.files import quantity_in, quoted, unknown, whole
from crossline.files.model import flag
from crossline.text import message
from crossline.values import Value

PLACING = ("train.place", "train.leading")
"""These would move the train in no time."""
LARGEST = 1e10

_ONLY_AT = {"finish": "desk"} | dict.fromkeys(("break", "unbreak", "step"), "stepped")


def scope_of(campaign: Campaign, case: steps.Case) -> Scope:
    """What the case's own steps can name, the values that they remember included."""
    entry = campaign.entry(case.id)
    plan = campaign.file_set.plan(entry.plan, campaign.profile_of(case.id))
    remembering = (step for step in case.steps if isinstance(step, steps.Remember))
    remembered = {step.name: terms.recall(step.name, step.term) for step in remembering}
    return replace(plan.scope_of(replace(case, id=entry.case)), remembered=remembered)


def drivable(campaign: Campaign) -> dict[str, Signal]:
    """The settings, and the stimuli that this rig has."""
    rig = campaign.file_set.rig
    return {
        name: signal
        for name, signal in campaign.file_set.signals.items()
        if (signal.kind == "setting" and name not in PLACING)
        or (signal.kind == "stimulus" and not rig.absent([name]))
    }


def checked(order: Order, campaign: Campaign, case: steps.Case) -> Order:
    """With its signal's full name, and its value in the signal's type and unit."""
    try:
        if _ONLY_AT.get(order.do, campaign.manual) != campaign.manual:
            raise ValueError(message("desk.not-for-this-run", order=order.do))
        stops_clock = campaign.manual == "desk" and order.do in ("pause", "pause_when")
        if (order.pace or stops_clock) and not campaign.rig_record.simulated:
            raise ValueError(message("desk.real-clock", rig=campaign.rig_id))
        if order.step is not None and order.step >= len(case.steps):
            raise ValueError(message("desk.no-such-step", last=len(case.steps) - 1))
        if order.do == "watch":
            scope_of(campaign, case).expression(order.expression or "")
        if order.do == "pause_when":
            scope_of(campaign, case).condition(order.expression or "")
        if order.signal is not None:
            return _act(order, scope_of(campaign, case).signal(order.signal), campaign)
    except ValueError as error:
        raise BadInput(Mistake(cause_of(error), place=order.signal or order.expression)) from None
    return order


def _act(order: Order, name: str, campaign: Campaign) -> Order:
    if (signal := drivable(campaign).get(name)) is None:
        raise ValueError(message("desk.not-drivable", rig=campaign.rig_id))
    if order.do in ("set", "press") and name in DRIVEN:
        raise ValueError(message("plan.driven-by-world", signal=name))
    if order.do == "press" and signal.type is not bool:
        raise ValueError(message("desk.not-a-button"))
    value = None if order.value is None else _value(signal, order.value)
    if value is not None and (cause := campaign.rig.refusal(name, value)):
        raise ValueError(cause)
    return order.model_copy(update={"signal": name, "value": value})


def _value(signal: Signal, given: Value) -> Value:
    if signal.type is bool:
        return flag(given)
    text = unicodedata.normalize("NFKC", str(given)).strip()  # full-width digits
    if signal.type is str:
        if signal.choices and text not in signal.choices:
            raise ValueError(unknown("choice", text, signal.choices))
        if "$" in text or text.startswith("="):  # a saved plan would read it as an expression
            raise ValueError(message("desk.not-plain-text", given=quoted(text)))
        return text
    number = _quantity(text, signal.unit) if signal.unit else whole(text)
    is_unsigned = signal.unit in ("s", "V")
    if not abs(number) < LARGEST or (is_unsigned and number < 0):
        raise ValueError(message("desk.out-of-range", given=quoted(text)))
    return number


def _quantity(text: str, unit: str) -> float:
    try:
        return float(text)
    except ValueError:
        return quantity_in(unit, text)
