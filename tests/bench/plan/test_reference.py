"""The manual's examples run, and its generated pages match the code."""

import json
import re
import subprocess
import sys

import jsonschema
import pytest

from crossline.bench.plan.grammar import ConditionFile
from crossline.bench.plan.library import Library
from crossline.bench.plan.reference import interpretation_list, plan_schema, signal_list
from crossline.bench.plan.signals import catalogue
from crossline.files import load, read_yaml
from tests.support import ROOT
from tests.support.toy import KEY, plan_of


def page(name):
    return (ROOT / "docs" / name).read_text(encoding="utf-8")


def examples(name, language):
    found = re.findall(rf"```{language}\n(.*?)```", page(name), re.DOTALL)
    assert found
    return found


def test_the_references_examples_are_valid():
    for example in examples("plan-reference.md", "yaml"):
        if example.startswith("conditions:"):
            load(ConditionFile, "example.yaml", example.encode())
        else:
            assert Library().check("example.yaml", example.encode()) is None


def test_the_example_reads_a_trace(bench):
    bench(f"- wait: 1 s\n- set: {{{KEY}: true}}\n- {{check: {KEY}, name: turned}}")
    command = [sys.executable, "-c", *examples("traces.md", "python"), bench.trace]
    lines = subprocess.check_output(command, text=True).splitlines()
    assert lines == ["0.0 0.0 False", "1.000001 1.000001 True"]


def test_the_generated_pages_are_up_to_date():
    assert page("signals.md") == signal_list(catalogue()), "crossline signals > docs/signals.md"
    readings = interpretation_list(Library().profile())
    assert page("readings.md") == readings, "crossline readings > docs/readings.md"
    assert json.loads(page("plan.schema.json")) == plan_schema(), "see `crossline schema`"


def test_the_schema_takes_the_shipped_files_and_refuses_a_misspelt_step():
    validator = jsonschema.Draft202012Validator(plan_schema())
    for name, data in Library().files.items():
        if name.startswith(("plans/", "procedures/", "monitors")):
            validator.validate(read_yaml(name, data).data)
    with pytest.raises(jsonschema.ValidationError):
        validator.validate(read_yaml("toy", plan_of("- {until: x, withn: 1 s}")).data)
