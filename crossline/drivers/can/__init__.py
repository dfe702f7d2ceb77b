"""Odometry, balise, track-code and radio stimulators on a CAN bus."""
