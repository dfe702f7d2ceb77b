"""The interfaces: HTTP, the console and the command line."""
