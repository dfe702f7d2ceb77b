"""Balise telegrams: the air-gap coding of SUBSET-036, and the packets of CTCS and CBTC."""
