"""Draws journeys, which the standing monitors judge, and shrinks those that fail."""

from crossline.bench.exploration.ground import Ground
from crossline.bench.exploration.results import Summary
from crossline.bench.exploration.rounds import Exploration, advance, summary

__all__ = ["Exploration", "Ground", "Summary", "advance", "summary"]
