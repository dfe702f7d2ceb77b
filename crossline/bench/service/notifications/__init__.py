"""Building notifications, and sending them."""
