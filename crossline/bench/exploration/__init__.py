"""Draws journeys, which the standing monitors judge, and shrinks those that fail."""

from crossline.bench.exploration.ground import Ground
from crossline.bench.exploration.results import Summary
from crossline.bench.exploration.rounds import advance
from crossline.bench.exploration.state import Exploration
from crossline.bench.exploration.summing_up import summary

__all__ = ["Exploration", "Ground", "Summary", "advance", "summary"]
