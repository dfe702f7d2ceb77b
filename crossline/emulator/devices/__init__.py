"""Emulated cards, gateway and supply, each speaking its real wire protocol."""
