"""The plan that repeats a drive."""

import pytest
import yaml

from crossline.bench.campaign.desk_plans import TITLE, drive_as_plan
from crossline.bench.model.manual import DeskStart
from crossline.bench.plan.signals import catalogue
from crossline.values import SECOND


@pytest.mark.parametrize(("travelled", "past"), [(520.75, "520.75"), (520.754, "520.76")])
def test_an_act_under_way_is_never_repeated_sooner(travelled, past):
    began = {"event": "drive_began", "at": 0, "travelled": 0, "speed": 0}
    press = {"event": "act", "do": "press", "signal": "a.desk.confirm_button", "value": None}
    press |= {"at": 40 * SECOND, "travelled": travelled, "speed": 50}
    plan = drive_as_plan("again", TITLE, DeskStart(), "reference", catalogue(), [began, press])
    assert yaml.safe_load(plan)["cases"][0]["steps"][-2:] == [
        {"until": f"train.travelled > {past} m", "within": "110 s"},
        {"press": "a.desk.confirm_button"},
    ]
