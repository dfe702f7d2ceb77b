"""A DC supply that speaks SCPI."""
