"""A working model of the equipment under test, and of the devices that reach it."""
