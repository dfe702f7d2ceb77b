"""One module for each group of commands. Each offers `app` and imports its work lazily."""
