"""The Multifunction Vehicle Bus, reached through a gateway that speaks TRDP."""
