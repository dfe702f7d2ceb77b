"""One package for each protocol: a codec with no I/O, then the device on top of it."""
