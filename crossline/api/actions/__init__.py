"""What a user can do, as plain functions with their roles. Every way in calls these."""
