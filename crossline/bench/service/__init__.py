"""Running what was asked for: workers, runs, schedules and notifications."""
