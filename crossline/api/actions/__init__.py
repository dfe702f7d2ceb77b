"""What a user can do, as plain functions with their roles. Every interface calls these."""
