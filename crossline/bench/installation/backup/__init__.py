"""One file that holds an installation, and restores into SQLite or PostgreSQL alike."""
