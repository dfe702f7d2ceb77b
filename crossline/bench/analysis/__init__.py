"""Judges recordings made elsewhere. The result is an analysis, and never a test."""
