"""How large a plan may grow. Each figure is well above real use."""

EXPRESSION_LENGTH = 2_000
EXPRESSION_DEPTH = 40
EXPRESSION_TERMS = 500
TEXT_LENGTH = 10_000
NESTING = 16
COMBINATIONS = 1_000
CASE_STEPS = 5_000
CASE_PASSES = NESTING * CASE_STEPS
"""Through loops. Only one that has no steps can reach this before the limit of steps."""
CASE_SECONDS = 24 * 3_600
PLAN_CASES = 5_000
PLAN_STEPS = 500_000
