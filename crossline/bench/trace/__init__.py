"""The recording of one case, and its exports."""
