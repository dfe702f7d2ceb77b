"""One module a format. They only read the report."""
