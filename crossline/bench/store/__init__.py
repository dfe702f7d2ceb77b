"""Everything that the bench keeps, in SQLite or PostgreSQL. Functions take an open connection."""
