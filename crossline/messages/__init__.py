"""The wording of every message, a TOML file for each topic, and how messages are kept in JSON."""
