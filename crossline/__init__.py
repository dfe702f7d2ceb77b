"""Crossline: a hardware-in-the-loop bench for CTCS2+ATO and CBTC cross-line on-board equipment."""
