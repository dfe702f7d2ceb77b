"""The `crossline` command."""
