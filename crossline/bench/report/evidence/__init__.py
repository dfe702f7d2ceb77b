"""The signed evidence bundle: writing it, and checking it with nothing but the bundle."""
