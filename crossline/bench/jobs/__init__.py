"""Running what was asked for: the queue, workers, case processes, schedules and notifications."""
