"""The HTTP API: thin routes over `crossline.api.actions`."""
