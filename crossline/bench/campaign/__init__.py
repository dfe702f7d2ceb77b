"""A frozen request: making it, running its cases, judging them again, and qualifying the plans."""
