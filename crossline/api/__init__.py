"""Every way in: HTTP, the console and the command line."""
