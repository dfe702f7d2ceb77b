"""One installation: its data folder, settings, logs and backups."""
