"""The test executive. It knows signals, never a wire format."""
