"""Private helpers that several drivers share."""
