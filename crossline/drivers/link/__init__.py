"""The link between the two units of one end (T/VSTR 022-2024, Annex B)."""
